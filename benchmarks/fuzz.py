"""Feed damaged input to every parser. Each must give a value or an error in words, and quickly.

python -m benchmarks.fuzz [SECONDS for each parser] [SEED] [PARSER]...
"""

import random
import re
import sys
import tempfile
import time
import traceback
from collections.abc import Callable
from dataclasses import replace
from pathlib import Path

from core.errors import InputError
from core.files.sheets import read_sheets
from core.importer import report
from core.importer.cells.people import NameReader
from core.importer.diff import compare
from core.importer.names import alike
from core.importer.options import Options
from core.importer.proposal import propose
from core.importer.survey import read_survey
from core.plan.breaches import breaches
from core.scenario.replay import replay
from core.scenario.storage import load_scenario, scenario_bytes
from core.term.fresh import fresh_files
from core.term.term import Term, parse_term, read_source
from core.term.values import read_number, read_shares
from core.times.dates import day_comes_first, parse_date
from core.times.parse import parse_meets

SAMPLES = Path(__file__).parent.parent / "sample_data"
SLOW_SECONDS = 2
PIECES = [
    *"\"',;|&/\\*?=()[]{}<>-–:.%#@ \t\r\n\0\x1a\x1b\xa0\ufeff\u202e²½٣９ßİ王",
    *("TBA", "Staff", "am", "pm", "noon", "R", "Th", "SU", "M-F", "24:00", "0:00", "12", "0", "-1", "1e999", "NaN"),
    *("1/0", "0,5", "02/29", "31/12/9999", "0001-01-01", "Jr.", "100%", "0%", "Total", "Cancelled", "[/b]", "../"),
    *("<table><tr><td>", "<![", "[[change]]", "sep=;\n", '="1"', "'=", "9" * 400, "a" * 3000, "1-" * 900, " ," * 900),
]
PAGE = "<table><tr><th>Course<th>Meets<th>Who<tr><td rowspan=2>GEO 1<td>M 9-10<td>Oak<br>Elm<tr><td>T 1-2<td>Fir"
WORDY = """Term,Course Section,Meetings,Instructor,Workload,Cross-listings,Start Date,End Date
26/FA,GEO 1-1 - Rocks,MW 9am-10am (03/13/2026) [Lab]; Does Not Meet,"Oak, A (X1001) [80%]; Elm, B [20%]",1 - 3,ENV 1-1,,
26/FA,ENV 1-1,M W | 9:00 AM - 10:00 AM,"Oak, A | Oak, Al",3,GEO 1-1,46253,19-DEC-26
"""
SPLIT = """Class,Sec,M,T,W,R,F,Start,End,First Name,Last Name,Share,Bldg,Room
101,1,Y,,Y,,,0.375,0.4166,Ann,Oak,60,H,1
,,,Y,,,,900,950,Bo,Elm,40,H,2
R,2,,,,Y,,13:30:00,2:20 PM,Ann,Oak,,,
"""
GROUPED = """Class,Section,Meeting,Begin,End,AM/PM,Lab Days,Lab Begin,Lab End,Instructor 1,Load 1,Instructor 2,Load 2,Type,Notes
GEO 101 - Rocks
1001,01-LEC Regular,MW,0700,0945,PM,R,1300,1415,12345 - Oak,2,Elm (TA) w/ Fir,1,LEC,
Spring 2027
1002,01,T & R,9 & 1,10 & 2,,,,,Oak,3,,,LAB,Cancelled
"""  # noqa: E501


