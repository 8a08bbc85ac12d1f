"""The Results pane: a verdict, then the swap table and its reasons, or what would make a plan possible."""

from collections.abc import Iterator
from dataclasses import replace

from core.plan.plan import Plan
from core.plan.words import scoring, upheaval, verdict
from core.text import amount, count, sentence
from tui.panes.pane import Pane
from tui.rendering.swaps import swap_table
from tui.rendering.tables import Row, note
from tui.rendering.text import ADDED, QUIET, REMOVED, WARNING
from tui.state.outcome import AGREED, Outcome
from tui.state.state import State
from tui.state.target import Target

_PLAN = Target("plan")


class Results(Pane):
    NAME = "3 Results"
    VIEWS = ("Swaps", "People")
    ABOUT = (
        "The best repair for your what-ifs. Best possible means proven: no lawful plan is better. A new prep is a "
        "course that someone was not teaching. A move marked optional only improves teaching times, and one marked "
        "changed was not in the plan before.\n"
        "A higher score is better. Each section counts its instructor's liking for its time, usually 1. Each section "
        "more or fewer of a course costs that person's swap penalty, so trading within a course is free.\n"
        "A stale result is for other what-ifs than the present ones, and cannot be mailed or published."
    )

    def __init__(self, state: State) -> None:
        super().__init__(state, id="results")

    def redraw(self) -> None:
        workspace = self.state.workspace
        objective = workspace.situation.after.settings.objective
        self.retitle(
            " · ".join(filter(None, [objective, "auto" * workspace.draft.auto_solve, "STALE" * self.state.stale]))
        )
        self.show(lambda width: list(self._rows(width)), empty="Press s to find the best plan.")

    def _rows(self, width: int) -> Iterator[Row]:
        if self.state.trouble:
            yield Row((self.state.trouble,), _PLAN, style=WARNING)
        if not self.state.outcome:
            return
        if self.state.stale:
            yield Row(
                ("Stale: things have changed since this was solved. Press s to solve again.",), _PLAN, style=WARNING
            )
        for row in self._content(self.state.outcome, width):
            yield replace(row, style=QUIET, styles=()) if self.state.stale else row

    def _content(self, outcome: Outcome, width: int) -> Iterator[Row]:
        result, plan = outcome.result, outcome.result.plan
        words = f"{outcome.origin}: {upheaval(plan)}." if plan and outcome.origin else verdict(result)
        if outcome.diagnosis and (fixes := len(outcome.diagnosis.fixes)):
            words += f" Press 3 for {'a fix' if fixes == 1 else 'the fixes'}."
        yield Row((words,), _PLAN, "verdict", "bold")
        if result.proven:
            yield note(result.proven)
        if outcome.fewest is not None:
            yield note(
                f"Some moves only improve the score. The minimal plan needs {outcome.fewest or 'none'}: press o."
            )
        if plan is None:
            yield from self._diagnosis(outcome)
        elif plan.affected:
            yield from self._swaps(outcome, plan, width) if self.view == "Swaps" else self._people(plan)
            yield from map(note, plan.notes)
            yield note(scoring(plan), QUIET)

    def _diagnosis(self, outcome: Outcome) -> Iterator[Row]:
        if diagnosis := outcome.diagnosis:
            yield from (Row((reason,), _PLAN, prefix="· ") for reason in diagnosis.reasons)
            if diagnosis.fixes:
                yield note("Any one of these would work. Put the cursor on one and press y:", "bold")
            for place, fix in enumerate(diagnosis.fixes):
                words = f"{sentence(fix.summary)} Then {upheaval(fix.plan)}."
                yield Row((words,), Target("fix", place=place), fix.changes, prefix="Fix: ")

    def _swaps(self, outcome: Outcome, plan: Plan, width: int) -> Iterator[Row]:
        table = swap_table(plan)
        table.remarks |= {
            step.section: "optional" for chain in outcome.chains if chain.optional for step in chain.steps
        }
        table.remarks |= dict.fromkeys(outcome.fresh, "changed")
        agreed = {(each.section, each.instructor) for each in plan.situation.active if each.note == AGREED}
        table.remarks |= {swap.section: AGREED for swap in plan.added if (swap.section, swap.instructor) in agreed}
        for row in table.rows(width):
            if row.value:
                swap = row.value.added or row.value.removed
                row.value = Target("move", swap.section, swap.instructor, swap.course)
            yield row
        for chain in outcome.chains:
            for place, step in enumerate(chain.steps):
                course = (
                    plan.situation.after.sections.get(step.section) or plan.situation.before.sections[step.section]
                ).course
                target = Target("move", step.section, step.taker or step.giver, course)
                yield Row((step.text,), target, ("step", step.section, step.giver), prefix="  " if place else "· ")

    def _people(self, plan: Plan) -> Iterator[Row]:
        before, after = plan.situation.before, plan.situation.after
        was, now = before.published_teaching, after.teaching(plan.assignment)
        rows: dict[str, list[Row]] = {name: [] for name in plan.affected}
        for verb, style, swaps in (("- loses", REMOVED, plan.removed), ("+ gains", ADDED, plan.added)):
            for swap in swaps:
                prep = "new prep" * (swaps is plan.added and (swap.instructor, swap.course) in plan.new_preps)
                target = Target("move", swap.section, swap.instructor, swap.course)
                rows[swap.instructor].append(
                    Row(
                        (f"  {verb}", swap.section, swap.meets.label, prep),
                        target,
                        (verb, swap),
                        style,
                        tags=swap.instructor,
                    )
                )
        for name, moves in rows.items():
            old, new = (amount(sum(load for _, load in held.get(name, ()))) for held in (was, now))
            person = after.faculty[name]
            load = (
                "leaves"
                if person.away
                else f"load {old if old == new else f'{old} → {new}'}, contract {person.contract}"
            )
            yield Row((f"{name}: {load}",), Target("person", person=name), name, "bold")
            yield from moves

    def go_to_fresh(self) -> None:
        """To the first move that the plan before did not have, if there is one."""
        fresh = self.state.outcome.fresh if self.state.outcome else ()
        self.go_to(next((row.key for row in self.rows if row.value and row.value.section in fresh), ()))

    def detail(self) -> str:
        if self.state.outcome and self.target.section in self.state.outcome.fresh:
            return "Changed: the plan before this one did not have this move."
        if self.state.outcome and self.target.kind == "fix" and self.state.outcome.diagnosis:
            fix = self.state.outcome.diagnosis.fixes[self.target.place]
            return f"y adopts this as {count(len(fix.changes), 'what-if')}; w shows its plan first."
        return ""
