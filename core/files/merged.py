"""Cells that are merged down a column, as one instructor's name often is beside their sections."""

from collections.abc import Iterable, Sequence

from core import limits
from core.errors import Fault, InputError


def fill_down(rows: list[list[str]], spans: Iterable[Sequence[int]], file: str) -> list[list[str]]:
    """Repeats each cell in the rows that it covers, but for blank ones. A span is (top, bottom, column), from 0."""
    used = [any(row) for row in rows]
    cells, letters = limits.CELLS, limits.FILE_BYTES
    for top, bottom, column in spans:
        if not (0 <= top < len(rows) and 0 <= column < len(rows[top])):
            continue
        covered = range(top + 1, min(bottom + 1, len(rows)))
        cells, letters = cells - len(covered), letters - len(covered) * len(rows[top][column])
        if cells < 0 or letters < 0:
            raise InputError(Fault("The table has too much in merged cells. Unmerge them, or save it as CSV.", file))
        for at in filter(used.__getitem__, covered):
            rows[at] += [""] * (column + 1 - len(rows[at]))
            rows[at][column] = rows[at][column] or rows[top][column]
    return rows