def damaged(text: str, chance: random.Random) -> str:
    """A few of its words and marks replaced, dropped, repeated or moved."""
    parts = re.findall(r"\w+|\W", text) or [""]
    for _ in range(chance.choice((1, 1, 2, 3, 8, 1 + len(parts) // 20))):
        at = chance.randrange(len(parts))
        new = chance.choice([chance.choice(PIECES), chance.choice(parts), ""])
        parts[at] = chance.choice([new, new, parts[at] + new])
    return "".join(parts)


class Parsers:
    """Each public method takes damaged text, and raises only if it has found a bug."""

    def __init__(self, folder: Path) -> None:
        self.file = folder / "input"
        self.source = read_source(SAMPLES / "chemistry")
        export = SAMPLES / "exports" / "geology.csv"
        self.geology = propose(read_sheets(export), Options()).records
        sections = "\n".join(self.source["sections.csv"].decode().splitlines()[:12])
        self.seeds: dict[Callable[[str], None], list[str]] = {
            self.times: ["MWF 8:10-9:05; R 2-3:15pm", "Tuesday, Thursday 0330pm-0445pm", "11 - noon M-F"],
            self.dates: ["2026-08-19 00:00:00", "8/19/26", "Wed, Aug 19th 2026", "46253"],
            self.numbers: ["1,5", "1 1/3", "60%; 40%", "4.0E+00"],
            self.names: [
                "Oak II, Al (X1001) [Primary, 80%]; Bo Elm & C. Fir <c@example.edu>",
                "A Oak | Al Oak, Bo Elm",
            ],
            self.exports: [export.read_text(), PAGE, WORDY, SPLIT, GROUPED, sections],
            self.diffs: [export.read_text()],
            self.surveys: [(SAMPLES / "exports" / "geology-survey.csv").read_text()],
            self.scenarios: [path.read_text() for path in sorted(SAMPLES.glob("*/scenarios/*.toml"))],
            self.terms: [f"{name}\n{data.decode()}" for name, data in self.source.items()],
        }

    def _saved(self, text: str) -> Path:
        self.file.write_bytes(text.encode(("utf-8", "utf-8", "utf-16", "cp1252")[len(text) % 4], "replace"))
        return self.file

    def times(self, text: str) -> None:
        for guess_pm in (False, True):
            if meets := _value_or_sentence(parse_meets, text, guess_pm):
                assert parse_meets(str(meets)) == meets

    def dates(self, text: str) -> None:
        if day := _value_or_sentence(parse_date, text, day_comes_first([text])):
            assert parse_date(str(day)) == day

    def numbers(self, text: str) -> None:
        _value_or_sentence(read_number, text)
        _value_or_sentence(read_shares, text)

    def names(self, text: str) -> None:
        names = {teacher.name for teacher in NameReader([text]).read(text).teachers}
        assert all(name and ";" not in name for name in names)
        alike(names)

    def exports(self, text: str) -> None:
        try:
            proposal = propose(read_sheets(self._saved(text)), Options())
        except InputError as error:
            assert all(fault.file for fault in error.faults)
            return
        records = parse_term(self.file, fresh_files(proposal.records)).records
        assert records == proposal.records
        assert not breaches(replay(records), records.schedule)
        assert len(report.as_json(proposal)["rows"]) == len(proposal.export.sheet.rows)

    def diffs(self, text: str) -> None:
        try:
            changes = compare(self.geology, read_sheets(self._saved(text)), Options()).changes
        except InputError:
            return
        self.file.write_bytes(scenario_bytes(changes))
        assert not replay(self.geology, load_scenario(self.file)).skipped

    def surveys(self, text: str) -> None:
        try:
            records = read_survey(self.geology, read_sheets(self._saved(text)), Options()).records
        except InputError:
            return
        assert Term(self.file).revised(records).records == records

    def scenarios(self, text: str) -> None:
        try:
            changes = load_scenario(self._saved(text))
        except InputError as error:
            assert all(fault.file for fault in error.faults)
            return
        self.file.write_bytes(scenario_bytes(changes))
        assert load_scenario(self.file) == changes

    def terms(self, text: str) -> None:
        name, _, content = text.partition("\n")
        try:
            term = parse_term(self.file, self.source | {name: self._saved(content).read_bytes()})
        except InputError as error:
            assert all(fault.file for fault in error.faults)
            return
        old = term.records
        faculty = {name: replace(person, max_load=99.5) for name, person in old.faculty.items()}
        new = replace(old, faculty=faculty, settings=replace(old.settings, time_limit=7.0))
        assert term.revised(new).records == new


def _value_or_sentence(read: Callable[..., object], *arguments: object) -> object:
    """Python's own ValueErrors do not end in a full stop, and ours do."""
    try:
        return read(*arguments)
    except ValueError as error:
        assert str(error).endswith("."), error
        return None


def fuzz(parser: Callable[[str], None], seeds: list[str], seconds: float, chance: random.Random) -> int:
    """Prints each different failure with its shortest input, and gives their number."""
    finds: dict[str, tuple[str, str]] = {}
    tries, end = 0, time.process_time() + seconds
    while (start := time.process_time()) < end:
        text, tries = damaged(chance.choice(seeds), chance), tries + 1
        try:
            parser(text)
            assert time.process_time() - start < SLOW_SECONDS, "too slow"
        except Exception as error:
            place = str(traceback.extract_tb(error.__traceback__)[-1]) + re.sub(r"\d|'.*", "", str(error))[:60]
            if place not in finds or len(text) < len(finds[place][0]):
                finds[place] = text, traceback.format_exc(-3)
    print(f"{parser.__name__}: {tries:,} inputs, {len(finds)} failures", flush=True)
    for text, trace in finds.values():
        with tempfile.NamedTemporaryFile("wb", prefix="restaff-fuzz-", delete=False) as file:
            file.write(text.encode())
        print(f"{trace[-900:]}The input is in {file.name}\n")
    return len(finds)


def main(seconds: str = "20", seed: str = "0", *only: str) -> None:
    with tempfile.TemporaryDirectory() as folder:
        parsers = {
            each: seeds for each, seeds in Parsers(Path(folder)).seeds.items() if each.__name__ in only or not only
        }
        sys.exit(bool(sum(fuzz(each, seeds, float(seconds), random.Random(seed)) for each, seeds in parsers.items())))


if __name__ == "__main__":
    main(*sys.argv[1:])
