"""Two scenarios side by side: their what-ifs, their best plans, and the sections on which those differ."""

from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from dataclasses import replace
from functools import partial
from itertools import zip_longest
from typing import NamedTuple

from textual.app import ComposeResult

from core.plan.headline import headline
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

Measures = dict[str, Callable[[Plan], float]]

_COUNTS: Measures = {
    "Moves": lambda plan: plan.measures.reassigned,
    "New preps": lambda plan: plan.measures.new_preps,
    "Affected": lambda plan: len(plan.affected),
}
_UNDER_PRACTICAL: Measures = {
    "Concessions": lambda plan: len(plan.concessions),
    "Cost": lambda plan: plan.cost,
}
_OTHERWISE: Measures = {"Score": lambda plan: plan.measures.score}


class NamedWhatIfs(NamedTuple):
    name: str
    changes: tuple[Change, ...]


class Compare(Page):
    ABOUT = (
        "Both scenarios are solved with your present objective. A lower cost is better, and so is a higher score. "
        "Only the sections whose fate differs are listed."
    )

    def __init__(self, state: State, first: NamedWhatIfs, second: NamedWhatIfs) -> None:
        super().__init__()
        untouched = replace(state.situation, changes=())
        self.names = (first.name, second.name)
        self.situations = [with_changes(untouched, each.changes) for each in (first, second)]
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
            return list(pool.map(partial(solve, stop=job.stop), self.situations))

    def _solved(self, results: list[Result]) -> None:
        self.results = results
        self.changed()

    def redraw(self) -> None:
        rows = _what_if_rows(*self.situations)
        if self.results:
            first, second = self.results
            rows = [*_result_rows(first, second), note(), *rows]
            if first.plan and second.plan:
                rows += [note(), *_difference_rows(first.plan, second.plan)]
        self.rows.show(rows, ("", *self.names))


def _result_rows(first: Result, second: Result) -> list[Row]:
    def row(label: str, words: Callable[[Plan], str]) -> Row:
        cells = [words(result.plan) if result.plan else "-" for result in (first, second)]
        return Row((label, *cells))

    measures = _COUNTS | _OTHERWISE
    if first.situation.is_practical:
        measures = _COUNTS | _UNDER_PRACTICAL
    rows = [Row(("Result", STATUS_WORDS[first.status], STATUS_WORDS[second.status])), row("Plan", headline)]
    for label, measure in measures.items():
        rows.append(row(label, partial(_figure, measure)))
    return rows


def _figure(measure: Callable[[Plan], float], plan: Plan) -> str:
    return amount(measure(plan))


def _what_if_rows(first: Situation, second: Situation) -> list[Row]:
    left, right = _described(first), _described(second)
    rows = [Row((words,), prefix="Both: ") for words in left if words in right]
    only_left = [words for words in left if words not in right]
    only_right = [words for words in right if words not in left]
    label = "What-ifs"
    for pair in zip_longest(only_left, only_right, fillvalue=""):
        rows.append(Row((label, *pair)))
        label = ""
    return rows


def _described(situation: Situation) -> list[str]:
    active = [describe(change, situation.before) for change in situation.active]
    passed_over = [f"Passed over: {reason}" for reason in situation.skipped.values()]
    return active + passed_over


def _difference_rows(first: Plan, second: Plan) -> list[Row]:
    ids = {*first.situation.before.sections, *first.assignment, *second.assignment}
    rows = []
    for id in sorted(ids, key=natural):
        left, right = _fate(first, id), _fate(second, id)
        if left != right:
            rows.append(Row((id, left, right)))
    if not rows:
        return [note("The two plans are the same.", "bold")]
    return [note("Where the plans differ", "bold"), *rows]


def _fate(plan: Plan, id: str) -> str:
    was = plan.situation.before.sections.get(id)
    now = plan.situation.after.sections.get(id)
    if now is None:
        return "cancelled" if was else "not added"
    names = "; ".join(filter(None, plan.assignment[id]))
    if was is None or was.meets != now.meets:
        return f"{names or 'unstaffed'}, {now.meets.label}"
    if not names:
        return "unstaffed"
    if was.holders == plan.assignment[id]:
        return f"stays with {names}"
    return f"to {names}"
