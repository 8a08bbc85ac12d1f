"""A plan, or the want of one, as the lines that show it in full."""

from collections.abc import Collection
from dataclasses import replace

from core.advice.chains import chains
from core.advice.rankings.ranking import Answer
from core.plan.headline import headline
from core.plan.plan import Plan, Swap
from core.plan.words import scoring
from core.text import sentence
from tui.features.advice.sentences import why_not
from tui.rendering.swaps import swap_table
from tui.rendering.tables import Row, note
from tui.rendering.text import QUIET


def plan_rows(plan: Plan, width: int, marked: Collection[Swap] = ()) -> list[Row]:
    """The headline, the swap table, the concessions and the reasons for the moves."""
    rows = [note(headline(plan), "bold")]
    if plan.affected:
        rows += [replace(row, selectable=False) for row in swap_table(plan, marked).rows(width)]
    rows += [note(concession.summary, prefix="Concession: ") for concession in plan.concessions]
    if not plan.affected:
        return rows
    for chain in chains(plan):
        first, *later = chain.steps
        rows.append(note(first.text, prefix="· "))
        rows += [note(step.text, prefix="  ") for step in later]
    rows += map(note, plan.notes)
    rows.append(note(scoring(plan), QUIET))
    return rows


def answer_rows(answer: Answer, width: int) -> list[Row]:
    """Its plan; or why there is none, and the plan that a fix gives."""
    case = answer.case
    rows = []
    if case.section and case.students:
        rows.append(note(f"{case.name} ({case.section.meets.label}). {case.students.summary}"))
    if answer.fit:
        rows.append(note(f"{case.name}: {' '.join(answer.reasons)}"))
    elif case.obstacle:
        rows.append(note(f"{case.name}: {case.obstacle}"))
    elif answer.plan is None and answer.reasons:
        rows.append(note("There is no plan as things stand.", "bold"))
        rows += [note(reason, prefix="· ") for reason in answer.reasons]
    elif answer.plan is None:
        rows.append(note(why_not(answer), "bold"))
    if answer.fix:
        rows.append(note(sentence(f"A fix: {answer.fix.summary}")))
    if answer.outcome:
        rows += plan_rows(answer.outcome, width)
    return rows
