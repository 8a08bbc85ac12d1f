"""Solving, and answering the result."""

import asyncio
from dataclasses import replace
from threading import Event

from core.errors import SolverError, Stopped
from core.solver.solve import solve
from tests.screens import both_sizes, sample, using
from tests.terms import write_term


@both_sizes
async def test_cancel_solve_and_answer_the_plan(tmp_path, size):
    async with using(sample(tmp_path), size) as user:
        await user.type("/161-e", "enter", "x", "s")
        assert "Best possible: 1 section changes hands, no new preps." in user.words
        assert "MTH161-A MTH 161 P.N. MWF 8:10-9:05 MTH 161 M.M. MWF 8:10-9:05" in user.words
        assert "MTH161-E MTH 161 M.M. MWF 14:40-15:35 (cancelled)" in user.words
        assert user.main.pane is user.main.schedule
        await user.press("u", "e")
        assert "STALE" in user.screen and "The result is stale. Press s" in user.words
        await user.press("r", "3", "v")
        assert "STALE" not in user.screen and "P.N.: load 2 → 1, contract 0-2" in user.words
        await user.press("v", "3", "y", "1")
        assert user.changes[-1] == {"kind": "assign", "section": "MTH161-A", "instructor": "M.M.", "note": "agreed"}
        assert "agreed" in user.screen
        await user.press("n", "s")
        assert user.changes[-1] == {"kind": "forbid", "section": "MTH161-A", "instructor": "M.M.", "note": "said no"}
        assert user.state.result.status == "optimal" and user.state.plan.assignment["MTH161-A"] != ("M.M.",)
        await user.press("]")
        await user.press("j", "enter")
        picked, draft = user.state.plan.assignment, user.changes
        await user.press("ctrl+c")
        assert "To quit, press" in user.screen
    async with using(tmp_path / "mathematics", size) as user:
        assert (user.state.plan.assignment, user.changes) == (picked, draft) and "Best possible" not in user.screen


@both_sizes
async def test_no_plan_gives_reasons_and_a_fix_to_adopt(tmp_path, size):
    async with using(sample(tmp_path), size) as user:
        await user.type("a", *"TR 7-8:15pm", "enter", "s")
        assert "No plan is possible" in user.words and "58" in user.words
        await user.press("3", "w")
        assert "This fix and its plan" in user.screen
        await user.press("escape", "y")
        assert len(user.changes) > 1 and "Best possible" in user.words


@both_sizes
async def test_objective_weight_and_solving_on_every_change(tmp_path, size):
    write_term(
        tmp_path,
        sections="id,course,meets,instructor\nA1,ART 101,M 9:00-10:00,Ann\nA2,ART 101,M 14:00-15:00,Bob\n",
        faculty="name,min_load,max_load\nAnn,0,1\nBob,0,1\n",
        preferences="instructor,when,score\nAnn,M 13:00-17:00,3\n",
    )
    async with using(tmp_path, size) as user:
        await user.press("s")
        assert user.words.count("optional") >= 2 and "The minimal plan needs none" in user.words
        await user.command("weight")
        await user.press("0", "enter")
        assert "nothing needs to change" in user.words
        await user.press("o")
        await user.command("every what-if")
    async with using(tmp_path, size) as user:
        await user.press("x")
        assert (user.state.result.objective, user.state.plan.affected) == ("minimal", ["Ann"])


async def test_a_long_solve_leaves_the_keyboard_live_and_esc_stops_it(tmp_path, monkeypatch):
    def endless(situation, stop: Event, **options):
        stop.wait(30)
        raise Stopped("Stopped.")

    monkeypatch.setattr("tui.state.solving.solve", endless)
    async with using(sample(tmp_path)) as user:
        await user.press("s", "j", wait=False)
        assert "Solving… " in user.screen and user.main.target.section == "MTH105-B"
        await user.press("escape")
        assert "Stopped before any plan was found." in user.screen


async def test_faults_give_a_sentence_and_keep_the_draft(tmp_path, monkeypatch):
    def crash(situation, **options):
        raise SolverError("The solver crashed or was killed.")

    monkeypatch.setattr("tui.state.solving.solve", crash)
    monkeypatch.setattr("tui.panes.screen._WATCH_SECONDS", 0.05)
    folder = sample(tmp_path)
    async with using(folder) as user:
        await user.press("x", "s")
        assert "The solver crashed or was killed." in user.screen and "No plan" not in user.screen
        await user.pilot.resize_terminal(20, 5)
        await user.press("j", "enter", "escape", "3", "1")
        assert "too small" in user.words
        await user.pilot.resize_terminal(80, 24)
        sections = folder / "sections.csv"
        sections.write_text(sections.read_text().replace("MTH105-A", "MTH105-Z"))
        async with asyncio.timeout(20):
            while "changed on disk" not in user.screen:
                await asyncio.sleep(0.05)
        assert "[!] Cancel MTH105-A" in user.screen
        assert user.changes == [{"kind": "cancel", "section": "MTH105-A"}]


async def test_a_plan_that_was_shown_before_its_proof_comes_back_as_proven(tmp_path, monkeypatch):
    def slowly(situation, stop, on_plan=None):
        result = solve(situation)
        if on_plan:
            on_plan(replace(result, status="feasible", seconds=1.0))
        return result

    monkeypatch.setattr("tui.state.solving.solve", slowly)
    folder = sample(tmp_path)
    async with using(folder) as user:
        await user.type("/161-e", "enter", "x", "s")
    async with using(folder) as user:
        assert user.state.result.status == "optimal"
