"""The trade-off as a chart from which a plan can be picked."""

from collections.abc import Iterator

from core.advice.tradeoff import Tradeoff, tradeoff
from core.plan.plan import Result
from core.text import count
from tui.features.advice.picker import Picker, picking, plan_rows
from tui.features.advice.render import CHART_HEADINGS, LEGEND, NO_CHART, chart_note, chart_rows
from tui.rendering.tables import Row
from tui.state.job import BackgroundJob
from tui.state.state import State


class TradeoffPage(Picker):
    ABOUT = (
        "Moving more sections can buy better teaching times. Each row is the plan with the best score among those "
        f"that move no more than so many sections, whatever your objective. {LEGEND}"
    )
    ACTIONS = picking("Use this plan", "Use it")

    def __init__(self, state: State) -> None:
        super().__init__(state, "Fewest moves first: a higher score is better")
        self.chart: Tradeoff | None = None

    def heading(self) -> str:
        return "The trade-off: the best score for each number of moves"

    def on_mount(self) -> None:
        self.start("Solving", self._work, self._show)

    def _work(self, job: BackgroundJob) -> Tradeoff:
        def update(chart: Tradeoff) -> None:
            job.label = f"Tried {chart.tried} of {chart.limits}"
            job.post(self._show, chart)

        return tradeoff(self.situation, stop=job.stop, on_update=update)

    def _show(self, chart: Tradeoff) -> None:
        self.chart = chart
        self.changed()

    def detail(self) -> str:
        return chart_note(self.chart) if self.chart and self.chart.results else ""

    def redraw(self) -> None:
        rows = list(chart_rows(self.chart)) if self.chart else []
        self.offer(rows, CHART_HEADINGS, NO_CHART.get(self.chart.status, "") if self.chart else "Nothing yet.")

    def preview(self, choice: Result, width: int) -> Iterator[Row]:
        yield from plan_rows(choice.plan, width) if choice.plan else ()

    def pick(self, choice: Result) -> None:
        self.adopt(choice, f"Best within {count(choice.max_moves or 0, 'move')}")
