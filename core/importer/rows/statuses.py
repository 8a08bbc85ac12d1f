"""Which rows are cancelled: by a column of statuses, in words, or by a line through them."""

import re
from typing import NamedTuple

from core.importer.cells import cancellations
from core.importer.cells.days import is_ticked
from core.importer.columns.mapping import ColumnMap
from core.importer.columns.profile import ColumnProfile
from core.importer.options import Options
from core.importer.rows.row import ExportRow
from core.text import fold

_YES = {"y", "yes", "true", "1", "1.0", "✓"}
_NO = {"n", "no", "false", "0", "0.0"}
_CLOSED_OR_NEW = {"CL", "CLS", "CLO", "NEW"}
_COULD_MEAN_CANCELLED = re.compile(r"[CDINXZ\d]")  # Cancelled, deleted, inactive, not offered.
_LONGEST_CODE = 3
_IN_PLACE_OF = ("instructor", "last_name", "meets", "days", "time", "start", "room", "building")


class StatusMeanings(NamedTuple):
    """The values of one column."""

    cancelled: set[str]
    doubtful: set[str]  # Codes that only the registrar knows.


def status_meanings(column: ColumnProfile, options: Options) -> StatusMeanings:
    in_words = {value for value in column.values if cancellations.is_dead_status(value)}
    rest = column.values - in_words
    meanings = _of_flags(column, rest) or _of_codes(rest)
    if not options.cancelled:
        return meanings._replace(cancelled=meanings.cancelled | in_words)
    named = {fold(each) for each in options.cancelled.split(",")}
    return StatusMeanings({value for value in rest if fold(value) in named} | in_words, set())


def _of_flags(column: ColumnProfile, values: set[str]) -> StatusMeanings | None:
    """Where the header is a question, such as `Cancelled?` or `Active`."""
    asks_cancelled = not {"cancelled", "inactive"}.isdisjoint(column.words)
    asks_running = not {"active", "offered", "running"}.isdisjoint(column.words)
    are_flags = {value.casefold() for value in values} <= _YES | _NO
    if asks_cancelled and not asks_running and "A" not in values:
        return StatusMeanings({value for value in values if is_ticked(value)}, set())
    if asks_running and are_flags:
        return StatusMeanings({value for value in values if not is_ticked(value)}, set())
    return None


def _of_codes(values: set[str]) -> StatusMeanings:
    """Beside A for active, C is cancelled and I inactive. Beside O for open, C is closed, and runs."""
    codes = {value.upper(): value for value in values if len(value) <= _LONGEST_CODE and value.isalnum()}
    cancelled = {"X", "CAN"}
    running = set(_CLOSED_OR_NEW)
    if "A" in codes and "O" not in codes:
        cancelled |= {"C", "I"}
    elif "O" in codes and "A" not in codes:
        running.add("C")
    doubtful = set(filter(_COULD_MEAN_CANCELLED.match, codes)) - running - cancelled
    if len(values) == 1 and doubtful != {"C"}:  # It tells no row from another.
        doubtful = set()
    return StatusMeanings({codes[code] for code in cancelled & codes.keys()}, {codes[code] for code in doubtful})


class StatusReader:
    def __init__(self, columns: ColumnMap, options: Options) -> None:
        self.dead = {column.place: status_meanings(column, options).cancelled for column in columns.of("status")}

    def is_cancelled(self, row: ExportRow) -> bool:
        for place, values in self.dead.items():
            if row.texts[place] in values:
                return True
        if not cancellations.MENTIONS_CANCELLING.search("\n".join(row.texts).lower()):
            return False
        if any(cancellations.begins_cancelled(row.cell(field)) for field in _IN_PLACE_OF):
            return True
        return any(map(cancellations.says_cancelled, row.texts))
