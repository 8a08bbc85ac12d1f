import pytest

from core.files.cells import is_spreadsheet_error
from core.files.identifiers import Respellings, could_become, looks_rewritten, same_identifier


@pytest.mark.parametrize(
    ("original", "saved"),
    [
        ("098", "98"),
        ("01234", "1234"),
        ("01234", "1234.0"),
        ("18.10", "18.1"),
        ("18.10", "18,1"),
        ("2E10", "2.00E+10"),
        ("2E10", "20000000000"),
        ("1-2", "2-Jan"),
        ("1-02", "01. Feb"),
        ("1-2", "1/2/2026"),
        ("1-2", "2026-01-02 00:00:00"),
        ("3-45", "Mar-45"),
        ("2010-01", "Jan-10"),
        ("MAR 2010", "Mar-10"),
    ],
)
def test_what_a_spreadsheet_makes_of_an_identifier(original, saved):
    assert could_become(original, saved)
    assert not could_become(saved, original)
    assert Respellings([original, "other"]).find(saved) == original
    assert Respellings([saved, "other"]).find(original) == saved


@pytest.mark.parametrize(("one", "other"), [("098", "0098"), ("1-2", "2-1"), ("98", "980"), ("A01", "A1"), ("", "0")])
def test_what_it_would_not_confuse(one, other):
    assert not same_identifier(one, other)


def test_two_possible_originals_give_none():
    assert Respellings(["098", "0098"]).find("98") is None


def test_what_is_plainly_a_spreadsheets_doing():
    assert all(map(looks_rewritten, ["2-Jan", "Mar-10", "2.00E+10", "1/2/2026"]))
    assert not any(map(looks_rewritten, ["98", "2E10", "1-2", "MAR-10", "1.2.10", "2024-01"]))


def test_errors():
    assert all(map(is_spreadsheet_error, ["#N/A", "#REF!", "#DIV/0!", "#NAME?", "#NV", "#¡VALOR!", "#####", "Err:502"]))
    assert not any(map(is_spreadsheet_error, ["#", "#12", "N/A", "Room #4!", "#art", ""]))
