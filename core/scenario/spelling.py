"""Match the names in a what-if to the term's own."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, replace

from core.files.identifiers import Respellings, same_identifier
from core.scenario.changes import Change
from core.term.records import EVERYONE, Person, Section, is_glob, matching
from core.text import Names, did_you_mean, sentence

EVERY_SECTION = "*"
_FOR_EVERYONE = ("prefer", "only", "qualify", "disqualify", "penalty")

Cancellations = Callable[[], Mapping[str, int]]
"""Gives the number of the published plan that cancelled each section. Called only when a section is unknown."""


class DoesNotApply(Exception):
    """The what-if cannot be made at this point of the list. The message says why."""


@dataclass(frozen=True)
class KnownNames:
    """What exists part way through a replay."""

    published: Mapping[str, Section]
    sections: Mapping[str, Section]
    faculty: Mapping[str, Person]
    courses: Mapping[str, None]
    cancelled_by: Cancellations

    def spelled(self, change: Change) -> Change:
        """The what-if with its names as the term has them. Raises DoesNotApply if one is unknown."""
        return replace(
            change,
            section=self._section(change),
            instructor=self._instructor(change),
            course=self._course(change),
            # A hire may bring a course that a later what-if adds.
            courses=tuple(_known_or_new(course, self.courses) for course in change.courses),
        )

    def _section(self, change: Change) -> str:
        wanted = change.section
        if not wanted or change.kind == "add" or wanted in self.sections:
            return wanted
        if change.kind == "fill" and wanted == EVERY_SECTION:
            return wanted
        if wanted in self.published:
            raise DoesNotApply(f"{wanted} is already cancelled.")
        by_crn = [section.id for section in self.sections.values() if same_identifier(section.crn, wanted)]
        if len(by_crn) == 1:
            return by_crn[0]
        if Names(self.sections).find(wanted) is None:
            self._refuse_if_cancelled(wanted)
        return _known(wanted, self.sections, "is not a section of this term")

    def _refuse_if_cancelled(self, wanted: str) -> None:
        """To suggest its sibling instead would invite cancelling that one too."""
        by_a_what_if = Names(self.published).find(wanted)
        if by_a_what_if:
            raise DoesNotApply(f"{by_a_what_if} is already cancelled.")
        plans = self.cancelled_by()
        by_a_plan = Names(plans).find(wanted)
        if by_a_plan:
            raise DoesNotApply(f"{by_a_plan} was cancelled by plan {plans[by_a_plan]}.")

    def _instructor(self, change: Change) -> str:
        wanted = change.instructor
        if wanted == EVERYONE and change.kind not in _FOR_EVERYONE:
            raise DoesNotApply("This needs one person's name, not *.")
        if wanted in ("", EVERYONE):
            return wanted
        if change.kind == "hire":
            return _known_or_new(wanted, self.faculty)
        return _known(wanted, self.faculty, "is not on the faculty")

    def _course(self, change: Change) -> str:
        wanted = change.course
        if change.kind == "add":
            return _known_or_new(wanted, self.courses)
        if not wanted or (is_glob(wanted) and matching(wanted, self.courses)):
            return wanted
        return _known(wanted, self.courses, "is not a course of this term")


def _find(wanted: str, known: Mapping[str, object]) -> str | None:
    """Whatever its case and spacing, and though a spreadsheet has since made `98` of `098`."""
    return Names(known).find(wanted) or Respellings(known).find(wanted)


def _known_or_new(wanted: str, known: Mapping[str, object]) -> str:
    return _find(wanted, known) or wanted


def _known(wanted: str, known: Mapping[str, object], otherwise: str) -> str:
    if wanted in known:
        return wanted
    found = _find(wanted, known)
    if found is None:
        raise DoesNotApply(sentence(f"{wanted} {otherwise}") + did_you_mean(wanted, known))
    return found
