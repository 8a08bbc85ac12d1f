"""What must hold for the readers of whole files, whatever they are given."""

import io
import shutil
import zipfile
from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager, suppress
from dataclasses import replace
from pathlib import Path

from benchmarks.fuzz import seeds
from core.errors import InputError
from core.files.grid import Grid
from core.files.sheets import Sheet, read_sheets
from core.files.workbooks.xlsx import Xlsx
from core.importer import report
from core.importer.diff.comparison import compare, refreshed
from core.importer.next_term.carrying import propose_next_term
from core.importer.options import KEPT_EXPORT, Options
from core.importer.proposal import kept_export, propose, write_term
from core.importer.survey.choices import SurveyChoices
from core.importer.survey.reading import read_survey
from core.model.building import build_problem
from core.plan.checkup import published_breaches
from core.plan.plan import Plan
from core.publish.exports.as_imported.sheet import updated_sheet
from core.publish.exports.selection import Selection
from core.publish.history import applied_plan, read_history
from core.publish.rollback.preparing import prepare_rollback
from core.scenario.changes import Change
from core.scenario.replay import replay
from core.scenario.storage import load_scenario, scenario_bytes
from core.term.fresh import fresh_files
from core.term.records import NEWEST_FORMAT, Records
from core.term.term import load_term, parse_term, read_source
from core.term.upgrade import upgraded
from core.times.parse import parse_meets
from core.workspace.draft import draft_bytes, read_draft

ROOT = Path(__file__).parent.parent.parent
SAMPLES = ROOT / "sample_data"
EXPORTS = SAMPLES / "exports"
FROZEN = ROOT / "tests" / "format-2"
_ENCODINGS = ("utf-8", "utf-8", "utf-16", "cp1252")
_LAST_ENTRY = "history/0003/entry.json"


