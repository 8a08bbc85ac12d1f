from random import Random
from threading import Barrier, Event

import pytest
from hypothesis import example, given, settings
from hypothesis import strategies as st

from core.advice import effort
from core.advice.rankings.answers import rank
from core.advice.rankings.cases import CaseSolver
from core.advice.rankings.consequences import Consequences
from core.advice.rankings.questions import when_to_add, which_to_cancel, who_is_a_risk
from core.advice.rankings.ranking import Answer
from core.advice.rankings.sole_teachers import sole_teachers
from core.advice.rankings.who import who_could_take
from core.errors import InputError
from core.scenario.replay import replay
from tests.brute import Brute
from tests.terms import change, situation
from tests.tiny import tiny_practical, tiny_situation

TERM = {
    "sections": """
        id,course,meets,instructor,locked,crn
        A,ART 1,MW 9:00-10:00,Ann,,101
        B,ART 1,TR 9:00-10:00,Bo,,102
        C,ART 2,F 9:00-12:00,Cy,yes,103
        """,
    "faculty": "name,min_load,max_load\nAnn,1,1\nBo,0,1\nCy,1,2\nDi,0,1\n",
    "qualifications": "instructor,course\n*,ART 1\nCy,ART 2\n",
    "preferences": "instructor,when,score\nDi,M 8:00-12:00,0\n",
}


def rank_of(given, changes):
    return Brute(replay(given.before, [*given.changes, *changes]).solved_with(given.after.settings.objective)).best()


@settings(max_examples=settings().max_examples // 2)
@given(
    st.integers(0, 10**9), st.sampled_from(["who", "cancel", "add", "risk"]), st.sampled_from(["balanced", "minimal"])
)
@example(2121617, "add", "balanced")  # Two scores differ in the twelfth decimal.
def test_rankings_agree_with_brute_force(seed, asked, objective):
    given = tiny_situation(seed, sections=4).solved_with(objective)
    if not given.after.sections:
        return
    section = Random(seed).choice(list(given.after.sections.values()))
    question = {
        "who": lambda: who_could_take(given, section.id),
        "cancel": lambda: which_to_cancel(given, section.course),
        "add": lambda: when_to_add(given, section.course),
        "risk": lambda: who_is_a_risk(given),
    }[asked]()
    ranking = rank(question)
    answers = ranking.answers[::-1] if asked == "risk" else ranking.answers
    forbidden = {name for id, name in given.forbidden if asked == "who" and id == section.id}
    best = [None if each.case.name in forbidden else rank_of(given, each.case.changes) for each in answers]
    possible = [each for each in best if each is not None]
    assert ranking.complete
    assert best[: len(possible)] == sorted(possible)
    for answer, expected in zip(answers, best, strict=True):
        assert (answer.plan is None) == (expected is None) == bool(answer.reasons)
        assert answer.outcome or asked != "risk"
        if plan := answer.outcome:
            assert Brute(plan.situation).rank(plan.assignment) == rank_of(given, answer.changes)
            assert asked != "who" or answer.case.name in plan.assignment[section.id]
            assert asked != "add" or all(plan.assignment[question.section])


@settings(max_examples=settings().max_examples // 4)
@given(st.integers(0, 10**9))
def test_risk_under_practical_agrees_with_brute_force(seed):
    given = tiny_practical(seed, sections=4)
    answers = [each for each in rank(who_is_a_risk(given)).answers if each.plan]
    best = [rank_of(given, each.case.changes) for each in answers]
    assert [Brute(each.plan.situation).rank(each.plan.assignment) for each in answers] == best
    assert best == sorted(best, reverse=True)


def test_a_case_is_solved_on_every_core_at_once(monkeypatch):
    all_four = Barrier(4, timeout=30)

    def answer(solver, case):
        all_four.wait()
        return Answer(case, "timeout")

    monkeypatch.setattr(effort, "solvers", lambda: 4)
    monkeypatch.setattr(CaseSolver, "answer", answer)
    assert rank(who_is_a_risk(situation(**TERM))).complete


def test_who_says_what_each_displaces_and_why_others_cannot():
    ranking = rank(who_could_take(situation(**TERM), "101"))
    assert ranking.question.title == "Who could take A (Ann, MW 9:00-10:00)?"
    *able, unable = ranking.answers
    assert [(each.case.name, Consequences(ranking, each).moves) for each in able] == [
        ("Ann", []),
        ("Bo", [("B", "Ann")]),
        ("Cy", [("B", "Ann")]),
    ]
    assert (unable.case.name, unable.reasons) == ("Di", ["Unavailable MW 9:00-10:00."])


def test_who_supposes_a_lock_released():
    question = who_could_take(situation(**TERM), "c")
    assert question.notes == ("C is locked. This supposes that the lock is released.",)
    assert [each.kind for each in question.cases[0].changes] == ["unlock", "assign"]


def test_times_are_those_of_a_like_length():
    cases = when_to_add(situation(**TERM), "art1").cases
    assert [case.name for case in cases] == ["MW 9:00-10:00", "TR 9:00-10:00"]


def test_risk_puts_the_only_teacher_of_a_course_first():
    given = situation(**TERM)
    worst = rank(who_is_a_risk(given)).answers[0]
    assert sole_teachers(given) == [("ART 2", "Cy", None)]
    assert (worst.case.name, worst.reasons[-1]) == ("Cy", "With Cy gone, nobody can teach ART 2.")


def test_stopping_keeps_what_is_finished():
    stop = Event()
    ranking = rank(who_is_a_risk(situation(**TERM)), stop=stop, on_update=lambda found: found.answers and stop.set())
    assert ranking.answers
    assert all(answer.outcome for answer in ranking.answers)
    assert not rank(who_is_a_risk(situation(**TERM)), stop=stop).answers


@pytest.mark.parametrize(
    ("ask", "about", "message"),
    [
        (who_could_take, "C", "C is cancelled."),
        (who_could_take, "Z", "Z is not a section of this term."),
        (which_to_cancel, "ART 11", "ART 11 is not a course of this term. Did you mean ART 1?"),
        (which_to_cancel, "ART 2", "No section of ART 2 runs, so there is none to cancel."),
    ],
)
def test_what_cannot_be_asked(ask, about, message):
    with pytest.raises(InputError) as error:
        ask(situation(change("cancel", section="C"), **TERM), about)
    assert str(error.value) == message
