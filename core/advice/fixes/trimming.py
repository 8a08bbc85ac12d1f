"""Take out of a fix whatever a plan can do without. It is for a search that did not prove its fix the smallest."""

from core.advice.effort import Effort
from core.advice.fixes.fix import RoughFix
from core.advice.fixes.hiring import with_hires_for
from core.advice.fixes.relaxations import Relaxation, changes_of
from core.model.building import build_problem
from core.rules import remedies
from core.scenario.replay import with_changes
from core.scenario.situation import Situation


class Trimmer:
    def __init__(self, situation: Situation, effort: Effort, max_moves: int | None) -> None:
        self.situation = situation
        self.effort = effort
        self.max_moves = max_moves

    def trimmed(self, rough: RoughFix) -> RoughFix:
        rough = self._without_spare_hiring(rough)
        return self._without_spare_relaxations(rough)

    def _without_spare_hiring(self, rough: RoughFix) -> RoughFix:
        """Take each section from the new people in turn, if there is still a plan."""
        known = {"", *self.situation.after.faculty}
        posts = {}
        for id, names in rough.assignment.items():
            if not known.issuperset(names):
                posts[id] = names

        for id in list(posts):
            fewer = dict(posts)
            del fewer[id]
            relaxations = with_hires_for(self.situation, fewer, rough.relaxations)
            smaller = self._any_plan(relaxations)
            if smaller:
                posts = fewer
                rough = smaller
        return rough

    def _without_spare_relaxations(self, rough: RoughFix) -> RoughFix:
        """Drop each in turn, the most drastic first, if there is still a plan."""
        droppable = [each for each in rough.relaxations if each.remedy != remedies.HIRE]
        droppable.sort(key=_drasticness, reverse=True)
        for spare in droppable:
            others = [each for each in rough.relaxations if each != spare]
            smaller = self._any_plan(others)
            if smaller:
                rough = smaller
        return rough

    def _any_plan(self, relaxations: list[Relaxation]) -> RoughFix | None:
        if not relaxations:
            return None
        relaxed = with_changes(self.situation, changes_of(relaxations))
        problem = build_problem(relaxed, self.max_moves)
        takers = self.effort.ask("any_plan", problem)
        if takers is None:
            return None
        return RoughFix(relaxations, problem.assignment(takers))


def _drasticness(relaxation: Relaxation) -> int:
    return remedies.REMEDIES.index(relaxation.remedy)
