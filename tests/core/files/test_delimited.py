import pytest
from hypothesis import given
from hypothesis import strategies as st

from core import limits
from core.errors import InputError
from core.files.delimited import Dialect, read_rows, write_rows

ROWS = [["name", "when"], ["Müller, Zoë", "MW 9-10; F 9-10"]]


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-32", "cp1252"])
@pytest.mark.parametrize(("delimiter", "newline"), [(",", "\n"), (";", "\r\n"), ("\t", "\r")])
def test_a_file_is_written_back_in_its_own_style(encoding, delimiter, newline):
    dialect = Dialect(encoding, delimiter, newline)
    assert read_rows(write_rows(ROWS, dialect), "f") == (ROWS, dialect)


@given(
    st.lists(
        st.text(st.sampled_from('a,;\t"\r\né王'), min_size=1).map(lambda text: f"x{text}x"), min_size=2, max_size=2
    )
)
def test_any_cell_reads_back(row):
    rows = [["first", "second"], row]
    assert read_rows(write_rows(rows, Dialect()), "f")[0] == rows


@pytest.mark.parametrize(
    ("name", "encoding"), [("René Roux", "cp1252"), ("René Roux", "mac_roman"), ("Мария Иванова", "cp1251")]
)
def test_a_code_page_is_guessed_aloud(name, encoding):
    rows, dialect = read_rows(f"name,load\n{name},3\n".encode(encoding), "f")
    assert rows[1][0] == name
    assert encoding in dialect.doubt and name in dialect.doubt


@pytest.mark.parametrize("newline", ["\n", "\r\n"])
@pytest.mark.parametrize(
    "text",
    [
        "Rocks—an introduction,9:00–9:50,José Oak",
        "Rocks—an introduction,9:00-9:50,Ann Oak",
        "Care–an overview,Art—nouveau,Women’s art",
        "Lab,9:00\xa0–\xa09:50,Ann O’Oak",
        "“Rocks”—“Rivers”,9:00 — 9:50,Zoë Oak",
        "Rocks…,Mon–Fri,Miloš Žoak",
        "MUÑOZ,Muñoz,Gómez",
    ],
)
def test_punctuation_does_not_hide_a_windows_file(text, newline):
    rows, dialect = read_rows(f"a,b,c{newline}{text}{newline}".encode("cp1252"), "f")
    assert (rows[1], dialect.encoding) == (text.split(","), "cp1252")


@pytest.mark.parametrize(
    "text", ["Muñoz", "Gómez", "Ramón", "García", "Müller", "Hernández", "9:00–9:50", "Rocks—an introduction", "Zoë"]
)
def test_a_mac_file_is_still_told(text):
    assert read_rows(f"a,b\n{text},1\n".encode("mac_roman"), "f")[0][1] == [text, "1"]


def test_a_mark_is_added_for_excel_only_where_no_encoding_was_in_use():
    assert write_rows([["Ann"]], Dialect()) == b"Ann\n"
    assert write_rows([["Zoë"]], Dialect()) == "Zoë\n".encode("utf-8-sig")
    for old, encoding in [(b"Ann\n", "utf-8-sig"), ("René\n".encode(), "utf-8"), (b"Ren\xe9\n", "cp1252")]:
        _, dialect = read_rows(old, "f")
        assert write_rows([["Zoë"]], dialect) == "Zoë\n".encode(encoding)


def test_a_named_encoding_is_obeyed():
    rows, dialect = read_rows("name\nDvořák\n".encode("cp1250"), "f", "cp1250")
    assert (rows[1], dialect.doubt) == (["Dvořák"], "")


def test_control_codes_in_utf8_are_text():
    assert read_rows(b"a,b\n\x01\x02\x03,\x04\x05\x06\n", "f")[0][1] == ["\x01\x02\x03", "\x04\x05\x06"]


def test_a_stray_windows_byte_in_utf8():
    assert read_rows("a,b\nZoë,".encode() + "René".encode("cp1252"), "f")[0][1] == ["Zoë", "René"]


def test_text_that_outgrows_the_code_page_is_written_as_utf8():
    rows = [["name"], ["René"], ["王芳"]]
    assert read_rows(write_rows(rows, Dialect("cp1252")), "f") == (rows, Dialect("utf-8-sig"))


@pytest.mark.parametrize(
    "data",
    [b"sep=;\r\na;b\r\n1;2\r\n", b"a,b\n1\0\0,2\n\x1a", b'a, "b"\n1, "2"\n', b"a,b\n1,2\n,\n,\n\n", b"a|b\n1|2"],
)
def test_leftovers_are_dropped(data):
    assert read_rows(data, "f")[0] == [["a", "b"], ["1", "2"]]


def test_commas_in_the_cells_do_not_hide_the_semicolons():
    assert read_rows(b"Fall, 2026\nwho;when;score\nOak, J, Jr;M,W,F 8-9;0,5\n", "f")[1].delimiter == ";"


def test_a_quote_within_a_line_is_forgiven():
    assert read_rows(b'a,b\n"Bo" Oak,2\n3,4\n', "f")[0][1:] == [["Bo Oak", "2"], ["3", "4"]]


@pytest.mark.parametrize("data", [b'a,b\n"Oak,2\nElm,3\n', b'a,b\n"Oak,2\n"Elm, B",3\n'])
def test_an_unclosed_quote_never_swallows_rows(data):
    with pytest.raises(InputError, match="f, row 2: A quotation mark"):
        read_rows(data, "f")


@pytest.mark.parametrize(
    ("data", "cause"), [(b"PK\x03\x04", "workbook"), (b"%PDF-1.7", "PDF"), (bytes(range(29)) * 9, "not a text")]
)
def test_what_is_not_text(data, cause):
    with pytest.raises(InputError, match=cause):
        read_rows(data, "f")


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("a\n" * 51, "50 rows"),
        ("a," * (limits.COLUMNS + 1), "1,000 columns"),
        ("," * 100_000 + "a", "1,000 columns"),
        ("a," * 900 + "\nb" * 40, "10,000 cells"),
        ("a,b\n" + "x" * (limits.CELL_LENGTH + 1), "row 2: A cell is longer"),
        ("a,b\n" + "x" * 200_000, "row 2: A cell is longer"),
    ],
    ids=["rows", "columns", "empty columns", "cells", "long cell", "huge cell"],
)
def test_limits(text, cause, monkeypatch):
    monkeypatch.setattr(limits, "ROWS", 50)
    monkeypatch.setattr(limits, "CELLS", 10_000)
    with pytest.raises(InputError, match=cause):
        read_rows(text.encode(), "f")


def test_excels_padding_does_not_count_against_the_limits():
    rows, _ = read_rows(b"a,b" + b"," * 16_000 + b"\n" + b",,\n" * (limits.ROWS + 1), "f")
    assert [list(filter(None, row)) for row in rows] == [["a", "b"]]
