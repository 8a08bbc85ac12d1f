import json

import pytest

from core.term.term import load_term
from tests.terms import SAMPLES

EXPORT = SAMPLES / "exports" / "geology.csv"
SURVEY = SAMPLES / "exports" / "geology-survey.csv"
NEWER = SAMPLES / "exports" / "geology-newer.csv"
SPRING = SAMPLES / "exports" / "geology-spring.csv"


@pytest.fixture
def geology(restaff, tmp_path):
    assert restaff("import", EXPORT, tmp_path / "fall", "--merge", "Pumice, L.=Pumice, Lena").code == 0
    return tmp_path / "fall"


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


def test_a_refresh_writes_details_leaves_decisions_and_survives_a_rollback(restaff, geology):
    assert restaff("apply", geology, "--cancel", "GEOL101-W1", "--yes").code == 0
    found = json.loads(restaff("diff", geology, NEWER, "--refresh", "--format", "json").out)
    assert found["refreshed"][0] == {"section": "GEOL240-01", "field": "room", "was": "STONE 204", "now": "STONE 206"}
    assert [each["kind"] for each in found["differences"]] == ["person", "cancelled", "instructor", "added"]
    assert restaff("rollback", geology, "--yes").code == 0
    sections = load_term(geology).records.sections
    assert (len(sections), sections["GEOL240-01"].room, sections["GEOL101-01"].enrolled) == (14, "STONE 206", 38)


def test_next_terms_export_is_no_refresh(restaff, geology):
    before = load_term(geology).source
    refused = restaff("diff", geology, SPRING, "--refresh")
    assert (refused.code, load_term(geology).source) == (2, before)
    assert "restaff import --from" in refused.err


def test_a_blank_next_term_is_staffed_in_one_command(restaff, geology, tmp_path):
    made = json.loads(restaff("import", SPRING, tmp_path / "spring", "--from", geology, "--format", "json").out)
    assert (made["new_people"], len(made["missing_people"])) == ([], 5)
    solved = restaff("solve", tmp_path / "spring", "--objective", "practical", "--format", "json")
    assignment = json.loads(solved.out)["assignment"]
    assert assignment["GEOL330-01"] == ["Basalt, Ada"]
    assert assignment["GEOL450-01"] == assignment["GEOL550-01"] == ["Gneiss, Omar"]
