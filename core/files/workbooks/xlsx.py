"""What an .xlsx sheet shows and fastexcel leaves out: merged cells, errors, zeros and struck-through text.

Sheets are searched with patterns, not parsed, so that one with none of these costs almost nothing.
"""

import io
import re
import zipfile
from collections import defaultdict
from collections.abc import Iterator
from contextlib import suppress
from decimal import Decimal
from functools import cached_property
from html import unescape
from typing import NamedTuple
from xml.etree import ElementTree

from core.files.grid import Cell, Grid, Span
from core.files.workbooks.number_formats import BUILT_IN, NumberFormat, read_format

_MERGE = re.compile(r'mergeCell ref="([A-Z]{1,3})(\d{1,7}):[A-Z]{1,3}(\d{1,7})"')
_PREFIX = re.compile(r"(?<=<)(/?)\w+:")  # Some programs write <x:c> for <c>.
_ATTRIBUTE = re.compile(r'\b([rst])="([^"]*)"')
_REFERENCE = re.compile(r"([A-Z]{1,3})(\d{1,7})")
_VALUE = re.compile(r"<v>([^<]*)")
_TEXT = re.compile(r"<t(?: [^<>]*)?>([^<]*)")
_STRIKE = re.compile(r'<strike(?! val="(?:0|false)")')
_UNSIGNED = re.compile(r"\d{1,20}(\.\d{1,30})?(E[+-]?\d{1,3})?", re.IGNORECASE | re.ASCII)
_UNREADABLE_PART = (LookupError, ValueError, zipfile.BadZipFile, ElementTree.ParseError)  # Also an unknown encoding.


class _Style(NamedTuple):
    is_struck: bool = False
    number_format: NumberFormat | None = None


class _StoredCell(NamedTuple):
    place: Cell
    kind: str  # "n" a number, "s" a shared text, "e" an error.
    style: _Style
    xml: str

    @property
    def value(self) -> str:
        found = _VALUE.search(self.xml)
        return unescape(found[1]) if found else ""


class _ShownNumber(NamedTuple):
    row: int
    number: Decimal
    format: NumberFormat


