"""A ranking's answers as the rows of a table, for the app and the command line alike."""

from collections import defaultdict
from dataclasses import dataclass
from functools import cached_property

from core.advice.rankings.enrolment import Students
from core.advice.rankings.questions import Asking, Question, holders_in_words
from core.advice.rankings.ranking import Answer, Ranking
from core.advice.rankings.sole_teachers import sole_teachers
from core.plan.concessions import Concession
from core.plan.plan import Plan
from core.scenario.situation import Situation
from core.text import count, listing, natural, sentence
from tui.features.advice.figures import concessions_counted, figure_headings, figures, which_is_better
from tui.rendering.tables import Row, note
from tui.rendering.text import QUIET

_FIRST_HEADINGS = {Asking.WHICH: "Section", Asking.WATCH: "Section", Asking.WHEN: "Time"}
_MOST_MOVES_NAMED = 2


def is_by_likelihood(question: Question) -> bool:
    return question.asking is Asking.WHO and question.situation.is_practical


def order_in_words(question: Question) -> str:
    if is_by_likelihood(question):
        return "Likeliest first"
    better = which_is_better(question.situation)
    if question.asking is Asking.WATCH:
        return f"Emptiest first: {better}"
    if question.asking is Asking.RISK:
        return f"Costliest first: {better}"
    return f"Best first: {better}"


def why_not(answer: Answer) -> str:
    if answer.reasons:
        return " ".join(answer.reasons)
    if answer.status == "timeout":
        return "Time ran out."
    return "There is no plan."


@dataclass(frozen=True)
class RankingTable:
    """`brief` is for a narrow list, beside which the chosen row is shown in full."""

    ranking: Ranking
    brief: bool = False

    @property
    def _question(self) -> Question:
        return self.ranking.question

    def headings(self) -> tuple[str, ...]:
        first = _FIRST_HEADINGS.get(self._question.asking, "Instructor")
        if is_by_likelihood(self._question):
            return first, "Why, and what else would move"
        students: tuple[str, ...] = ("", "")
        if self._shows_students:
            students = ("Students", "Other seats")
        measures = figure_headings(self._question.situation)[: self._figures_shown]
        return first, "", "", *students, *measures, "What follows"

    def row(self, answer: Answer) -> Row:
        name = answer.case.name
        style = QUIET
        if answer.outcome:
            style = ""
        if is_by_likelihood(self._question):
            return Row((name, self._about_a_taker(answer)), answer, name, style)
        measures = figures(answer.outcome, answer.proven)[: self._figures_shown]
        students = _student_cells(answer.case.students)
        cells = (name, *self._section_cells(answer), *students, *measures, self._what_follows(answer))
        return Row(cells, answer, name, style, styles=("", QUIET, QUIET))

    @cached_property
    def _shows_students(self) -> bool:
        return any(case.students for case in self._question.cases)

    @property
    def _figures_shown(self) -> int:
        """Under `practical` the words of the last column say the rest. Beside the students there is no room."""
        if self._question.situation.is_practical or (self.brief and self._shows_students):
            return 1
        return 3

    def _section_cells(self, answer: Answer) -> tuple[str, str]:
        section = answer.case.section
        if section is None:
            return "", ""
        if self.brief and self._shows_students:
            return holders_in_words(section), ""
        return holders_in_words(section), section.meets.label

    def _about_a_taker(self, answer: Answer) -> str:
        if answer.fix:
            return sentence(f"Only with a fix: {answer.fix.summary}")
        if answer.plan is None:
            return why_not(answer)
        words = list(answer.reasons)
        moves = self._moves(answer, _MOST_MOVES_NAMED)
        if moves:
            words.append(sentence(f"Moves {moves}"))
        hires = self._left_for_a_hire(answer, answer.plan)
        if hires:
            words.append(f"Needs a hire for {listing(hires, most=2)}.")
        return " ".join(words)

    def _left_for_a_hire(self, answer: Answer, plan: Plan) -> list[str]:
        """Besides the section that is asked about, and those that need one anyway."""
        anyway = set()
        if self.ranking.baseline:
            anyway = _unstaffed(self.ranking.baseline)
        asked = {change.section for change in answer.case.changes}
        return sorted(_unstaffed(plan) - anyway - asked, key=natural)

    def _what_follows(self, answer: Answer) -> str:
        if answer.fix:
            return f"Fix: {answer.fix.summary}"
        if answer.plan is None:
            if len(answer.reasons) > 1:
                return "No plan."
            return why_not(answer)
        if self._question.situation.is_practical:
            return self._moves_and_concessions(answer, answer.plan) or "Nothing else"
        if self._question.asking is Asking.RISK:
            others = [name for name in answer.plan.affected if name != answer.case.name]
            if others:
                return f"Affects {count(len(others), 'other')}"
        moves = self._moves(answer, most=1)
        holders = self._question.situation.after.schedule.get(self._question.section, ())
        if answer.case.name in holders:
            return "; ".join(filter(None, ["Keeps it", moves]))
        return moves or "Nothing else"

    def _moves_and_concessions(self, answer: Answer, plan: Plan) -> str:
        moves = self.ranking.displaced(answer)
        if self._question.asking is Asking.RISK or (self.brief and self._question.asking is not Asking.WHEN):
            counted = [concessions_counted(plan)]
            if moves:
                counted.insert(0, count(len(moves), "move"))
            return ", ".join(filter(None, counted))
        sentences = []
        if moves:
            sentences.append(sentence(self._moves(answer, _MOST_MOVES_NAMED)))
        if self.brief:
            return " ".join([*sentences, concessions_counted(plan)]).strip()
        return " ".join([*sentences, *(concession.summary for concession in self._new_concessions(plan))])

    def _new_concessions(self, plan: Plan) -> list[Concession]:
        anyway = set()
        if self.ranking.baseline:
            anyway = {concession.summary for concession in self.ranking.baseline.concessions}
        return [concession for concession in plan.concessions if concession.summary not in anyway]

    def _moves(self, answer: Answer, most: int) -> str:
        """`B to Ann, 2 more`."""
        moves = self.ranking.displaced(answer)
        named = [f"{move.section} to {move.taker}" for move in moves[:most]]
        if len(moves) > most:
            named.append(f"{len(moves) - most} more")
        return ", ".join(named)


def _unstaffed(plan: Plan) -> set[str]:
    return {id for concession in plan.concessions if concession.kind == "unstaffed" for id in concession.sections}


def _student_cells(students: Students | None) -> tuple[str, str]:
    if students is None:
        return "", ""
    enrolled = str(students.enrolled).rjust(len("Students"))
    if students.other_sections == 0:
        return enrolled, "no others"
    if students.seats_elsewhere is None:
        return enrolled, "not known"
    if students.without_a_seat:
        return enrolled, f"{students.without_a_seat} too few"
    return enrolled, f"{students.seats_elsewhere} free"


def sole_teacher_rows(situation: Situation) -> list[Row]:
    """A line for each person on whom some course rests."""
    by_person = defaultdict(list)
    for sole in sole_teachers(situation):
        by_person[sole.instructor].append(sole)
    if not by_person:
        return [note("No course depends on one person.")]
    if not situation.is_practical:
        return [
            note(f"Only {name} can teach {listing(each.course for each in own)}.") for name, own in by_person.items()
        ]
    rows = [note("Courses that only one person is approved for, each with the likeliest stand-in", "bold")]
    for name, own in by_person.items():
        courses = ", ".join(f"{each.course} ({each.stand_in or 'nobody'})" for each in own)
        rows.append(note(f"{name}: {courses}", prefix="· "))
    return rows
