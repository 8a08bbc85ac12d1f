"""All that the Results pane says of a solve, in the order in which it is read."""

from collections.abc import Sequence

from core.plan.headline import headline
from core.plan.plan import Plan
from core.plan.words import upheaval, verdict
from core.publish.asking import no_longer_affected, reply_line, standings
from core.scenario.replies import Reply
from core.text import listing, sentence
from tui.panes.plan_rows import concession_rows, move_rows, people_rows, reason_rows
from tui.rendering.tables import Row, note
from tui.rendering.text import QUIET
from tui.state.outcome import Outcome
from tui.state.target import Target

_PLAN = Target("plan")


def outcome_rows(outcome: Outcome, replies: Sequence[Reply], width: int, by_person: bool) -> list[Row]:
    plan = outcome.result.plan
    if plan is None:
        return _no_plan_rows(outcome)
    everyone = standings(plan, replies)
    rows = _opening(headline(plan), outcome)
    if by_person:
        rows += people_rows(plan, everyone)
    else:
        rows += move_rows(plan, outcome, width)
    rows += concession_rows(plan)
    rows += [note(remark) for remark in plan.notes]

    if everyone and not by_person:
        rows.append(note(reply_line(everyone)))
    spared = [reply.instructor for reply in no_longer_affected(plan, replies)]
    if spared:
        names = listing(spared, most=3)
        rows.append(note(sentence(f"Told of an earlier plan, and no longer affected: {names}")))
    rows.append(note(_summary(plan, outcome), QUIET))
    if not by_person:
        rows += reason_rows(plan, outcome)
    return rows


def _opening(words: str, outcome: Outcome) -> list[Row]:
    rows = [Row((words,), _PLAN, "verdict", "bold")]
    if outcome.result.proven:
        rows.append(note(outcome.result.proven))
    if outcome.fewest is not None:
        needed = outcome.fewest or "none"
        rows.append(note(f"Some moves only improve teaching times. The minimal plan needs {needed}: press o."))
    return rows


def _summary(plan: Plan, outcome: Outcome) -> str:
    words = verdict(outcome.result)
    if outcome.origin:
        words = f"{outcome.origin}: {upheaval(plan)}."
    if plan.affected or plan.concessions:
        words += " B breaks it down."
    return words


def _no_plan_rows(outcome: Outcome) -> list[Row]:
    diagnosis = outcome.diagnosis
    words = verdict(outcome.result)
    if diagnosis is None:
        return _opening(words, outcome)
    if len(diagnosis.fixes) == 1:
        words += " Press 3 for a fix."
    elif diagnosis.fixes:
        words += " Press 3 for the fixes."

    rows = _opening(words, outcome)
    rows += [Row((reason,), _PLAN, prefix="· ") for reason in diagnosis.reasons]
    if diagnosis.fixes:
        rows.append(note("Any one of these would work. Put the cursor on one and press y:", "bold"))
    for place, fix in enumerate(diagnosis.fixes):
        words = f"{sentence(fix.summary)} Then {upheaval(fix.plan)}."
        rows.append(Row((words,), Target("fix", place=place), key=fix.changes, prefix="Fix: "))
    return rows
