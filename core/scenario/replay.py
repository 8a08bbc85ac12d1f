"""Replay what-ifs over a term, in order. Where two disagree, the later one wins."""

from collections.abc import Callable, Iterable
from dataclasses import replace
from time import monotonic

from core.errors import Fault, InputError
from core.scenario.changes import Change
from core.scenario.effects import Effects
from core.scenario.situation import Situation
from core.scenario.spelling import Cancellations, DoesNotApply, KnownNames
from core.term.qualifications import NEVER, Abilities, abilities, people
from core.term.records import Records, matching


def replay(records: Records, changes: Iterable[Change] = (), cancelled_by: Cancellations = dict) -> Situation:
    """The situation after the what-ifs. One that does not apply is passed over, with its reason in `skipped`."""
    started = monotonic()
    state = Effects(records)
    names = KnownNames(records.sections, state.sections, state.faculty, state.courses, cancelled_by)
    given = list(changes)
    skipped = {}
    for place, change in enumerate(given):
        if change.off:
            continue
        try:
            given[place] = names.spelled(change)
            effect: Callable[[Change], None] = getattr(state, change.kind)
            effect(given[place])
        except DoesNotApply as reason:
            skipped[place] = str(reason)

    running = state.sections
    after = replace(
        records,
        sections=running,
        faculty=state.faculty,
        preferences=tuple(state.preferences),
        settings=state.settings,
    )
    able = abilities(after, state.courses)  # A cancelled course stays known: losing it has a penalty too.
    for change in state.abilities_changed:
        _change_abilities(able, after, change)
    return Situation(
        before=records,
        after=after,
        changes=tuple(given),
        skipped=skipped,
        abilities=able,
        assigned={section: names for section, names in state.assigned.items() if names and section in running},
        forbidden=frozenset((section, name) for section, name in state.forbidden if section in running),
        vacant=frozenset(seat for seat in state.vacant if seat.section in running),
        must_fill=frozenset(state.must_fill & running.keys()),
        held_to_load=frozenset(state.held_to_load),
        no_more_work=state.no_more_work,
        hires=state.hires,
        seconds=monotonic() - started,
    )


def with_changes(situation: Situation, changes: Iterable[Change]) -> Situation:
    """The situation after further what-ifs, to be solved in the same way."""
    settings = situation.after.settings
    further = replay(situation.before, (*situation.changes, *changes))
    further = replace(further, familiar=situation.familiar, department=situation.department)
    return further.solved_with(settings.objective, settings.time_limit, settings.preference_weight)


def replay_strictly(
    records: Records, changes: Iterable[Change], file: str = "", cancelled_by: Cancellations = dict
) -> Situation:
    """As `replay`, but a what-if that does not apply raises InputError."""
    situation = replay(records, changes, cancelled_by)
    if situation.skipped:
        raise InputError(
            Fault(f"change {place + 1} ({situation.changes[place].kind}): {reason}", file)
            for place, reason in situation.skipped.items()
        )
    return situation


def _change_abilities(able: Abilities, after: Records, change: Change) -> None:
    """These wait for the end of the replay, so that `*` covers the people and courses that later what-ifs add."""
    if change.kind == "hire":  # Their list is all that they may teach.
        for teachers in able.teachers.values():
            teachers.discard(change.instructor)
    for pattern in change.courses or (change.course,):
        for course in matching(pattern, able.teachers):
            for name in people(after, change.instructor):
                _change_ability(able, name, course, change)


def _change_ability(able: Abilities, name: str, course: str, change: Change) -> None:
    if change.kind == "penalty":
        able.penalties[name, course] = change.value or 0.0
    elif change.kind == "disqualify":
        able.teachers[course].discard(name)
        able.scores[name, course] = NEVER
    else:
        able.teachers[course].add(name)
        if able.score(name, course) == NEVER:
            del able.scores[name, course]
