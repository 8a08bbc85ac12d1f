"""The term before and after, as the Schedule pane's views need it."""

from core.plan.plan import Plan
from core.scenario.loads import total_load
from core.scenario.situation import Situation
from core.text import amount
from tui.rendering.text import ADDED, CHANGED, REMOVED

MARK_STYLES = {"x": REMOVED, "+": ADDED, "~": CHANGED, "?": CHANGED, "!": CHANGED}
CHANGED_FIRST = "changed first"  # An order of either list.


class Picture:
    """The term as it is published, and as it would be: under the plan if there is one, else under the what-ifs."""

    def __init__(self, situation: Situation, plan: Plan | None) -> None:
        self.situation = situation
        self.before = situation.before
        self.after = situation.after
        self.is_planned = plan is not None
        self.assignment = plan.assignment if plan else self.after.schedule
        self.sections = {**self.before.sections, **self.after.sections}  # Cancelled ones too.
        self.pinned = {change.section for change in situation.active if change.kind == "assign"}
        self.teaching = self.after.teaching(self.assignment)
        self.loads = {name: total_load(held) for name, held in self.teaching.items()}
        self.load_labels = {name: self._load_label(name, load) for name, load in self.loads.items()}

    def load_change(self, name: str) -> str:
        """`3 → 2`, or just `3`."""
        old = total_load(self.before.published_teaching.get(name, ()))
        new = 0.0 if self.after.faculty[name].away else self.loads[name]
        return arrow(amount(old), amount(new))

    def _load_label(self, name: str, load: float) -> str:
        """`2/0-2`, or `4/3 over`."""
        beyond = self.situation.off_contract(name, load)
        if beyond:
            return f"{amount(load)}/{self.before.faculty[name].contract} {beyond.removesuffix('load')}"
        return f"{amount(load)}/{self.after.faculty[name].contract}"


def arrow(before: str, after: str) -> str:
    if before == after:
        return after
    return f"{before} → {after}"
