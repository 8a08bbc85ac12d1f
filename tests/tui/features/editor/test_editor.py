"""Correcting a term's own data, and starting one from nothing."""

from core.term.qualifications import abilities
from core.term.term import load_term
from tests.screens import both_sizes, sample, using
from tests.terms import write_term


@both_sizes
async def test_a_term_from_nothing_to_a_plan(tmp_path, size):
    folder = tmp_path / "history"
    async with using(folder, size) as user:
        assert all(offer in user.screen for offer in ("Demo: mathematics", "Import a schedule", "from nothing"))
        await user.press("end", "enter", *"History", "enter")
        assert "not a what-if" in user.screen and "Press a to add a person" in user.screen
        await user.type("aAnn", "tab", "3", "tab", "2", "enter")
        assert "! The minimum, 3, is above the maximum, 2." in user.words
        await user.press("ctrl+u", "0", "enter", "tab", "a", *"HIS 1", "tab", "tab", "2", "enter")
        await user.press("tab", "a", *"H1", "tab", "h", "tab", *"mw 2-3", "enter", "escape", "s")
        assert user.state.plan.assignment == {"H1": ("Ann",)}
    records = load_term(folder).records
    assert (records.settings.name, records.faculty["Ann"].contract, records.courses["HIS 1"].load) == (
        "History",
        "0-2",
        2,
    )
    assert str(records.sections["H1"].meets) == "MW 14:00-15:00"
    async with using(tmp_path, size) as user:
        assert "Recent terms" in user.screen
        await user.press("enter")
        assert "History · scenario: draft · 1 section · 1 faculty" in user.screen


@both_sizes
async def test_grids_rules_and_settings_are_written_and_undone(tmp_path, size):
    folder = sample(tmp_path, "chemistry")
    original = load_term(folder).source
    async with using(folder, size) as user:
        await user.press("t", "tab", "tab", "d")
        assert "Write the published schedule?" in user.screen
        await user.press("enter", "tab", "right", "space", "p", "4", "enter")
        assert "Ada Argon X x*" in user.words
        await user.press(
            "tab", "0", "0", "tab", "a", *"MWF 0:00-24:00", "tab", *"TR 0:00-24:00", "tab", *"kai", "enter"
        )
        await user.press("tab", "tab", "j", "enter", *"min", "enter")
        records = load_term(folder).records
        assert len(records.sections) == 43
        assert abilities(records).penalties["Ada Argon", "CHM 105"] == 4
        assert (records.preferences[-1].instructor, str(records.preferences[-1].when)) == ("Ada Argon", "M 7:00-8:00")
        assert (records.conflicts[-1].instructor, records.settings.objective) == ("Kai Krypton", "minimal")
        assert user.changes == []
        await user.press(*"uuuuuu")
        assert load_term(folder).source == original
        await user.press("shift+tab", "shift+tab", "shift+tab", "end", "down", "-", "w")
        assert "0.5 T 7:00-22:00" in user.words


async def test_a_correction_that_breaks_a_rule_is_saved_with_a_warning(tmp_path):
    write_term(
        tmp_path / "art",
        sections="id,course,meets,instructor\nA,ART 1,M 9:00-9:50,Ann",
        faculty="name,min_load,max_load\nAnn,0,2",
    )
    async with using(tmp_path / "art") as user:
        await user.press(
            "t", "tab", "tab", "a", "ctrl+u", "B", "tab", "ctrl+u", *"ART 1", "tab", *"M 9-10", "tab", *"Ann", "enter"
        )
        assert "Saved, but the schedule now breaks a rule: Ann" in user.words
    assert list(load_term(tmp_path / "art").records.sections) == ["A", "B"]


async def test_deleting_takes_the_rules_about_someone_with_them_but_never_a_published_section(tmp_path):
    write_term(
        tmp_path,
        sections="id,course,meets,instructor\nA,ART 1,,Ann",
        faculty="name,min_load,max_load\nAnn,0,2\nBo,0,2",
        qualifications="instructor,course\nAnn,ART 1\nBo,ART 1",
        conflicts="first,second\nM 8:00-9:00,M 18:00-19:00\nT 8:00-9:00,T 18:00-19:00",
    )
    async with using(tmp_path) as user:
        await user.press("t", "d")
        assert "Ann has 1 published section" in user.words
        await user.press("down", "d", "tab", "tab", "d", "y", "tab", "tab", "tab", "down", "d")
    records = load_term(tmp_path).records
    assert (list(records.faculty), records.sections) == (["Ann"], {})
    assert [row.instructor for row in records.qualifications] == ["Ann"]
    assert [str(rule.first) for rule in records.conflicts] == ["M 8:00-9:00"]
