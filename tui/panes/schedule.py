"""The Schedule pane: sections, faculty and the week, with pending changes and the plan marked in place."""

from collections.abc import Callable, Iterator
from typing import Any

from core.term.records import Section
from core.text import amount, listing, natural
from tui.panes.pane import Pane
from tui.panes.picture import Picture
from tui.panes.week import Week
from tui.rendering.tables import Row
from tui.rendering.text import ADDED, CHANGED, QUIET, REMOVED
from tui.state.state import State
from tui.state.target import Target

_STYLES = {"x": REMOVED, "+": ADDED, "~": CHANGED, "?": CHANGED, "!": CHANGED}
_SECTION_ORDERS: dict[str, Callable[[Section, Row], Any]] = {
    "section": lambda section, row: (),
    "time": lambda section, row: (not section.meets, [(each.start, each.day) for each in section.meets.meetings]),
    "instructor": lambda section, row: natural(row.value.person),
    "changes first": lambda section, row: not row.cells[0].strip("* "),
}
_FACULTY_ORDERS: dict[str, Callable[[float, Row], Any]] = {
    "name": lambda spare, row: (),
    "spare load": lambda spare, row: -spare,
    "changes first": lambda spare, row: not row.cells[0].strip("* "),
}


def _arrow(before: str, after: str) -> str:
    return after if before == after else f"{before} → {after}"


