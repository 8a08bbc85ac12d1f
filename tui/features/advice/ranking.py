"""Who could take it, which to cancel, when to add, and who is a risk: every case ranked, as the answers come."""

from dataclasses import replace

from core.advice.rankings import questions
from core.advice.rankings.answers import rank
from core.advice.rankings.questions import Asking, Question
from core.advice.rankings.ranking import Answer, Ranking
from core.plan.plan import Plan
from core.scenario.replay import with_changes
from core.text import count
from tui.features.advice.figures import LEGEND, UNPROVEN
from tui.features.advice.picker import Picker, picking
from tui.features.advice.preview import answer_rows
from tui.features.advice.rows import RankingTable, is_by_likelihood, order_in_words, sole_teacher_rows, why_not
from tui.kit.term_page import TermPage
from tui.rendering.tables import Row, note
from tui.state.job import BackgroundJob
from tui.state.state import State

_ROOM_FOR_EVERY_COLUMN = 130
_ABOUT_TAKERS = (
    "Everyone who is not barred, the likeliest first: those who have taught the course, then those who teach something "
    "like it, then an outside hire, then the long shots. Among people who are about as likely, the one whose plan asks "
    "less comes first. Every row's plan works. The first few are proven the cheapest; the others are the best simple "
    "trade, and are solved in full when you choose one."
)


class RankingPage(Picker):
    ABOUT = (
        "Each row is solved in full, on top of your what-ifs, and ranked by your objective. A row that has no plan "
        f"is given a fix, and ranked by the size of that fix. {LEGEND}"
    )
    ACTIONS = picking("Add this to the what-ifs and solve", "Choose")

    def __init__(self, state: State, question: Question) -> None:
        super().__init__(state, order_in_words(question))
        self.ranking = Ranking(question)
        self._last_rows: list[Row] = []
        if question.asking is Asking.RISK:
            self._last_rows = [note(), *sole_teacher_rows(question.situation)]

    def heading(self) -> str:
        return self.ranking.question.title

    def about(self) -> tuple[str, str]:
        if is_by_likelihood(self.ranking.question):
            return "Help", _ABOUT_TAKERS
        return super().about()

    def on_mount(self) -> None:
        self.answer(self.ranking.question)

    def on_resize(self) -> None:
        self.redraw()

    def answer(self, question: Question) -> None:
        """In place of any earlier question."""

        def work(job: BackgroundJob) -> Ranking:
            def update(ranking: Ranking) -> None:
                job.label = f"Tried {len(ranking.answers)} of {len(question.cases)}"
                job.post(self._show, ranking)

            return rank(question, stop=job.stop, on_update=update)

        self.start("Trying each one", work, self._show)
        self._show(Ranking(question))

    def _show(self, ranking: Ranking) -> None:
        self.ranking = ranking
        self.changed()

    def detail(self) -> str:
        ranking = self.ranking
        if not ranking.complete:
            return f"Stopped after {len(ranking.answers)} of {len(ranking.question.cases)}."
        answer = self.choices.value
        if answer is None or answer.outcome is None:
            return ""
        if answer.solved and not answer.proven:
            return UNPROVEN
        on_enter = f"Enter adds {count(len(answer.changes), 'what-if')} and solves."
        if not answer.solved:
            return f"{on_enter} That may find a cheaper way than this."
        return on_enter

    def redraw(self) -> None:
        question = self.ranking.question
        columns = RankingTable(self.ranking, brief=self.choices.size.width < _ROOM_FOR_EVERY_COLUMN)
        rows = [*map(note, question.notes), *map(columns.row, self.ranking.answers), *self._last_rows]
        if question.cases:
            self.offer(rows, columns.headings(), "Nothing yet.")
        else:
            self.offer(rows, (), "There is nobody to ask.")

    def preview(self, choice: Answer, width: int) -> list[Row]:
        if choice.plan and not choice.solved:  # With its what-if, from which the moves are explained.
            situation = with_changes(self.situation, choice.changes)
            choice = replace(choice, plan=Plan(situation, choice.plan.assignment))
        return answer_rows(choice, width)

    def why_not_pick(self) -> str:
        reason = super().why_not_pick()
        if reason or self.choices.value.outcome:
            return reason
        return f"That gives no plan. {why_not(self.choices.value)}"

    def pick(self, choice: Answer) -> None:
        self.state.add(choice.changes, solve=True)


def who_could_take(page: TermPage, section: str) -> None:
    page.open(RankingPage(page.state, questions.who_could_take(page.state.situation, section)))


def which_to_cancel(page: TermPage, course: str) -> None:
    page.open(RankingPage(page.state, questions.which_to_cancel(page.state.situation, course)))


def when_to_add(page: TermPage, course: str) -> None:
    page.open(RankingPage(page.state, questions.when_to_add(page.state.situation, course)))


def who_is_a_risk(page: TermPage) -> None:
    page.open(RankingPage(page.state, questions.who_is_a_risk(page.state.situation)))
