from threading import Event

from core.advice.rankings.cases import CaseSolver
from core.errors import Stopped
from tests.screens import both_sizes, sample, using
from tests.terms import write_term

TERM = {
    "sections": """
        id,course,meets,instructor
        A,ART 1,MW 9:00-10:00,Ann
        B,ART 1,TR 9:00-10:00,[/b]Bo
        C,ART 1,MW 11:00-12:00,Cy
        D,ART 2,F 9:00-12:00,Di
        """,
    "faculty": "name,min_load,max_load\nAnn,1,1\n[/b]Bo,0,1\nCy,0,1\nDi,1,1\n",
    "qualifications": "instructor,course\nAnn,ART 1\n[/b]Bo,ART 1\nCy,ART 1\nDi,ART 2\n",
    "preferences": "instructor,when,score\nAnn,TR 9:00-10:00,2\n",
}


def art(tmp_path):
    return write_term(tmp_path / "art", **TERM).folder


@both_sizes
async def test_why_this_move_then_an_alternative(tmp_path, size):
    async with using(art(tmp_path), size) as user:
        await user.press("]")
        assert "There is no plan yet." in user.words
        await user.press("x", "s")
        await user.press("3", "end", "w")
        assert "> Ann must still teach 1 section, so takes B from [/b]Bo." in user.words
        assert "If Ann does not take B: Ann takes C from Cy." in user.words
        await user.press("escape", "]")
        assert "B stays with [/b]Bo and C to Ann" in user.words
        assert "Ann MW 11:00-12:00 *" in user.words
        await user.press("enter")
        assert "Alternative 1: 1 section changes hands" in user.words
        assert user.state.plan.assignment["C"] == ("Ann",)


@both_sizes
async def test_who_could_take_it_is_chosen_as_a_what_if(tmp_path, size):
    async with using(art(tmp_path), size) as user:
        await user.press("w")
        assert "Who could take A (Ann, MW 9:00-10:00)?" in user.words
        await user.press("end", "enter")
        assert "That gives no plan. Not qualified for ART 1." in user.words
        await user.press("home", "enter")
        assert user.changes == [{"kind": "assign", "section": "A", "instructor": "[/b]Bo"}]
        assert user.state.plan.assignment["A"] == ("[/b]Bo",)


async def test_a_time_that_needs_a_fix_brings_the_fix_along(tmp_path):
    async with using(art(tmp_path)) as user:
        await user.command("when should we add")
        assert "5 sections need staffing, but [/b]Bo, Ann, Cy and Di can teach only 4" in user.words
        await user.press("enter")
        assert [change["kind"] for change in user.changes] == ["add", "load"]
        assert user.state.plan


async def test_which_to_cancel_asks_for_the_course_if_the_row_has_none(tmp_path):
    async with using(art(tmp_path)) as user:
        await user.press("2")
        await user.command("which section should")
        await user.type("ART 2", "enter")
        assert "Fix: Underload Di by 1 section" in user.words


async def test_a_plan_picked_from_the_chart_can_be_published(tmp_path):
    async with using(art(tmp_path)) as user:
        await user.command("trade-off")
        assert "2 1 0 ███" in user.words
        await user.press("end", "enter")
        assert "best within 2 moves" in user.words and user.state.plan.measures.reassigned == 2
        assert user.state.no_plan() == ""


async def test_risk_lists_results_as_they_come_and_stops_on_esc(tmp_path, monkeypatch):
    real, blocked = CaseSolver.answer, Event()

    def slow_for_di(solver, case):
        if case.name == "Di":
            blocked.set()
            solver._stop.wait(60)
            raise Stopped("Stopped.")
        return real(solver, case)

    monkeypatch.setattr(CaseSolver, "answer", slow_for_di)
    async with using(art(tmp_path)) as user:
        await user.press("ctrl+p", *"risk", "enter", wait=False)
        for _ in range(3000):
            if len(user.app.screen.ranking.answers) == 3 and blocked.is_set():
                break
            await user.pilot.pause(0.02)
        assert "Only Di can teach ART 2." in user.words
        assert "Tried 3 of 4" in user.words
        await user.press("escape")
        assert "Stopped after 3 of 4." in user.words


async def test_a_preview_stays_close_to_the_plan_on_screen_and_is_what_enter_gives(tmp_path):
    async with using(sample(tmp_path)) as user:
        for keys in (
            ["/", *"161-E", "enter", "x", "escape", "s"],
            ["3", "n", "s"],
            ["1", "v", "/", *"T.B.", "enter", "x", "s"],
        ):
            await user.press(*keys)
        await user.press("3")
        promised = user.state.outcome.diagnosis.fixes[user.main.target.place].plan
        await user.press("y")
        plan = user.state.plan
        assert plan.assignment == promised.assignment
        await user.press("1", "escape", "v", "v", "/", *"311-A", "enter", "w")
        await user.press("/", *plan.assignment["MTH311-A"][0], "enter")
        assert user.app.screen.choices.value.plan.assignment == plan.assignment
        await user.press("enter")
        assert user.state.plan is not plan and user.state.plan.assignment == plan.assignment
