"""Print a workbook's sheets as JSON. Run as a script by `workbook.py`, so that a bad file harms only this process."""

import io
import json
import re
import sys
import zipfile
from contextlib import suppress
from functools import reduce
from xml.etree import ElementTree

TOO_LARGE = 4
_INDEXES = ("workbook.xml", "_rels/workbook.xml.rels")
_MERGE = re.compile(rb'mergeCell ref="([A-Z]{1,3})(\d{1,7}):[A-Z]{1,3}(\d{1,7})"')


def _cap_memory(most: int) -> None:
    with suppress(ImportError, ValueError, OSError):  # No such caps on Windows; or a lower one is already set.
        import resource

        resource.setrlimit(resource.RLIMIT_CORE, (0, 0))
        resource.setrlimit(resource.RLIMIT_DATA, (most, most))


def _merged(data: bytes, name: str) -> list[tuple[int, int, int]]:
    """The top row, bottom row and column of each of a sheet's merged cells, from 0. Only .xlsx is looked into."""
    with suppress(KeyError, StopIteration, zipfile.BadZipFile, ElementTree.ParseError):
        archive = zipfile.ZipFile(io.BytesIO(data))
        book, links = (ElementTree.fromstring(archive.read(f"xl/{each}")) for each in _INDEXES)
        sheet = next(each for each in book.iterfind(".//{*}sheet") if each.get("name") == name)
        link = next(value for key, value in sheet.items() if key.endswith("}id"))
        target = next(each.attrib["Target"] for each in links if each.get("Id") == link)
        return [
            (int(top) - 1, int(bottom) - 1, reduce(lambda column, letter: column * 26 + letter - 64, letters, 0) - 1)
            for letters, top, bottom in _MERGE.findall(archive.read(f"xl/{target.removeprefix('/xl/')}"))
        ]
    return []


def main(memory: int, cells: int, text_bytes: int) -> None:
    import fastexcel

    _cap_memory(memory)
    book = fastexcel.read_excel(data := sys.stdin.buffer.read())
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
        margin = sheet.selected_columns[0].absolute_index if frame.width else 0  # Empty columns, which are left off.
        spans = [(top, bottom, column - margin) for top, bottom, column in _merged(data, name)]
        sheets.append((name, sheet.visible == "visible", frame.rows(), spans))
    sys.stdout.write(json.dumps(sheets))


if __name__ == "__main__":
    try:
        main(*map(int, sys.argv[1:]))
    except MemoryError:
        sys.exit(TOO_LARGE)