class FileReaders:
    """Each public method takes damaged text, and raises only if it has found a bug.

    Where the input is one of several files, its first line names the file.
    """

    def __init__(self, folder: Path) -> None:
        self.file = folder / "input"
        self.format_1 = read_source(ROOT / "tests" / "format-1" / "term")
        self.music = load_term(shutil.copytree(FROZEN / "term", folder / "music"))
        proposal = propose(read_sheets(EXPORTS / "geology.csv"), Options())
        write_term(folder / "geology", proposal.records, proposal.export)
        self.geology = load_term(folder / "geology")
        self.workbook = seeds.workbook_parts()

        export, newer, spring, survey = (
            (EXPORTS / f"geology{ending}.csv").read_text() for ending in ("", "-newer", "-spring", "-survey")
        )
        shapes = [seeds.PAGE, seeds.WORDY, seeds.SPLIT, seeds.GROUPED, seeds.COUNTED]
        scenarios = [*sorted(SAMPLES.glob("*/scenarios/*.toml")), *FROZEN.glob("term/scenarios/*.toml")]
        parts = {name: xml.encode() for name, xml in self.workbook.items() if "theme" not in name}
        self.seeds: dict[Callable[[str], None], list[str]] = {
            self.workbooks: _named(parts),
            self.exports: [export, newer, *shapes, self.music.source["sections.csv"].decode()],
            self.past_terms: [export, seeds.COUNTED],
            self.diffs: [export, newer],
            self.kept_exports: [export],
            self.write_backs: [export, *shapes],
            self.next_terms: [spring, newer],
            self.surveys: [survey, seeds.COURSE_SURVEY],
            self.scenarios: [path.read_text() for path in scenarios],
            self.drafts: [(FROZEN / "own" / "draft.toml").read_text()],
            self.terms: _named(self.music.source),
            self.upgrades: _named(self.format_1),
            self.entries: [(self.music.folder / _LAST_ENTRY).read_text()],
            self.rollbacks: _named(self.music.source),
        }

    def _saved(self, text: str) -> Path:
        self.file.write_bytes(_encoded(text))
        return self.file

    def _sheets(self, text: str) -> list[Sheet]:
        return read_sheets(self._saved(text))

    def _check_reads_back(self, records: Records) -> None:
        assert parse_term(self.file, fresh_files(records)).records == records

    def workbooks(self, text: str) -> None:
        name, _, xml = text.partition("\n")
        data = io.BytesIO()
        with zipfile.ZipFile(data, "w") as archive:
            for part, sound in self.workbook.items():
                archive.writestr(part, xml if part == name else sound)
        grid = Grid([["98", "18.1", "Ann Bo"], ["Cy", "", "Di"], ["", "", ""]], "Fall")
        Xlsx(data.getvalue()).complete(grid)

    def exports(self, text: str) -> None:
        try:
            proposal = propose(self._sheets(text), Options())
        except InputError as error:
            assert error.faults[0].file
            return
        self._check_reads_back(proposal.records)
        assert not published_breaches(proposal.records)
        assert len(report.as_json(proposal)["rows"]) == len(proposal.export.sheet.rows)

    def past_terms(self, text: str) -> None:
        try:
            proposal = propose(read_sheets(EXPORTS / "geology.csv"), Options(), history=[self._sheets(text)])
        except InputError:
            return
        self._check_reads_back(proposal.records)

    def diffs(self, text: str) -> None:
        records = self.geology.records
        try:
            comparison = compare(self.geology, self._sheets(text), Options())
        except InputError:
            return
        self.file.write_bytes(scenario_bytes(comparison.changes))
        assert not replay(records, load_scenario(self.file)).skipped
        fresh = refreshed(records, comparison).records
        assert self.geology.revised(fresh).records == fresh

    def kept_exports(self, text: str) -> None:
        """A damaged copy is done without."""
        with _replaced(self.geology.folder / KEPT_EXPORT, _encoded(text)):
            compare(self.geology, read_sheets(EXPORTS / "geology-newer.csv"), Options())

    def write_backs(self, text: str) -> None:
        """A plan can be written in the columns of any export that was imported."""
        try:
            proposal = propose(self._sheets(text), Options())
        except InputError:
            return
        term = parse_term(self.geology.folder, fresh_files(proposal.records))
        first = next(iter(term.records.sections.values()))
        meets = parse_meets("TR 13:30-14:45; F 8:00-8:50")
        changes = [Change("move", first.id, meets=meets), Change("add", "new", course=first.course, meets=meets)]
        situation = replay(term.records, changes)
        with _replaced(term.folder / KEPT_EXPORT, kept_export(proposal.export)):
            updated_sheet(term, Plan(situation, situation.after.schedule), Selection())

    def next_terms(self, text: str) -> None:
        try:
            proposal = propose_next_term(self.geology, self._sheets(text), Options())
        except InputError:
            return
        proposal.carried_over()
        files = fresh_files(proposal.records) | proposal.carried_files()
        assert parse_term(self.file, files).records.sections == proposal.records.sections

    def surveys(self, text: str) -> None:
        try:
            survey = read_survey(self.geology.records, self._sheets(text), Options(), SurveyChoices())
        except InputError:
            return
        self._check_reads_back(survey.records)
        self.geology.revised(survey.records)

    def scenarios(self, text: str) -> None:
        try:
            changes = load_scenario(self._saved(text))
        except InputError as error:
            assert all(fault.file for fault in error.faults)
            return
        self.file.write_bytes(scenario_bytes(changes))
        assert load_scenario(self.file) == changes
        build_problem(replay(self.music.records, changes))

    def drafts(self, text: str) -> None:
        try:
            draft = read_draft(_encoded(text), self.file)
        except InputError as error:
            assert all(fault.file for fault in error.faults)
            return
        assert read_draft(draft_bytes(draft), self.file) == draft

    def terms(self, text: str) -> None:
        try:
            term = parse_term(self.file, _with_file(self.music.source, text))
        except InputError as error:
            assert all(fault.file for fault in error.faults)
            return
        old = term.records
        faculty = {name: replace(person, max_load=10_000.0) for name, person in old.faculty.items()}
        new = replace(old, faculty=faculty, settings=replace(old.settings, time_limit=7.0))
        assert term.revised(new).records == new
        assert term.loads.height == len(old.faculty)
        build_problem(replay(old))

    def upgrades(self, text: str) -> None:
        source = _with_file(self.format_1, text)
        try:
            old = parse_term(self.file, source).records
        except InputError:
            return
        new = parse_term(self.file, upgraded(source)).records
        assert new == replace(old, settings=replace(old.settings, format=NEWEST_FORMAT))

    def entries(self, text: str) -> None:
        folder = self.music.folder
        with _replaced(folder / _LAST_ENTRY, text.encode()), suppress(InputError):
            entry = read_history(folder)[-1]
            assert entry.heading
            applied_plan(folder, entry)
            prepare_rollback(folder)

    def rollbacks(self, text: str) -> None:
        """Whatever has been done to a file since, a rollback leaves a term that opens."""
        name, _, content = text.partition("\n")
        if name not in self.music.source:
            return
        with _replaced(self.music.folder / name, _encoded(content)):
            try:
                restored = prepare_rollback(self.music.folder).restored
            except InputError:
                return
        parse_term(self.file, restored)


def _encoded(text: str) -> bytes:
    encoding = _ENCODINGS[len(text) % len(_ENCODINGS)]
    return text.encode(encoding, "replace")


def _named(files: Mapping[str, bytes]) -> list[str]:
    return [f"{name}\n{data.decode('utf-8-sig')}" for name, data in files.items()]


def _with_file(source: Mapping[str, bytes], text: str) -> dict[str, bytes]:
    name, _, content = text.partition("\n")
    return {**source, name: _encoded(content)}


@contextmanager
def _replaced(path: Path, data: bytes) -> Iterator[None]:
    sound = path.read_bytes()
    path.write_bytes(data)
    try:
        yield
    finally:
        path.write_bytes(sound)
