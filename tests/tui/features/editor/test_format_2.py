"""Editing what format 2 added, and the upgrade that a format 1 term needs first."""

from dataclasses import fields

import pytest

from core.term.layout import FACULTY, SECTIONS
from core.term.prices import PRESETS, PRICE_WORDS, Prices
from core.term.qualifications import abilities
from core.term.term import load_term
from tests.disks import contents
from tests.screens import using
from tests.terms import write_term

FILES = {
    "sections": "id,course,meets,instructor\nA,ART 1,M 9:00-9:50,Ann\nB,ART 2,T 9:00-9:50,Bo\n",
    "faculty": "name,min_load,max_load\nAnn,0,2\nBo,0,2\n",
    "qualifications": "instructor,course\nAnn,ART 1\nBo,ART *\n",
}
FORMAT_2 = 'format = 2\nobjective = "practical"\n'


async def fill(user, **typed):
    """Type into the open form's fields by name, and save."""
    for name, words in typed.items():
        user.app.screen.inputs[name].value = words
    await user.settle()
    await user.press("enter")


def visible(folder):
    return {name: data for name, data in contents(folder).items() if not name.startswith(".restaff")}


def test_every_price_has_words():
    assert list(PRICE_WORDS) == [price.name for price in fields(Prices)]


async def test_every_new_column_is_saved_and_outlasts_other_corrections(tmp_path):
    write_term(tmp_path, **FILES, term=FORMAT_2, taught="instructor,course\nAnn,ART 2\n")
    async with using(tmp_path) as user:
        await user.press("t", "enter")
        assert list(user.app.screen.fields) == [column.name for column in FACULTY.in_format(2).columns]
        await fill(user, max_overload="0", max_underload="1", seniority="7", back_to_back="avoid", greeting="Dr. A")
        assert "Ann 0-2 7 never over; up to 1 under; avoids back to back" in user.words
        await user.press("enter")
        await fill(user, name="Anna")
        await user.press("tab", "tab", "enter")
        assert list(user.app.screen.fields) == [column.name for column in SECTIONS.in_format(2).columns]
        await fill(user, optional="yes", enrolled="7.5", capacity="30")
        assert "! '7.5' is not a whole number." in user.words
        await fill(user, enrolled="7")
        assert "Anna 7/30 optional" in user.words
    assert (tmp_path / "faculty.csv").read_text().splitlines()[:2] == [
        "name,min_load,max_load,max_overload,max_underload,seniority,back_to_back,greeting",
        "Anna,0,2,0,1,7,avoid,Dr. A",
    ]
    assert "A,ART 1,M 9:00-9:50,Anna,yes,7,30\n" in (tmp_path / "sections.csv").read_text()
    assert (tmp_path / "taught.csv").read_text() == "instructor,course\nAnna,ART 2\n"


async def test_wishes(tmp_path):
    write_term(tmp_path, **FILES, term=FORMAT_2)
    async with using(tmp_path) as user:
        await user.press("t", "tab", "tab", "tab", "right", "3")
        assert "Ann loves ART 2, which also approves them for it" in user.words
        await user.press("down", "left", "0", "o")
        able = abilities(load_term(tmp_path).records)
        assert able.scores == {("Ann", "ART 2"): 3, ("Bo", "ART 1"): 0}
        assert able.teachers == {"ART 1": {"Ann"}, "ART 2": {"Ann", "Bo"}}
        assert "Ann X x3 Bo 0 X" in user.words
        await user.press("space")
        assert abilities(load_term(tmp_path).records).teachers["ART 1"] == {"Ann", "Bo"}


async def test_presets_and_prices_outlast_an_edit_of_the_settings(tmp_path):
    write_term(tmp_path, **FILES, term="format = 2\n")
    async with using(tmp_path) as user:
        await user.command("priorities")
        assert "(x) Disturb the fewest people" in user.words
        assert "balanced, which ignores prices" in user.words
        await user.press("down", "down", "enter")
        assert load_term(tmp_path).records.settings.prices == PRESETS[2].prices
        await user.press("end", "enter", "home", "enter", "end", "enter")
        await fill(user, overload="-1", unapproved="3 to 9")
        assert "! '-1' is negative" in user.words
        await fill(user, overload="2.5")
        assert "(x)" not in user.words
        await user.press("tab", "enter")
        await fill(user, name="Art")
    settings = load_term(tmp_path).records.settings
    assert (settings.name, settings.objective) == ("Art", "practical")
    assert settings.prices == Prices(overload=2.5, unapproved=(3, 9))


async def test_format_1_offers_the_upgrade_and_keeps_what_was_typed(tmp_path):
    own = {"faculty": "name,min_load,max_load,seniority\nAnn,0,2,tenured\nBo,0,2,new\n", "taught": "our notes"}
    write_term(tmp_path, **FILES | own)
    original = visible(tmp_path)
    async with using(tmp_path) as user:
        await user.press("t", "enter")
        await fill(user, max_load="3")
        assert load_term(tmp_path).records.settings.format == 1

        await user.press("enter")
        await fill(user, seniority="12", email="ann@example.edu")
        assert "your column seniority becomes own_seniority" in user.words
        await user.press("escape")
        assert "Seniority 12" in user.words and "Not saved" in user.words
        assert load_term(tmp_path).records.settings.format == 1

        await user.press("enter", "y")
        assert "Saved the correction to Ann" in user.words
        assert (tmp_path / "faculty.csv").read_text().splitlines()[:2] == [
            "name,min_load,max_load,own_seniority,email,seniority",
            "Ann,0,3,tenured,ann@example.edu,12",
        ]
        assert (tmp_path / "own_taught.csv").read_text() == "our notes"
        upgraded = visible(tmp_path)
        await user.press(*"uuu")
        assert visible(tmp_path) == original
        await user.press(*"rrr")
        assert visible(tmp_path) == upgraded


@pytest.mark.parametrize(
    ("keys", "file", "line"),
    [
        (["tab", "tab", "tab", "2"], "qualifications.csv", "Ann,ART 1,2"),
        (["shift+tab", "shift+tab", "down", "down", "enter"], "term.toml", "[prices]"),
    ],
)
async def test_a_key_that_needs_format_2_takes_effect_after_the_upgrade(tmp_path, keys, file, line):
    write_term(tmp_path, **FILES)
    async with using(tmp_path) as user:
        await user.press("t", *keys)
        assert "Upgrade the term?" in user.words
        await user.press("y")
    assert line in (tmp_path / file).read_text().splitlines()
