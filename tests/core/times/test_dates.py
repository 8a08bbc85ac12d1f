from datetime import date

import pytest

from core.times.dates import day_comes_first, order_matters, order_of_ranges, parse_date


@pytest.mark.parametrize(
    "text",
    [
        *("2026-08-19", "2026/8/19", "20260819", "2026-08-19 00:00:00", "2026-08-19T00:00:00Z", "8/19/26"),
        *("19/08/2026", "19.08.2026", "19 Aug 2026", "19-AUG-26", "Wednesday, August 19th, 2026", "46253"),
    ],
)
def test_spellings(text):
    assert parse_date(text) == date(2026, 8, 19)


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("08/19", "has no year"),
        ("01/02/2026", "2026-01-02 or 2026-02-01"),
        ("2026-02-30", "not a date"),
        ("soon", "not a date"),
    ],
)
def test_faults(text, cause):
    with pytest.raises(ValueError, match=cause):
        parse_date(text)


def test_a_date_against_the_order_of_its_file_is_refused():
    with pytest.raises(ValueError, match="does not have the month first"):
        parse_date("19/08/2026", day_first=False)


def test_one_date_settles_the_order():
    assert day_comes_first(["01/02/2026", "19/08/2026"]) is True
    assert day_comes_first(["01/02/2026", "08/19/2026"]) is False
    assert day_comes_first(["01/02/2026", "2026-08-19"]) is None


def test_a_range_runs_forwards():
    assert order_of_ranges([("09/01/2026", "02/05/2026")]) is True


def test_order_matters_only_if_it_changes_an_overlap():
    assert not order_matters([("09/01/2026", "12/04/2026")])
    assert order_matters([("01/02/2026", "03/04/2026"), ("04/03/2026", "05/06/2026")])
