"""term.toml."""

from collections.abc import Iterator, Mapping, MutableMapping, Sequence
from dataclasses import dataclass, field
from typing import Any

from core.errors import Fault, InputError
from core.files.cells import clean
from core.files.toml import format_of, line_of, plain_key, read_toml, toml_text
from core.term.layout import PRICES, PRICES_TABLE, SETTINGS, SETTINGS_FILE, Column
from core.term.prices import PriceRange, Prices
from core.term.records import NEWEST_FORMAT, Settings
from core.text import did_you_mean, listing

_NAMES = [column.name for column in SETTINGS]
_PRICE_NAMES = [column.name for column in PRICES]

TomlTable = MutableMapping[str, Any]


@dataclass
class SettingsReading:
    settings: Settings = field(default_factory=Settings)
    errors: list[Fault] = field(default_factory=list)
    warnings: list[Fault] = field(default_factory=list)


def read_settings(data: bytes | None) -> SettingsReading:
    """Settings may stand at the top of the file or under `[settings]`. With no file, all are the defaults."""
    if data is None:
        return SettingsReading()
    try:
        found = read_toml(data, SETTINGS_FILE, newest=NEWEST_FORMAT)
    except InputError as error:
        return SettingsReading(errors=list(error.faults))
    text = toml_text(data, SETTINGS_FILE)
    format = format_of(found, SETTINGS_FILE, newest=NEWEST_FORMAT)
    found.pop("format", None)
    if isinstance(found.get("settings"), dict):
        found |= found.pop("settings")

    errors: list[Fault] = []
    known = _take(SETTINGS, found, text, errors)
    if format >= 2:
        known["prices"] = _take_prices(found, text, errors)
    settings = Settings(**known, extras=found, format=format)
    return SettingsReading(settings, errors, list(_ignored(found, format)))


def _take(columns: Sequence[Column], table: TomlTable, text: str, errors: list[Fault]) -> dict[str, Any]:
    """Remove the known keys from the table, and give their values."""
    known = {}
    for column in columns:
        keys = [key for key in table if plain_key(key) == column.name]
        cells = [clean(str(table.pop(key))) for key in keys]
        if len(keys) > 1:
            errors.append(Fault(f"{column.name} is set twice.", SETTINGS_FILE, line_of(keys[1], text)))
        elif keys:
            try:
                known[column.name] = column.read(cells[0])
            except ValueError as error:
                errors.append(Fault(f"{column.name}: {error}", SETTINGS_FILE, line_of(keys[0], text)))
    return known


def _take_prices(found: TomlTable, text: str, errors: list[Fault]) -> Prices:
    """A misspelt price is an error: ignoring it would change every plan in silence."""
    table: dict[str, Any] = {}
    for key in [key for key in found if plain_key(key) == PRICES_TABLE]:
        value = found.pop(key)
        if isinstance(value, dict):
            table |= value
        else:
            message = "Prices stand under a line that says [prices], one to a line, like overload = 3."
            errors.append(Fault(message, SETTINGS_FILE, line_of(key, text)))
    known = _take(PRICES, table, text, errors)
    for key in table:
        if plain_key(key) in _NAMES:
            advice = " It is a setting: move it to the top of the file."
        else:
            advice = did_you_mean(key, _PRICE_NAMES) or f" The prices are {listing(_PRICE_NAMES)}."
        errors.append(Fault(f"'{key}' is not a price.{advice}", SETTINGS_FILE, line_of(key, text)))
    return Prices(**known)


def _ignored(extras: Mapping[str, Any], format: int) -> Iterator[Fault]:
    tables = {name: value for name, value in extras.items() if isinstance(value, dict)}
    for key in extras:
        if key in tables:
            continue
        if format >= 2 and plain_key(key) in _PRICE_NAMES:
            yield Fault(f"'{key}' is ignored. It is a price: put it under a line that says [prices].", SETTINGS_FILE)
        else:
            yield Fault(f"'{key}' is not a setting, and is ignored.{did_you_mean(key, _NAMES)}", SETTINGS_FILE)
    for name, table in tables.items():
        for key in table:
            if plain_key(key) in _NAMES:
                message = f"'{key}' is ignored, because it stands under [{name}]. Move it to the top of the file."
                yield Fault(message, SETTINGS_FILE)
        if name == PRICES_TABLE and any(plain_key(key) in _PRICE_NAMES for key in table):
            yield Fault("[prices] is ignored in a format 1 term. Run restaff upgrade, then set them.", SETTINGS_FILE)


def rewrite_settings(data: bytes | None, old: Settings, new: Settings) -> bytes:
    """The file with the new settings, its comments and order kept."""
    document = _document(data, new.format)
    before, after = _stored(old), _stored(new)
    nested = document.get("settings")
    for name in before | after:
        table: TomlTable = document
        if isinstance(nested, dict) and _key_in(nested, name) in nested:
            table = nested
        _update(table, name, before.get(name), after.get(name))
    return _file(document)


def as_format_2(data: bytes | None, new_keys: Mapping[str, str]) -> bytes:
    """The file with its new format number, and some of its keys renamed."""
    document = _document(data, 2)
    document["format"] = 2
    for old, new in new_keys.items():
        table = document if old in document else document["settings"]
        table[new] = table.pop(old)
    return _file(document)


def _document(data: bytes | None, format: int) -> Any:
    """To edit with its comments and order kept."""
    import tomlkit  # Here, because the first screen would wait for it.

    if data is None:
        return tomlkit.parse(f"format = {format}\n")
    return tomlkit.parse(toml_text(data, SETTINGS_FILE))


def _file(document: Any) -> bytes:
    text: str = document.as_string()
    return text.encode(errors="replace")


def _stored(settings: Settings) -> dict[str, Any]:
    """As TOML values. A price at its default is left out, so that it follows the default."""
    values = {name: getattr(settings, name) for name in _NAMES} | dict(settings.extras)
    prices = {}
    for name in _PRICE_NAMES:
        price = getattr(settings.prices, name)
        if price != getattr(Prices(), name):
            prices[name] = _stored_price(price)
    if settings.format >= 2:
        values[PRICES_TABLE] = prices
    return values


def _stored_price(price: float | PriceRange) -> float | list[float]:
    if not isinstance(price, tuple):
        return price
    least, most = price
    return least if least == most else [least, most]


def _key_in(table: TomlTable, name: str) -> str:
    """The key as the file spells it."""
    if name not in table and name in (*_NAMES, *_PRICE_NAMES, PRICES_TABLE):
        for key in table:
            if plain_key(key) == name:
                return key
    return name


def _update(table: TomlTable, name: str, old: Any, new: Any) -> None:
    """A table is changed key by key, which keeps the comments in it."""
    if new == old:
        return
    key = _key_in(table, name)
    are_tables = all(isinstance(each, Mapping) for each in (old, new, table.get(key)))
    if new is None:
        table.pop(key, None)
    elif are_tables:
        for inner in {**old, **new}:
            _update(table[key], inner, old.get(inner), new.get(inner))
    elif new == {} and name == PRICES_TABLE:
        table.pop(key, None)
    else:
        table[key] = new
