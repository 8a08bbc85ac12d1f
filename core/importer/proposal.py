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
from core.importer import guesses, review
from core.importer import options as stored
from core.importer.codes import loosely
from core.importer.export import Export, read_export
from core.importer.names import Likeness, alike
from core.importer.options import Options
from core.importer.rows.entry import STRUCK, RowEntry
from core.importer.rows.plain_sheet import standing_rows
from core.importer.sections.links import counted_once
from core.term.fresh import fresh_files
from core.term.layout import FILES
from core.term.records import NEWEST_FORMAT, Course, Objective, Records, Section, Settings, Taught

_MOST_SUBJECTS_NAMED = 3


@dataclass(frozen=True)
class Proposal:
    export: Export
    records: Records
    alike: list[Likeness]  # Offered for merging.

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

    Raises ImportQuestion, or another InputError.
    """
    asked_merges = options.merge
    options = options.over(earlier or Options())
    export = read_export(sheets, options, history, known_names)
    export.spellings.check(asked_merges)
    sections, courses = settled_sections(export)
    records = Records(sections, courses=courses)

    faculty, about_contracts = guesses.guess_contracts(records, emails_in(export), _other_work(export))
    taught, past_courses = past_teaching(export, replace(records, faculty=faculty))
    pairs = {(each.instructor, each.course) for each in taught}
    qualifications, about_qualifications = guesses.guess_qualifications(records, pairs)
    if not _tells_locks(export):
        locked, about_locks = guesses.guess_locks(records)
        sections |= locked
        about_qualifications += about_locks

    how = {"loads": _about_loads(export), "contracts": about_contracts, "qualifications": about_qualifications}
    extras = {stored.TABLE: _import_table(export, options), review.TABLE: how}
    records = Records(
        sections,
        faculty,
        courses | past_courses,
        qualifications if faculty else None,
        settings=Settings(_term_name(export), objective, extras=extras, format=NEWEST_FORMAT),
        taught=taught,
    )
    return Proposal(export, records, alike(faculty, _past_names(export)))


def settled_sections(export: Export) -> tuple[dict[str, Section], dict[str, Course]]:
    """The sections with their loads, links and double bookings; and their courses."""
    courses = guesses.guess_courses(export.offerings)
    loads = guesses.guess_loads(export.offerings, courses)
    if not export.columns.is_own:
        loads = counted_once(loads, export.linking.classes)
    double_booked = export.linking.double_booked
    sections = {}
    for offering in export.offerings:
        section = offering.section
        if loads[section.id] != courses[section.course].load:
            section = replace(section, load=loads[section.id])
        if section.id in export.linking.links:
            section = replace(section, link=export.linking.links[section.id])
        if section.id in double_booked:
            section = replace(section, double_booked=True)
        sections[section.id] = section
    return sections, courses


def _tells_locks(export: Export) -> bool:
    """restaff's own files do, unless they have titles to guess from and no column of locks."""
    columns = export.columns
    return columns.is_own and (columns.has("locked") or not columns.has("title"))


def emails_in(export: Export) -> dict[str, str]:
    """Each person's first address."""
    emails: dict[str, str] = {}
    entries = [entry for offering in export.offerings for entry in offering.entries]
    for entry in [*entries, *export.duties]:
        for teacher in entry.cast.teachers:
            if teacher.email:
                emails.setdefault(export.spellings.of(teacher), teacher.email)
    return emails


def _other_work(export: Export) -> dict[str, guesses.OtherWork]:
    found: dict[str, guesses.OtherWork] = {}
    for entry in export.duties:
        load = entry.workload or entry.credits
        for teacher in entry.cast.teachers:
            work = found.setdefault(export.spellings.of(teacher), guesses.OtherWork())
            work.load += load or 0.0
            work.is_uncounted = work.is_uncounted or load is None
            work.is_leave = work.is_leave or entry.is_leave
    return found


def _about_loads(export: Export) -> str:
    workload = " + ".join(export.columns.named("load"))
    credits = " + ".join(export.columns.named("credits"))
    return guesses.about_loads(export.offerings, workload, credits)


def _import_table(export: Export, options: Options) -> dict[str, object]:
    """What term.toml keeps, so that a newer export is read alike."""
    if export.terms:
        options = replace(options, term=export.term)
    return {"file": Path(export.sheet.file).name} | options.as_table()


def _term_name(export: Export) -> str:
    if not export.term:
        return ""
    subjects = sorted({offering.first.subject for offering in export.offerings} - {""})
    if not subjects or len(subjects) > _MOST_SUBJECTS_NAMED:
        return export.term
    return f"{'/'.join(subjects)}, {export.term}"


def _past_names(export: Export) -> set[str]:
    teachers = {teacher for term in export.history for entry in term.entries for teacher in entry.cast.teachers}
    return set(map(export.spellings.of, teachers)) - {""}


def past_teaching(export: Export, records: Records) -> tuple[tuple[Taught, ...], dict[str, Course]]:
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
                    past_courses[course] = Course(course, entry.title, _past_load(export, entry))
    return tuple(taught), past_courses


def _past_load(export: Export, entry: RowEntry) -> float:
    """In this term's unit: if that is the section, then 1."""
    if not export.columns.has("load", "credits"):
        return 1.0
    return entry.workload or entry.credits or 1.0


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
    rows = [list(map(guarded, row)) for row in standing_rows(export.sheet, keep=set())]
    for number in export.skipped.get(STRUCK, ()):
        rows[number - 1] = [""] * len(rows[0])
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
