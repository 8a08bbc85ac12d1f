"""The lists of sections in one person's letter."""

from typing import Any

from core.publish.differences import Difference, by_course, share_of
from core.publish.emails.words import compact
from core.publish.emails.words.phrasebook import Phrasebook, are_one_class, capitalised, students
from core.publish.news import News
from core.term.records import Section
from core.text import listing


class SectionLists:
    def __init__(self, news: News, book: Phrasebook) -> None:
        self.news = news
        self.book = book
        self.reader = news.name

    def values(self) -> dict[str, Any]:
        news = self.news
        lost = sorted(news.lost, key=by_course)
        teaching = [self.news.in_its_room(section) for section in sorted(news.teaching, key=by_course)]
        return {
            "cancelled": [self._lost(section) for section in news.cancelled],
            "given_up": [self._lost(section) for section in news.given_up],
            "goes": [self._lost(section) for section in lost],
            "comes": self._taken(),
            "changes": [self._altered(difference) for difference in news.altered],
            "stays": [self._entry(section) for section in news.untouched],
            "week": compact.week(teaching, self.book.records, self.reader),
        }

    def _entry(self, section: Section, note: str = "") -> dict[str, str]:
        section = self.news.in_its_room(section)
        values = compact.section_values(section, self.book.records, self.reader, note)
        details = self.book.details(section, self.reader)
        joined = [each.id for each in self.news.teaching if each.id != section.id and are_one_class(section, each)]
        if joined:
            details += f"; one class with {listing(joined)}"
        return values | {"name": self.book.name(section), "details": capitalised(details), "was": ""}

    def _lost(self, section: Section) -> dict[str, str]:
        note = "cancelled" if section in self.news.cancelled else ""
        values = compact.section_values(section, self.book.records, "", note)
        return self._entry(section) | values | {"details": capitalised(self.book.when(section))}

    def _taken(self) -> list[dict[str, str]]:
        known = {section.course for section in self.news.kept + self.news.lost}
        entries = []
        for section in self.news.taken:
            entry = self._entry(section, "" if section.course in known else "a new prep")
            known.add(section.course)
            if share_of(section, self.reader) < 1:
                entry["details"] += f"; your share is {share_of(section, self.reader):.0%}"
            if students(section):
                entry["details"] += f"; {students(section)}"
            entries.append(entry)
        return entries

    def _altered(self, difference: Difference) -> dict[str, str]:
        was, now = difference.was, difference.section
        assert was
        entry = self._entry(now, compact.alteration(was, now, self.reader))
        if difference.retimed:
            entry["was"] = self.book.when(was)
        return entry
