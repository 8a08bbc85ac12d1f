"""How a solve ends: with a plan, with none, or early. Only a proof is ever called infeasible."""

import os
import signal
import subprocess
import sys
from pathlib import Path
from threading import Event
from time import monotonic, sleep

import pytest

from benchmarks.terms import generate
from core.errors import SolverError, Stopped
from core.model.building import build_problem
from core.plan.breaches import breaches
from core.plan.plan import Plan
from core.scenario.replay import replay
from core.solver.processes import Overdue, Worker, worker
from core.solver.progress import Gap, Progress
from core.solver.solve import solve
from core.solver.tuned.search import search
from tests.terms import change, situation
from tests.tiny import tiny_situation

ART = {
    "sections": "id,course,meets,instructor\nA,ART 1,M 9:00-9:50,Ann\nB,ART 1,T 9:00-9:50,Bob",
    "faculty": "name,min_load,max_load\nAnn,0,1\nBob,0,1",
}
AS_PUBLISHED = {0: 0, 1: 1}


@pytest.fixture
def instead(monkeypatch):
    """Have the solver's process run one of `tests.tasks` in place of the search."""
    run = Worker.run

    def use(task, *arguments):
        monkeypatch.setattr(
            Worker, "run", lambda self, *_, **named: run(self, f"tests.tasks:{task}", *arguments, **named)
        )

    return use


def test_optimal():
    result = solve(situation(**ART))
    assert (result.status, result.plan.assignment, result.proven) == ("optimal", {"A": ("Ann",), "B": ("Bob",)}, "")


def test_infeasible():
    result = solve(situation(change("leave", instructor="Ann"), **ART))
    assert (result.status, result.plan) == ("infeasible", None)


def test_a_term_with_nothing_left_to_staff():
    result = solve(situation(change("cancel", section="A"), change("cancel", section="B"), **ART))
    assert (result.status, result.plan.assignment) == ("optimal", {})


def test_the_order_of_rows_never_changes_the_problem():
    for seed in range(6):
        assert build_problem(tiny_situation(seed, 12, 6)) == build_problem(tiny_situation(seed, 12, 6, shuffle=seed))


def test_neither_the_order_of_rows_nor_an_earlier_solve_changes_a_plan():
    def plans(seeds, shuffle):
        results = {seed: solve(tiny_situation(seed, 12, 8, shuffle)) for seed in seeds}
        return {seed: result.plan.assignment for seed, result in results.items() if result.plan}

    first = plans(range(8), None)
    assert first
    assert plans(reversed(range(8)), 1) == first


def test_plans_on_the_way_are_lawful():
    case, seen = replay(*generate(57, "credits")), []
    assert solve(case, on_plan=seen.append).status == "optimal"
    assert seen
    for result in seen:
        assert (result.status, breaches(case, result.plan.assignment)) == ("feasible", [])
        assert result.proven


def test_what_is_said_to_be_proven_on_the_way_is_true(monkeypatch):
    monkeypatch.setattr("core.solver.tuned.search.SECONDS_BETWEEN_BOUNDS", 0)
    monkeypatch.setattr("core.solver.tuned.settling.FIRST_SHORTLIST", 1)
    gaps = []
    for seed in range(8):
        case, news = replay(*generate(57, "credits", seed)), []
        problem = build_problem(case)
        final = search(news.append, problem, "balanced", 60)
        for progress in news:
            now, best = (Plan(case, problem.assignment(each.takers)).measures._asdict() for each in (progress, final))
            assert all(now[name] == best[name] for name in progress.proven)
            if progress.within:
                name, gap = progress.within
                gaps.append(abs(now[name] - best[name]))
                assert gaps[-1] <= gap
    assert any(gaps)


def test_the_search_stops_itself_at_the_time_limit():
    assert search(lambda news: None, build_problem(situation(**ART)), "balanced", 0) == Progress()


def test_a_time_limit_with_no_plan_is_a_timeout(instead):
    instead("hang")
    result = solve(situation(**ART).solved_with(time_limit=0.01))
    assert (result.status, result.plan) == ("timeout", None)


def test_a_time_limit_keeps_the_best_plan(instead):
    instead("hang", Progress(AS_PUBLISHED, within=Gap("score", 1.5)))
    result = solve(situation(**ART).solved_with(time_limit=0.5))
    assert (result.status, result.plan.reassigned) == ("feasible", ())
    assert result.proven == "This plan keeps every rule, and the score is within 1.5 of the best possible."


def test_stopping_keeps_the_best_plan(instead):
    instead("hang", Progress(AS_PUBLISHED, ("score",), within=Gap("reassigned", 2)))
    stop = Event()
    result = solve(situation(**ART), stop=stop, on_plan=lambda result: stop.set())
    assert result.status == "feasible"
    assert result.proven.startswith("No plan does better on the score. Given that, the number of sections reassigned")


def test_stopping_before_any_plan():
    stop = Event()
    stop.set()
    with pytest.raises(Stopped):
        solve(situation(**ART), stop=stop)


@pytest.mark.parametrize(("task", "message"), [("die", "crashed or was killed"), ("fail", "ZeroDivisionError")])
def test_a_crash_is_reported_and_the_next_solve_works(instead, monkeypatch, task, message):
    instead(task)
    with pytest.raises(SolverError, match=f"{message}.* does not mean that there is no plan"):
        solve(situation(**ART))
    monkeypatch.undo()
    assert solve(situation(**ART)).status == "optimal"


def test_an_unlawful_answer_is_never_shown(instead):
    instead("answer", Progress({0: 0, 1: 0}, finished=True))
    with pytest.raises(SolverError, match=r"own check.*Ann has a load of 2"):
        solve(situation(**ART))


def test_a_task_past_its_deadline_is_killed():
    with worker() as solver, pytest.raises(Overdue):
        solver.run("tests.tasks:hang", deadline=monotonic())
    assert solver.process.poll() is not None


def test_no_solver_outlives_a_killed_parent():
    script = "from core.solver.processes import Worker; w = Worker(); w.wait_until_ready()\n"
    script += "w.run('tests.tasks:hang', 'busy', on_news=lambda news: print(w.process.pid, flush=True))"
    with subprocess.Popen(
        [sys.executable, "-c", script], cwd=Path(__file__).parents[3], stdout=subprocess.PIPE
    ) as parent:
        child = int(parent.stdout.readline())
        assert running(child)
        parent.send_signal(signal.SIGKILL)
    deadline = monotonic() + 20
    while running(child) and monotonic() < deadline:
        sleep(0.02)
    assert not running(child)


def running(pid):
    """An orphan that has ended may linger as a zombie."""
    try:
        os.kill(pid, 0)
        return Path(f"/proc/{pid}/stat").read_text().rpartition(")")[2].split()[0] != "Z"
    except ProcessLookupError:
        return False
    except FileNotFoundError:
        return not Path("/proc/self").exists()
