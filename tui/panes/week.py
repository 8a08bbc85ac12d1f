"""One person's or one course's week as a timetable, before and after."""

from collections import defaultdict
from typing import NamedTuple

from core.term.records import Section
from core.text import amount, count, natural
from core.times.week import DAY_NAMES, clock
from tui.panes.picture import Picture
from tui.rendering.tables import Row, note
from tui.rendering.text import ADDED, QUIET, REMOVED
from tui.state.target import Target

_STYLES = {"-": REMOVED, "+": ADDED}


class _Entry(NamedTuple):
    mark: str
    section: Section
    person: str


class Week:
    def __init__(self, picture: Picture, kind: str, name: str) -> None:
        self.picture, self.kind = picture, kind
        self.names = sorted(
            picture.after.faculty if kind == "person" else {each.course for each in picture.sections.values()},
            key=natural,
        )
        self.name = name if name in self.names else next(iter(self.names), "")
        self.subject = (kind, self.name)

    def neighbour(self, step: int) -> str:
        return self.names[(self.names.index(self.name) + step) % len(self.names)] if self.names else ""

    def _entries(self) -> list[_Entry]:
        picture = self.picture
        sides = []
        for records, assignment in ((picture.before, picture.before.schedule), (picture.after, picture.assignment)):
            sides.append(
                {
                    (section.id, section.meets, name): section
                    for section in records.sections.values()
                    for name in ("" if each and records.faculty[each].away else each for each in assignment[section.id])
                    if self.name == (name if self.kind == "person" else section.course)
                }
            )
        old, new = sides
        return [
            _Entry("-" if key not in new else "+" if key not in old else " ", section, key[2])
            for key, section in (old | new).items()
        ]

    def rows(self) -> list[Row]:
        if not self.name:
            return []
        entries = self._entries()
        days = sorted({0, 1, 2, 3, 4}.union(*(entry.section.meets.days for entry in entries)))
        timed, untimed = [], []
        for entry in entries:
            spans: dict[tuple[int, int], set[int]] = defaultdict(set)
            for day, start, end in entry.section.meets.meetings:
                spans[start, end].add(day)
            label = entry.section.course if self.kind == "person" else entry.person or "unstaffed"
            target = Target("section", entry.section.id, entry.person, entry.section.course)
            style = _STYLES.get(entry.mark, "")
            for (start, end), on in spans.items():
                cells = (entry.mark, f"{clock(start)}-{clock(end)}", *(label if day in on else "·" for day in days))
                timed.append(((start, end, min(on), entry.section.id), Row(cells, target, entry.section.id, style)))
            if not spans:
                untimed.append(
                    Row(
                        (f"No set time: {entry.section.id}, {label}",),
                        target,
                        entry.section.id,
                        style,
                        prefix=f"{entry.mark}  ",
                    )
                )
        heading = Row(("", "Time", *(DAY_NAMES[day][:3] for day in days)), style="bold", selectable=False)
        rows = [heading, *(row for _, row in sorted(timed, key=lambda each: each[0]))] if timed else []
        subject = Target("person", person=self.name) if self.kind == "person" else Target(course=self.name)
        return [Row((self._summary(entries),), subject, style="bold"), *rows, *untimed, *self._unavailable()]

    def _summary(self, entries: list[_Entry]) -> str:
        picture = self.picture
        legend = "   - before  + after" * any(entry.mark.strip() for entry in entries)
        if self.kind == "course":
            running = {entry.section.id for entry in entries if entry.mark != "-"}
            return (
                f"{self.name} {picture.after.title(self.name)}".strip() + f": {count(len(running), 'section')}{legend}"
            )
        person = picture.after.faculty[self.name]
        load = "not teaching" if person.away else f"load {amount(picture.loads[self.name])}, contract {person.contract}"
        return f"{self.name}: {load}{legend}"

    def _unavailable(self) -> list[Row]:
        rows = self.picture.after.preferences_of(self.name) if self.kind == "person" else []
        blocked = "; ".join(str(row.when) for row in rows if not row.score)
        return [note(f"Unavailable {blocked}", QUIET)] if blocked else []
