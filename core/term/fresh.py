"""The files of a new term, straight from its records.

`Term.revised` gives the same bytes, but also reads them back, which doubles the time of a large import.
"""

from core.term.formats import require_format
from core.term.layout import QUALIFICATIONS, SETTINGS_FILE, layouts_in
from core.term.records import Records, Settings
from core.term.settings import rewrite_settings
from core.term.writing import new_file


def fresh_files(records: Records) -> dict[str, bytes]:
    require_format(records)
    files = {SETTINGS_FILE: rewrite_settings(None, Settings(), records.settings)}
    for layout in layouts_in(records.settings.format):
        rows = layout.rows_of(records)
        if rows is None:
            continue
        says_something_empty = layout.name == QUALIFICATIONS.name  # That nobody can teach anything.
        if rows or layout.required or says_something_empty:
            files[layout.file] = new_file(layout, rows)
    return files
