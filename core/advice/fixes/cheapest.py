"""One search in one department: the assignment that stretches the rules least, at that search's prices."""

from typing import NamedTuple

from core.advice.blocked import troubled_parts
from core.advice.effort import Effort
from core.advice.fixes.elastic import Gate, Leeway
from core.advice.fixes.openings import Opening
from core.advice.fixes.searches import CHEAP, Search
from core.model.building import build_problem
from core.model.problem import NOBODY, Problem
from core.scenario.parts import narrowed, parts, rejoined
from core.scenario.replay import with_changes
from core.scenario.situation import Assignment, Situation


class Brief(NamedTuple):
    """What the search may do, and to whom."""

    search: Search
    spared: frozenset[str]  # The last people to ask.
    firm: str  # A section that may not be left open, or taken from whoever is assigned to it.
    max_moves: int | None


class Cheapest(NamedTuple):
    assignment: Assignment
    is_proven: bool  # That none stretches the rules less.


def cheapest(department: Situation, openings: list[Opening], brief: Brief, effort: Effort) -> Cheapest | None:
    """None if nothing was found in time. Only the parts in trouble are searched: any other can stay as it is."""
    widened = with_changes(department, [opening.change for opening in openings])
    in_trouble = troubled_parts(department, parts(widened))
    problem = build_problem(narrowed(widened, *in_trouble), brief.max_moves)

    answer = effort.ask("smallest_fix", problem, _leeway(problem, openings, brief))
    if answer is None:
        return None
    takers, is_proven = answer
    assignment = rejoined(department, [problem.assignment(takers)])
    return Cheapest(assignment, is_proven)


def _leeway(problem: Problem, openings: list[Opening], brief: Brief) -> Leeway:
    """The same in the problem's numbers. What lies outside the problem is left out."""
    person_at = {teacher.name: at for at, teacher in enumerate(problem.teachers)}
    section_at = {section.id: at for at, section in enumerate(problem.sections)}

    gates = []
    unwanted = set()
    for opening in openings:
        change = opening.change
        pairs = []
        for section, name in opening.pairs:
            if section in section_at and name in person_at:
                pairs.append((section_at[section], person_at[name]))
        if change.kind == "unlock" and change.section in section_at:  # It also lets an outside hire have it.
            pairs.append((section_at[change.section], NOBODY))
        if pairs:
            gates.append(Gate(CHEAP + opening.surcharge, person_at.get(change.instructor), tuple(pairs)))
        if change.kind == "fill" and change.section in section_at:
            unwanted.add(section_at[change.section])

    spared = [person_at[name] for name in brief.spared if name in person_at]
    return Leeway(
        brief.search.prices(),
        tuple(gates),
        spared=frozenset(spared),
        unwanted=frozenset(unwanted),
        firm=section_at.get(brief.firm),
    )
