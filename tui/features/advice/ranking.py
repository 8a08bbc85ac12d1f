"""Who could take it, which to cancel, when to add, and who is a risk: every case ranked, as the answers come."""

from dataclasses import replace

from core.advice.rankings import questions, who
from core.advice.rankings.answers import rank, with_one_solved
from core.advice.rankings.questions import Question
from core.advice.rankings.ranking import Answer, Ranking
from core.advice.rankings.sole_teachers import SoleTeacher, sole_teachers
from core.plan.plan import Plan
from core.scenario.replay import with_changes
from core.text import count
from tui.features.advice.columns import columns_of, laid_out
from tui.features.advice.figures import LEGEND, UNPROVEN
from tui.features.advice.picker import Picker, picking
from tui.features.advice.preview import answer_rows
from tui.features.advice.sentences import order_in_words, why_not
from tui.features.advice.sole_teachers import sole_teacher_lines
from tui.kit.term_page import TermPage
from tui.rendering.tables import Row, note
from tui.state.job import BackgroundJob
from tui.state.state import State

_ROOM_FOR_EVERY_COLUMN = 130


class RankingPage(Picker):
    ABOUT = (
        "Each row is solved in full, on top of your what-ifs, and ranked by your objective. A row that has no plan "
        f"is given a fix, and ranked by the size of that fix. {LEGEND}"
    )
    ACTIONS = picking("Add this to the what-ifs and solve", "Choose")

    def __init__(self, state: State, question: Question) -> None:
        super().__init__(state, order_in_words(question))
        self.ranking = Ranking(question)

    def heading(self) -> str:
        return self.ranking.question.title

    def on_mount(self) -> None:
        self.answer(self.ranking.question)

    def on_resize(self) -> None:
        self.redraw()

    def answer(self, question: Question) -> None:
        """In place of any earlier question."""

        def work(job: BackgroundJob) -> Ranking:
            def update(ranking: Ranking) -> None:
                job.label = f"Tried {len(ranking.answers)} of {len(question.cases)}"
                job.post(self.show_ranking, ranking)

            return rank(question, stop=job.stop, on_update=update)

        self.start("Trying each one", work, self.show_ranking)
        self.show_ranking(Ranking(question))

    def show_ranking(self, ranking: Ranking) -> None:
        self.ranking = ranking
        self.changed()

    def detail(self) -> str:
        ranking = self.ranking
        if not ranking.complete:
            return f"Stopped after {len(ranking.answers)} of {len(ranking.question.cases)}."
        answer = self.choices.value
        if answer is None or answer.outcome is None:
            return ""
        if not answer.proven:
            return UNPROVEN
        return f"Enter adds {count(len(answer.changes), 'what-if')} and solves."

    def redraw(self) -> None:
        question = self.ranking.question
        is_narrow = self.choices.size.width < _ROOM_FOR_EVERY_COLUMN
        headings, rows = laid_out(columns_of(self.ranking, brief=is_narrow), self.ranking.answers)
        rows = [*map(note, question.notes), *rows, *self.last_rows()]
        if question.cases:
            self.offer(rows, headings, "Nothing yet.")
        else:
            self.offer(rows, (), "There is nobody to ask.")

    def last_rows(self) -> list[Row]:
        return []

    def preview(self, choice: Answer, width: int) -> list[Row]:
        return answer_rows(choice, width)

    def why_not_pick(self) -> str:
        reason = super().why_not_pick()
        if reason or self.choices.value.outcome:
            return reason
        return f"That gives no plan. {why_not(self.choices.value)}"

    def pick(self, choice: Answer) -> None:
        self.state.add(choice.changes, solve=True)


class TakersPage(RankingPage):
    """`who` under `practical`. A row that is only a simple trade is solved when the cursor comes to it."""

    ABOUT = (
        "Everyone who is not barred, the likeliest first: those who have taught the course, then those who teach "
        "something like it, then an outside hire, then the long shots. Among people who are about as likely, the one "
        "whose plan asks less comes first. In a trade, the holder gets one of their sections in return. The plan for "
        "the row under the cursor is the one that Enter gives."
    )
    _last_tried: Answer | None = None

    def on_rows_moved(self) -> None:
        self._solve_this_row()

    def show_ranking(self, ranking: Ranking) -> None:
        super().show_ranking(ranking)
        self._solve_this_row()

    def _solve_this_row(self) -> None:
        ranking, answer = self.ranking, self.choices.value
        if self.job or answer is None or answer.solved or answer is self._last_tried:
            return
        self._last_tried = answer  # So that Esc is not undone at once.
        self.start(
            "Looking for a better trade", lambda job: with_one_solved(ranking, answer, job.stop), self.show_ranking
        )

    def detail(self) -> str:
        answer = self.choices.value
        if self.ranking.complete and answer and not answer.solved:
            return "Stopped. This plan works, but Enter may find a better one."
        return super().detail()

    def preview(self, choice: Answer, width: int) -> list[Row]:
        if choice.plan and not choice.solved:  # With its what-if, from which the moves are explained.
            situation = with_changes(self.situation, choice.changes)
            choice = replace(choice, plan=Plan(situation, choice.plan.assignment))
        return answer_rows(choice, width)


class RiskPage(RankingPage):
    """The courses that rest on one person are listed at the end, and again with each such person's plan."""

    def __init__(self, state: State) -> None:
        super().__init__(state, questions.who_is_a_risk(state.situation))
        self._sole_teachers: list[SoleTeacher] = sole_teachers(self.situation)

    def last_rows(self) -> list[Row]:
        return [note(), *sole_teacher_lines(self.situation, self._sole_teachers)]

    def preview(self, choice: Answer, width: int) -> list[Row]:
        rows = answer_rows(choice, width)
        own = [each for each in self._sole_teachers if each.instructor == choice.case.name]
        if own and choice.plan:  # With no plan, the reasons say it.
            return sole_teacher_lines(self.situation, own) + rows
        return rows


def who_could_take(page: TermPage, section: str) -> None:
    question = who.who_could_take(page.state.situation, section)
    if question.is_by_likelihood:
        page.open(TakersPage(page.state, question))
    else:
        page.open(RankingPage(page.state, question))


def which_to_cancel(page: TermPage, course: str) -> None:
    page.open(RankingPage(page.state, questions.which_to_cancel(page.state.situation, course)))


def when_to_add(page: TermPage, course: str) -> None:
    page.open(RankingPage(page.state, questions.when_to_add(page.state.situation, course)))


def who_is_a_risk(page: TermPage) -> None:
    page.open(RiskPage(page.state))
