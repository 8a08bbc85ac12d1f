"""A plan as rows of the Results pane: its moves, its concessions, its reasons, and the same by person."""

from collections.abc import Mapping

from core.plan.plan import Plan, Swap
from core.publish.asking import Standing
from core.publish.responses import AGREED
from tui.panes.picture import Picture
from tui.rendering.swaps import swap_table
from tui.rendering.tables import Row, note
from tui.rendering.text import ADDED, REMOVED
from tui.state.outcome import Outcome
from tui.state.target import Target


def move_rows(plan: Plan, outcome: Outcome, width: int) -> list[Row]:
    """The swap table."""
    if not plan.affected:
        return []
    swaps = swap_table(plan)
    swaps.remarks |= dict.fromkeys(_optional_moves(outcome), "optional")
    swaps.remarks |= dict.fromkeys(outcome.fresh, "changed")
    swaps.remarks |= dict.fromkeys(_agreed_moves(plan), AGREED)
    heading, *rows = swaps.rows(width)
    for row in rows:
        pair = row.value
        row.value = _move(pair.added or pair.removed)
    return [heading, *rows]


def _optional_moves(outcome: Outcome) -> list[str]:
    optional = [chain for chain in outcome.chains if chain.optional]
    return [step.section for chain in optional for step in chain.steps]


def _agreed_moves(plan: Plan) -> list[str]:
    agreed = set()
    for change in plan.situation.active:
        if change.kind == "assign" and change.note == AGREED:
            agreed.add((change.section, change.instructor))
    return [swap.section for swap in plan.added if (swap.section, swap.instructor) in agreed]


def concession_rows(plan: Plan) -> list[Row]:
    if not plan.concessions:
        return []
    rows = [note("To be agreed (on a concession, n refuses it):", "bold")]
    for place, concession in enumerate(plan.concessions):
        section = next(iter(concession.sections), "")
        target = Target("concession", section, concession.instructor, concession.course, place)
        rows.append(Row((concession.summary,), target, key=concession.refusal, prefix="! "))
    return rows


def reason_rows(plan: Plan, outcome: Outcome) -> list[Row]:
    """Each chain of moves, from what set it off."""
    sections = {**plan.situation.before.sections, **plan.situation.after.sections}
    rows = []
    for chain in outcome.chains:
        prefix = "· "
        for step in chain.steps:
            person = step.taker or step.giver
            target = Target("move", step.section, person, sections[step.section].course)
            key = ("step", step.section, step.giver)
            rows.append(Row((step.text,), target, key, prefix=prefix))
            prefix = "  "
    return rows


def people_rows(plan: Plan, everyone: Mapping[str, Standing]) -> list[Row]:
    """A heading for each person, over what they lose and gain."""
    picture = Picture(plan.situation, plan)
    new_preps = set(plan.new_preps)
    rows = {}
    for name in plan.affected:
        rows[name] = [_person_row(picture, name, everyone.get(name))]
    for swap in plan.removed:
        rows[swap.instructor].append(_swap_row("- loses", swap, REMOVED, ""))
    for swap in plan.added:
        remark = "new prep" if (swap.instructor, swap.course) in new_preps else ""
        rows[swap.instructor].append(_swap_row("+ gains", swap, ADDED, remark))
    return [row for theirs in rows.values() for row in theirs]


def _person_row(picture: Picture, name: str, standing: Standing | None) -> Row:
    person = picture.after.faculty[name]
    if person.away:
        words = f"{name}: leaves"
    else:
        words = f"{name}: load {picture.load_change(name)}, contract {person.contract}"
    if standing:
        words += f" · {standing.words}"
    return Row((words,), Target("person", person=name), name, "bold")


def _swap_row(verb: str, swap: Swap, style: str, remark: str) -> Row:
    cells = (f"  {verb}", swap.section, swap.meets.label, remark)
    return Row(cells, _move(swap), key=(verb, swap), style=style, tags=swap.instructor)


def _move(swap: Swap) -> Target:
    return Target("move", swap.section, swap.instructor, swap.course)
