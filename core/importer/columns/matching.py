"""Give each field its columns: the strongest claims first, then plain cells, then how columns stand to each other."""

import re
from collections.abc import Callable, Iterable
from itertools import pairwise

from core.importer.columns import claims, neighbours, shapes
from core.importer.columns.claims import Claim
from core.importer.columns.fields import FIELDS
from core.importer.columns.layout import PARTS_OF_A_COURSE, SheetLayout
from core.importer.columns.profile import ColumnProfile
from core.importer.columns.words import weekday_of

Places = dict[str, tuple[int, ...]]

# Ways of saying one thing. The first is preferred, and only one of them is used.
_RIVALS = {
    "meets": ("days", "day_columns", "time", "start", "end", "minutes"),
    "days": ("day_columns",),
    "time": ("start", "end", "minutes"),
    "end": ("minutes",),
    "instructor": ("last_name", "first_name"),
}
_PART = "|".join(PARTS_OF_A_COURSE)
_FURTHER = re.compile(rf"(?i)(?<!\d)[2-9](?!\d)|[ _][b-d]$|second|additional|other|^(co(?!de|urse)|{_PART})")
_NUMBERED = re.compile(rf"{_FURTHER.pattern}|(?<!\d)1(?!\d)|[ _]a$")


def match_columns(layout: SheetLayout, settled: Places) -> Places:
    """`settled` is kept as it is; a field with no places there is left out."""
    matcher = _Matcher(layout, settled)
    matcher.take_day_columns()
    matcher.take_by_header()
    matcher.take_by_cells()
    matcher.take_by_neighbours()
    matcher.take_kinds()
    matcher.take_last_resorts()
    matcher.choose_names()
    matcher.drop_rivals()
    return {name: matcher.places[name] for name in FIELDS if matcher.has(name)}


