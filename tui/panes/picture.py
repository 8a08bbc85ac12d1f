"""The term before and after, as the Schedule pane and its Week view need it."""

from core.plan.plan import Plan
from core.scenario.situation import Situation
from core.text import amount


class Picture:
    """The term as it is published, and as it would be: under the plan if there is one, else under the changes alone."""

    def __init__(self, situation: Situation, plan: Plan | None) -> None:
        self.situation, self.before, self.after = situation, situation.before, situation.after
        self.assignment = plan.assignment if plan else self.after.schedule
        self.sections = {**self.before.sections, **self.after.sections}
        self.was = self.before.published_teaching
        self.now = self.after.teaching(self.assignment)
        self.loads = {name: sum(load for _, load in held) for name, held in self.now.items()}
        self.against_contract = {name: self._against_contract(name, load) for name, load in self.loads.items()}
        self.planned = plan is not None

    def _against_contract(self, name: str, load: float) -> str:
        if off := self.situation.off_contract(name, load):
            return f"{amount(load)}/{self.before.faculty[name].contract} {off.removesuffix('load')}"
        return f"{amount(load)}/{self.after.faculty[name].contract}"
