"""term.toml."""

from core.errors import Fault, InputError
from core.files.cells import clean
from core.files.toml import FORMAT, plain_key, read_toml, toml_text
from core.term.layout import SETTINGS, SETTINGS_FILE
from core.term.records import Settings
from core.text import did_you_mean

_NAMES = [column.name for column in SETTINGS]


def read_settings(data: bytes) -> tuple[Settings, list[Fault], list[Fault]]:
    """The settings, the errors and the warnings. Settings may stand at the top or under `[settings]`."""
    try:
        found = read_toml(data, SETTINGS_FILE)
    except InputError as error:
        return Settings(), list(error.faults), []
    found.pop("format", None)
    if isinstance(found.get("settings"), dict):
        found |= found.pop("settings")
    known, errors = {}, []
    for column in SETTINGS:
        texts = [clean(str(found.pop(key))) for key in list(found) if plain_key(key) == column.name]
        if len(texts) > 1:
            errors.append(Fault(f"{column.name} is set twice.", SETTINGS_FILE))
        elif texts:
            try:
                known[column.name] = column.read(texts[0])
            except ValueError as error:
                errors.append(Fault(f"{column.name}: {error}", SETTINGS_FILE))
    warnings = [
        Fault(f"'{key}' is not a setting, and is ignored.{did_you_mean(key, _NAMES)}", SETTINGS_FILE)
        for key, value in found.items()
        if not isinstance(value, dict)
    ]
    warnings += [
        Fault(f"'{key}' is ignored, because it stands under [{name}]. Move it to the top of the file.", SETTINGS_FILE)
        for name, table in found.items()
        if isinstance(table, dict)
        for key in table
        if plain_key(key) in _NAMES
    ]
    return Settings(**known, extras=found), errors, warnings


def rewrite_settings(data: bytes | None, old: Settings, new: Settings) -> bytes:
    """The file with the new settings, its comments and order kept."""
    import tomlkit

    document = tomlkit.parse(f"format = {FORMAT}\n" if data is None else toml_text(data, SETTINGS_FILE))
    before, after = ({name: getattr(each, name) for name in _NAMES} | dict(each.extras) for each in (old, new))
    nested = document.get("settings")
    tables = [document, nested] if isinstance(nested, dict) else [document]
    places = {plain_key(key) if plain_key(key) in _NAMES else key: (table, key) for table in tables for key in table}
    for name in before | after:
        table, key = places.get(name, (document, name))
        if after.get(name) is None:
            table.pop(key, None)
        elif after[name] != before.get(name):
            table[key] = after[name]
    return tomlkit.dumps(document).encode(errors="replace")