class Schedule(Pane):
    NAME = "1 Schedule"
    VIEWS = ("Sections", "Faculty", "Week")
    ABOUT = (
        "The published schedule, with your what-ifs and the plan marked in place. "
        "Load 2/0-2 is a load of 2, against a contract of 0 to 2; 4/3 over is an overload that a what-if allows.\n"
        "  x cancelled, leaving    + new, gained    - lost      ~ changed\n"
        "  ? needs an instructor   ! outside their contract     * marked"
    )

    def __init__(self, state: State) -> None:
        super().__init__(state, id="schedule")
        self.orders = {"Sections": list(_SECTION_ORDERS), "Faculty": list(_FACULTY_ORDERS)}
        self.subject = ("person", "")  # Whose week is shown.
        self.picture: Picture | None = None

    def catch_up(self) -> None:
        self.picture = Picture(self.state.workspace.situation, self.state.plan)
        self.state.marked &= self.picture.sections.keys()
        self.redraw()

    def redraw(self) -> None:
        if not (picture := self.picture):
            return
        order = self.orders.get(self.view, [""])[0]
        self.retitle(f"by {order}" if order not in ("section", "name", "") else "")
        if self.view == "Sections":
            rows = sorted(self._sections(picture), key=lambda pair: _SECTION_ORDERS[order](*pair))
            empty = "No sections yet. Press t to enter the term's faculty and sections, or a to try adding one."
            self.show([row for _, row in rows], ("", "Section", "Meets", "Instructor", "Load"), empty)
        elif self.view == "Faculty":
            people = sorted(self._faculty(picture), key=lambda pair: _FACULTY_ORDERS[order](*pair))
            empty = "No faculty yet. Press t to enter them."
            self.show([row for _, row in people], ("", "Name", "Load", "Contract", "Teaches"), empty)
        else:
            week = Week(picture, *self.subject)
            self.subject = week.subject
            self.show(week.rows(), empty="There is nobody to show yet. Press t to enter the faculty.")

    def turn_to(self, view: str) -> None:
        """The new view opens on whoever the cursor was on."""
        target = self.target
        if target.person or target.course:
            self.subject = ("person", target.person) if target.person else ("course", target.course)
        super().turn_to(view)
        self.go_to(target.person if view == "Faculty" else target.section)

    def show_week(self, kind: str, name: str) -> None:
        self.subject = (kind, name)
        super().turn_to("Week")

    def next_order(self) -> str:
        orders = self.orders[self.view]
        orders.append(orders.pop(0))
        self.redraw()
        return orders[0]

    def _sections(self, picture: Picture) -> Iterator[tuple[Section, Row]]:
        for id in sorted(picture.sections, key=natural):
            section, was = picture.sections[id], picture.before.sections.get(id)
            names = picture.assignment.get(id, section.holders)
            mark, who, load = self._staffing(picture, section, was, names)
            meets = _arrow((was or section).meets.label, section.meets.label)
            mark = mark or ("~" if was and was.meets != section.meets else "")
            cells = (f"{'*' if id in self.state.marked else ''}{mark}" or " ", id, meets, who, load)
            target = Target("section", id, next(filter(None, names), ""), section.course)
            tags = f"{section.course} {picture.after.title(section.course)} {section.crn} {section.room}"
            yield section, Row(cells, target, id, _STYLES.get(mark, ""), tags=tags)

    def _staffing(
        self, picture: Picture, section: Section, was: Section | None, names: tuple[str, ...]
    ) -> tuple[str, str, str]:
        """The mark, and the Instructor and Load cells."""
        old = "; ".join(filter(None, was.instructors)) if was else ""
        if section.id not in picture.after.sections:
            return "x", old, "cancelled"
        staying = [name for name in names if name and not picture.after.faculty[name].away]
        wanted = picture.situation.assigned.get(section.id)
        lacking = len(staying) < len(names) and (any(names) or not section.locked)
        new = "; ".join([*staying, *["?"] * lacking]) or "open"
        if wanted and not picture.planned:
            new = "; ".join(wanted)
        who = _arrow(old, new) if old else new if not staying and not wanted else f"→ {new}"
        who += " (locked)" if section.locked and staying else " (pinned)" if wanted else ""
        load = "; ".join(picture.against_contract[name] for name in staying)
        if was is None:
            return "+", who, load
        return "?" if lacking and not wanted else "~" if (old or "open") != new else "", who, load

    def _faculty(self, picture: Picture) -> Iterator[tuple[float, Row]]:
        for name in sorted(picture.after.faculty, key=natural):
            person, was = picture.after.faculty[name], picture.before.faculty.get(name)
            old, new = (
                {section.id: section for section, _ in held.get(name, ())} for held in (picture.was, picture.now)
            )
            new, load = ({}, 0.0) if person.away else (new, picture.loads[name])
            teaches = [
                ("-" if id not in new else "+" if id not in old else "~" * (old[id].meets != new[id].meets)) + id
                for id in sorted(old | new, key=natural)
            ]
            contract = "leaves" if person.away else person.contract
            mark = "x" if person.away else "+" if was is None else "!" if not person.accepts(load) else ""
            if was and was.away and person.away:
                mark, contract = "", "away"
            elif was and not person.away:
                contract = _arrow(was.contract, contract)
            mark = mark or "~" * (old.keys() != new.keys() or "→" in contract)
            loads = _arrow(amount(sum(each for _, each in picture.was.get(name, ()))), amount(load))
            cells = (mark or " ", name, loads, contract, " ".join(teaches))
            yield (
                person.max_load - load,
                Row(cells, Target("person", person=name), name, _STYLES.get(mark, QUIET * person.away)),
            )

    def detail(self) -> str:
        """What the row under the cursor has no room for."""
        target, picture = self.target, self.picture
        if not picture:
            return ""
        if section := picture.sections.get(target.section):
            linked = [each.id for each in picture.after.sections.values() if section.link and each.link == section.link]
            parts = [
                f"{section.course} {picture.after.title(section.course)}".strip(),
                f"counts {amount(picture.after.load(section))}",
                f"linked with {listing(id for id in linked if id != section.id)}" if len(linked) > 1 else "",
                picture.after.dates(section),
                section.room,
                section.crn and f"CRN {section.crn}",
            ]
        elif person := picture.after.faculty.get(target.person):
            teaches = [
                course for course in picture.after.course_names if picture.situation.can_teach(person.name, course)
            ]
            everything = len(teaches) == len(picture.after.course_names)
            parts = [person.email, f"can teach {'anything' if everything else listing(teaches, most=3) or 'nothing'}"]
        else:
            parts = []
        return " · ".join(filter(None, parts))
