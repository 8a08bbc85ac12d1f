"""The courses that rest on one person, as `risk` shows them."""

from collections import defaultdict
from collections.abc import Sequence

from core.advice.rankings.sole_teachers import SoleTeacher
from core.scenario.situation import Situation
from core.text import listing, sentence
from tui.rendering.tables import Row, heading_row, note


def sole_teacher_table(situation: Situation, courses: Sequence[SoleTeacher]) -> list[Row]:
    """Only `practical` would give such a course to anyone else, so only there is a stand-in named."""
    if not courses or not situation.is_practical:
        return sole_teacher_lines(situation, courses)
    rows = [note("Courses that rest on one person", "bold")]
    rows.append(heading_row("Course", "The only one approved", "Likeliest stand-in"))
    for each in courses:
        rows.append(Row((each.course, each.instructor, each.stand_in or "nobody teaches the like")))
    return rows


def sole_teacher_lines(situation: Situation, courses: Sequence[SoleTeacher]) -> list[Row]:
    """One for each person."""
    by_person = defaultdict(list)
    for each in courses:
        by_person[each.instructor].append(each.course)
    if not by_person:
        return [note("No course depends on one person.")]
    verb = "can teach"
    if situation.is_practical:
        verb = "is approved for"
    return [note(sentence(f"Only {name} {verb} {listing(own)}")) for name, own in by_person.items()]
