"""Two scenarios side by side: their what-ifs, their best plans, and the sections on which those differ."""

from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import ThreadPoolExecutor
from dataclasses import replace
from itertools import zip_longest

from textual.app import ComposeResult

from core.plan.plan import Plan, Result
from core.plan.words import STATUS_WORDS
from core.scenario.changes import Change
from core.scenario.replay import with_changes
from core.scenario.situation import Situation
from core.scenario.words import describe
from core.solver.solve import solve
from core.text import amount, natural
from tui.kit.page import Page
from tui.kit.rows import Rows
from tui.rendering.tables import Row, note
from tui.state.job import BackgroundJob
from tui.state.state import State

_MEASURES: dict[str, Callable[[Plan], float]] = {
    "Moves": lambda plan: plan.measures.reassigned,
    "New preps": lambda plan: plan.measures.new_preps,
    "Affected": lambda plan: len(plan.affected),
    "Score": lambda plan: plan.measures.score,
}


def _fate(plan: Plan, id: str) -> str:
    was, now = plan.situation.before.sections.get(id), plan.situation.after.sections.get(id)
    if now is None:
        return "cancelled" if was else "not added"
    names = "; ".join(filter(None, plan.assignment[id])) or "open"
    if was and was.meets == now.meets:
        return f"stays with {names}" if was.holders == plan.assignment[id] else f"to {names}"
    return f"{names}, {now.meets.label}"


class Compare(Page):
    ABOUT = "Both scenarios are solved with your present objective. Only the sections whose fate differs are listed."

    def __init__(self, state: State, scenarios: Sequence[tuple[str, tuple[Change, ...]]]) -> None:
        super().__init__()
        self.names = [name for name, _ in scenarios]
        self.situations = [with_changes(replace(state.situation, changes=()), changes) for _, changes in scenarios]
        self.results: list[Result] = []
        self.rows = Rows("Side by side")

    def heading(self) -> str:
        return f"Comparing {' with '.join(self.names)}"

    def body(self) -> ComposeResult:
        yield self.rows

    def on_mount(self) -> None:
        self.start("Solving both", self._solve, self._solved)

    def _solve(self, job: BackgroundJob) -> list[Result]:
        with ThreadPoolExecutor(2) as pool:
            return list(pool.map(lambda situation: solve(situation, stop=job.stop), self.situations))

    def _solved(self, results: list[Result]) -> None:
        self.results = results
        self.changed()

    def redraw(self) -> None:
        self.rows.show(list(self._rows()), ("", *self.names))

    def _what_ifs(self, situation: Situation) -> list[str]:
        words = [describe(change, situation.before) for change in situation.active]
        return words + [f"Passed over: {reason}" for reason in situation.skipped.values()]

    def _rows(self) -> Iterator[Row]:
        plans = [result.plan for result in self.results]
        if self.results:
            yield Row(("Result", *(STATUS_WORDS[result.status] for result in self.results)))
            for label, measure in _MEASURES.items():
                yield Row((label, *(amount(measure(plan)) if plan else "-" for plan in plans)))
            yield note()
        first, second = map(self._what_ifs, self.situations)
        yield from (Row((each,), prefix="Both: ") for each in first if each in second)
        apart = [each for each in first if each not in second], [each for each in second if each not in first]
        for place, pair in enumerate(zip_longest(*apart, fillvalue="")):
            yield Row(("" if place else "What-ifs", *pair))
        if len(both := [plan for plan in plans if plan]) == 2:
            ids = sorted(
                {id for plan in both for id in (*plan.situation.before.sections, *plan.assignment)}, key=natural
            )
            fates = [(id, *(_fate(plan, id) for plan in both)) for id in ids]
            differing = [Row(cells) for cells in fates if cells[1] != cells[2]]
            yield from (
                note(),
                note("Where the plans differ" if differing else "The two plans are the same.", "bold"),
                *differing,
            )
