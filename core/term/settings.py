"""term.toml."""

from core.errors import Fault, InputError
from core.files.delimited import decode
from core.files.toml import FORMAT, read_toml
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
        if column.name in found:
            try:
                known[column.name] = column.read(str(found.pop(column.name)).strip())
            except ValueError as error:
                errors.append(Fault(f"{column.name}: {error}", SETTINGS_FILE))
    warnings = [
        Fault(f"'{key}' is not a setting, and is ignored.{did_you_mean(key, _NAMES)}", SETTINGS_FILE)
        for key, value in found.items()
        if not isinstance(value, dict)
    ]
    return Settings(**known, extras=found), errors, warnings


def rewrite_settings(data: bytes | None, old: Settings, new: Settings) -> bytes:
    """The file with the new settings, its comments and order kept."""
    import tomlkit

    text = f"format = {FORMAT}\n" if data is None else decode(data, SETTINGS_FILE)[0]
    document = tomlkit.parse(text.replace("\r\n", "\n").replace("\r", "\n"))
    before, after = ({name: getattr(each, name) for name in _NAMES} | dict(each.extras) for each in (old, new))
    nested = document.get("settings")
    for key in before | after:
        table = nested if isinstance(nested, dict) and key in nested else document
        if after.get(key) is None:
            table.pop(key, None)
        elif after[key] != before.get(key):
            table[key] = after[key]
    return tomlkit.dumps(document).encode()
