import json

import pytest

from tests.terms import write_term

TERM = {
    "sections": """
        id,course,meets,instructor
        A,ART 1,MW 9:00-10:00,Ann
        B,ART 1,TR 9:00-10:00,[/b]Bo
        C,ART 2,F 9:00-12:00,Cy
        """,
    "faculty": "name,min_load,max_load\nAnn,1,1\n[/b]Bo,0,1\nCy,1,1\nDi,0,1\n",
    "qualifications": "instructor,course\nAnn,ART 1\n[/b]Bo,ART 1\nDi,ART 1\nCy,ART 2\n",
    "preferences": "instructor,when,score\nAnn,TR 9:00-10:00,2\n",
}


@pytest.fixture
def art(tmp_path):
    return write_term(tmp_path / "art", **TERM).folder


def lines(run):
    return [" ".join(line.split()) for line in run.out.splitlines() if line.strip()]


def test_who(restaff, art):
    assert lines(restaff("who", art, "a", "--objective", "minimal")) == [
        "Who could take A (Ann, MW 9:00-10:00)?",
        "Instructor Penalty Moves Preps What follows",
        "Ann 0 0 0 Keeps it",
        "[/b]Bo 0 2 0 B to Ann",
        "Di 2 2 1 B to Ann",
        "Moves are sections that change hands; a lower penalty is better.",
        "Not possible",
        "· Cy",
        "Why: Not qualified for ART 1.",
    ]


def test_which_to_cancel_as_json(restaff, art):
    found = json.loads(restaff("which", art, "ART 1", "--objective", "minimal", "--format", "json").out)
    assert found["complete"]
    assert [(each["name"], each["reassigned"], each["fix"]) for each in found["ranking"]] == [
        ("B", 0, None),
        ("A", 1, None),
    ]
    assert found["ranking"][0]["changes"] == [{"kind": "cancel", "section": "B"}]


def test_which_time_when_only_a_fix_gives_a_plan(restaff, art):
    run = restaff("which", art, "ART 2", "--at", "M 2-5", "--objective", "minimal")
    assert run.code == 1
    assert lines(run)[1:] == [
        "No plan without a fix",
        "M 14:00-17:00 0 moves Overload Cy by 1 section",
        "Why: Only Cy can teach ART 2. It has 2 sections, but Cy can teach only 1.",
    ]


def test_risk(restaff, art):
    run = restaff("risk", art)
    assert run.code == 0
    assert "With Cy gone, nobody can teach ART 2." in lines(run)[3]
    assert lines(run)[-1] == "Only Cy can teach ART 2."
    found = json.loads(restaff("risk", art, "--format", "json").out)
    assert found["sole_teachers"] == [{"course": "ART 2", "instructor": "Cy", "stand_in": None}]
    assert [each["status"] for each in found["ranking"]] == ["infeasible", "optimal", "optimal", "optimal"]
    assert found["ranking"][0]["fix"]["changes"]


def test_tradeoff(restaff, art):
    assert lines(restaff("tradeoff", art))[2:4] == ["0 0 0 █", f"2 1 0 {'█' * 36}"]
    found = json.loads(restaff("tradeoff", art, "--max-moves", 1, "--format", "json").out)
    assert [(each["reassigned"], each["score"]) for each in found["plans"]] == [(0, 0)]
    assert restaff("tradeoff", art, "--leave", "Cy").code == 1


@pytest.mark.parametrize(
    ("arguments", "message"),
    [(("who", "Z"), "Z is not a section"), (("which", "ART 1", "--at", "soon"), "--at: 'soon' is not a meeting time")],
)
def test_bad_input(restaff, art, arguments, message):
    run = restaff(arguments[0], art, *arguments[1:])
    assert (run.code, run.out) == (2, "")
    assert message in run.err
