"""Who could take a section, under `practical`: everyone who is not barred, the likeliest first.

A solve for each of a hundred people would take too long. So each is given the cheapest simple trade, and the solver
sees only the first few, and anyone for whom no simple trade is lawful.
"""

from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor
from dataclasses import replace
from enum import IntEnum, auto
from functools import partial
from threading import Event

from core.advice.effort import together
from core.advice.rankings.cases import CaseSolver, with_its_baseline
from core.advice.rankings.questions import Case, Question
from core.advice.rankings.ranking import Answer, Fit, Ranking
from core.advice.rankings.trades import Trades
from core.plan.breaches import are_linked, breaches
from core.plan.plan import Plan, Status
from core.scenario.changes import Change
from core.scenario.replay import with_changes
from core.scenario.situation import Situation
from core.scenario.words import load_words
from core.term.likelihood import likelihoods
from core.term.records import Section
from core.text import listing, natural

KNOWING_THE_COURSE = 50  # What a likelihood of 1 is worth, against the plan's cost.
LONG_SHOT = 0.1  # A likelihood. Those below it come after the outside hire.
_EFFORT = 8000  # Rows proven, times people squared. It keeps their solves to about a second of one core.


class _Group(IntEnum):
    """In the order of the list."""

    LIKELY = auto()
    HIRE = auto()
    LONG_SHOT = auto()
    HOLDER = auto()


def rank_takers(question: Question, prove_all: bool, stop: Event) -> Iterator[Ranking]:
    """The ranking, first as the simple trades give it and then as each solve ends."""
    ranking = _by_simple_trades(question, stop)
    yield ranking

    takers = Takers(ranking)
    solver = CaseSolver(ranking, stop)
    answered = {answer.case for answer in ranking.answers}
    jobs = [partial(solver.answer, case) for case in question.cases if case not in answered]
    for answer in together(jobs, stop):
        ranking = ranking.including([takers.placed(answer)])
        yield ranking

    rows = ranking.answers
    if not prove_all:
        rows = rows[: rows_to_prove(question)]
    unsolved = {answer.case: answer for answer in rows if not answer.solved}
    jobs = [partial(solver.answer, case) for case in unsolved]
    for answer in together(jobs, stop):
        ranking = ranking.including([takers.improved(unsolved[answer.case], answer)])
        yield ranking


def rows_to_prove(question: Question) -> int:
    """It goes by the size of the department and not by the clock, so that the same term gives the same answer."""
    situation = question.situation
    course = situation.after.sections[question.section].course
    people = len(situation.candidates(course)) or 1
    return _EFFORT // people**2


def _by_simple_trades(question: Question, stop: Event) -> Ranking:
    """Every case but those for which no simple trade is lawful."""
    hiring = next(case for case in question.cases if case.is_hire)
    solver = CaseSolver(Ranking(question), stop)
    with ThreadPoolExecutor(1) as alongside:
        hire = alongside.submit(solver.answer, hiring)
        ranking = with_its_baseline(question, stop)

    takers = Takers(ranking)
    trades = takers.trades(hire.result().plan)
    answers = [takers.hired(hire.result())]
    for case in question.cases:
        if stop.is_set():
            break
        if case.obstacle:
            answers.append(solver.answer(case))
        elif not case.is_hire:
            answer = takers.by_a_simple_trade(case, trades)
            if answer:
                answers.append(answer)
    return ranking.including(answers)


class Takers:
    """Gives each answer its reason and its place."""

    def __init__(self, ranking: Ranking) -> None:
        self._situation = _with_the_section_free(ranking.question)
        self._section = self._situation.after.sections[ranking.question.section]
        self._baseline = ranking.baseline
        # An unlocked section may allow a better plan than the baseline.
        self._baseline_is_best = ranking.baseline_is_best and self._situation.locks == ranking.question.situation.locks
        self._likelihoods = likelihoods(self._situation.whole)

    def hired(self, answer: Answer) -> Answer:
        if answer.plan is None:
            return answer
        return replace(answer, reasons=["Left open for them."], fit=Fit(0.0, (_Group.HIRE,)))

    def trades(self, hire_plan: Plan | None) -> Trades:
        """From the best plan as things stand, and from the best in which nobody has the section."""
        starts = [self._if_lawful(plan) for plan in (self._baseline, hire_plan) if plan]
        if self._situation.after.settings.one_swap_per_course:  # The simple trades do not know this rule.
            starts = []
        return Trades(self._situation, self._section.id, filter(None, starts))

    def by_a_simple_trade(self, case: Case, trades: Trades) -> Answer | None:
        plan = trades.cheapest(case.name, case.max_overload)
        if plan is None:
            return None
        status: Status = "feasible"
        if self._baseline and self._baseline_is_best and plan.assignment == self._baseline.assignment:
            status = "optimal"
        return self.placed(Answer(case, status, plan, solved=False))

    def placed(self, answer: Answer) -> Answer:
        if answer.plan is None:
            return answer
        name = answer.case.name
        likelihood = self._likelihoods.of(name, self._section.course)
        if name in self._section.instructors:
            group = _Group.HOLDER
        elif likelihood < LONG_SHOT:
            group = _Group.LONG_SHOT
        else:
            group = _Group.LIKELY
        against = round(answer.plan.cost - KNOWING_THE_COURSE * likelihood, 6)
        return replace(answer, fit=Fit(likelihood, (group, against)), reasons=[self._reason(name, answer.plan)])

    def improved(self, simple: Answer, solved: Answer) -> Answer:
        """The solver's answer in place of a simple trade. It keeps its place, so that no row jumps as it is read."""
        if solved.plan is None or simple.plan is None or solved.plan.cost > simple.plan.cost:  # Time ran out.
            return replace(simple, solved=True)
        return replace(self.placed(solved), fit=simple.fit)

    def _if_lawful(self, plan: Plan) -> Plan | None:
        if breaches(self._situation, plan.assignment):
            return None
        return Plan(self._situation, plan.assignment)

    def _reason(self, name: str, plan: Plan) -> str:
        """`Taught it in Fall 2024; free then; would be 3 credits over.`"""
        if name in self._section.instructors:
            return "Has it now."
        experience = self._likelihoods.reason(name, self._section.course)
        phrases = [experience[0].upper() + experience[1:]]
        if self._section.meets:
            phrases.append(self._at_that_time(name))
        for concession in plan.concessions:
            if concession.kind == "overload" and concession.instructor == name:
                phrases.append(f"would be {load_words(self._situation.whole, concession.amount)} over")
        return "; ".join(phrases) + "."

    def _at_that_time(self, name: str) -> str:
        """By the published schedule, which is what the person would say if they were asked."""
        teaching = self._situation.after.published_teaching[name]
        clashing = [other.id for other, _ in teaching if _at_the_same_time(other, self._section)]
        if clashing:
            return f"has {listing(sorted(clashing, key=natural))} then"
        return "free then"


def _with_the_section_free(question: Question) -> Situation:
    """What the cases have in common. An `assign` that is withdrawn leaves the section unlocked and free to take."""
    situation = question.situation
    holders = situation.after.schedule[question.section]
    for case in question.cases:
        if not case.obstacle and not case.is_hire and case.name not in holders:
            about_the_section = [change for change in case.changes if change.section]
            return with_changes(situation, [*about_the_section, Change("unpin", question.section, case.name)])
    return situation


def _at_the_same_time(one: Section, other: Section) -> bool:
    if one.id == other.id or are_linked(one, other):
        return False
    return one.meets.overlaps(other.meets) and one.runs_with(other)
