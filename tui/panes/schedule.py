"""The Schedule pane: sections, faculty and the week, with the what-ifs and the plan marked in place."""

from collections.abc import Sequence

from core.term.records import Person, Section
from core.text import amount, listing
from tui.panes import faculty_list
from tui.panes.pane import Pane
from tui.panes.picture import Picture
from tui.panes.section_list import BY_SECTION, SectionList
from tui.panes.week import Week, WeekOf
from tui.rendering.tables import Row
from tui.state.state import State

_FIRST_ORDERS = {"Sections": BY_SECTION, "Faculty": faculty_list.BY_NAME}
_BORDER_AND_PADDING = 4
_TITLE_ROOM = 20  # Enough that titles stay when a what-if widens another column.
_NO_SECTIONS = "No sections yet. Press t to enter the term's faculty and sections, or a to try adding one."


class Schedule(Pane):
    NAME = "Schedule"
    NUMBER = 1
    VIEWS = ("Sections", "Faculty", "Week")
    KINDS = ("section", "person")
    ABOUT = (
        "The published schedule, with your what-ifs and the plan marked in place. "
        "Load 2/0-2 is a load of 2, against a contract of 0 to 2; 4/3 over is an overload. "
        "Enrolled 12/30 is 12 students in 30 seats, and the filter <10 finds the sections with fewer than ten. "
        "Course titles are shown when there is room.\n"
        "  x cancelled, leaving    + new, gained    - lost      ~ changed\n"
        "  ? needs an instructor   ! outside their contract     * marked"
    )

    def __init__(self, state: State) -> None:
        super().__init__(state, id="schedule")
        self.orders = dict(_FIRST_ORDERS)
        self.week_of = WeekOf("person", "")
        self.picture = Picture(state.workspace.situation, state.plan)
        self._sections: SectionList | None = None

    @property
    def sections(self) -> SectionList:
        if self._sections is None:
            self._sections = SectionList(self.picture, self.state.marked)
        return self._sections

    @property
    def width_wanted(self) -> int:
        """With its border, and with course titles if the term has them."""
        width = self.sections.usual_width + _BORDER_AND_PADDING
        if self.sections.has_titles:
            width += _TITLE_ROOM
        return width

    def catch_up(self) -> None:
        self.picture = Picture(self.state.workspace.situation, self.state.plan)
        self.state.marked &= self.picture.sections.keys()
        self._sections = None
        self.redraw()

    def redraw(self) -> None:
        order = self.orders.get(self.view)
        self.retitle("" if order == _FIRST_ORDERS.get(self.view) else f"by {order}")
        if self.view == "Sections":
            self.show(self._section_rows, empty=_NO_SECTIONS)
        elif self.view == "Faculty":
            rows = faculty_list.faculty_rows(self.picture, self.orders["Faculty"])
            self.show(rows, faculty_list.HEADINGS, empty="No faculty yet. Press t to enter them.")
        else:
            week = Week(self.picture, self.week_of)
            self.week_of = week.of
            self.show(week.rows(), empty="There is nobody to show yet. Press t to enter the faculty.")

    def _section_rows(self, width: int) -> list[Row]:
        headings, rows = self.sections.table(self.orders["Sections"], width)
        self.set_headers(headings)
        return rows

    def matching(self, words: list[str]) -> Sequence[Row]:
        if self.view != "Sections":
            return super().matching(words)
        found = self.sections.matching(words)
        return [row for row in self.all if row.key in found]

    def turn_to(self, view: str) -> None:
        """The new view opens on whoever the cursor was on."""
        target = self.target
        if target.person:
            self.week_of = WeekOf("person", target.person)
        elif target.course:
            self.week_of = WeekOf("course", target.course)
        super().turn_to(view)
        self.go_to(target.person if view == "Faculty" else target.section)

    def show_week(self, of: WeekOf) -> None:
        self.week_of = of
        super().turn_to("Week")

    @property
    def possible_orders(self) -> list[str]:
        return self.sections.orders if self.view == "Sections" else list(faculty_list.ORDERS)

    def sort_by(self, order: str) -> None:
        """The cursor goes to the top, since that is what one sorts to see."""
        self.orders[self.view] = order
        self.redraw()
        self.go_to_top()

    def detail(self) -> str:
        """What the row under the cursor has no room for."""
        section = self.picture.sections.get(self.target.section)
        person = self.picture.after.faculty.get(self.target.person)
        if section:
            return self._about_section(section)
        if person:
            return self._about_person(person)
        return ""

    def _about_section(self, section: Section) -> str:
        records = self.picture.after
        parts = [
            f"{section.course} {records.title(section.course)}".strip(),
            f"counts {amount(records.load(section))}",
            section.mode,
        ]
        if section.link:
            linked = [other.id for other in self.picture.situation.with_its_links(section) if other.id != section.id]
            if linked:
                guess = " (a guess)" if section.has_guessed_link else ""
                parts.append(f"linked with {listing(linked)}{guess}")
        parts += [records.dates(section), section.room]
        if section.crn:
            parts.append(f"CRN {section.crn}")
        return " · ".join(filter(None, parts))

    def _about_person(self, person: Person) -> str:
        courses = self.picture.after.course_names
        approved = [course for course in courses if self.picture.situation.can_teach(person.name, course)]
        if len(approved) == len(courses):
            can_teach = "anything"
        else:
            can_teach = listing(approved, most=3) or "nothing"
        return " · ".join(filter(None, [f"Can teach {can_teach}", person.email]))
