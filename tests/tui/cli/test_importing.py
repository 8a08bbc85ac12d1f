import json
from dataclasses import replace

import pytest

from core.term.term import load_term
from tests.terms import SAMPLES

EXPORT = SAMPLES / "exports" / "geology.csv"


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


@pytest.mark.parametrize("suffix", ["csv", "xlsx"])
def test_an_exported_schedule_imports_back(restaff, tmp_path, suffix):
    def sections(folder):
        records = load_term(folder).records
        return {id: replace(each, load=records.load(each), locked=False) for id, each in records.sections.items()}

    assert restaff("export", SAMPLES / "chemistry", "--out", tmp_path / f"out.{suffix}").code == 0
    assert restaff("import", tmp_path / f"out.{suffix}", tmp_path / "back").code == 0
    assert sections(tmp_path / "back") == sections(SAMPLES / "chemistry")
