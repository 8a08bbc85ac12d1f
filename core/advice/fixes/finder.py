"""Find fixes. Each is solved and checked before it is offered."""

from dataclasses import replace

from core.advice.blocked import Blocked
from core.advice.fixes import searches
from core.advice.fixes.cheapest import Brief, Cheapest, cheapest
from core.advice.fixes.fix import Fix, RoughFix
from core.advice.fixes.hiring import hires, with_hires_for, with_new_people
from core.advice.fixes.relaxations import changes_of, relaxations_for
from core.advice.fixes.searches import Search
from core.advice.fixes.trimming import Trimmer
from core.advice.fixes.words import summary
from core.plan.breaches import breaches
from core.plan.plan import Plan, Result
from core.scenario.changes import Change
from core.scenario.parts import rejoined
from core.scenario.replay import with_changes
from core.scenario.situation import Assignment, Situation
from core.term.records import EVERYONE

_ABOUT_OWN_WORK = ("load", "release", "limit", "no_more", "prefer", "only")  # Kinds of what-if.


class FixFinder:
    """`firm` is a section that no fix may leave open, or take from whoever is assigned to it."""

    def __init__(self, blocked: Blocked, max_moves: int | None = None, firm: str = "") -> None:
        self.blocked = blocked
        self.situation = blocked.together
        self.effort = blocked.effort
        self.max_moves = max_moves
        self.firm = firm
        self._trimmer = Trimmer(self.situation, self.effort, max_moves)
        self._solved: dict[tuple[Change, ...], Fix] = {}  # Two searches may find one fix.

    def find(self, search: Search, spared: frozenset[str] = frozenset()) -> Fix | None:
        """The smallest fix by the search's remedy, if that helps at all. The `spared` people are the last asked."""
        if not self.effort.seconds:
            return None
        found = self._search(search, spared)
        if found is None:
            return None

        assignment = found.assignment
        if search == searches.HIRE:
            assignment = with_new_people(self.situation, assignment, known=self.blocked.whole.after.faculty)
        new_people = hires(self.situation, assignment)
        relaxations = relaxations_for(self.situation, assignment, new_people)
        if not relaxations:
            return None

        rough = RoughFix(relaxations, assignment)
        if not found.is_proven or search == searches.UNLINK:  # That search puts no price on parting a link.
            rough = self._trimmer.trimmed(rough)
        is_of_its_kind = any(each.remedy in search.cheap for each in rough.relaxations)
        if not is_of_its_kind and search != searches.LOADS:
            return None
        return replace(self._finished(rough), search=search)

    def last_resort(self) -> Fix | None:
        """Needs no search: move nobody, and leave open whatever cannot stay as it is."""
        assignment = dict(self.situation.after.schedule)
        while troubled := _staffed_in_breach(self.situation, assignment):
            for id in troubled:
                assignment[id] = ("",) * len(assignment[id])
        relaxations = relaxations_for(self.situation, assignment)
        if not relaxations:
            return None
        return self._finished(RoughFix(relaxations, assignment))

    def _search(self, search: Search, spared: frozenset[str]) -> Cheapest | None:
        """In each blocked department in turn."""
        departments = self.blocked.departments
        openings = [search.openings_in(department) for department in departments]
        if search.openings and not any(openings) and not search.stretches():
            return None

        # Someone whose load or hours the scenario has just set is the last to ask for more.
        just_set = {change.instructor for change in self.situation.active if change.kind in _ABOUT_OWN_WORK}
        brief = Brief(search, spared | just_set, self.firm, self.max_moves)

        assignment: dict[str, tuple[str, ...]] = {}
        is_proven = True
        for department, offered in zip(departments, openings, strict=True):
            found = cheapest(department, offered, brief, self.effort)
            if found is None:
                return None
            assignment.update(found.assignment)
            is_proven &= found.is_proven
        return Cheapest(assignment, is_proven)

    def _finished(self, rough: RoughFix) -> Fix:
        """With the best plan of the whole term that it allows, and any hire cut down to what that plan gives them."""
        asked = changes_of(rough.relaxations)
        if asked in self._solved:
            return self._solved[asked]
        plan, proven = self._best_plan(asked, rough.assignment)

        whole = self.blocked.whole
        in_departments = {id: plan.assignment[id] for id in rough.assignment}
        relaxations = with_hires_for(self.situation, in_departments, rough.relaxations)
        changes = changes_of(relaxations)
        if changes != asked:
            plan = Plan(with_changes(whole, changes), plan.assignment)
        fix = Fix(summary(whole, relaxations), changes, plan, proven, tuple(relaxations))
        return self._solved.setdefault(asked, fix)

    def _best_plan(self, changes: tuple[Change, ...], in_hand: Assignment) -> tuple[Plan, bool]:
        """And whether it is proven. Should time run out, the assignment in hand will do."""
        fixed = with_changes(self.blocked.whole, changes)
        others = self.blocked.others
        if any(map(_reaches_everyone, changes)):
            result = self.effort.solve(fixed, self.max_moves)
            solves = [result]
        else:
            result = self.effort.solve(with_changes(self.situation, changes), self.max_moves)
            solves = [result, *others]

        is_proven = all(each and each.status == "optimal" for each in solves)
        solved = Plan(fixed, rejoined(fixed, _assignments(solves)))
        if is_proven:
            return solved, True
        fallback = Plan(fixed, rejoined(fixed, [*_assignments(others), in_hand]))
        if result is None or result.plan is None:
            return fallback, False
        objective = fixed.after.settings.objective
        return min(solved, fallback, key=lambda plan: plan.measures.rank(objective)), False


def _reaches_everyone(change: Change) -> bool:
    return change.instructor == EVERYONE or change.kind == "uncap"


def _assignments(solves: list[Result | None]) -> list[Assignment]:
    return [result.plan.assignment for result in solves if result and result.plan]


def _staffed_in_breach(situation: Situation, assignment: Assignment) -> set[str]:
    in_breach: set[str] = set()
    for breach in breaches(situation, assignment):
        if breach.rule != "lock":
            in_breach.update(breach.sections)
    return {id for id in in_breach if any(assignment[id])}
