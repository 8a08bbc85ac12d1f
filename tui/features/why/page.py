"""Why this move? Its chain, from the change that caused it, and what the best plan without it would be."""

from collections.abc import Iterator

from textual.app import ComposeResult

from core.advice.chains import chains
from core.advice.rankings.answers import rank
from core.advice.rankings.questions import what_if_refused
from core.advice.rankings.ranking import Ranking
from core.plan.plan import Plan
from core.plan.words import scoring
from core.scenario.situation import Situation
from core.scenario.words import describe
from core.text import sentence
from tui.features.advice.preview import answer_rows
from tui.kit.page import Page
from tui.kit.rows import Rows
from tui.kit.term_page import TermPage
from tui.rendering.tables import Row, note
from tui.rendering.text import QUIET
from tui.state.target import Target


class WhyPage(Page):
    ABOUT = (
        "The move is marked > in the chain that it belongs to. A reason is given only where a rule would otherwise "
        "be broken at that point. Below is the best plan that does without the move."
    )

    def __init__(self, plan: Plan, situation: Situation, move: Target) -> None:
        super().__init__()
        self.plan, self.situation, self.section, self.person = plan, situation, move.section, move.person
        self.without: Ranking | None = None
        self.rows = Rows()

    def heading(self) -> str:
        return f"Why this move? {self.section}, {self.person}"

    def body(self) -> ComposeResult:
        yield self.rows

    def on_mount(self) -> None:
        published = self.plan.situation.before.schedule.get(self.section, ())
        if self.person in self.plan.assignment.get(self.section, ()) and self.person not in published:
            question = what_if_refused(self.situation, self.section, self.person)
            self.start("Solving without it", lambda job: rank(question, stop=job.stop), self._solved)

    def _solved(self, ranking: Ranking) -> None:
        self.without = ranking
        self.changed()

    def redraw(self) -> None:
        self.rows.show(lambda width: [*self._chains(), *self._without(width)])

    def _chains(self) -> Iterator[Row]:
        for chain in chains(self.plan):
            ours = [step.section == self.section and self.person in (step.giver, step.taker) for step in chain.steps]
            if not any(ours):
                continue
            if chain.cause:
                yield note(sentence(f"It starts with: {describe(chain.cause, self.plan.situation.before)}"), "bold")
            elif chain.optional:
                yield note("It is optional: the plan keeps every rule without these moves.", "bold")
            else:
                yield note("It does not follow from any one what-if.", "bold")
            for step, marked in zip(chain.steps, ours, strict=True):
                yield note(step.text, "bold" * marked, "> " if marked else "  ")
        yield note(scoring(self.plan), QUIET)

    def _without(self, width: int) -> Iterator[Row]:
        for answer in self.without.answers if self.without else ():
            yield from (note(), note(self.without.question.title if self.without else "", "bold"))
            yield from answer_rows(answer, width)


def explain_move(page: TermPage) -> None:
    if page.state.plan:
        page.open(WhyPage(page.state.plan, page.state.situation, page.target))
