"""The trade-off as a chart from which a plan can be picked."""

from core.advice.tradeoff import Tradeoff, tradeoff
from core.plan.plan import Result
from core.text import count
from tui.features.advice.chart import NO_CHART, chart_headings, chart_note, chart_rows, chart_title
from tui.features.advice.figures import LEGEND
from tui.features.advice.picker import Picker, picking
from tui.features.advice.preview import plan_rows
from tui.rendering.tables import Row
from tui.state.job import BackgroundJob
from tui.state.state import State


class TradeoffPage(Picker):
    ABOUT = (
        "Each row is the best plan among those that move no more than so many sections. Under practical, moving more "
        "can save concessions, and the best has the lowest cost. Under the other objectives it can buy better "
        f"teaching times, and the best has the highest score. {LEGEND}"
    )
    ACTIONS = picking("Use this plan", "Use it")

    def __init__(self, state: State) -> None:
        super().__init__(state, "Fewest moves first: each row is better than the one above")
        self.chart: Tradeoff | None = None

    def heading(self) -> str:
        return f"The trade-off: {chart_title(self.situation)}"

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
        if self.chart and self.chart.results:
            return chart_note(self.chart)
        return ""

    def redraw(self) -> None:
        headings = chart_headings(self.situation)
        if self.chart:
            self.offer(chart_rows(self.chart), headings, NO_CHART.get(self.chart.status, ""))
        else:
            self.offer([], headings, "Nothing yet.")

    def preview(self, choice: Result, width: int) -> list[Row]:
        assert choice.plan is not None
        return plan_rows(choice.plan, width)

    def pick(self, choice: Result) -> None:
        self.adopt(choice, f"Best within {count(choice.max_moves or 0, 'move')}")
