"""Send a workbook's sheets to `reading.py`, from a process of their own, which is all that a bad file can harm."""

import pickle
import resource
import sys
from contextlib import suppress

import fastexcel

from core.files.grid import Grid
from core.files.workbooks.reading import TOO_LARGE
from core.files.workbooks.xlsx import Xlsx


def _cap_memory(most: int) -> None:
    with suppress(ValueError, OSError):  # A lower cap is already set.
        resource.setrlimit(resource.RLIMIT_CORE, (0, 0))
        resource.setrlimit(resource.RLIMIT_DATA, (most, most))


def _read_grids(data: bytes, cells_left: int, bytes_left: int) -> list[Grid]:
    book = fastexcel.read_excel(data)
    xlsx = Xlsx(data)
    grids = []
    for name in book.sheet_names:
        sheet = book.load_sheet(name, header_row=None, skip_rows=0, dtypes="string", schema_sample_rows=1)
        cells_left -= sheet.height * sheet.width
        if cells_left < 0:
            raise MemoryError
        frame = sheet.to_polars().fill_null("")
        for column in frame.iter_columns():
            bytes_left -= int(column.str.len_bytes().cast(int).sum())
        if bytes_left < 0:
            raise MemoryError
        rows = [list(row) for row in frame.iter_rows()]
        grid = Grid(rows, name, is_shown=sheet.visible == "visible")
        if frame.width:
            grid.margin = sheet.selected_columns[0].absolute_index
        xlsx.complete(grid)
        grids.append(grid)
    return grids


def main(memory: int, cells: int, text_bytes: int) -> None:
    _cap_memory(memory)
    try:
        grids = _read_grids(sys.stdin.buffer.read(), cells, text_bytes)
        pickle.dump(grids, sys.stdout.buffer)
    except MemoryError:
        sys.exit(TOO_LARGE)


if __name__ == "__main__":
    main(*map(int, sys.argv[1:]))
