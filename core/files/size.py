"""Refuse a grid that is past the limits."""

from core import limits
from core.errors import Fault, InputError


def check_grid(rows: int, columns: int, file: str) -> None:
    """Raises InputError if a grid of this height and width is too large."""
    for size, most, what in (
        (rows, limits.ROWS, "rows"),
        (columns, limits.COLUMNS, "columns"),
        (rows * columns, limits.CELLS, "cells"),
    ):
        if size > most:
            raise InputError(Fault(f"The table has more than the limit of {most:,} {what}.", file))


def long_cell(file: str, row: int) -> InputError:
    return InputError(Fault(f"A cell is longer than the limit of {limits.CELL_LENGTH:,} characters.", file, row))
