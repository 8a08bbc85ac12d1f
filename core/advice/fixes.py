"""Fixes: each comes from one search in which one kind of concession is cheap and the others dear."""

from collections.abc import Iterator
from dataclasses import dataclass, field, replace

from core.advice.concessions import KINDS, Concession, changes_of, conceded, summary, with_changes
from core.advice.effort import Effort
from core.advice.elastic import SECTION_PRICE, Bending, Gate
from core.advice.hiring import hires, with_new_people
from core.advice.openings import OPENINGS, Opening
from core.model.building import build_problem
from core.model.problem import Problem
from core.plan.breaches import breaches
from core.plan.plan import Plan
from core.scenario.changes import Change
from core.scenario.situation import Assignment, Situation

_CHEAP, _DEAR, _LAST_RESORT = SECTION_PRICE, 3 * SECTION_PRICE, 15 * SECTION_PRICE
_ASKING = ("overload", "underload", "qualify", "available")
_LIMITS = ("max_preps", "max_days", "min_break")
_BENDABLE = ("max_load", *_LIMITS, "one_swap_per_course", "assign")
_USUAL = dict.fromkeys(_BENDABLE, _DEAR) | {"min_load": 2 * _CHEAP, "open": _LAST_RESORT}
_RIGID = dict.fromkeys(_BENDABLE, _LAST_RESORT) | {"min_load": 2 * _CHEAP}
_PRICES = {
    "load": _USUAL | {"max_load": _CHEAP, "min_load": _CHEAP},
    "unpin": _USUAL | {"assign": _CHEAP},
    "limit": _USUAL | dict.fromkeys((*_LIMITS, "one_swap_per_course"), _CHEAP),
    "open": _RIGID | {"open": _CHEAP},
    "hire": _RIGID | {"hire": _CHEAP},
}


@dataclass(frozen=True)
class Fix:
    """Changes that give a plan when they are added to the scenario, and that plan."""

    summary: str
    changes: tuple[Change, ...]
    plan: Plan
    proven: bool = True  # That no plan is better, given the changes. Every plan is checked to be lawful.
    concessions: tuple[Concession, ...] = field(default=(), repr=False)
    way: str = "open"  # The search that found it.

    @property
    def asked(self) -> frozenset[str]:
        """Who is asked for something that another person could be asked for instead."""
        return frozenset(each.changes[0].instructor for each in self.concessions if each.kind in _ASKING)

    @property
    def kinds(self) -> frozenset[str]:
        return frozenset(concession.kind for concession in self.concessions)

    @property
    def size(self) -> int:
        """How much is conceded, in sections' worth."""
        return sum(concession.size for concession in self.concessions)

    @property
    def rank(self) -> tuple[float, ...]:
        """Smallest first; then the least drastic; then the better plan."""
        drastic = max(map(KINDS.index, self.kinds), default=0)
        return (self.size, drastic, *self.plan.measures.rank(self.plan.situation.after.settings.objective))


