"""What needs no decision, and so can be written straight into the term: enrolments, rooms, CRNs, addresses."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from typing import NamedTuple

import polars as pl

from core.files.identifiers import could_become
from core.importer.diff.differences import ExportDifference, about_person, about_section
from core.importer.diff.listing import Listing
from core.term.frames import Frames, natural_order
from core.term.records import Records
from core.text import count, listing

# In the order in which they are listed: the rarer news first.
_FORMAT_1_FIELDS = ("crn", "room")
_FORMAT_2_FIELDS = ("mode", "enrolled", "capacity")


class Noun(NamedTuple):
    one: str
    several: str


NOUNS = {
    "enrolled": Noun("enrolment", "enrolments"),
    "capacity": Noun("capacity", "capacities"),
    "room": Noun("room", "rooms"),
    "crn": Noun("CRN", "CRNs"),
    "mode": Noun("teaching mode", "teaching modes"),
    "email": Noun("address", "addresses"),
}
_WORDS = {
    "enrolled": "has {} enrolled",
    "capacity": "has a capacity of {}",
    "room": "is now in {}",
    "crn": "is the same class under a new CRN, {}",
    "mode": "is now {}",
    "email": "has the address {}",
}


@dataclass(frozen=True)
class Detail:
    """One cell of the term that the export fills in or corrects."""

    subject: str  # A section's id; for `email`, a person's name.
    field: str
    was: str | int | None
    now: str | int

    def as_json(self) -> dict[str, object]:
        subject = "instructor" if self.field == "email" else "section"
        return {subject: self.subject, "field": self.field, "was": self.was, "now": self.now}

    @property
    def difference(self) -> ExportDifference:
        words = _WORDS[self.field].format(self.now)
        if self.was not in (None, ""):
            words += f" (was {self.was})"
        elif self.field == "crn":
            words = f"has the CRN {self.now}"
        if self.field == "email":
            return about_person(self.field, self.subject, words)
        return about_section(self.field, self.subject, words)


def section_details(records: Records, newer: Listing) -> list[Detail]:
    """An empty cell in the export says nothing, and neither does another case, spacing or a spreadsheet's rewriting."""
    fields = list(_FORMAT_1_FIELDS)
    if records.settings.format >= 2:
        fields += _FORMAT_2_FIELDS

    def cells(source: Records, name: str) -> pl.DataFrame:
        table = Frames(source).sections.select("section", pl.col(fields).cast(pl.String))
        long = table.unpivot(index="section", variable_name="field", value_name=name)
        return long.with_columns(pl.col(name).str.to_lowercase().str.replace_all(r"\s", ""))

    both = cells(records, "was").join(cells(Records(newer.sections), "now"), on=["section", "field"])
    changed = both.filter(pl.col("now").is_not_null() & pl.col("now").ne_missing(pl.col("was")))
    details = []
    for id, field in changed.sort(natural_order("section"), "section", "field").select("section", "field").iter_rows():
        detail = Detail(id, field, getattr(records.sections[id], field), getattr(newer.sections[id], field))
        goes_with_a_move = field == "room" and records.sections[id].meets != newer.sections[id].meets
        if not goes_with_a_move and not could_become(str(detail.was), str(detail.now)):
            details.append(detail)
    return sorted(details, key=lambda detail: fields.index(detail.field))


def address_details(records: Records, emails: Mapping[str, str]) -> list[Detail]:
    details = []
    for name, person in records.faculty.items():
        if name in emails and emails[name].casefold() not in person.email.casefold().replace(",", " ").split():
            details.append(Detail(name, "email", person.email, emails[name]))
    return details


def with_details(records: Records, details: list[Detail]) -> Records:
    sections = dict(records.sections)
    faculty = dict(records.faculty)
    for detail in details:
        if detail.field == "email":
            faculty[detail.subject] = replace(faculty[detail.subject], email=str(detail.now))
        else:
            sections[detail.subject] = replace(sections[detail.subject], **{detail.field: detail.now})  # type: ignore[arg-type]
    return replace(records, sections=sections, faculty=faculty)


def summary(details: list[Detail]) -> str:
    """`12 enrolments and 1 room`."""
    counts = []
    for field, noun in NOUNS.items():
        how_many = sum(1 for detail in details if detail.field == field)
        if how_many:
            counts.append(count(how_many, noun.one, noun.several))
    return listing(counts)
