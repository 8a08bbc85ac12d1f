"""Where a row meets: its rooms, or online."""

import re
from itertools import zip_longest
from typing import NamedTuple

from core.importer.cells.modes import mode_in_column, mode_in_words, overall_mode
from core.importer.codes import identifier, tidy
from core.importer.columns.mapping import ColumnMap
from core.importer.rows.row import ExportRow
from core.term.records import Mode

FIELDS = "building room mode type"
TIME_FIELDS = "meets days time start"
_NO_ROOM = re.compile(r"\W*|(tb[ad]|arr|none|n/a|0| )+|no room.*|general assignment room", re.IGNORECASE)


class Venue(NamedTuple):
    rooms: tuple[str, ...]
    mode: Mode


class VenueReader:
    def __init__(self, columns: ColumnMap) -> None:
        self.modes = columns.of("mode")

    def read(self, row: ExportRow) -> Venue:
        rooms = _rooms(row)
        modes = [mode_in_words(row.cell("type")), mode_of_rooms(rooms)]
        for column in self.modes:
            cell = row.texts[column.place]
            has_codes = not {"mode", "method", "modality", "delivery"}.isdisjoint(column.words)
            modes.append(mode_in_column(cell) if has_codes else mode_in_words(cell))
        return Venue(rooms, overall_mode(modes))


def mode_of_times(row: ExportRow) -> Mode:
    """`Online` may stand where the times would."""
    cells = [cell for field in TIME_FIELDS.split() for cell in row.cells(field)]
    mode = overall_mode(map(mode_in_words, cells))
    in_a_room = any(re.search(r"\d:\d\d", line) and not mode_in_words(line) for line in _lines(*cells))
    if mode and in_a_room and row.has("meets"):
        return "hybrid"
    return mode


def mode_of_rooms(rooms: tuple[str, ...]) -> Mode:
    """A class with both a room and `Online` for a room is hybrid."""
    mode = overall_mode(map(mode_in_words, rooms))
    if mode and real_rooms(rooms):
        return "hybrid"
    return mode


def real_rooms(rooms: tuple[str, ...]) -> set[str]:
    return {room for room in rooms if not mode_in_words(room)}


def _lines(*cells: str) -> list[str]:
    return [line for cell in cells for line in re.split(r";|\n+", cell)]


def _rooms(row: ExportRow) -> tuple[str, ...]:
    buildings = map(tidy, _lines(row.cell("building")))
    numbers = map(identifier, _lines(*row.cells("room")))
    rooms = []
    for building, room in zip_longest(buildings, numbers, fillvalue=""):
        if not room.startswith(building):
            room = f"{building} {room}".strip()
        if not _NO_ROOM.fullmatch(room):
            rooms.append(room)
    return tuple(rooms)
