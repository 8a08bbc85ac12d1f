import json
import os
import signal

import pytest
from rich.console import Console

from core.advice import effort
from core.advice.rankings import takers
from core.advice.rankings.answers import rank
from core.advice.rankings.cases import CaseSolver
from core.advice.rankings.questions import which_to_cancel
from core.errors import Stopped
from tests.terms import situation, write_term
from tests.tui.cli.test_advice import lines
from tui.features.advice.report import RankingReport

TERM = {
    "term": 'format = 2\nobjective = "practical"',
    "sections": """
        id,course,meets,instructor,enrolled,capacity
        A,ART 101,MW 9:00-10:00,Ann,14,20
        B,ART 101,MW 9:00-10:00,[/b]Bo,3,10
        C,ART 102,TR 9:00-10:00,Cy,8,20
        """,
    "faculty": "name,min_load,max_load\nAnn,0,1\n[/b]Bo,0,1\nCy,1,1\nDi,0,1\n",
    "qualifications": "instructor,course,score\nAnn,ART 101,\n[/b]Bo,ART 101,\nCy,ART 102,\nDi,ART 101,0\n",
}
RELEASED_FIELDS = {
    *("name", "changes", "status", "score", "preference_change", "swap_penalty", "reassigned", "new_preps"),
    *("removed", "added", "reasons", "fix"),
}


@pytest.fixture
def art(tmp_path):
    return write_term(tmp_path / "art", **TERM).folder


def test_who(restaff, art):
    assert lines(restaff("who", art, "A")) == [
        "Who could take A (Ann, MW 9:00-10:00)?",
        "Instructor Why What else would move",
        "[/b]Bo Teaches it now; has B then. B to Ann",
        "Cy Teaches ART 102, a near number; free then; would be 1 section over. Nothing else",
        "An outside hire Left open for them. Nothing else",
        "Ann Has it now. Nothing else",
        "Likeliest first.",
        "Not possible",
        "· Di",
        "Why: Must not teach ART 101.",
    ]


def test_a_row_that_is_not_proven_is_marked(restaff, art, monkeypatch):
    monkeypatch.setattr(takers, "rows_to_prove", lambda question: 1)
    marked = [line.split()[0] for line in lines(restaff("who", art, "A")) if "*" in line]
    assert marked == ["Cy", "*"]
    assert "*" not in restaff("who", art, "A", "--prove").out


@pytest.mark.parametrize("objective", ["balanced", "minimal", "practical"])
@pytest.mark.parametrize("asked", [("who", "A"), ("which", "ART 101"), ("watch",), ("risk",)], ids=lambda each: each[0])
def test_json_has_the_released_fields(restaff, art, asked, objective):
    run = restaff(asked[0], art, *asked[1:], "--objective", objective, "--format", "json")
    found = json.loads(run.out)
    assert (run.code, found["complete"]) == (0, True)
    assert all(each.keys() >= RELEASED_FIELDS for each in found["ranking"])


def test_who_as_json(restaff, art):
    found = json.loads(restaff("who", art, "A", "--format", "json").out)["ranking"]
    assert [(each["name"], each["status"], each["likelihood"], each["outside_hire"]) for each in found] == [
        ("[/b]Bo", "optimal", 1, False),
        ("Cy", "optimal", 0.23, False),
        ("An outside hire", "optimal", None, True),
        ("Ann", "optimal", 1, False),
        ("Di", "infeasible", None, False),
    ]


def test_watch(restaff, art):
    assert lines(restaff("watch", art))[1:4] == [
        "Section Students Other seats Cost What follows",
        "B [/b]Bo MW 9:00-10:00 3 6 free 3.00 [/b]Bo has no class left",
        "C Cy TR 9:00-10:00 8 no others 7.00 Cy is 1 section under contract",
    ]
    found = json.loads(restaff("watch", art, "--below", 15, "--format", "json").out)["ranking"]
    assert [(each["name"], each["enrolled"], each["without_a_seat"]) for each in found] == [
        ("B", 3, 0),
        ("C", 8, 8),
        ("A", 14, 7),
    ]
    nothing = restaff("watch", art, "--below", 1)
    assert (nothing.code, lines(nothing)[1]) == (0, "There are none.")
    assert restaff("watch", art, "--below", -1).code == 2


def test_on_a_narrow_terminal_what_follows_has_a_line_of_its_own():
    console = Console(width=60)
    with console.capture() as printed:
        console.print(RankingReport(rank(which_to_cancel(situation(**TERM), "ART 101"))))
    assert [line.rstrip() for line in printed.get().splitlines()[2:8]] == [
        "Section          Students  Other seats   Cost",
        "    What follows",
        "B        [/b]Bo         3  6 free        3.00",
        "    MW 9:00-10:00 · [/b]Bo has no class left",
        "A        Ann           14  7 too few     3.00",
        "    MW 9:00-10:00 · Ann has no class left",
    ]


def test_risk(restaff, art):
    found = lines(restaff("risk", art))
    assert found[2:6] == ["[/b]Bo 10.00 1 hire", "Ann 10.00 1 hire", "Cy 10.00 1 hire", "Di 0.00 Nothing else"]
    assert found[-2:] == ["Course The only one approved Likeliest stand-in", "ART 102 Cy [/b]Bo"]


@pytest.mark.parametrize("format", ["text", "json"])
def test_ctrl_c_with_standard_error_redirected_prints_what_is_finished(restaff, art, monkeypatch, format):
    real = CaseSolver.answer

    def interrupted_at_cy(solver, case):
        if case.name != "Cy":
            return real(solver, case)
        os.kill(os.getpid(), signal.SIGINT)
        assert solver._stop.wait(30)
        raise Stopped("Stopped.")

    monkeypatch.setattr(effort, "solvers", lambda: 1)
    monkeypatch.setattr(CaseSolver, "answer", interrupted_at_cy)
    run = restaff("risk", art, "--format", format)
    assert run.code == 130
    if format == "json":
        found = json.loads(run.out)
        assert not found["complete"]
        assert {each["name"] for each in found["ranking"]} == {"Ann", "[/b]Bo"}
    else:
        assert {line.split()[0] for line in lines(run)[2:4]} == {"Ann", "[/b]Bo"}
        assert lines(run)[-1] == "Stopped after 2 of 4."


def test_what_the_best_plan_does_anyway_is_said_once(restaff, art):
    found = lines(restaff("which", art, "ART 101", "--cancel", "C"))
    assert [line for line in found if "under contract" in line] == [
        "Left out, as the best plan has it anyway: Nobody else is affected. Cy is 1 section under contract."
    ]
