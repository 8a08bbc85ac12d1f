import json
import os
import subprocess
import sys
from pathlib import Path

import pytest

from core.errors import SolverError
from tests.terms import SAMPLES

MATHEMATICS = SAMPLES / "mathematics"


def test_solve_prints_the_swap_table(restaff):
    run = restaff("solve", MATHEMATICS, "--scenario", "simulation-2")
    assert (run.code, run.err) == (0, "")
    assert run.out.splitlines()[:6] == [
        "Best possible: 1 section changes hands, no new preps.",
        "Score -2 (higher is better): times -1, less swap penalty 1",
        "",
        "          Sections removed                Sections added",
        "MTH161-A  MTH 161  P.N.  MWF 8:10-9:05    MTH 161  M.M.  MWF 8:10-9:05",
        "MTH161-E  MTH 161  M.M.  MWF 14:40-15:35  (cancelled)",
    ]


def test_the_json_of_a_plan(restaff):
    found = json.loads(restaff("solve", MATHEMATICS, "--cancel", "MTH161-C", "--format", "json").out)
    assignment, seconds = found.pop("assignment"), found.pop("seconds")
    assert (len(assignment), assignment["MTH112-A"], type(seconds)) == (56, ["G.T."], float)
    assert found == {
        "status": "optimal",
        "objective": "balanced",
        "score": -2,
        "preference_change": -1,
        "swap_penalty": 1,
        "reassigned": 0,
        "new_preps": 0,
        "cost": None,
        "costs": {},
        "concessions": [],
        "removed": [{"section": "MTH161-C", "course": "MTH 161", "instructor": "G.T.", "meets": "MWF 12:30-13:25"}],
        "added": [],
        "alternatives": [],
        "reasons": [],
        "fixes": [],
        "notes": [],
    }


def test_no_plan_exits_1_with_reasons_and_fixes(restaff):
    run = restaff("solve", MATHEMATICS, "--cancel", "MTH161-E", "--max-moves", "0")
    assert run.code == 1
    assert run.out.startswith("No plan is possible with at most 0 sections changing hands.\n\nWhy:\n")
    assert "What would work:\n  1. " in run.out


def test_check_counts(restaff):
    run = restaff("check", MATHEMATICS, "--format", "json")
    counts = {"sections": 57, "instructors": 22, "courses": 17, "unstaffed": 0}
    assert (run.code, json.loads(run.out)) == (0, counts | {"errors": [], "warnings": []})


def test_check_exits_2_and_names_the_place(restaff, tmp_path):
    (tmp_path / "sections.csv").write_text("id,course,meets,instructor\nA1,ART 101,\x1b[2J[/b],\n")
    run = restaff("check", tmp_path)
    assert run.code == 2 and "\x1b" not in run.err
    assert "sections.csv, row 2, column meets: '\ufffd[2J[/b]'" in run.err
    assert "faculty.csv: This file is missing." in run.err


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (["solve", "nowhere"], "nowhere: There is no such folder."),
        (["solve", MATHEMATICS, "--cancel", "MTH161"], "--cancel: MTH161 is not a section of this term. Did you mean"),
        (["solve", MATHEMATICS, "--scenario", "simulation2"], "no such scenario file. Did you mean simulation-2?"),
        (["solve", MATHEMATICS, "--time-limit", "nan"], "more than 0 seconds"),
        (["solve", MATHEMATICS, "--objective", "best"], "balanced"),
        (["demo", "physics"], "Choose mathematics or chemistry."),
        (["slove", MATHEMATICS], "solve"),
        ([MATHEMATICS], "needs a terminal"),
        ([MATHEMATICS / "sections.csv"], "restaff import"),
    ],
)
def test_bad_input_exits_2_with_a_sentence(restaff, arguments, message):
    run = restaff(*arguments)
    assert (run.code, run.out) == (2, "")
    assert message in run.err


def failing(error):
    def solve(*arguments, **options):
        raise error

    return solve


def test_a_crash_of_the_solver_is_not_no_plan(restaff, monkeypatch):
    monkeypatch.setattr("core.solver.solve.solve", failing(SolverError("The solver crashed.")))
    run = restaff("solve", MATHEMATICS, "--format", "json")
    assert (run.code, run.out, run.err) == (3, "", "The solver crashed.\n")


def test_an_unexpected_error_is_logged_and_not_shown(restaff, monkeypatch):
    monkeypatch.setattr("core.solver.solve.solve", failing(ZeroDivisionError("oops")))
    run = restaff("solve", MATHEMATICS)
    assert run.code == 3 and "Traceback" not in run.err
    assert "ZeroDivisionError: oops" in Path(run.err.split("The details are in ")[1].strip()).read_text()


def test_a_closed_pipe_ends_quietly():
    reading, writing = os.pipe()
    os.close(reading)
    command = [Path(sys.executable).with_name("restaff"), "check", MATHEMATICS]
    run = subprocess.run(command, stdout=writing, stderr=subprocess.PIPE, timeout=60)
    os.close(writing)
    assert (run.returncode, run.stderr) == (141, b"")


def test_no_command_is_mistaken_for_a_folder(restaff, tmp_path, monkeypatch):
    (tmp_path / "history").mkdir()
    monkeypatch.chdir(tmp_path)
    assert "Missing argument" in restaff("history").err
    assert "needs a terminal" in restaff("fall").err


def test_several_scenarios_are_replayed_in_order(restaff):
    found = restaff(
        "solve", MATHEMATICS, "--scenario", "simulation-1", "--scenario", "simulation-2", "--format", "json"
    )
    assert not {"MTH161-C", "MTH161-E"} & json.loads(found.out)["assignment"].keys()
    twice = restaff("solve", MATHEMATICS, "--scenario", "simulation-1", "--scenario", "simulation-1")
    assert twice.code == 2 and "simulation-1.toml: change 1 (cancel): MTH161-C is already cancelled." in twice.err


def test_a_closed_standard_error_is_no_fault():
    program = Path(sys.executable).with_name("restaff")
    done = subprocess.run(["sh", "-c", '"$0" solve "$1" --format json 2>&-', program, MATHEMATICS], capture_output=True)
    assert (done.returncode, json.loads(done.stdout)["status"]) == (0, "optimal")
