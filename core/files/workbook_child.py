"""Print a workbook's sheets as JSON. Run as a script by `workbook.py`, so that a bad file harms only this process."""

import json
import sys
from contextlib import suppress

TOO_LARGE = 4


def _cap_memory(most: int) -> None:
    with suppress(ImportError, ValueError, OSError):  # No such caps on Windows; or a lower one is already set.
        import resource

        resource.setrlimit(resource.RLIMIT_CORE, (0, 0))
        resource.setrlimit(resource.RLIMIT_DATA, (most, most))


def main(memory: int, cells: int, text_bytes: int) -> None:
    import fastexcel

    _cap_memory(memory)
    book = fastexcel.read_excel(sys.stdin.buffer.read())
    sheets = []
    for name in book.sheet_names:
        sheet = book.load_sheet(name, header_row=None, skip_rows=0, dtypes="string", schema_sample_rows=1)
        cells -= sheet.height * sheet.width
        if cells < 0:
            sys.exit(TOO_LARGE)
        frame = sheet.to_polars().fill_null("")
        text_bytes -= sum(int(column.str.len_bytes().cast(int).sum()) for column in frame.iter_columns())
        if text_bytes < 0:
            sys.exit(TOO_LARGE)
        sheets.append((name, sheet.visible == "visible", frame.rows()))
    sys.stdout.write(json.dumps(sheets))


if __name__ == "__main__":
    try:
        main(*map(int, sys.argv[1:]))
    except MemoryError:
        sys.exit(TOO_LARGE)
