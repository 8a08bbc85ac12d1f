import json

import pytest

from core.term.term import load_term
from tests.terms import SAMPLES

EXPORT = SAMPLES / "exports" / "geology.csv"
SURVEY = SAMPLES / "exports" / "geology-survey.csv"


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
