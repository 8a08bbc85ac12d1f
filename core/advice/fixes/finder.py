"""Fixes: what-ifs that give a plan where there was none. Each is solved and checked before it is offered."""

from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from typing import NamedTuple

from core.advice.blocked import Blocked
from core.advice.fixes import searches
from core.advice.fixes.elastic import Gate, Leeway
from core.advice.fixes.hiring import hires, with_new_people
from core.advice.fixes.openings import Opening
from core.advice.fixes.relaxations import Relaxation, changes_of, relaxations_for
from core.advice.fixes.searches import Search
from core.advice.fixes.words import summary
from core.model.building import build_problem
from core.model.problem import Problem
from core.plan.breaches import breaches
from core.plan.plan import Plan, Result
from core.rules import remedies
from core.rules.remedies import Remedy
from core.scenario.changes import Change
from core.scenario.parts import rejoined
from core.scenario.replay import with_changes
from core.scenario.situation import Assignment, Situation
from core.term.records import EVERYONE

_FAVOURS = (remedies.OVERLOAD, remedies.UNDERLOAD, remedies.QUALIFY, remedies.FREE_AN_HOUR)
_ABOUT_OWN_WORK = ("load", "release", "limit", "no_more", "prefer", "only")  # Kinds of what-if.


@dataclass(frozen=True)
class Fix:
    """What-ifs that give a plan when they are added to the scenario, and that plan."""

    summary: str
    changes: tuple[Change, ...]
    plan: Plan
    proven: bool = True  # That no plan is better, given the what-ifs. Every plan is checked to be lawful.
    relaxations: tuple[Relaxation, ...] = field(default=(), repr=False)
    search: Search = field(default=searches.LEAVE_OPEN, repr=False)  # That found it.

    @property
    def asked(self) -> frozenset[str]:
        """Who is asked for something that another person could be asked for instead."""
        return frozenset(each.changes[0].instructor for each in self.relaxations if each.remedy in _FAVOURS)

    @property
    def remedies(self) -> frozenset[Remedy]:
        return frozenset(each.remedy for each in self.relaxations)

    @property
    def size(self) -> int:
        """How much is relaxed, in sections' worth."""
        return sum(each.size for each in self.relaxations)

    @property
    def rank(self) -> tuple[float, ...]:
        """Smallest first; then the least drastic; then the better plan."""
        drastic = max(map(remedies.REMEDIES.index, self.remedies), default=0)
        return (self.size, drastic, *self.plan.measures.rank(self.plan.situation.after.settings.objective))


class _RoughFix(NamedTuple):
    """Relaxations, and an assignment of the blocked departments that they make lawful."""

    relaxations: list[Relaxation]
    assignment: Assignment