class _Matcher:
    def __init__(self, layout: SheetLayout, settled: Places) -> None:
        self.columns = layout.columns
        self.settled = settled
        self.places = dict(settled)
        self.merits: dict[str, float] = {}
        used = layout.exams.union(*settled.values())
        self.free = [column for column in layout.columns if column.place not in used]

    def has(self, *names: str) -> bool:
        """Whether any of the fields has a column."""
        return any(self.places.get(name) for name in names)

    def of(self, *names: str) -> list[ColumnProfile]:
        return [self.columns[place] for name in names for place in self.places.get(name, ())]

    def _take(self, name: str, column: ColumnProfile) -> bool:
        """Give the field this column and its numbered fellows, if both are still to be had."""
        field = FIELDS[name]
        is_open = name not in self.places or (field.gathers and name not in self.settled)
        if not is_open or column not in self.free:
            return False
        taken = self._with_fellows(name, column) if field.repeats else [column]
        self._give(name, taken)
        return True

    def _give(self, name: str, taken: list[ColumnProfile]) -> None:
        self.places[name] = self.places.get(name, ()) + tuple(sorted(column.place for column in taken))
        self.free = [column for column in self.free if column not in taken]

    def _with_fellows(self, name: str, column: ColumnProfile) -> list[ColumnProfile]:
        """`Instructor` with `Instructor 2` and `Co-Instructor`, whichever of them came up first."""
        if not column.words:
            return [column]
        alike = [each for each in self.free if each.words == column.words]
        plain = [each for each in alike if not _NUMBERED.search(each.written)]
        if plain and column not in plain:
            column = min(plain, key=lambda each: len(each.written))
        fellows = [column]
        for each in alike:
            is_numbered = each not in plain or each.written == column.written
            fits = not each.sample or each.share(FIELDS[name].fits) >= claims.MOST
            if each is not column and is_numbered and fits:
                fellows.append(each)
        return fellows

    def _take_first(self, name: str, test: Callable[[ColumnProfile], bool]) -> None:
        if name in self.places:
            return
        for column in self.free:
            if test(column):
                self._take(name, column)
                return

    def take_day_columns(self) -> None:
        days = [column for column in self.free if weekday_of(column.written) is not None]
        if len(days) >= 4 and "day_columns" not in self.places:
            self._give("day_columns", days)

    def take_by_header(self) -> None:
        made = (claims.header_claim(field, column) for field in FIELDS.values() for column in self.free)
        for claim in strongest_first(made):
            if self._take(claim.field.name, claim.column):
                self.merits[claim.field.name] = claim.merit

    def take_by_cells(self) -> None:
        if not self.has("time", "start"):
            self._take_plain("meets")
        if not self.has("meets"):
            if not self.has("day_columns"):
                self._take_plain("days")
            self._take_plain("time", "start", "end")
            self._take_further_days()
        self._take_plain("term", "email")
        if not self._begins_with_subject_and_number():
            self._take_plain("course")
        if not self.has("last_name"):
            self._take_plain("instructor")
        for name in ("mode", "status", "session"):
            for column in self.free:
                if claims.holds_plainly(FIELDS[name], column):
                    self._take(name, column)

    def take_kinds(self) -> None:
        """Whatever their headers, since an exam's row or a lab's would otherwise be merged into the lecture's."""
        if "type" in self.settled:
            return
        for column in self.free:
            classes = column.share(shapes.is_kind_of_meeting)
            if classes and classes + column.share(shapes.is_exam) >= claims.MOST and not column.is_constant:
                self._give("type", [column])

    def _take_further_days(self) -> None:
        """Each numbered column of times has its own days."""
        lacking = len(self.of("time") or self.of("start")) - len(self.of("days"))
        if lacking > 0 and self.has("days") and "days" not in self.settled:
            plain = [column for column in self.free if claims.holds_plainly(FIELDS["days"], column)]
            self._give("days", plain[:lacking])
            self.places["days"] = tuple(sorted(self.places["days"]))

    def _begins_with_subject_and_number(self) -> bool:
        """Then a later column of codes, such as `ELM 110`, holds rooms."""
        for before, column in pairwise(self.columns):
            if claims.holds_plainly(FIELDS["course"], before):
                return False
            is_subject = before in self.of("subject") or (not before.written and neighbours.could_be_subject(before))
            if is_subject and column in self.free and neighbours.could_be_course(column):
                return True
        return False

    def _take_plain(self, *names: str) -> None:
        for name in names:
            if name in self.places:
                continue
            plain = [column for column in self.free if claims.holds_plainly(FIELDS[name], column)]
            if name == "days":  # A campus may be called M all the way down.
                plain.sort(key=lambda column: -len(column.counts))
            if plain:
                self._take(name, plain[0])

    def take_by_neighbours(self) -> None:
        self._take_military_times()
        self._take_course_number()
        if not self.has("course"):
            return
        self._take_subject()
        course = self.of("subject", "course")
        self._reconsider_bare_name(course)
        self._take_section(course)
        self._take_first("crn", lambda column: neighbours.could_be_crn(column, course, self.of("section")))
        self._take_first("title", lambda column: self._is_near_course(column) and _is_a_title(column, course))
        people = [column for column in self.free if neighbours.could_be_people(column, course)]
        if len(people) == 1 and not self.has("last_name"):
            self._take("instructor", people[0])
        if self.has("title") and not self.has("last_name"):
            self._take_first("instructor", _is_headless_name)
        self._take_first("room", lambda column: not column.written and column.share(shapes.is_room) >= claims.MOST)
        self._take_first("credits", lambda column: neighbours.could_be_credits(column, course))

    def _reconsider_bare_name(self, course: list[ColumnProfile]) -> None:
        """Beside a column that is surely of people, one headed `Name` holds titles."""
        names = [column for column in self.of("instructor") if column.words == ("name",)]
        if not names or "instructor" in self.settled or claims.holds_plainly(FIELDS["instructor"], names[0]):
            return
        plain = [column for column in self.free if claims.holds_plainly(FIELDS["instructor"], column)]
        likely = [column for column in self.free if neighbours.could_be_people(column, course)]
        if neighbours.could_be_people(names[0], course) or not (plain or likely or self.has("last_name")):
            return
        self.places.setdefault("title", self.places.pop("instructor"))
        if plain and not self.has("last_name"):
            self._take("instructor", plain[0])

    def _take_military_times(self) -> None:
        if self.has("meets", "time", "start", "end"):
            return
        for first, second in pairwise(self.free):
            if neighbours.are_start_and_end(first, second):
                self._take("start", first)
                self._take("end", second)
                return

    def _take_course_number(self) -> None:
        """It stands after its subject, or before its section."""
        beside = {place + 1 for place in self.places.get("subject", ())}
        beside |= {place - 1 for place in self.places.get("section", ())}
        for before, column in pairwise(self.free):
            if not before.written and before.place + 1 == column.place and neighbours.could_be_subject(before):
                beside.add(column.place)
        self._take_first("course", lambda column: column.place in beside and neighbours.could_be_course(column))

    def _take_subject(self) -> None:
        """Codes just before bare numbers are their subjects, rather than a vague column somewhere else."""
        course = self.of("course")[0]
        is_weak = self.merits.get("subject", 0) < claims.QUALIFIED
        if "subject" in self.settled or not is_weak or course.share(shapes.is_whole_code) >= claims.MOST:
            return
        for column in self.free:
            if column.place == course.place - 1 and neighbours.could_be_subject(column):
                self.places.pop("subject", None)
                self._take("subject", column)

    def _take_section(self, course: list[ColumnProfile]) -> None:
        if course[-1].share(shapes.is_section_code) >= claims.MOST:
            return
        for column in self.of("type"):  # `LEC1` under Component is a label, whatever else it is.
            if "section" not in self.places and neighbours.could_be_section(column, course):
                self.places["section"] = (column.place,)

        def is_section(column: ColumnProfile) -> bool:
            if column.share(shapes.is_section_code) >= claims.NEARLY_ALL:
                return FIELDS["course"].barred.isdisjoint(column.words)
            is_hinted = neighbours.hints_at_section(column) or self._is_near_course(column)
            varies = not neighbours.is_fixed_by(column, course)
            return (is_hinted or varies) and neighbours.could_be_section(column, course)

        self._take_first("section", is_section)

    def _is_near_course(self, column: ColumnProfile) -> bool:
        last = max(each.place for each in self.of("course", "section", "subject"))
        first = self.places["course"][0]
        return first < column.place <= last + 2

    def take_last_resorts(self) -> None:
        """A plain header outweighs what stands under it, and courses with no codes go by their titles."""
        if not self.has("day_columns", "time", "start"):
            self._take_first("meets", _is_empty_meets)
        if "course" in self.places:
            return
        titles = self.of("title")
        for column in [*titles, *self.free]:
            if column.words in (("course",), ("class",)) and not column.counts_rows:
                self.places["course"] = (column.place,)
                break
        else:
            if titles and not any(column.share(shapes.is_course_number) >= claims.MOST for column in self.free):
                self.places["course"] = self.places["title"]
        if self.places.get("course") == self.places.get("title"):
            self.places.pop("title", None)

    def choose_names(self) -> None:
        """Between one column of names, and one each for the first name and the last."""
        if self.settled.get("instructor") or self._only_further_instructors():
            return
        instructors = self.of("instructor")
        full = [column for column in instructors if column.share(shapes.is_full_name) > claims.MOST]
        if any(column.words != ("name",) for column in full):  # A bare `Name` may hold titles.
            return
        if self.has("first_name") and not full:  # Beside it, `Instructor` is the surname.
            self.places.setdefault("last_name", self.places.get("instructor", ()))
        if self.has("last_name"):
            self.places["instructor"] = ()

    def _only_further_instructors(self) -> bool:
        """As `Co-Instructor` is, beside `Last Name` and `First Name`."""
        instructors = self.of("instructor")
        return bool(instructors) and all(_FURTHER.search(column.written) for column in instructors)

    def drop_rivals(self) -> None:
        for preferred, others in _RIVALS.items():
            if preferred == "instructor" and self._only_further_instructors():
                continue
            if self._gives_way(preferred, others):
                self.places[preferred] = ()
            elif self.has(preferred):
                self.places |= {name: () for name in others if name not in self.settled}

    def _gives_way(self, preferred: str, others: tuple[str, ...]) -> bool:
        """To columns that the user chose; and a summary that is cut off gives way to whole columns."""
        if preferred in self.settled:
            return False
        if any(self.settled.get(name) for name in others):
            return True
        is_cut_off = preferred == "meets" and any(column.share(shapes.is_cut_off) for column in self.of("meets"))
        return is_cut_off and self.has("days", "day_columns") and self.has("time", "start")


def strongest_first(made: Iterable[Claim | None]) -> list[Claim]:
    """Between equal claims, the shorter header is the plainer one."""
    return sorted(filter(None, made), key=lambda claim: (-claim.merit, len(claim.column.written)))


def _is_a_title(column: ColumnProfile, course: list[ColumnProfile]) -> bool:
    return not column.share(shapes.is_plainly_person) and neighbours.could_be_title(column, course)


def _is_headless_name(column: ColumnProfile) -> bool:
    """Under a header that we do not know, names could be anyone's, so the user is asked."""
    return not column.written and not column.is_constant and column.share(shapes.is_capitalised_name) >= claims.MOST


def _is_empty_meets(column: ColumnProfile) -> bool:
    return not column.sample and "".join(column.words) in FIELDS["meets"].ranks
