"""Who could take it, which to cancel, when to add, and who is a risk: every case ranked, as the answers come."""

from collections.abc import Iterator

from core.advice import questions
from core.advice.answers import Answer, Ranking, rank
from core.advice.questions import Question
from core.text import count
from tui.features.advice.picker import Picker, answer_rows, picking
from tui.features.advice.render import (
    LEGEND,
    UNPROVEN,
    answer_row,
    ranking_headings,
    sole_teacher_rows,
    which_is_better,
    why_not,
)
from tui.kit.term_page import TermPage
from tui.rendering.tables import Row, note
from tui.state.job import BackgroundJob
from tui.state.state import State


class RankingPage(Picker):
    ABOUT = (
        "Each row is solved in full, on top of your what-ifs, and ranked by your objective. A row that has no plan "
        f"is given a fix, and ranked by the size of that fix. {LEGEND}"
    )
    ACTIONS = picking("Add this to the what-ifs and solve", "Choose")

    def __init__(self, state: State, question: Question) -> None:
        order = "Costliest first" if question.worst_first else "Best first"
        super().__init__(state, f"{order}: {which_is_better(question.situation)}")
        self.ranking = Ranking(question)
        self.sole_teachers = list(sole_teacher_rows(question.situation)) if question.worst_first else []

    def heading(self) -> str:
        return self.ranking.question.title

    def on_mount(self) -> None:
        self.start("Trying each one", self._work, self._show)

    def _work(self, job: BackgroundJob) -> Ranking:
        def update(ranking: Ranking) -> None:
            job.label = f"Tried {len(ranking.answers)} of {len(ranking.question.cases)}"
            job.post(self._show, ranking)

        return rank(self.ranking.question, stop=job.stop, on_update=update)

    def _show(self, ranking: Ranking) -> None:
        self.ranking = ranking
        self.changed()

    def detail(self) -> str:
        ranking, answer = self.ranking, self.choices.value
        if not ranking.complete:
            return f"Stopped after {len(ranking.answers)} of {len(ranking.question.cases)}."
        if answer and answer.outcome:
            return UNPROVEN if not answer.proven else f"Enter adds {count(len(answer.changes), 'what-if')} and solves."
        return ""

    def redraw(self) -> None:
        ranking, question = self.ranking, self.ranking.question
        rows = [*map(note, question.notes), *(answer_row(ranking, answer) for answer in ranking.answers)]
        if self.sole_teachers:
            rows += [note(), *self.sole_teachers]
        self.offer(rows, ranking_headings(ranking), "Nothing yet." if question.cases else "There is nobody to ask.")

    def preview(self, choice: Answer, width: int) -> Iterator[Row]:
        return answer_rows(choice, width)

    def why_not_pick(self) -> str:
        answer = self.choices.value
        return super().why_not_pick() or ("" if answer.outcome else f"That gives no plan. {why_not(answer)}")

    def pick(self, choice: Answer) -> None:
        self.state.add(choice.changes, solve=True)


def ask(page: TermPage, question: str, *about: str) -> None:
    """`question` names a function of `core.advice.questions`."""
    page.open(RankingPage(page.state, getattr(questions, question)(page.state.situation, *about)))
