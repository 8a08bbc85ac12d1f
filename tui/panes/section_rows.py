"""One section as a row of the Schedule, with what the what-ifs and the plan do to it."""

from typing import NamedTuple

from core.term.records import Section
from tui.panes.picture import MARK_STYLES, Picture, arrow
from tui.rendering.tables import Row
from tui.state.target import Target


class _Staffing(NamedTuple):
    mark: str
    instructor: str
    load: str


def section_row(picture: Picture, section: Section, is_marked: bool, with_enrolment: bool) -> Row:
    was = picture.before.sections.get(section.id)
    names = picture.assignment.get(section.id, section.holders)
    mark, instructor, load = _staffing(picture, section, was, names)
    meets = _meets(section)
    if was and was.meets != section.meets:
        meets = arrow(_meets(was), meets)
        mark = mark or "~"
    marks = f"*{mark}" if is_marked else mark
    cells = [marks or " ", section.id, meets, instructor, load]
    if with_enrolment:
        cells.append(_enrolment(section))

    person = next(filter(None, names), "")
    target = Target("section", section.id, person, section.course)
    title = picture.after.title(section.course)
    tags = f"{section.course} {title} {section.crn} {section.room}"
    return Row(tuple(cells), target, section.id, MARK_STYLES.get(mark, ""), tags=tags)


def _staffing(picture: Picture, section: Section, was: Section | None, names: tuple[str, ...]) -> _Staffing:
    old = "; ".join(filter(None, was.instructors)) if was else ""
    if section.id not in picture.after.sections:
        return _Staffing("x", old, "cancelled")

    staying = [name for name in names if name and not picture.after.faculty[name].away]
    assigned = picture.situation.assigned.get(section.id)
    is_lacking = len(staying) < len(names) and _must_be_staffed(section, names)
    if assigned and not picture.is_planned:
        new = "; ".join(assigned)
    elif is_lacking:
        stand_in = "outside hire" if picture.is_planned else "?"
        new = "; ".join([*staying, stand_in])
    else:
        new = "; ".join(staying) or "open"

    if old:
        instructor = arrow(old, new)
    elif staying or assigned:
        instructor = f"→ {new}"
    else:
        instructor = new
    if section.locked and staying:
        instructor += " (locked)"
    elif assigned and section.id in picture.pinned:
        instructor += " (pinned)"

    if was is None:
        mark = "+"
    elif is_lacking and not assigned:
        mark = "?"
    elif new != (old or "open"):
        mark = "~"
    else:
        mark = ""
    loads = [picture.load_labels[name] for name in staying]
    return _Staffing(mark, instructor, "; ".join(loads))


def _must_be_staffed(section: Section, names: tuple[str, ...]) -> bool:
    if any(names):
        return True
    is_spare = section.optional and not any(section.holders)
    return not (section.locked or is_spare)


def _meets(section: Section) -> str:
    if section.mode == "online" and not section.meets:
        return "online"
    return section.meets.label


def _enrolment(section: Section) -> str:
    """`12/30`: students and seats."""
    if section.enrolled is None:
        return ""
    if not section.capacity:
        return str(section.enrolled)
    return f"{section.enrolled}/{section.capacity}"
