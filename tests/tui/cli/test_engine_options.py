import json

import highspy
import pytest

from core.solver import attempt
from tests.terms import SAMPLES

SIMULATION = (SAMPLES / "mathematics", "--scenario", "simulation-3", "--format", "json")


def test_the_plain_engine_needs_nothing_of_the_tuned_one(restaff, monkeypatch):
    monkeypatch.delitem(attempt.ENGINES, "tuned")
    found = json.loads(restaff("solve", *SIMULATION, "--engine", "plain").out)
    assert (found["status"], found["score"], found["new_preps"]) == ("optimal", -10, 1)


def test_another_solver_reports_the_same_score_for_the_written_model(restaff, tmp_path):
    file = tmp_path / "model.lp"
    found = json.loads(restaff("solve", *SIMULATION, "--write-model", file).out)
    highs = highspy.Highs()
    highs.setOptionValue("output_flag", False)
    highs.readModel(str(file))
    highs.run()
    assert highs.getInfo().objective_function_value == pytest.approx(found["score"])


def test_a_model_that_cannot_be_written_is_an_error_that_names_the_file(restaff, tmp_path):
    (tmp_path / "taken").write_text("")
    run = restaff("solve", *SIMULATION, "--write-model", tmp_path / "taken" / "model.lp")
    assert run.code == 2
    assert "taken" in run.err
