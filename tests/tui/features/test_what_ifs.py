"""Making, editing and undoing what-ifs from the keyboard."""

import pytest

from core.scenario.changes import KINDS
from tests.screens import both_sizes, sample, using
from tui.app import ACTIONS
from tui.features.what_ifs.kinds import FORMS
from tui.features.what_ifs.times import read_times


def test_the_palette_offers_every_kind_of_change():
    assert {FORMS[kind].title for kind in KINDS} <= {action.label for action in ACTIONS if action.listed}


def test_no_key_means_two_things_in_one_place():
    keyed = [(key, place) for action in ACTIONS for key in action.keys for place in action.on or ("anywhere",)]
    assert len(keyed) == len(set(keyed))


@both_sizes
async def test_changes_from_a_sections_row(tmp_path, size):
    async with using(sample(tmp_path), size) as user:
        await user.type("/161", "enter", "m", *"TTh 2-3:1x", "enter")
        assert "TTh 2-3:1x ! 'TTh 2-3:1x' is not a meeting time" in user.words
        await user.press("backspace", "5")
        assert "Read as TR 14:00-15:15" in user.words
        await user.press("enter", "j", "g", *"mm", "enter", "j", "n", "enter", "j", "f", "j", "i", "enter")
        await user.press("a", *"f 9-9:50", "enter")
        assert user.changes == [
            {"kind": "move", "section": "MTH161-A", "meets": "TR 14:00-15:15"},
            {"kind": "assign", "section": "MTH161-B", "instructor": "M.M."},
            {"kind": "forbid", "section": "MTH161-C", "instructor": "G.T."},
            {"kind": "open", "section": "MTH161-D"},
            {"kind": "prefer", "instructor": "M.M.", "when": "MWF 14:40-15:35", "score": 0},
            {"kind": "add", "section": "MTH161-F", "course": "MTH 161", "meets": "F 9:00-9:50"},
        ]
        assert "→ TR 14:00-15:15" in user.words and "F 9:00-9:50 ?" in user.words
        await user.press(*"uuuuuuu")
        assert user.changes == [] and "nothing to undo" in user.words
        await user.press("r", "u", "home", "space", "space", "l", "home", "space", "space", "x")
        assert [(each["kind"], each["section"][-1]) for each in user.changes] == [
            ("lock", "A"),
            ("lock", "B"),
            ("cancel", "A"),
            ("cancel", "B"),
        ]
        await user.press("home", "x")
        assert len(user.changes) == 3 and "No longer cancelled: MTH161-A." in user.words


@both_sizes
async def test_changes_about_people_and_the_perturbations_pane(tmp_path, size):
    folder = sample(tmp_path, "chemistry")
    async with using(folder, size) as user:
        await user.press("v")
        assert "Ada Argon 11 9-12 CHM100-01" in user.words
        await user.press(
            "l", "3", "tab", "6", "enter", "j", "x", "h", *"Zoe Zinc", "tab", "tab", "4", "tab", *"330", "enter"
        )
        await user.command("stop someone")
        await user.press(*"ada", "tab", *"490", "enter")
        assert user.changes == [
            {"kind": "load", "instructor": "Ada Argon", "min_load": 3, "max_load": 6},
            {"kind": "leave", "instructor": "Boris Boron"},
            {"kind": "hire", "instructor": "Zoe Zinc", "max_load": 4, "min_load": 0, "courses": ["CHM 330"]},
            {"kind": "disqualify", "instructor": "Ada Argon", "course": "CHM 490"},
        ]
        await user.press("2", "d", "home", "space", "j", "m", *"ada", "tab", *"ill", "enter")
        assert "[ ] Ada Argon takes a load of 3 to 6 (was 9-12)" in user.words
        assert "[x] Ada Argon leaves · ill" in user.words
        await user.press("home", "m", "tab", "4", "enter")
        assert user.changes[0] == {"kind": "load", "instructor": "Ada Argon", "min_load": 4, "max_load": 6, "off": True}
        draft = user.changes
    faculty = folder / "faculty.csv"
    faculty.write_text(faculty.read_text() + "Zoe Zinc,0,3\n")
    async with using(folder, size) as user:
        assert user.changes == draft
        await user.press("2")
        assert "[!] Hire Zoe Zinc" in user.words and "1 flagged" in user.words


@both_sizes
async def test_views_sorting_menus_and_help(tmp_path, size):
    async with using(sample(tmp_path), size) as user:
        assert all(title in user.screen for title in ("1 Schedule", "2 Perturbations", "3 Results"))
        assert user.screen.splitlines()[-1].startswith(" x Cancel  a Add  s Solve  e E-mail  u Undo  Enter More")
        assert user.screen.splitlines()[-1].endswith("? Help  q Quit")
        await user.press("b", "b", "home")
        assert user.main.target.person == "A.Q." and "by instructor" in user.screen
        await user.type("/161-e", "enter", "enter")
        assert "x Cancel MTH161-E" in user.words and "M.M. leaves" in user.words
        await user.press("x", "s")
        await user.command("person's week")
        assert "+ 8:10-9:05 MTH 161 · MTH 161 · MTH 161" in user.words
        assert "- 14:40-15:35 MTH 161 · MTH 161 · MTH 161" in user.words
        await user.type("/statistics", "enter")
        assert "MTH 161 Elementary Statistics: 4 sections" in user.words and "+ 8:10-9:05 M.M." in user.words
        await user.press("z")
        assert "3 Results" not in user.screen
        await user.press("escape", "2", "?")
        assert "Help: Perturbations" in user.screen and "Switch it off or on" in user.screen
        await user.press("escape", "1", "escape", "d")
        assert "first put the cursor on a what-if (pane 2)" in user.words


@pytest.mark.parametrize(
    ("typed", "meant"),
    [
        ("only Tuesday and Thursday mornings", "TR 0:00-12:00"),
        ("Fridays", "F 0:00-24:00"),
        ("MW after 2", "MW 14:00-24:00"),
        ("before noon on Monday", "M 0:00-12:00"),
        ("Monday mornings; Friday afternoons", "M 0:00-12:00; F 12:00-17:00"),
        ("TTh 2-3:15", "TR 14:00-15:15"),
    ],
)
def test_times_as_people_say_them(typed, meant):
    assert str(read_times(typed)) == meant


@pytest.mark.parametrize("typed", ["sometimes", ";", "Monday mornings and Friday afternoons", "after 99"])
def test_times_that_cannot_be_read_are_not_guessed(typed):
    with pytest.raises(ValueError, match=r"Such as|semicolon"):
        read_times(typed)


async def test_only_certain_times_and_a_course_release(tmp_path):
    async with using(sample(tmp_path, "chemistry")) as user:
        await user.type("vI", *"Tuesday and Thursday mornings", "enter")
        await user.command("course release")
        await user.press("enter")
        assert user.changes == [
            {"kind": "only", "instructor": "Ada Argon", "when": "TR 0:00-12:30"},
            {"kind": "release", "instructor": "Ada Argon"},
        ]


async def test_a_likely_slip_is_pointed_out_at_once(tmp_path):
    async with using(sample(tmp_path)) as user:
        await user.type("mMW 2-3am", "enter")
        assert "which is in the night" in user.main.said.plain
        await user.press("j")
        assert "[x] Move MTH105-A" in user.words and "which is in the night" in user.words
