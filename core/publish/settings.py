"""The `[email]` and `[calendar]` tables of term.toml."""

from collections.abc import Callable, Mapping
from dataclasses import replace
from datetime import date
from typing import TypeVar

from core.errors import Fault, InputError
from core.files.toml import line_of, plain_key, toml_text
from core.term.layout import SETTINGS_FILE
from core.term.records import Records
from core.term.term import Term
from core.times.dates import parse_date

T = TypeVar("T")
EMAIL = "email"
CALENDAR = "calendar"


def setting(records: Records, table: str, key: str) -> str:
    """As it is written; empty if it is not set."""
    for name, value in _table(records, table).items():
        if plain_key(name) == key:
            return str(value).strip()
    return ""


def with_settings(records: Records, table: str, texts: Mapping[str, str]) -> Records:
    """An empty text removes its key."""
    values = dict(_table(records, table))
    for key, text in texts.items():
        if text == setting(records, table, key):
            continue
        values = {name: value for name, value in values.items() if plain_key(name) != key or name == key}
        values[key] = text
        if not text:
            del values[key]
    if values == _table(records, table):
        return records
    extras = {**records.settings.extras, table: values}
    return replace(records, settings=replace(records.settings, extras=extras))


def clock_hours(term: Term) -> int:
    return _read(term, EMAIL, "clock", read_clock) or 12


def date_setting(term: Term, table: str, key: str) -> date | None:
    return _read(term, table, key, parse_date)


def read_clock(text: str) -> int:
    """Raises ValueError with a sentence for the user."""
    hours = text.casefold().rstrip("-hours ")
    if hours not in ("12", "24"):
        raise ValueError("The clock is 12 or 24.")
    return int(hours)


def _read(term: Term, table: str, key: str, read: Callable[[str], T]) -> T | None:
    """Raises InputError, with the line."""
    text = setting(term.records, table, key)
    if not text:
        return None
    try:
        return read(text)
    except ValueError as error:
        line = line_of(key, toml_text(term.source.get(SETTINGS_FILE, b""), SETTINGS_FILE))
        raise InputError(Fault(f"{key}: {error}", SETTINGS_FILE, line)) from None


def _table(records: Records, name: str) -> Mapping[str, object]:
    table = records.settings.extras.get(name)
    if isinstance(table, Mapping):
        return table
    return {}
