"""One thing that a newer export says otherwise than the term."""

from dataclasses import dataclass

from core.scenario.changes import Change
from core.term.records import Section
from core.text import listing, sentence


@dataclass(frozen=True)
class ExportDifference:
    kind: str  # As docs/updating.md lists them.
    section: str
    text: str
    changes: tuple[Change, ...] = ()  # The what-ifs that bring it about.


def about_section(kind: str, id: str, words: str, *changes: Change) -> ExportDifference:
    return ExportDifference(kind, id, sentence(f"{id} {words}"), changes)


def about_person(kind: str, name: str, words: str, *changes: Change) -> ExportDifference:
    return ExportDifference(kind, "", sentence(f"{name} {words}"), changes)


def who(section: Section) -> str:
    return listing(name for name in section.instructors if name) or "nobody"
