"""What stands in the way of a plan: one obstacle in each department that has none."""

from dataclasses import replace
from itertools import combinations
from typing import NamedTuple

from core.advice.blocked import Blocked
from core.advice.effort import Effort
from core.advice.reasons.contradiction import contradiction
from core.advice.reasons.facts import Fact, staffing
from core.advice.reasons.supposition import Supposition
from core.advice.reasons.trial import is_contradictory
from core.advice.reasons.words import nobody_can_teach, reasons
from core.model.building import build_problem
from core.scenario.seats import link_groups
from core.scenario.situation import Situation
from core.text import count
from core.times.week import Meets

_MOST_DEPARTMENTS = 3


class Obstacle(NamedTuple):
    reasons: list[str]  # Empty if they were not found in time.
    rules: frozenset[str] = frozenset()  # Those that the reasons are about; empty if that is not known.


def find_obstacle(blocked: Blocked, max_moves: int | None = None) -> Obstacle:
    if max_moves is not None:
        fewest = blocked.effort.ask("fewest_moves", build_problem(blocked.whole))
        if fewest is not None and fewest > max_moves:
            least = count(fewest, "section")
            return Obstacle([f"Every plan reassigns at least {least}, but the limit is {max_moves}."])

    found = [_obstacle_in(department, blocked.effort) for department in blocked.departments[:_MOST_DEPARTMENTS]]
    sentences = [reason for obstacle in found for reason in obstacle.reasons]
    untold = len(blocked.departments) - len(found)
    if untold and sentences:
        return Obstacle([*sentences, f"There is no plan for {count(untold, 'other department')} either."])
    return Obstacle(sentences, frozenset(rule for obstacle in found for rule in obstacle.rules))


def _obstacle_in(situation: Situation, effort: Effort) -> Obstacle:
    orphans = _orphans(situation)
    if orphans:  # Each would do as the reason, but whoever reads it wants to know of them all.
        return Obstacle(nobody_can_teach(situation, orphans), frozenset(["staffed", "qualified"]))
    facts = contradiction(situation, effort)
    if not facts:
        return Obstacle([])
    facts = _with_links(situation, facts, effort)
    return Obstacle(reasons(situation, facts), frozenset(fact.rule for fact in facts))


def _orphans(situation: Situation) -> set[str]:
    """The courses that must be staffed, and that nobody can teach."""
    everyone = set(situation.present)
    courses = {situation.after.sections[id].course for id in staffing(situation).sections}
    return {course for course in courses if everyone.isdisjoint(situation.candidates(course))}


def _with_links(situation: Situation, facts: list[Fact], effort: Effort) -> list[Fact]:
    """With a fact for each link among the sections concerned, unless the facts contradict without any."""
    given = Supposition(situation, facts)
    concerned = given.sections["staffed"] | given.sections["lock"] | given.sections["assign"]
    concerned |= {section.id for name in given.wanting for section in given.open_to(name)}
    ties = dict.fromkeys(tuple(seat.section for seat in tie) for tie in situation.ties)
    links = [Fact("link", sections=ids) for ids in ties if concerned.intersection(ids)]
    if not links:
        return facts

    unlinked = Supposition(_unlinked(situation), facts)
    if not is_contradictory(unlinked, effort):
        return facts + links
    contested = {section.id for section in unlinked.contested}
    still_needed = tuple(id for fact in given.facts["staffed"] for id in fact.sections if id in contested)
    others = [fact for fact in facts if fact.rule != "staffed"]
    if still_needed:
        return [Fact("staffed", sections=still_needed), *others]
    return others


def _unlinked(situation: Situation) -> Situation:
    """With no links. A link also lets its sections overlap, so of two that do, one loses its time."""
    sections = dict(situation.after.sections)
    for group in link_groups(situation.after).values():
        for section in group:
            sections[section.id] = replace(section, link="")
        for one, other in combinations(group, 2):
            if one.meets.overlaps(other.meets):
                sections[other.id] = replace(other, link="", meets=Meets())
    return replace(situation, after=replace(situation.after, sections=sections))
