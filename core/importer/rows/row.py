"""A row's cells by field, and readings of them that are worked out once for all the rows that agree."""

from collections.abc import Callable
from dataclasses import dataclass
from operator import itemgetter
from typing import Generic, TypeVar

from core.importer.columns.mapping import ColumnMap
from core.importer.columns.matching import Places

T = TypeVar("T")


@dataclass(slots=True)
class ExportRow:
    number: int  # As a spreadsheet shows it.
    texts: list[str]
    places: Places

    def cells(self, field: str) -> list[str]:
        return [self.texts[place] for place in self.places.get(field, ())]

    def cell(self, field: str) -> str:
        """From the field's first column."""
        places = self.places.get(field)
        if not places:
            return ""
        return self.texts[places[0]]

    def has(self, *fields: str) -> bool:
        """Whether any of the fields has something in it."""
        return any(map(self.cell, fields))


class Remembered(Generic[T]):
    """A function of a few fields. Most rows repeat another's cells there, and need no second reading."""

    def __init__(self, read: Callable[[ExportRow], T], columns: ColumnMap, fields: str) -> None:
        places = [column.place for column in columns.of(*fields.split())]
        self._read = read
        self._key: Callable[[list[str]], object] = itemgetter(*places) if places else len
        self._known: dict[object, T] = {}

    def __call__(self, row: ExportRow) -> T:
        key = self._key(row.texts)
        if key not in self._known:
            self._known[key] = self._read(row)
        return self._known[key]
