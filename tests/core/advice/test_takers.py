"""`who` under `practical`."""

from random import Random
from threading import Event

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from core.advice.rankings import takers
from core.advice.rankings.answers import rank, with_one_solved
from core.advice.rankings.consequences import Consequences
from core.advice.rankings.who import who_could_take
from core.plan.breaches import breaches
from core.plan.plan import Plan
from core.scenario.replay import with_changes
from core.solver.solve import solve
from tests.terms import change, situation
from tests.tiny import tiny_practical

TERM = {
    "term": 'format = 2\nobjective = "practical"',
    "sections": """
        id,course,meets,instructor
        A,ART 101,MW 9:00-10:00,Ann
        B,ART 101,MW 9:00-10:00,Bo
        C,ART 550,TR 9:00-10:00,Cy
        D,ART 102,TR 9:00-10:00,Di
        E,ART 880,F 9:00-10:00,Ed
        F,ART 880,F 11:00-12:00,Flo
        """,
    "faculty": "name,min_load,max_load\nAnn,0,1\nBo,0,1\nCy,1,1\nDi,0,2\nEd,0,2\nFlo,0,2\n",
    "qualifications": """
        instructor,course,score
        Ann,ART 101,
        Bo,ART 101,
        Cy,ART 101,
        Cy,ART 550,
        Di,ART 102,
        Ed,ART 880,
        Flo,ART 880,
        Flo,ART 101,0
        """,
    "taught": "instructor,course,term\nCy,ART 101,Spring 2025\n",
}


@pytest.fixture
def unproven(monkeypatch):
    """Every row is a simple trade, as it is far down a long list."""
    monkeypatch.setattr(takers, "rows_to_prove", lambda question: 0)


def rows(ranking):
    return [(answer.case.name, *answer.reasons) for answer in ranking.answers]


def row(ranking, name):
    return next(answer for answer in ranking.answers if answer.case.name == name)


def test_the_likely_then_a_hire_then_long_shots_and_last_the_barred():
    assert rows(rank(who_could_take(situation(**TERM), "A"))) == [
        ("Bo", "Teaches it now; has B then."),
        ("Cy", "Taught it in Spring 2025; free then; would be 1 section over."),
        ("Di", "Teaches ART 102, a near number; free then."),
        ("An outside hire", "Left open for them."),
        ("Ed", "Has taught nothing like it; free then."),
        ("Ann", "Has it now."),
        ("Flo", "Must not teach ART 101."),
    ]


def test_someone_who_is_busy_then_is_offered_a_trade(unproven):
    ranking = rank(who_could_take(situation(**TERM), "A"))
    bo = row(ranking, "Bo")
    assert not bo.solved
    assert Consequences(ranking, bo).moves == [("B", "Ann")]


def test_after_a_departure_the_leaver_is_not_listed():
    ranking = rank(who_could_take(situation(change("leave", instructor="Ann"), **TERM), "A"))
    assert "Ann" not in dict(rows(ranking))
    assert Consequences(ranking, row(ranking, "Bo")).moves == [("B", "Cy")]


def test_a_holder_who_would_fall_short_is_pointed_out():
    assert who_could_take(situation(**TERM), "C").notes == ("Without it Cy is under contract, unless given another.",)
    assert who_could_take(situation(**TERM), "A").notes == ()


def test_a_large_section_widens_the_usual_allowance_but_no_other(unproven):
    given = situation(
        term=TERM["term"],
        sections="id,course,meets,instructor,load\nA,ART 1,,Ann,4\nB,ART 1,,Ann,3\nC,ART 1,,Ann,3\n",
        faculty="name,min_load,max_load,max_overload\nAnn,0,10,\nBo,0,0,\nCy,0,3,0\n",
    )
    ranking = rank(who_could_take(given, "A"))
    bo = row(ranking, "Bo")
    assert bo.reasons == ["Has taught nothing like it; would be 4 credits over."]
    assert solve(with_changes(given, bo.changes)).plan.assignment == bo.plan.assignment
    assert rows(ranking)[-1] == ("Cy", "May teach 3 credits at most, and would have 4.")


def test_solving_a_row_keeps_the_order_and_a_stop_keeps_the_row(unproven):
    ranking = rank(who_could_take(situation(**TERM), "A"))
    di = row(ranking, "Di")
    stop = Event()
    solved = with_one_solved(ranking, di, stop)
    assert (di.status, row(solved, "Di").status) == ("feasible", "optimal")
    assert rows(solved) == rows(ranking)
    stop.set()
    assert with_one_solved(ranking, di, stop) is ranking


@settings(max_examples=settings().max_examples // 2)
@given(st.integers(0, 10**9))
def test_what_a_row_promises_is_what_solving_it_gives(seed):
    """A simple trade is lawful and rightly costed, and a proven row is the solver's own plan."""
    given = tiny_practical(seed, sections=4)
    if not given.after.sections:
        return
    question = who_could_take(given, Random(seed).choice(list(given.after.sections)))
    updates = []
    proven = rank(question, prove_all=True, on_update=updates.append)
    assert proven.complete

    best = {}
    for answer in proven.answers:
        best[answer.case] = solve(with_changes(given, answer.case.changes)).plan
        if not answer.case.obstacle.startswith("Must not teach"):  # Solving it would take that back.
            assert (answer.plan is None) == (best[answer.case] is None)
        if answer.plan:
            assert answer.status == "optimal"
            assert answer.plan.assignment == best[answer.case].assignment
            assert answer.plan.measures == best[answer.case].measures

    for answer in updates[0].answers:
        if answer.plan and not answer.solved:
            chosen = with_changes(given, answer.case.changes)
            assert breaches(chosen, answer.plan.assignment) == []
            assert answer.plan.cost == Plan(chosen, answer.plan.assignment).cost >= best[answer.case].cost
            assert answer.status == "feasible" or answer.plan.cost == best[answer.case].cost
