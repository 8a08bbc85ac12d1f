"""Who could take a section, under `practical`: everyone who is not barred, the likeliest first.

A solve for each of a hundred people would take too long. So each is given the cheapest simple trade, and the solver
sees only the first few, and anyone for whom no simple trade is lawful.
"""

from collections.abc import Iterator
from dataclasses import replace
from functools import partial
from threading import Event

from core.advice.effort import together
from core.advice.rankings.cases import CaseSolver
from core.advice.rankings.questions import Case, Question
from core.advice.rankings.ranking import Answer, Fit, Ranking
from core.advice.rankings.trades import Trades
from core.plan.breaches import breaches
from core.plan.plan import Plan
from core.scenario.changes import Change
from core.scenario.replay import with_changes
from core.scenario.situation import Situation
from core.scenario.words import load_words
from core.term.likelihood import likelihoods
from core.term.records import LOAD_TOLERANCE, Section
from core.text import listing, natural

PROVEN_ROWS = 5
KNOWING_THE_COURSE = 30  # What a likelihood of 1 is worth, against the plan's cost.
LONG_SHOT = 0.1  # A likelihood. Those below it come after the outside hire.

_LIKELY, _HIRE, _UNLIKELY = range(3)


def rank_takers(ranking: Ranking, solver: CaseSolver, prove_all: bool, stop: Event) -> Iterator[Ranking]:
    """The ranking, first as the simple trades give it and then as each solve ends."""
    question = ranking.question
    takers = _Takers(question, ranking.baseline)
    hire = next(case for case in question.cases if case.is_hire)
    answers = [takers.priced_hire(solver.answer(hire))]

    trades = takers.trades(answers[0].plan)
    unanswered = []
    for case in question.cases:
        if stop.is_set():
            break
        if case.obstacle:
            answers.append(solver.answer(case))
        elif not case.is_hire:
            answer = takers.by_a_simple_trade(case, trades)
            if answer:
                answers.append(answer)
            else:
                unanswered.append(case)
    ranking = ranking.including(answers)
    yield ranking

    to_prove = ranking.answers
    if not prove_all:
        to_prove = to_prove[:PROVEN_ROWS]
    cases = [answer.case for answer in to_prove if not answer.solved] + unanswered
    for answer in together([partial(solver.answer, case) for case in cases], stop):
        if answer.status != "timeout" or answer.case in unanswered:
            ranking = ranking.including([takers.judged(answer)])
            yield ranking


class _Takers:
    def __init__(self, question: Question, baseline: Plan | None) -> None:
        self._situation = _with_the_section_free(question)
        self._section = self._situation.after.sections[question.section]
        self._baseline = baseline
        self._likelihoods = likelihoods(self._situation.whole)
        self._teaching = self._situation.after.published_teaching
        if baseline:
            self._teaching = self._situation.after.teaching(baseline.assignment)

    def priced_hire(self, answer: Answer) -> Answer:
        """The what-if grants the hire, so its own plan does not pay for it. This one does, like every other row."""
        if answer.plan is None:
            return answer
        plan = self._if_lawful(answer.plan) or answer.plan
        reason = "Left open, for someone from outside."
        return replace(answer, plan=plan, reasons=[reason], fit=Fit(0.0, (_HIRE,)))

    def trades(self, hire_plan: Plan | None) -> Trades:
        """From the best plan as things stand, and from the best in which nobody has the section."""
        starts = [self._if_lawful(plan) for plan in (self._baseline, hire_plan) if plan]
        if self._situation.after.settings.one_swap_per_course:  # The simple trades do not know this rule.
            starts = []
        return Trades(self._situation, self._section.id, filter(None, starts))

    def by_a_simple_trade(self, case: Case, trades: Trades) -> Answer | None:
        trade = trades.cheapest(case.name)
        if trade is None:
            return None
        plan = Plan(self._situation, trade.assignment)
        return self._with_fit(Answer(case, "feasible", plan, solved=False), plan, trade.cost)

    def judged(self, answer: Answer) -> Answer:
        """A solved case, with its reason and its place."""
        if answer.plan is None:
            return answer
        return self._with_fit(answer, answer.plan, answer.plan.cost)

    def _if_lawful(self, plan: Plan) -> Plan | None:
        if breaches(self._situation, plan.assignment):
            return None
        return Plan(self._situation, plan.assignment)

    def _with_fit(self, answer: Answer, plan: Plan, cost: float) -> Answer:
        name = answer.case.name
        likelihood = self._likelihoods.of(name, self._section.course)
        group = _LIKELY
        if likelihood < LONG_SHOT:
            group = _UNLIKELY
        fit = Fit(likelihood, (group, round(cost - KNOWING_THE_COURSE * likelihood, 6)))
        phrases = [self._experience(name), self._time(name), self._load(name, plan)]
        reason = "; ".join(filter(None, phrases))
        return replace(answer, fit=fit, reasons=[f"{reason[0].upper()}{reason[1:]}."])

    def _experience(self, name: str) -> str:
        if name in self._section.instructors:
            return "has it now"
        return self._likelihoods.reason(name, self._section.course)

    def _time(self, name: str) -> str:
        if not self._section.meets or name in self._section.instructors:
            return ""
        then = [other.id for other, _ in self._teaching[name] if _at_the_same_time(other, self._section)]
        if then:
            return f"has {listing(sorted(then, key=natural))} then"
        return "free then"

    def _load(self, name: str, plan: Plan) -> str:
        after = self._situation.after
        load = 0.0
        for id, names in plan.assignment.items():
            if name in names:
                section = after.sections[id]
                load += after.load(section) * section.fractions[names.index(name)]
        over = load - self._situation.load_limits(name).high
        if over > LOAD_TOLERANCE:
            return f"would be {load_words(self._situation.whole, over)} over"
        return ""


def _with_the_section_free(question: Question) -> Situation:
    """What the cases have in common. An `assign` that is withdrawn leaves the section unlocked and free to take."""
    situation = question.situation
    holders = situation.after.schedule[question.section]
    for case in question.cases:
        if not case.obstacle and not case.is_hire and case.name not in holders:
            return with_changes(situation, [*case.changes, Change("unpin", question.section, case.name)])
    return situation


def _at_the_same_time(one: Section, other: Section) -> bool:
    if one.id == other.id or (one.link and one.link == other.link):
        return False
    return one.meets.overlaps(other.meets) and one.runs_with(other)
