"""Why this move, or this concession? What led to it, and what the best plan without it would be."""

from collections.abc import Callable, Iterator
from functools import partial

from textual.app import ComposeResult

from core.advice.chains import Chain, Step, chains
from core.advice.chains.comparison import compared
from core.advice.rankings.answers import rank
from core.advice.rankings.questions import Asking, Case, Question, what_if_refused
from core.advice.rankings.ranking import Answer, Ranking
from core.plan.concessions import Concession
from core.plan.plan import Plan
from core.scenario.situation import Situation
from core.scenario.words import describe
from core.text import sentence
from tui.features.advice.preview import answer_rows
from tui.kit.page import Page
from tui.kit.rows import Rows
from tui.kit.term_page import TermPage
from tui.rendering.tables import Row, note
from tui.state.target import Target


class WhyPage(Page):
    ABOUT = (
        "First is what led to it. A move is marked > in the chain that it belongs to, and a reason is given only "
        "where a rule would otherwise be broken at that point. Below is the best plan that does without it."
    )

    def __init__(self, title: str, plan: Plan, story: list[Row], refusal: Question | None) -> None:
        super().__init__()
        self._title = title
        self.plan = plan
        self.story = story
        self.refusal = refusal
        self.without: Answer | None = None
        self.rows = Rows()

    def heading(self) -> str:
        return self._title

    def body(self) -> ComposeResult:
        yield self.rows

    def on_mount(self) -> None:
        refusal = self.refusal
        if refusal:
            self.start("Solving without it", lambda job: rank(refusal, stop=job.stop), self._solved)

    def _solved(self, ranking: Ranking) -> None:
        self.without = next(iter(ranking.answers), None)
        self.changed()

    def redraw(self) -> None:
        self.rows.show(lambda width: [*self.story, *self._without_rows(width)])

    def _without_rows(self, width: int) -> list[Row]:
        if self.refusal is None or self.without is None:
            return []
        headline, *details = answer_rows(self.without, width)
        rows = [note(), note(self.refusal.title, "bold"), headline]
        if self.without.plan:
            rows.append(note(compared(self.without.plan, self.plan)))
        return rows + details


def explain_move(page: TermPage) -> None:
    plan, move = page.state.plan, page.target
    assert plan
    story: list[Row] = []
    for chain in chains(plan):
        if any(_is_the_move(step, move) for step in chain.steps):
            story += _chain_rows(plan, chain, move)

    published = plan.situation.before.schedule.get(move.section, ())
    refusal = None
    if move.person in plan.assignment.get(move.section, ()) and move.person not in published:
        refusal = what_if_refused(page.state.situation, move.section, move.person)
    page.open(WhyPage(f"Why this move? {move.section}, {move.person}", plan, story, refusal))


def explain_concession(page: TermPage) -> None:
    plan = page.state.plan
    assert plan
    concession = plan.concessions[page.target.place]
    story = [note(concession.summary, "bold")]
    for chain in chains(plan):
        if any(_bears_on(step, concession) for step in chain.steps):
            story += _step_rows(chain, partial(_bears_on, concession=concession))
    page.open(WhyPage("Why this concession?", plan, story, _if_refused(page.state.situation, concession)))


def _is_the_move(step: Step, move: Target) -> bool:
    return step.section == move.section and move.person in (step.giver, step.taker)


def _bears_on(step: Step, concession: Concession) -> bool:
    if concession.sections:
        return step.section in concession.sections
    return concession.instructor in (step.giver, step.taker)


def _chain_rows(plan: Plan, chain: Chain, move: Target) -> Iterator[Row]:
    if chain.cause:
        yield note(sentence(f"It starts with: {describe(chain.cause, plan.situation.before)}"), "bold")
    elif chain.optional:
        yield note("It is optional: the plan keeps every rule without these moves.", "bold")
    else:
        yield note("It does not follow from any one what-if.", "bold")
    yield from _step_rows(chain, partial(_is_the_move, move=move))


def _step_rows(chain: Chain, is_marked: Callable[[Step], bool]) -> Iterator[Row]:
    for step in chain.steps:
        if is_marked(step):
            yield note(step.text, "bold", prefix="> ")
        else:
            yield note(step.text, prefix="  ")


def _if_refused(situation: Situation, concession: Concession) -> Question:
    case = Case(concession.instructor or concession.course, concession.refusal)
    return Question(Asking.REFUSAL, "If it is refused:", situation, (case,))
