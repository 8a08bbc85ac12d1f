"""The files of a new term, straight from its records.

`Term.revised` gives the same bytes, but also reads them back into frames, which doubles the time of a large import.
"""

from collections.abc import Collection, Mapping
from dataclasses import fields
from operator import attrgetter

from core.files.cells import guard
from core.files.delimited import Dialect, write_rows
from core.term.formats import require_format
from core.term.layout import SETTINGS_FILE, Layout, layouts_in
from core.term.records import Record, Records, Settings
from core.term.settings import rewrite_settings
from core.term.values import written


def fresh_files(records: Records) -> dict[str, bytes]:
    require_format(records)
    files = {SETTINGS_FILE: rewrite_settings(None, Settings(), records.settings)}
    for layout in layouts_in(records.settings.format):
        rows = getattr(records, layout.name)
        if rows or layout.required or (rows is not None and getattr(Records(), layout.name) is None):
            files[layout.file] = _table(layout, rows.values() if isinstance(rows, Mapping) else rows)
    return files


def _table(layout: Layout, records: Collection[Record]) -> bytes:
    """With the required columns, and the others that say something."""
    defaults = {each.name: each.default for each in fields(layout.record)}
    columns = []
    for column in layout.columns:
        attribute = column.attribute(layout.record)
        values = list(map(attrgetter(attribute), records))
        cells = {value: "" if value == defaults[attribute] else guard(written(value)) for value in set(values)}
        if column.required or any(cells.values()):
            columns.append([column.name, *map(cells.__getitem__, values)])
    return write_rows(zip(*columns, strict=True), Dialect())
