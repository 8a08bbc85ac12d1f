import pytest

from core.advice.rankings import takers
from tests.screens import both_sizes, using
from tests.terms import write_term
from tests.tui.cli.test_advice_practical import TERM


@pytest.fixture
def art(tmp_path):
    return write_term(tmp_path / "art", **TERM).folder


async def test_the_row_under_the_cursor_is_solved_and_is_what_enter_gives(art, monkeypatch):
    monkeypatch.setattr(takers, "rows_to_prove", lambda question: 0)
    async with using(art) as user:
        await user.press("w")
        assert "[/b]Bo Teaches it now; has B then. a trade" in user.words
        assert [answer.solved for answer in user.app.screen.ranking.answers[:2]] == [True, False]
        await user.press("j")
        promised = user.app.screen.choices.value
        assert (promised.case.name, promised.status) == ("Cy", "optimal")
        await user.press("enter")
        assert user.state.plan.assignment == promised.plan.assignment


async def test_the_outside_hire_leaves_the_section_open(art):
    async with using(art) as user:
        await user.press("w")
        await user.press("j", "j", "enter")
        assert user.changes == [{"kind": "open", "section": "A"}]


@both_sizes
async def test_enter_on_the_watch_list_makes_a_what_if(art, size):
    async with using(art, size) as user:
        await user.press("W")
        assert "Displaces 3 students; 6 seats free in 1 other section." in user.words
        await user.press("t", "ctrl+u", "2", "0", "enter")
        assert "fewer than 20 students" in user.words
        await user.press("end", "enter")
        assert user.changes == [{"kind": "cancel", "section": "A"}]
        assert user.state.plan


async def test_risk_names_the_courses_that_rest_on_the_person(art):
    async with using(art) as user:
        await user.command("risk")
        await user.press("/", *"Cy", "enter")
        assert "Only Cy is approved for ART 102. C is left for an outside hire." in user.words
