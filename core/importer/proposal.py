"""The term that an export would make, and writing it."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cache
from pathlib import Path

from core.errors import Fault, InputError
from core.files.cells import guard
from core.files.delimited import Dialect, write_rows
from core.files.folder import commit
from core.files.sheets import Sheet
from core.importer import guesses, links, review
from core.importer import options as stored
from core.importer.codes import loosely
from core.importer.companions import companions
from core.importer.export import Export, read_export
from core.importer.names import Likeness, alike
from core.importer.options import Options
from core.term.fresh import fresh_files
from core.term.layout import FILES
from core.term.records import NEWEST_FORMAT, Course, Objective, Records, Section, Settings, Taught


@dataclass(frozen=True)
class Proposal:
    export: Export
    records: Records
    alike: list[Likeness]  # Offered for merging.
    cross_listed: int  # Sections whose load another section carries.

    # A term that follows an earlier one has more to write and to say: see next_term.
    def carried_files(self) -> dict[str, bytes]:
        return {}

    def carried_over(self) -> list[str]:
        return []

    def carried_json(self) -> dict[str, object]:
        return {}


def propose(
    sheets: Sequence[Sheet],
    options: Options,
    history: Sequence[Sequence[Sheet]] = (),
    objective: Objective = "balanced",
    earlier: Options | None = None,
    known_names: Iterable[str] = (),
) -> Proposal:
    """Nothing is written. An `earlier` import's options hold where these are silent.

    Raises Question, or another InputError.
    """
    asked_merges = options.merge
    options = options.over(earlier or Options())
    export = read_export(sheets, options, history, known_names)
    export.spellings.check(asked_merges)
    sections, courses, cross_listed = settled_sections(export)
    records = Records(sections, courses=courses)
    teachers = [teacher for each in export.offerings for entry in each.entries for teacher in entry.cast.teachers]
    emails = {export.spellings.of(teacher): teacher.email for teacher in reversed(teachers) if teacher.email}
    faculty, about_contracts = guesses.guess_contracts(records, emails)
    taught, past_courses = _taught(export, replace(records, faculty=faculty))
    qualifications, about_qualifications = guesses.guess_qualifications(
        records, {(each.instructor, each.course) for each in taught}
    )
    tells_locks = export.columns.is_own and (export.columns.named("locked") or not export.columns.named("title"))
    locked, about_locks = ({}, "") if tells_locks else guesses.guess_locks(records)
    workload, credits = (" + ".join(export.columns.named(name)) for name in ("load", "credits"))
    kept = replace(options, term=export.term) if export.terms else options
    extras = {
        stored.TABLE: {"file": Path(export.sheet.file).name} | kept.as_table(),
        review.TABLE: {
            "loads": guesses.about_loads(export.offerings, workload, credits),
            "contracts": about_contracts,
            "qualifications": about_qualifications + about_locks,
        },
    }
    name = ", ".join(filter(None, (_subjects_name(export), export.term)))
    settings = Settings(name if export.term else "", objective, extras=extras, format=NEWEST_FORMAT)
    sections |= locked
    records = Records(
        sections, faculty, courses | past_courses, qualifications if faculty else None, settings=settings, taught=taught
    )
    past_names = {
        export.spellings.of(teacher)
        for term in export.history
        for entry in term.entries
        for teacher in entry.cast.teachers
    }
    return Proposal(export, records, alike(faculty, past_names - {""}), cross_listed)


def settled_sections(export: Export) -> tuple[dict[str, Section], dict[str, Course], int]:
    """The sections with their loads and links, their courses, and how many are cross-listings without a load."""
    sections = {offering.section.id: offering.section for offering in export.offerings}
    classes = [] if export.columns.is_own else links.cross_listings(export.offerings)
    loads, courses = guesses.guess_loads(export.offerings)
    for id, load in links.counted_once(loads, classes).items():
        if load != courses[sections[id].course].load:
            sections[id] = replace(sections[id], load=load)
    pairs = [] if "link" in export.columns.places else companions(export.offerings)
    sections |= {id: replace(sections[id], link=link) for id, link in links.links(sections, classes, pairs).items()}
    return sections, courses, sum(len(group) - 1 for group in classes)


def _subjects_name(export: Export) -> str:
    subjects = sorted({offering.entries[0].subjects[0] for offering in export.offerings} - {""})
    return "/".join(subjects) if len(subjects) <= 3 else ""


def _taught(export: Export, records: Records) -> tuple[tuple[Taught, ...], dict[str, Course]]:
    """What today's faculty taught in other terms, the latest first; and those of the courses that do not run now."""
    spelled = {loosely(course): course for course in records.courses}
    taught: dict[Taught, None] = {}
    past_courses: dict[str, Course] = {}
    for term in export.history:
        for entry in term.entries:
            for name in map(export.spellings.of, entry.cast.teachers):
                if name not in records.faculty:
                    continue
                course = spelled.setdefault(loosely(entry.course), entry.course)
                taught[Taught(name, course, term.name)] = None
                if course not in records.courses and course not in past_courses:
                    load = _past_load(export, entry.workload, entry.credits)
                    past_courses[course] = Course(course, entry.title, load)
    return tuple(taught), past_courses


def _past_load(export: Export, workload: float | None, credits: float | None) -> float:
    """In this term's unit: if that is the section, then 1."""
    return (workload or credits or 1.0) if export.columns.places.keys() & {"load", "credits"} else 1.0


def check_destination(folder: Path) -> None:
    """Raises InputError unless a new term can go there."""
    if folder.exists() and not folder.is_dir():
        raise InputError(Fault("This is a file. Name a new folder for the term.", str(folder)))
    if found := [file for file in FILES if (folder / file).exists()]:
        message = f"This folder already has a {found[0]}, and an import never overwrites a term. Name a new folder."
        raise InputError(Fault(f"{message} To see what a newer export changed, use restaff diff.", str(folder)))


def kept_export(export: Export) -> bytes:
    """The sheet as CSV, so that a schedule can later be written in its columns and order."""
    guarded = cache(guard)
    rows = [list(map(guarded, row)) for row in export.sheet.rows]
    return write_rows(rows, Dialect("utf-8-sig"))


def write_term(
    folder: Path, records: Records, export: Export | None = None, carried: Mapping[str, bytes] | None = None
) -> None:
    """Make a new term, with any files `carried` from an earlier one. Raises InputError if there is one, and OSError."""
    check_destination(folder)
    files = fresh_files(records) | dict(carried or {})
    if export is not None and not (folder / stored.KEPT_EXPORT).exists():
        files[stored.KEPT_EXPORT] = kept_export(export)
    commit(folder, files, dict.fromkeys(FILES))
