import json
from dataclasses import replace

import pytest

from core.term.term import load_term
from tests.terms import SAMPLES

EXPORT = SAMPLES / "exports" / "geology.csv"
SURVEY = SAMPLES / "exports" / "geology-survey.csv"


@pytest.fixture
def geology(restaff, tmp_path):
    assert restaff("import", EXPORT, tmp_path / "fall", "--merge", "Pumice, L.=Pumice, Lena").code == 0
    return tmp_path / "fall"


def test_import_reports_what_it_did_and_never_overwrites(restaff, tmp_path):
    done = restaff("import", EXPORT, tmp_path / "fall")
    for words in (
        "Imported 14 sections, 6 instructors, 8 courses",
        "1 merged into an earlier row's section (row 13)",
        "1 skipped: cancelled (row 7)",
        "--merge 'Pumice, L.=Pumice, Lena'",
        "A section counts its credits",
    ):
        assert words in done.out
    before = load_term(tmp_path / "fall").source
    again = restaff("import", EXPORT, tmp_path / "fall", "--open-lower-division")
    assert (again.code, load_term(tmp_path / "fall").source) == (2, before)
    assert "never overwrites" in again.err


def test_import_as_json(restaff, tmp_path):
    found = json.loads(restaff("import", EXPORT, tmp_path, "--format", "json", "--column", "credits=").out)
    assert (found["sections"], found["unstaffed"], "credits" in found["columns"]) == (14, 1, False)
    assert [row["row"] for row in found["rows"]] == list(range(1, 19))
    assert found["rows"][12] == {"row": 13, "fate": "merged", "section": "GEOL210-01"}


def test_a_question_names_its_flag_and_writes_nothing(restaff, tmp_path):
    (tmp_path / "two.csv").write_text("Term,Course,Meets,Instructor\n26/FA,GEO 1,M 9-10,Oak\n26/SP,GEO 1,M 9-10,Elm\n")
    asked = restaff("import", tmp_path / "two.csv", tmp_path / "new")
    assert (asked.code, (tmp_path / "new").exists()) == (2, False)
    assert "--term: '26/FA' or '26/SP'" in asked.err


def test_a_guessed_code_page_is_a_warning_and_a_title_names_the_term(restaff, tmp_path):
    (tmp_path / "old.csv").write_bytes("FALL 2026 v3\nCourse,Meets,Instructor\nGEO 1,M 9-10,Dvořák\n".encode("cp1250"))
    assert "read as cp1252, which gives 'Dvoøák'" in restaff("import", tmp_path / "old.csv", tmp_path / "a").err
    assert restaff("import", tmp_path / "old.csv", tmp_path / "b", "--encoding", "cp1250").err == ""
    term = load_term(tmp_path / "b")
    assert (term.name, list(term.records.faculty)) == ("GEO, Fall 2026", ["Dvořák"])


def test_odd_text_stays_text(restaff, tmp_path):
    (tmp_path / "odd.csv").write_text('Course,Meets,Instructor\nGEO 1,M 9-10,Oak\nGEO 2,"[/b]\x1b[2J 9:00",=cmd|Elm\n')
    done = restaff("import", tmp_path / "odd.csv", tmp_path / "new")
    assert done.code == 0 and "\x1b" not in done.out and "row 3" in done.out
    assert "\n'=cmd," in (tmp_path / "new" / "faculty.csv").read_text()


def test_a_diff_becomes_a_scenario_that_solves(restaff, geology, tmp_path):
    assert "No differences" in restaff("diff", geology, EXPORT).out
    lines = [line for line in EXPORT.read_text().splitlines() if not line.startswith("20104")]
    (tmp_path / "newer.csv").write_text(
        "\n".join(lines).replace("Staff,,08/23/2027-12/10/2027,STONE 112", "Ria Flint,,,")
    )
    found = json.loads(restaff("diff", geology, tmp_path / "newer.csv", "--save", "august", "--format", "json").out)
    assert [each["kind"] for each in found["differences"]] == ["person", "cancelled", "instructor"]
    plan = json.loads(restaff("solve", geology, "--scenario", "august", "--format", "json").out)
    assert (plan["reassigned"], plan["assignment"]["GEOL120-03"]) == (0, ["Ria Flint"])
    assert "already such a scenario" in restaff("diff", geology, tmp_path / "newer.csv", "--save", "august").err


def test_a_survey_is_written_only_when_confirmed(restaff, geology):
    assert "Add --yes" in restaff("survey", geology, SURVEY).err
    assert load_term(geology).records.preferences == ()
    assert "4 people answered for 6 time slots" in restaff("survey", geology, SURVEY, "--yes").out
    assert [(str(row.when), row.score) for row in load_term(geology).records.preferences_of("Quartz, Mei")] == [
        ("MWF 10:00-10:50", 2)
    ]


@pytest.mark.parametrize("suffix", ["csv", "xlsx"])
def test_an_exported_schedule_imports_back(restaff, tmp_path, suffix):
    def sections(folder):
        records = load_term(folder).records
        return {id: replace(each, load=records.load(each), locked=False) for id, each in records.sections.items()}

    assert restaff("export", SAMPLES / "chemistry", "--out", tmp_path / f"out.{suffix}").code == 0
    assert restaff("import", tmp_path / f"out.{suffix}", tmp_path / "back").code == 0
    assert sections(tmp_path / "back") == sections(SAMPLES / "chemistry")
