"""Which of an export's sections are the term's, and which are new."""

from collections import defaultdict
from collections.abc import Callable, Hashable
from itertools import count

from core.files.identifiers import same_identifier
from core.importer.codes import loosely
from core.term.records import Records, Section
from core.text import fold


def people_of(section: Section) -> frozenset[str]:
    return frozenset(section.instructors) - {""}


def have_other_crns(old: Section, new: Section) -> bool:
    if not old.crn or not new.crn:
        return False
    return not same_identifier(old.crn, new.crn)


def _has_a_crn(old: Section, new: Section) -> bool:
    return bool(new.crn)


class SectionMatcher:
    """Pairs sections of one course, by the surest evidence first."""

    def __init__(self, records: Records, exported: list[Section], labelled: set[str]) -> None:
        self._records = records
        self._labelled = labelled  # The exported sections whose id is the registrar's, and not just a count.
        self._old = dict(records.sections)
        self._new = {section.id: section for section in exported}
        self._ids: dict[str, str] = {}
        self._term_has_the_labels = False

    def ids(self) -> dict[str, str]:
        """For each exported section's id, its id in the term."""
        self._match(lambda section: (section.crn, section.id), _has_a_crn)
        self._match(lambda section: section.crn.lstrip("0"), _has_a_crn)
        self._match(lambda section: loosely(section.id), self._is_the_labels_class)
        self._term_has_the_labels = any(loosely(new) == loosely(old) for new, old in self._ids.items())
        self._match(lambda section: (section.meets, people_of(section)), Section.runs_with)
        self._match(lambda section: section.meets, self._time_is_enough)
        self._match(people_of, self._people_are_enough)
        self._name_the_new()
        return self._ids

    def _match(self, key: Callable[[Section], Hashable], is_same: Callable[[Section, Section], bool]) -> None:
        waiting = defaultdict(list)
        for old in self._old.values():
            waiting[old.course, key(old)].append(old)
        for new in list(self._new.values()):
            for old in waiting[new.course, key(new)]:
                if old.id in self._old and is_same(old, new):
                    self._ids[new.id] = old.id
                    del self._old[old.id]
                    del self._new[new.id]
                    break

    def _is_the_labels_class(self, old: Section, new: Section) -> bool:
        """Under a new CRN, a label may have been reused for another class. A reissued one meets when it did."""
        if new.id not in self._labelled:
            return False
        if not have_other_crns(old, new):
            return True
        if not new.meets:
            return False
        return new.meets == old.meets and old.runs_with(new)

    def _time_is_enough(self, old: Section, new: Section) -> bool:
        has_another_label = self._term_has_the_labels and new.id in self._labelled
        if has_another_label or not new.meets:
            return False
        return not have_other_crns(old, new)

    def _people_are_enough(self, old: Section, new: Section) -> bool:
        return new.id not in self._labelled and not have_other_crns(old, new)

    def _name_the_new(self) -> None:
        """An id that the term has used, even for a section that is now cancelled, gains the CRN or a count."""
        used = set(map(fold, self._records.sections))
        taken = used | set(map(fold, self._new))
        for section in self._new.values():
            id = section.id
            if fold(id) in used:
                id = _longer_id(section, taken)
                taken.add(fold(id))
            self._ids[section.id] = id


def _longer_id(section: Section, taken: set[str]) -> str:
    numbers = count(2)
    id = f"{section.id}-{section.crn or next(numbers)}"
    while fold(id) in taken:
        id = f"{section.id}-{next(numbers)}"
    return id
