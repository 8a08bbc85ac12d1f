"""The Schedule's list of sections: a row for each, sorted and filtered as a polars frame."""

import re
from collections.abc import Collection
from dataclasses import replace
from functools import cached_property

import polars as pl

from core.term.frames import Frames, natural_order
from core.text import natural
from tui.panes.picture import CHANGED_FIRST, Picture
from tui.panes.section_rows import section_row
from tui.rendering.tables import GAP, Row, heading_row, total_width, usual_sizes
from tui.rendering.text import shortened

BY_SECTION = "section"
BY_ENROLMENT = "enrolment"
_DAY_NUMBERS = pl.col("days").str.replace_many(list("MTWRFSU"), list("0123456"))
_ORDERS = {
    BY_SECTION: [],
    "time": [pl.col("start"), _DAY_NUMBERS],
    "instructor": [natural_order("instructor")],
    BY_ENROLMENT: [pl.col("enrolled")],
    CHANGED_FIRST: [~pl.col("changed")],
}
_STUDENTS = re.compile(r"([<>])([0-9]{1,6})?")  # A filter such as <10.
_LEAST_TITLE_ROOM = 16
_TITLE_PLACE = 2


class SectionList:
    def __init__(self, picture: Picture, marked: Collection[str]) -> None:
        self.picture = picture
        self.has_enrolment = any(section.enrolled is not None for section in picture.sections.values())
        self._rows = {}
        for id in sorted(picture.sections, key=natural):
            self._rows[id] = section_row(picture, picture.sections[id], id in marked, self.has_enrolment)

    @property
    def orders(self) -> list[str]:
        return [order for order in _ORDERS if order != BY_ENROLMENT or self.has_enrolment]

    @property
    def has_titles(self) -> bool:
        return any(course.title for course in self.picture.after.courses.values())

    @cached_property
    def usual_width(self) -> int:
        """What most rows need, without their titles."""
        headings = heading_row(*self._headings())
        return total_width(usual_sizes([headings, *self._rows.values()]))

    def table(self, order: str, width: int) -> tuple[list[str], list[Row]]:
        """The headings and the rows, with titles if there is room for them."""
        headings = self._headings()
        rows = [self._rows[id] for id in self._sorted(order)]
        if self.has_titles and width >= self.usual_width + _LEAST_TITLE_ROOM:
            room = width - self.usual_width - GAP
            titles = {course: shortened(self.picture.after.title(course), room) for course in self._courses()}
            headings.insert(_TITLE_PLACE, "Title")
            rows = [_with_title(row, titles[row.value.course]) for row in rows]
        return headings, rows

    def _headings(self) -> list[str]:
        headings = ["", "Section", "Meets", "Instructor", "Load"]
        if self.has_enrolment:
            headings.append("Enrolled")
        return headings

    def _courses(self) -> set[str]:
        return {section.course for section in self.picture.sections.values()}

    def matching(self, words: list[str]) -> set[str]:
        """The sections that hold every word. `<10` is those with fewer than ten students."""
        found = self._frame.filter(*(self._condition(word) for word in words))
        return set(found["section"])

    def _condition(self, word: str) -> pl.Expr:
        students = _STUDENTS.fullmatch(word)
        if not (students and self.has_enrolment):
            return pl.col("words").str.contains(word, literal=True)
        sign, number = students.groups()
        if number is None:
            return pl.col("enrolled").is_not_null()
        if sign == "<":
            return pl.col("enrolled") < int(number)
        return pl.col("enrolled") > int(number)

    def _sorted(self, order: str) -> list[str]:
        if order == BY_SECTION:  # The first screen need not wait for the frame.
            return list(self._rows)
        return self._frame.sort(_ORDERS[order], nulls_last=True, maintain_order=True)["section"].to_list()

    @cached_property
    def _frame(self) -> pl.DataFrame:
        """The term's frame of sections, in the order of their ids, with what only this list knows of each."""
        listed = {id: self.picture.sections[id] for id in self._rows}
        sections = Frames(replace(self.picture.after, sections=listed)).sections
        rows = self._rows.values()
        instructors = [row.value.person or None for row in rows]
        changed = [bool(row.style) for row in rows]
        words = [row.searched for row in rows]
        return sections.with_columns(
            instructor=pl.Series(instructors, dtype=pl.String),
            changed=pl.Series(changed, dtype=pl.Boolean),
            words=pl.Series(words, dtype=pl.String),
        )


def _with_title(row: Row, title: str) -> Row:
    cells = list(row.cells)
    cells.insert(_TITLE_PLACE, title)
    return Row(tuple(cells), row.value, row.key, row.style)
