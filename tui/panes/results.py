"""The Results pane: the plan in a sentence, its moves and its concessions; or what would make a plan possible."""

from dataclasses import replace

from core.plan.words import OBJECTIVE_WORDS, STATUS_WORDS
from core.text import count
from tui.later import later
from tui.panes.pane import Pane
from tui.rendering.tables import Row, note
from tui.rendering.text import QUIET, WARNING
from tui.state.state import State
from tui.state.target import Target

_outcome_rows = later("tui.panes.outcome_rows:outcome_rows")
_PLAN = Target("plan")
_ROWS_IN_VIEW = 7  # Even at 80x24, where some of them take two lines.
_STALE = "Stale: things have changed since this was solved. Press s to solve again."


class Results(Pane):
    NAME = "Results"
    NUMBER = 3
    VIEWS = ("Swaps", "People")
    KINDS = ("move", "concession", "fix")
    ABOUT = (
        "The best plan for your what-ifs: first in a sentence, then its moves, then its concessions. A concession is "
        "something that a person must agree to, such as an overload or an outside hire. Refuse one, and the next "
        "plan does without it.\n"
        "Best possible means proven: no plan is better by your objective. A new prep is a course that someone was "
        "not teaching. Each person is not asked, asked, agreed or declined; a new solve keeps what was agreed. "
        "A move marked optional only improves teaching times, and one marked changed was not in the "
        "plan before. A stale plan is for other what-ifs than the present ones, and cannot be mailed or published.\n"
    ) + "\n".join(f"Objective {name}: {purpose}" for name, purpose in OBJECTIVE_WORDS.items())

    def __init__(self, state: State) -> None:
        super().__init__(state, id="results")

    def redraw(self) -> None:
        self.retitle(" · ".join(self._title_words()))
        self.show(self._rows, empty=self._invitation())

    def _title_words(self) -> list[str]:
        state = self.state
        words: list[str] = [state.workspace.situation.after.settings.objective]
        if state.workspace.draft.auto_solve:
            words.append("auto")
        if state.stale:
            words.append("STALE")
        elif state.outcome and state.plan:
            words.append((state.outcome.origin or STATUS_WORDS[state.outcome.result.status]).lower())
        return words

    def _invitation(self) -> str:
        if self.state.job:
            return "Working out the best plan…"
        sections = self.state.workspace.situation.after.sections.values()
        blank = sum(not any(section.holders) for section in sections)
        if blank > len(sections) / 2 and self.state.workspace.term.records.faculty:
            return f"Nobody teaches {count(blank, 'section')} yet. S staffs them from contracts, wishes and history."
        return "Press s to find the best plan."

    def _rows(self, width: int) -> list[Row]:
        state = self.state
        rows = []
        if state.offer:
            rows.append(note(state.offer))
        if state.offer and state.outcome is None:
            rows.append(note(self._invitation(), QUIET))
        if state.trouble:
            rows.append(Row((state.trouble,), _PLAN, style=WARNING))
        if state.outcome is None:
            return rows
        replies = state.workspace.draft.replies
        content = _outcome_rows(state.outcome, replies, width, by_person=self.view == "People")
        if state.stale:
            rows.append(Row((_STALE,), _PLAN, style=WARNING))
            content = [replace(row, style=QUIET, styles=()) for row in content]
        return [*rows, *content]

    def _questions(self) -> list[Row]:
        """The rows that wait for an answer: concessions or fixes, and then the sections that people gain."""
        rows = [row for row in self.rows if row.value]
        waiting = [row for row in rows if row.value.kind in ("concession", "fix")]
        if self.state.plan:
            gained = {(swap.section, swap.instructor) for swap in self.state.plan.added}
            waiting += [row for row in rows if (row.value.section, row.value.person) in gained]
        return waiting

    def go_to_question(self) -> None:
        questions = self._questions()
        if questions:
            self.go_to(questions[0].key)

    def go_to_news(self) -> None:
        """After a new plan, to its first question, unless that would scroll its opening sentence away."""
        self.go_to_top()
        fresh = self.state.outcome.fresh if self.state.outcome else frozenset()
        near_the_top = {row.key for row in self.rows[:_ROWS_IN_VIEW]}
        questions = [row for row in self._questions() if row.key in near_the_top]
        news = [row for row in questions if row.value.section in fresh] or questions
        if news:
            self.go_to(news[0].key)

    def detail(self) -> str:
        outcome, target = self.state.outcome, self.target
        if outcome is None or self.state.stale:
            return ""
        if target.kind == "concession":
            return "n refuses this and finds another plan; y agrees to it; w says why."
        if target.kind == "fix" and outcome.diagnosis:
            fix = outcome.diagnosis.fixes[target.place]
            return f"y adopts this as {count(len(fix.changes), 'what-if')}; w shows its plan first."
        if target.section in outcome.fresh:
            return "Changed: the plan before this one did not have this move."
        return ""