class Xlsx:
    def __init__(self, data: bytes) -> None:
        self._data = data

    def complete(self, grid: Grid) -> None:
        """Add what the sheet of this name shows. Another kind of workbook is left as it is."""
        try:
            sheet = self._text(self._path_of(grid.name))
        except _UNREADABLE_PART:
            return
        for letters, top, bottom in _MERGE.findall(sheet):
            column = _column(letters) - grid.margin
            grid.spans.append(Span(int(top) - 1, int(bottom) - 1, column))

        numbers: dict[int, list[_ShownNumber]] = defaultdict(list)
        cells = [cell for cell in self._notable_cells(sheet, grid.margin) if grid.has(cell.place)]
        for cell in cells:
            row, column = cell.place
            if cell.kind == "e":
                grid.rows[row][column] = cell.value
            elif cell.kind == "n" and cell.style.number_format and _UNSIGNED.fullmatch(cell.value):
                number = Decimal(f"{float(cell.value):.15g}")  # Excel's own precision.
                numbers[column].append(_ShownNumber(row, number, cell.style.number_format))
            self._note_strikes(grid, cell)
        for column, shown in numbers.items():
            _show_numbers(grid, column, shown)

    @cached_property
    def _archive(self) -> zipfile.ZipFile:
        return zipfile.ZipFile(io.BytesIO(self._data))

    def _text(self, path: str) -> str:
        text = self._archive.read(path).decode(errors="replace")
        if re.search(r"<\w+:(worksheet|sst)\b", text[:1000]):
            return _PREFIX.sub(r"\1", text)
        return text

    def _tree(self, path: str) -> ElementTree.Element:
        return ElementTree.fromstring(self._archive.read(path))

    def _path_of(self, name: str) -> str:
        """Raises KeyError."""
        targets = {link.get("Id"): link.attrib["Target"] for link in self._tree("xl/_rels/workbook.xml.rels")}
        for sheet in self._tree("xl/workbook.xml").iterfind(".//{*}sheet"):
            for key, link in sheet.items():
                if sheet.get("name") == name and key.endswith("}id"):
                    return "xl/" + targets[link].removeprefix("/xl/")
        raise KeyError(name)

    @cached_property
    def _styles(self) -> dict[str, _Style]:
        """Those that strike text through or add zeros, by their number."""
        try:
            sheet = self._tree("xl/styles.xml")
        except _UNREADABLE_PART:
            return {}
        codes = dict(BUILT_IN)
        for each in sheet.iterfind("{*}numFmts/{*}numFmt"):
            codes[each.get("numFmtId", "")] = each.get("formatCode", "")
        struck_fonts = set()
        for number, font in enumerate(sheet.iterfind("{*}fonts/{*}font")):
            strike = font.find("{*}strike")
            if strike is not None and strike.get("val") not in ("0", "false"):
                struck_fonts.add(str(number))
        styles = {}
        for number, each in enumerate(sheet.iterfind("{*}cellXfs/{*}xf")):
            code = codes.get(each.get("numFmtId", ""), "")
            style = _Style(each.get("fontId") in struck_fonts, read_format(code))
            if style != _Style():
                styles[str(number)] = style
        return styles

    @cached_property
    def _shared_xml(self) -> str:
        with suppress(KeyError):
            return self._text("xl/sharedStrings.xml")
        return ""

    @cached_property
    def _shared_texts(self) -> dict[str, str]:
        """The XML of each text that has several fonts, by its number."""
        texts = re.split(r"<si\b", self._shared_xml)[1:]
        return {str(number): xml for number, xml in enumerate(texts) if "<r>" in xml}

    def _notable_cells(self, sheet: str, margin: int) -> Iterator[_StoredCell]:
        wanted = ['t="e"']
        if self._styles:
            wanted.append(f's="(?:{"|".join(self._styles)})"')
        if _STRIKE.search(self._shared_xml) or _STRIKE.search(sheet):
            wanted.append('t="(?:s|inlineStr)"')
        if len(wanted) == 1 and 't="e"' not in sheet:
            return
        pattern = rf"<c ([^<>]*\b(?:{'|'.join(wanted)})[^<>]*)(?<!/)>(.*?)</c>"
        for found in re.finditer(pattern, sheet, re.DOTALL):
            attributes = dict(_ATTRIBUTE.findall(found[1]))
            reference = _REFERENCE.fullmatch(attributes.get("r", ""))
            if reference:
                place = Cell(int(reference[2]) - 1, _column(reference[1]) - margin)
                style = self._styles.get(attributes.get("s", ""), _Style())
                yield _StoredCell(place, attributes.get("t", "n"), style, found[2])

    def _note_strikes(self, grid: Grid, cell: _StoredCell) -> None:
        text = grid.rows[cell.place.row][cell.place.column]
        xml = cell.xml
        if cell.kind == "s":
            xml = self._shared_texts.get(cell.value, "")
        runs = xml.split("<r>")[1:]
        standing = [run for run in runs if not _is_struck(run, cell.style)]
        if len(standing) < len(runs):
            pieces = _TEXT.findall("".join(standing))
            grid.struck[cell.place] = unescape("".join(pieces))
        elif text and cell.style.is_struck and not runs:
            grid.struck[cell.place] = ""


def _is_struck(run: str, style: _Style) -> bool:
    """A run of text without a font of its own has the cell's."""
    if "<rPr" in run:
        return _STRIKE.search(run) is not None
    return style.is_struck


def _show_numbers(grid: Grid, column: int, shown: list[_ShownNumber]) -> None:
    """A column of whole numbers gets no decimals: `40536.00` is no better a CRN than `40536`."""
    has_fractions = any(each.number != each.number.to_integral_value() for each in shown)
    for row, number, format in shown:
        if format.decimals and not (has_fractions or format.has_exponent):
            format = NumberFormat(format.pieces)
        grid.rows[row][column] = format.show(number)


def _column(letters: str) -> int:
    """A is 0, and AA is 26."""
    number = 0
    for letter in letters:
        number = number * 26 + ord(letter) - ord("A") + 1
    return number - 1
