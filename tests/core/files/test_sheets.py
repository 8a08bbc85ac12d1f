import zipfile
from datetime import date, time

import pytest
import xlsxwriter

from core import limits
from core.errors import InputError
from core.files.sheets import read_sheets


def test_a_workbook_keeps_its_row_numbers_and_gives_saved_values(tmp_path):
    with xlsxwriter.Workbook(tmp_path / "book.csv") as book:
        sheet = book.add_worksheet("Fall")
        sheet.write_row(1, 0, [" MATH ", 101, 1.5])
        sheet.write_formula(2, 0, '="0900"', None, "0900")
        sheet.write_datetime(2, 1, time(13, 25), book.add_format({"num_format": "h:mm"}))
        sheet.write_datetime(2, 2, date(2026, 1, 2), book.add_format({"num_format": "m/d/yy"}))
        book.add_worksheet("Empty")
        hidden = book.add_worksheet("Lists")
        hidden.write(0, 0, "x")
        hidden.hide()
    fall, lists = read_sheets(tmp_path / "book.csv")
    assert fall.rows == [["", "", ""], ["MATH", "101", "1.5"], ["0900", "1899-12-31 13:25:00", "2026-01-02 00:00:00"]]
    assert (fall.name, fall.is_shown, lists.is_shown) == ("Fall", True, False)


def test_a_cell_merged_downwards_is_in_each_row_that_is_not_blank(tmp_path):
    with xlsxwriter.Workbook(tmp_path / "book.xlsx") as book:
        book.add_worksheet("Empty")
        sheet = book.add_worksheet("Fall & spring")
        sheet.write_column("B2", ["GEO 1", "", "GEO 2", "GEO 3"])
        sheet.merge_range("C2:C4", "Oak")
    rows = read_sheets(tmp_path / "book.xlsx")[0].rows
    assert rows[1:] == [["GEO 1", "Oak"], ["", ""], ["GEO 2", "Oak"], ["GEO 3", ""]]


def test_a_workbook_gives_what_its_cells_show(tmp_path):
    columns = [
        ("000", [98, 1234], ["098", "1234"]),
        ("00000;@", [1234, "x"], ["01234", "x"]),
        (r"00\:00", [900, 1315], ["09:00", "13:15"]),
        ('"GEO "000', [98, 101], ["GEO 098", "GEO 101"]),
        ("0.00", [18.1, 18], ["18.10", "18.00"]),
        ("0.00", [40536, 40537], ["40536", "40537"]),
        ("0.0", [1.25, 0.1], ["1.25", "0.1"]),
        ("0.00E+00", [2e10, 40536], ["2.00E+10", "4.0536E+04"]),
        ('0 "credits"', [3, 4], ["3", "4"]),
    ]
    with xlsxwriter.Workbook(tmp_path / "book.xlsx") as book:
        sheet = book.add_worksheet()
        for place, (code, values, _) in enumerate(columns, 2):
            sheet.write_column(0, place, values, book.add_format({"num_format": code}))
        sheet.write_formula("C3", "=NA()", None, "#N/A")
        struck = book.add_format({"font_strikeout": True})
        sheet.write_row("D3", ["Ann Oak", 7, ""], struck)
        sheet.write_rich_string("G3", struck, "Ann Oak", " Bo & Elm")
        sheet.write_rich_string("H3", book.add_format({"bold": True}), "Cy", " Fir")
    (sheet,) = read_sheets(tmp_path / "book.xlsx")
    assert [list(cells) for cells in zip(*sheet.rows[:2], strict=True)] == [shown for _, _, shown in columns]
    assert sheet.rows[2][:6] == ["#N/A", "Ann Oak", "7", "", "Ann Oak Bo & Elm", "Cy Fir"]
    assert sheet.struck == {(2, 1): "", (2, 2): "", (2, 4): "Bo & Elm"}
    assert sheet.margin == 2


def test_struck_text_in_a_web_page(tmp_path):
    (tmp_path / "page.xls").write_text(
        '<table><tr style="text-decoration: line-through"><td>a<td>b<tr><td><s>c</s> d<td>e</table>'
    )
    assert read_sheets(tmp_path / "page.xls")[0].struck == {(0, 0): "", (0, 1): "", (1, 0): "d"}


def test_a_long_cell_merged_over_many_rows_is_refused(tmp_path):
    (tmp_path / "page.xls").write_text(f"<table><tr><td rowspan=9999>{'a' * 30000}{'<tr><td>b' * 3000}</table>")
    with pytest.raises(InputError, match="too much in merged cells"):
        read_sheets(tmp_path / "page.xls")


def test_one_far_off_cell_is_refused(tmp_path):
    with xlsxwriter.Workbook(tmp_path / "book.xlsx") as book:
        sheet = book.add_worksheet()
        sheet.write("A1", "a")
        sheet.write("XFD1048576", "b")
    with pytest.raises(InputError, match="a stray cell lies far from the table"):
        read_sheets(tmp_path / "book.xlsx")


def test_a_zip_bomb_is_refused_unopened(tmp_path, monkeypatch):
    monkeypatch.setattr(limits, "UNPACKED_BYTES", 2**20)
    with zipfile.ZipFile(tmp_path / "book.xlsx", "w", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr("xl/sharedStrings.xml", bytes(2**21))
    with pytest.raises(InputError, match="Unpacked, this workbook is larger than the limit of 1 MB"):
        read_sheets(tmp_path / "book.xlsx")


@pytest.mark.parametrize(
    ("data", "cause"),
    [(b"PK\x03\x04 cut short", "cannot be read"), (b"\xd0\xcf\x11\xe0 locked", "password"), (b" \n", "empty")],
)
def test_a_broken_file(tmp_path, data, cause):
    (tmp_path / "book.xls").write_bytes(data)
    with pytest.raises(InputError, match=cause):
        read_sheets(tmp_path / "book.xls")


def test_a_web_page_named_xls(tmp_path):
    (tmp_path / "page.xls").write_text(
        """<html><style>td {}</style><table><tr><th colspan=2>Fall<th>Who
        <tr><td rowspan=2>MATH&nbsp;101</td><td>01</td><td><a href=x>Oak</a>  &amp;<br>
        Elm</td></tr><tr><td>02</td><td>Fir</td></tr></table>"""
    )
    assert read_sheets(tmp_path / "page.xls")[0].rows == [
        ["Fall", "", "Who"],
        ["MATH 101", "01", "Oak &\nElm"],
        ["MATH 101", "02", "Fir"],
    ]


def test_excels_old_xml(tmp_path):
    (tmp_path / "old.xls").write_text(
        """<?xml version="1.0"?><Workbook><Worksheet><Table>
        <Row><Cell><Data>a&#10;b</Data></Cell><Cell ss:Index="3"><Data>c</Data></Cell></Row>
        <Row><Cell/><Cell><Data>d</Data></Cell></Row></Table></Worksheet></Workbook>"""
    )
    assert read_sheets(tmp_path / "old.xls")[0].rows == [["a\nb", "", "c"], ["", "d", ""]]


def test_a_giant_span_is_refused(tmp_path):
    (tmp_path / "page.xls").write_text("<table><tr><td colspan=999999>a")
    with pytest.raises(InputError, match="1,000 columns"):
        read_sheets(tmp_path / "page.xls")
