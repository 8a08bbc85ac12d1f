import re

import pytest

import core
from core.solver.attempt import ENGINES
from tests.terms import SAMPLES

MATHEMATICS = SAMPLES / "mathematics"


def test_the_public_names_are_those_promised():
    promised = ["InputError", "RestaffError", "SolverError", "load_scenario", "load_term", "solve", "swap_table"]
    assert core.__all__ == promised
    assert not hasattr(core, "advice_on")


def test_load_solve_and_tabulate():
    changes = core.load_scenario(MATHEMATICS / "scenarios/simulation-2.toml")
    assert changes == [{"kind": "cancel", "section": "MTH161-E"}]
    result = core.solve(core.load_term(MATHEMATICS), changes, objective="minimal", alternatives=1)
    assert (result["status"], result["score"], len(result["alternatives"])) == ("optimal", -2, 1)
    assert core.swap_table(result).select("side", "section", "instructor").rows() == [
        ("removed", "MTH161-A", "P.N."),
        ("removed", "MTH161-E", "M.M."),
        ("added", "MTH161-A", "M.M."),
    ]


def test_practical_gives_concessions_that_can_be_appended():
    term = core.load_term(MATHEMATICS)
    changes = [{"kind": "leave", "instructor": "G.T."}]
    result = core.solve(term, changes, objective="practical")
    assert result["concessions"] and result["cost"] == pytest.approx(sum(result["costs"].values()))
    for concession in result["concessions"]:
        changes += concession["changes"]
    assert core.solve(term, changes, objective="minimal")["status"] == "optimal"


def test_the_manual_gives_every_column_of_the_frames_with_its_type():
    documented = {}
    for line in (SAMPLES.parent / "docs/python.md").read_text().partition("| Frame |")[2].splitlines()[2:]:
        frame, _, columns, dtype = (cell.strip(" `") for cell in line.split("|")[1:-1])
        if frame:
            schema = documented[frame.removeprefix("term.")] = {}
        schema |= dict.fromkeys(re.findall(r"(?:^|, `)([a-z_]+)(?:`|$)", columns), dtype)
    term = core.load_term(MATHEMATICS)
    assert list(documented) == ["sections", "faculty", "assignment", "loads"]
    for name, schema in documented.items():
        assert {column: str(dtype) for column, dtype in getattr(term, name).schema.items()} == schema


def test_the_engine_can_be_chosen(monkeypatch):
    monkeypatch.setitem(ENGINES, "tuned", "no.such.module:search")
    result = core.solve(core.load_term(MATHEMATICS), [{"kind": "cancel", "section": "MTH161-E"}], engine="plain")
    assert (result["status"], result["score"]) == ("optimal", -2)


def test_a_fixs_changes_can_be_appended():
    term, changes = core.load_term(MATHEMATICS), [{"kind": "leave", "instructor": "G.T."}]
    result = core.solve(term, changes)
    assert result["status"] == "infeasible" and result["reasons"]
    assert core.swap_table(result).is_empty()
    assert core.solve(term, changes + result["fixes"][0]["changes"])["status"] == "optimal"


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ({"changes": [{"kind": "cancel", "section": "MTH161-Z"}]}, "MTH161-Z is not a section"),
        ({"changes": [{"kind": "cancle"}]}, "Did you mean cancel"),
        ({"objective": "best"}, "neither balanced nor minimal"),
        ({"time_limit": 0}, "more than 0"),
        ({"engine": "fast"}, "tuned or plain"),
        ({"max_moves": -1}, "negative"),
    ],
)
def test_bad_arguments_are_input_errors(arguments, message):
    with pytest.raises(core.InputError, match=message):
        core.solve(core.load_term(MATHEMATICS), **arguments)
