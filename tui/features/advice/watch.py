"""The watch list: the sections with few students, each with what cancelling it would take."""

from typing import Any

from core.advice.rankings.questions import FEW_STUDENTS, watch_list
from core.term.values import read_whole
from tui.features.advice.figures import LEGEND
from tui.features.advice.picker import picking
from tui.features.advice.ranking import RankingPage
from tui.kit.actions import Action
from tui.kit.form import Field, Form
from tui.state.state import State


class WatchPage(RankingPage):
    ABOUT = (
        "Each section is cancelled in turn, on top of your what-ifs. Other seats are those free in the other sections "
        f"of its course. {LEGEND}"
    )
    ACTIONS = [
        *picking("Add its cancellation to the what-ifs and solve", "What if cancelled"),
        Action("Change the threshold", lambda page: page.ask_for_threshold(), "t", footer="Threshold"),
    ]

    def __init__(self, state: State) -> None:
        self.below = FEW_STUDENTS
        super().__init__(state, watch_list(state.situation, self.below))

    def ask_for_threshold(self) -> None:
        field = Field("below", "Fewer students than", str(self.below), read=read_whole, required=True)
        self.open(Form("Which sections to watch", [field], self._set_threshold, verb="Show"))

    def _set_threshold(self, values: dict[str, Any]) -> None:
        self.below = values["below"]
        self.answer(watch_list(self.situation, self.below))