class FixFinder:
    """`firm` is a section that no fix may leave open, or take from whoever is assigned to it."""

    def __init__(self, blocked: Blocked, max_moves: int | None = None, firm: str = "") -> None:
        self.blocked = blocked
        self.situation = blocked.together
        self.effort = blocked.effort
        self.max_moves = max_moves
        self.firm = firm
        self._solved: dict[tuple[Change, ...], Fix] = {}  # Two searches may find one fix.

    def find(self, search: Search, spared: frozenset[str] = frozenset()) -> Fix | None:
        """The smallest fix by the search's remedy, if that helps at all. The `spared` people are the last asked."""
        if not self.effort.seconds:
            return None
        found = self._search(search, spared)
        if found is None:
            return None
        assignment, is_smallest = found
        if search == searches.HIRE:
            assignment = with_new_people(self.situation, assignment, known=self.blocked.whole.after.faculty)
        relaxations = relaxations_for(self.situation, assignment, hires(self.situation, assignment))
        if not relaxations:
            return None
        rough = _RoughFix(relaxations, assignment)
        if not is_smallest or search == searches.UNLINK:  # That search puts no price on parting a link.
            rough = self._without_spare_relaxations(self._without_spare_hiring(rough))
        if search != searches.LOADS and not any(each.remedy in search.cheap for each in rough.relaxations):
            return None
        return replace(self._finished(rough), search=search)

    def last_resort(self) -> Fix | None:
        """Needs no search: move nobody, and leave open whatever cannot stay as it is."""
        assignment = dict(self.situation.after.schedule)
        while troubled := set(_troubled(self.situation, assignment)):
            for id in troubled:
                assignment[id] = ("",) * len(assignment[id])
        relaxations = relaxations_for(self.situation, assignment)
        if not relaxations:
            return None
        return self._finished(_RoughFix(relaxations, assignment))

    def _search(self, search: Search, spared: frozenset[str]) -> tuple[Assignment, bool] | None:
        """An assignment that bends the rules little, and whether it is known that none bends them less."""
        departments = self.blocked.departments
        openings: list[list[Opening]] = [[] for _ in departments]
        if search.openings:
            openings = [list(search.openings(department)) for department in departments]
            if not any(openings) and not search.stretches():
                return None

        assignment: dict[str, tuple[str, ...]] = {}
        is_smallest = True
        for department, offered in zip(departments, openings, strict=True):
            widened = with_changes(department, [opening.change for opening in offered])
            problem = build_problem(widened, self.max_moves)
            answer = self.effort.ask("smallest_fix", problem, self._leeway(problem, search, offered, spared))
            if answer is None:
                return None
            takers, is_proven = answer
            names = {job: problem.teachers[person].name for job, person in takers.items()}
            for section in problem.sections:
                assignment[section.id] = tuple(names.get(job, "") for job in section.jobs)
            is_smallest &= is_proven
        return assignment, is_smallest

    def _leeway(self, problem: Problem, search: Search, openings: list[Opening], spared: frozenset[str]) -> Leeway:
        person_at = {teacher.name: at for at, teacher in enumerate(problem.teachers)}
        section_at = {section.id: at for at, section in enumerate(problem.sections)}
        gates = []
        for opening in openings:
            pairs = tuple((section_at[section], person_at[name]) for section, name in opening.pairs)
            gates.append(Gate(searches.CHEAP + opening.surcharge, person_at.get(opening.change.instructor), pairs))
        # Someone whose load or hours the scenario has just set is the last to ask for more.
        spared |= {change.instructor for change in self.situation.active if change.kind in _ABOUT_OWN_WORK}
        return Leeway(
            search.prices(),
            tuple(gates),
            spared=frozenset(person_at[name] for name in spared if name in person_at),
            unwanted=frozenset(section_at[each.change.section] for each in openings if each.change.kind == "fill"),
            firm=section_at.get(self.firm),
        )

    def _without_spare_hiring(self, rough: _RoughFix) -> _RoughFix:
        """Take each section from the new people in turn, if there is still a plan."""
        known = {"", *self.situation.after.faculty}
        posts = {id: names for id, names in rough.assignment.items() if not known.issuperset(names)}
        for id in list(posts):
            fewer = {other: names for other, names in posts.items() if other != id}
            smaller = self._any_plan(self._with_hires_for(fewer, rough.relaxations))
            if smaller:
                posts, rough = fewer, smaller
        return rough

    def _without_spare_relaxations(self, rough: _RoughFix) -> _RoughFix:
        """Drop each in turn, the most drastic first, if there is still a plan."""
        others = [each for each in rough.relaxations if each.remedy != remedies.HIRE]
        for spare in sorted(others, key=lambda each: -remedies.REMEDIES.index(each.remedy)):
            rough = self._any_plan([each for each in rough.relaxations if each != spare]) or rough
        return rough

    def _any_plan(self, relaxations: list[Relaxation]) -> _RoughFix | None:
        if not relaxations:
            return None
        problem = build_problem(with_changes(self.situation, changes_of(relaxations)), self.max_moves)
        takers = self.effort.ask("any_plan", problem)
        if takers is None:
            return None
        return _RoughFix(relaxations, problem.assignment(takers))

    def _with_hires_for(self, assignment: Assignment, relaxations: list[Relaxation]) -> list[Relaxation]:
        """With each hire cut down to the courses and load that this assignment gives them."""
        return hires(self.situation, assignment) + [each for each in relaxations if each.remedy != remedies.HIRE]

    def _finished(self, rough: _RoughFix) -> Fix:
        """With the best plan of the whole term that it allows; failing time, with the assignment that led to it."""
        asked = changes_of(rough.relaxations)
        if asked in self._solved:
            return self._solved[asked]

        whole = self.blocked.whole
        if any(change.instructor == EVERYONE or change.kind == "uncap" for change in asked):
            result = self.effort.solve(with_changes(whole, asked), self.max_moves)  # It reaches every department.
            solves = [result]
        else:
            result = self.effort.solve(with_changes(self.situation, asked), self.max_moves)
            solves = [result, *self.blocked.others]

        fixed = with_changes(whole, asked)
        plan = Plan(fixed, rejoined(fixed, [*_assignments(self.blocked.others), rough.assignment]))
        if result and result.plan:
            solved = Plan(fixed, rejoined(fixed, _assignments(solves)))
            plan = min(solved, plan, key=lambda each: each.measures.rank(fixed.after.settings.objective))

        relaxations = self._with_hires_for({id: plan.assignment[id] for id in rough.assignment}, rough.relaxations)
        changes = changes_of(relaxations)
        if changes != asked:
            plan = Plan(with_changes(whole, changes), plan.assignment)
        proven = all(each and each.status == "optimal" for each in solves)
        fix = Fix(summary(whole, relaxations), changes, plan, proven, tuple(relaxations))
        return self._solved.setdefault(asked, fix)


def _assignments(solves: list[Result | None]) -> list[Assignment]:
    return [result.plan.assignment for result in solves if result and result.plan]


def _troubled(situation: Situation, assignment: Assignment) -> Iterator[str]:
    """The staffed sections that take part in a breach."""
    for breach in breaches(situation, assignment):
        if breach.rule != "lock":
            yield from (id for id in breach.sections if any(assignment[id]))