@dataclass(frozen=True)
class Finder:
    """`firm` is a section that no fix may leave open or take from whoever is assigned to it."""

    situation: Situation
    effort: Effort
    max_moves: int | None = None
    firm: str = ""
    _solved: dict[tuple[Change, ...], Fix] = field(default_factory=dict, init=False)  # Two ways may find one fix.

    def fix(self, way: str, spared: frozenset[str] = frozenset()) -> Fix | None:
        """The smallest fix of this way, if that way helps at all. The way "load" gives a fix whenever there is one."""
        if not self.effort.seconds:
            return None
        openings = list(OPENINGS[way](self.situation)) if way in OPENINGS else []
        if not openings and way not in _PRICES:
            return None
        widened = with_changes(self.situation, (each.change for each in openings)) if openings else self.situation
        problem = build_problem(widened, self.max_moves)
        if not (bent := self.effort.ask("bend", problem, self._bending(problem, way, openings, spared))):
            return None
        takers, smallest = bent
        names = {job: problem.teachers[person].name for job, person in takers.items()}
        assignment: Assignment = {each.id: tuple(names.get(job, "") for job in each.jobs) for each in problem.sections}
        if way == "hire":
            assignment = with_new_people(self.situation, assignment)
        concessions = conceded(self.situation, assignment, hires(self.situation, assignment))
        if concessions and not smallest:
            concessions, assignment = self._pruned(concessions, assignment)
        if not concessions or not (way == "load" or any(_way(each) == way for each in concessions)):
            return None
        return replace(self._verified(concessions, assignment), way=way)

    def _pruned(self, concessions: list[Concession], assignment: Assignment) -> tuple[list[Concession], Assignment]:
        """Without what a plan can do without: each section of a hire, then each other concession, the worst first."""
        faculty = self.situation.after.faculty
        posts = {id: names for id, names in assignment.items() if any(name and name not in faculty for name in names)}
        for id in list(posts):
            fewer = {other: names for other, names in posts.items() if other != id}
            if found := self._any_plan(rest := self._with_hires_of(fewer, concessions)):
                posts, concessions, assignment = fewer, rest, found
        for spare in sorted(concessions, key=lambda each: -KINDS.index(each.kind)):
            rest = [each for each in concessions if each != spare]
            if spare.kind != "hire" and (found := self._any_plan(rest)):
                concessions, assignment = rest, found
        return concessions, assignment

    def _any_plan(self, concessions: list[Concession]) -> Assignment | None:
        if not concessions:
            return None
        problem = build_problem(with_changes(self.situation, changes_of(concessions)), self.max_moves)
        takers = self.effort.ask("any_plan", problem)
        return None if takers is None else problem.assignment(takers)

    def _with_hires_of(self, assignment: Assignment, concessions: list[Concession]) -> list[Concession]:
        """A hire is for just the courses and hours that this assignment gives them."""
        return hires(self.situation, assignment) + [each for each in concessions if each.kind != "hire"]

    def _bending(self, problem: Problem, way: str, openings: list[Opening], spared: frozenset[str]) -> Bending:
        person_at = {teacher.name: at for at, teacher in enumerate(problem.teachers)}
        section_at = {section.id: at for at, section in enumerate(problem.sections)}
        gates = tuple(
            Gate(
                _CHEAP + opening.surcharge,
                person_at.get(opening.change.instructor),
                tuple((section_at[section], person_at[name]) for section, name in opening.pairs),
            )
            for opening in openings
        )
        # Someone whose load or hours the scenario has just set is the last to ask for more.
        spared |= {each.instructor for each in self.situation.active if each.kind in ("load", "limit", "prefer")}
        return Bending(
            _PRICES.get(way, _USUAL),
            gates,
            spared=frozenset(person_at[name] for name in spared if name in person_at),
            unwanted=frozenset(section_at[each.change.section] for each in openings if each.change.kind == "fill"),
            firm=section_at.get(self.firm),
        )

    def _verified(self, concessions: list[Concession], assignment: Assignment) -> Fix:
        """With the best plan that it allows; failing time, with the lawful assignment that led to it."""
        if known := self._solved.get(asked := changes_of(concessions)):
            return known
        fixed = with_changes(self.situation, asked)
        plan, result = Plan(fixed, assignment), self.effort.solve(fixed, self.max_moves)
        if result and result.plan:
            objective = fixed.after.settings.objective
            plan = min(Plan(fixed, result.plan.assignment), plan, key=lambda each: each.measures.rank(objective))
        concessions = self._with_hires_of(plan.assignment, concessions)
        if (changes := changes_of(concessions)) != asked:
            plan = Plan(with_changes(self.situation, changes), plan.assignment)
        proven = result is not None and result.status == "optimal"
        return self._solved.setdefault(asked, Fix(summary(concessions), changes, plan, proven, tuple(concessions)))

    def last_resort(self) -> Fix | None:
        """Needs no search: move nobody, and leave open whatever cannot stay as it is."""
        situation = self.situation
        assignment = dict(situation.after.schedule)
        while troubled := set(_troubled(situation, assignment)):
            assignment |= {id: ("",) * len(assignment[id]) for id in troubled}
        concessions = conceded(situation, assignment)
        return self._verified(concessions, assignment) if concessions else None


def _way(concession: Concession) -> str:
    return "unlock" if concession.kind == "fill" else concession.kind


def _troubled(situation: Situation, assignment: Assignment) -> Iterator[str]:
    """The staffed sections that take part in a breach."""
    for breach in breaches(situation, assignment):
        if breach.rule != "lock":
            yield from (id for id in breach.sections if any(assignment[id]))
