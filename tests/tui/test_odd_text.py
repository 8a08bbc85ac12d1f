"""Whatever a cell holds is shown as text: in every pane, dialog and command."""

from dataclasses import replace

import pytest

from core.term.records import Course, Person, Records, Section, Settings
from core.term.term import Term, save_term
from core.times.parse import parse_meets
from tests.screens import using

ODD = "[/b][TBA]\x1b[2J\u202e漢שלום:smile:"
SHOWN = "[/b][TBA]\ufffd[2J\ufffd漢שלום:smile:"


@pytest.fixture
def folder(tmp_path):
    course, one, other = f"C{ODD}", f"../A{ODD}", f"B\n{ODD}"
    first = Section(f"1{ODD}", course, parse_meets("MWF 9:00-9:50"), (one,), room=ODD)
    second = replace(first, id=f"2{ODD}", meets=parse_meets("TR 9:00-9:50"), instructors=(other,))
    records = Records(
        {first.id: first, second.id: second},
        {one: Person(one, 1.0, 1.0, ODD), other: Person(other, 0.0, 1.0)},
        {course: Course(course, ODD)},
        settings=Settings(ODD),
    )
    blank = Term(tmp_path / "term")
    save_term(blank, blank.revised(records))
    return blank.folder


def is_text(shown):
    return "[/b][TBA]" in shown and not {"\x1b", "\u202e"} & set(shown)


async def test_in_the_app(folder):
    tours = [
        ["enter"], ["g", "A"], ["escape", "w"], ["escape", "x", "s"], ["3", "z"], ["w"], ["escape", "v"],
        ["v", "z", "e"], ["escape", "p"], ["escape", "1", "v"], ["v"], ["c"], ["escape", "t"], ["enter"],
        ["escape", "tab"], ["tab"], ["tab"], ["tab"], ["escape", "u", "escape", "a", "enter", "s"],
    ]  # fmt: skip
    async with using(folder, (160, 50)) as user:
        assert SHOWN in user.screen
        for keys in tours:
            await user.press(*keys)
            assert is_text(user.screen), user.screen
        assert "No plan is possible" in user.screen


@pytest.mark.parametrize(
    "command",
    [
        ["solve", "--cancel", f"1{ODD}", "--alternatives", "1"],
        ["solve", "--leave", f"../A{ODD}"],
        ["solve", "--cancel", f"9{ODD}"],
        ["risk"],
        ["who", f"1{ODD}"],
        ["which", f"C{ODD}"],
    ],
    ids=lambda command: command[0],
)
def test_on_the_command_line(restaff, folder, command):
    run = restaff(command[0], folder, *command[1:])
    assert is_text(run.out + run.err), run
