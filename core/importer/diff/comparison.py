"""Compare a term with a newer export, and refresh it from one."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property

from core.errors import Fault, InputError
from core.files.sheets import Sheet
from core.importer import options as stored
from core.importer.codes import term_in
from core.importer.diff.details import Detail, address_details, section_details, with_details
from core.importer.diff.differences import ExportDifference
from core.importer.diff.listing import Listing, read_kept_listing, read_listing
from core.importer.diff.matching import have_other_crns
from core.importer.diff.scenario import ExportScenario, ScenarioWriter
from core.importer.export import Export
from core.importer.names import Likeness, alike
from core.importer.options import KEPT_EXPORT, Options
from core.importer.proposal import kept_export
from core.scenario.changes import Change
from core.term.records import Records
from core.term.term import Term

_TOO_MANY_TO_BE_REISSUED = 5
_NOT_REFRESHED = (
    "Nothing was written. To start a new term, use restaff import --from. "
    "If the file is the right one, name its term with --term."
)


@dataclass(frozen=True)
class Comparison:
    export: Export
    options: Options  # Those that the user gave.
    details: list[Detail]  # What a refresh would write.
    scenario: ExportScenario
    alike: list[Likeness]  # A new name, and someone on the faculty who may be the same person.
    notes: list[Fault]  # What could not be read for sure, and so may show as a difference.
    other_term: str  # Why the export seems to be another term's; empty if it does not.

    @property
    def differences(self) -> list[ExportDifference]:
        return self.scenario.differences + [detail.difference for detail in self.details]

    @property
    def changes(self) -> list[Change]:
        return self.scenario.changes

    @property
    def what_ifs(self) -> list[str]:
        return [each.text for each in self.scenario.differences if each.changes and each.kind != "obstacle"]

    @property
    def obstacles(self) -> list[str]:
        """The rows that the what-ifs cannot reproduce, and why."""
        return [each.text for each in self.scenario.differences if each.kind == "obstacle"]

    @property
    def left_alone(self) -> list[str]:
        """Loads and dates that may be the user's own corrections."""
        return [each.text for each in self.scenario.differences if not each.changes and each.kind != "obstacle"]

    def as_json(self) -> dict[str, object]:
        return {
            "differences": [
                {"kind": each.kind, "section": each.section, "text": each.text} for each in self.differences
            ],
            "changes": [change.as_dict() for change in self.changes],
            "obstacles": self.obstacles,
            "similar_names": [list(pair) for pair in self.alike],
            "notes": [str(note) for note in self.notes],
        }


class _EarlierExport:
    """The copy that a term keeps. Where the newer export agrees with it, the term differs by the user's own hand."""

    def __init__(self, term: Term, newer: Listing) -> None:
        self._term = term
        self._newer = newer

    @cached_property
    def _listing(self) -> Listing | None:
        return read_kept_listing(self._term)

    def is_news(self, id: str, kind: str) -> bool:
        """Whether the registrar is known to have changed the section's `credits` or `dates`."""
        if self._listing is None or id not in self._listing.sections:
            return False
        was, now = self._listing.sections[id], self._newer.sections[id]
        if kind == "credits":
            return was.load != now.load
        return (was.first_day, was.last_day) != (now.first_day, now.last_day)

    def was_corrected(self, address: Detail) -> bool:
        if not address.was or self._listing is None:
            return False
        return self._listing.emails.get(address.subject) == address.now


def compare(term: Term, sheets: Sequence[Sheet], options: Options) -> Comparison:
    """Nothing is written. Raises ImportQuestion, or another InputError."""
    records = term.records
    newer = read_listing(records, sheets, options)
    earlier = _EarlierExport(term, newer)
    addresses = [each for each in address_details(records, newer.emails) if not earlier.was_corrected(each)]
    strangers = {name for name in newer.people if name not in records.faculty}
    notes = [note for note in newer.export.notes if note.row or note.file]
    if records.settings.format < 2 and any(section.enrolled is not None for section in newer.sections.values()):
        notes.append(Fault("This term is in format 1, which has no place for enrolments. restaff upgrade adds one."))
    other_term = ""
    if not options.term:
        other_term = _signs_of_another_term(records, newer)
    if other_term:
        notes.insert(0, Fault(other_term))
    return Comparison(
        newer.export,
        options,
        details=addresses + section_details(records, newer),
        scenario=ScenarioWriter(records, newer, earlier.is_news).write(),
        alike=[pair for pair in alike(records.faculty, strangers) if pair.name in strangers],
        notes=notes,
        other_term=other_term,
    )


def _signs_of_another_term(records: Records, newer: Listing) -> str:
    own = term_in(records.settings.name).replace("Autumn", "Fall")
    named = term_in(newer.export.term).replace("Autumn", "Fall")
    if own and named and own != named:
        return f"This file is for {named}, and the term is {own}."
    renumbered = []
    for id, new in newer.sections.items():
        old = records.sections.get(id)
        if old and old.crn and new.crn:
            renumbered.append(have_other_crns(old, new))
    if len(renumbered) >= _TOO_MANY_TO_BE_REISSUED and all(renumbered):
        return "Every CRN is new, so this file seems to be for another term."
    return ""


@dataclass(frozen=True)
class Refresh:
    """What to write, all or nothing."""

    records: Records
    files: dict[str, bytes]  # Besides the term's own.


def refreshed(records: Records, found: Comparison) -> Refresh:
    """The term with the export's details. It also remembers the names that were merged, and keeps the newer export.

    Raises InputError for another term's export.
    """
    if found.other_term:
        raise InputError(Fault(f"{found.other_term} {_NOT_REFRESHED}", found.export.sheet.file))
    revised = with_details(records, found.details)
    earlier = stored.stored_options(records.settings)
    merges = tuple(dict.fromkeys(earlier.merge + found.options.merge))
    if merges != earlier.merge:
        extras = dict(records.settings.extras)
        extras[stored.TABLE] = {**extras.get(stored.TABLE, {}), **Options(merge=merges).as_table()}
        revised = replace(revised, settings=replace(records.settings, extras=extras))

    # The copy is read with the term's stored options, and is what shows that new credits or dates are the registrar's.
    is_read_as_before = replace(found.options, merge=(), sheet="", encoding="") == Options()
    awaits_a_decision = any(each.kind in ("credits", "dates") and each.changes for each in found.differences)
    if is_read_as_before and not awaits_a_decision and records.settings.format >= 2:
        return Refresh(revised, {KEPT_EXPORT: kept_export(found.export)})
    return Refresh(revised, {})
