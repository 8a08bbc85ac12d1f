from itertools import count
from threading import Event

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from core.advice.diagnosis import diagnose
from core.scenario.changes import read_change
from core.scenario.replay import replay, replay_strictly
from core.term.term import load_term
from tests.brute import Brute
from tests.terms import SAMPLES, change, situation
from tests.tiny import tiny_situation

PAIR = "name,min_load,max_load\nAnn,0,2\nBo,0,2\n"
TWO = "id,course,meets,instructor\nA,ART 1,M 9:00-10:00,Ann\nB,ART 1,T 9:00-10:00,Bo\n"


def summaries(diagnosis):
    return [fix.summary for fix in diagnosis.fixes]


def adopted(situation, fix):
    """Through a scenario file's fields, as a script would."""
    return replay(situation.before, [*situation.changes, *(read_change(each.as_dict()) for each in fix.changes)])


@settings(max_examples=settings().max_examples // 2)
@given(st.integers(0, 10**9), st.sampled_from([None, None, 0, 1]))
def test_each_fix_gives_the_best_plan_that_it_allows(seed, max_moves):
    situations = (tiny_situation(each, sections=4) for each in count(seed))
    impossible = next(each for each in situations if Brute(each).best(max_moves) is None)
    diagnosis = diagnose(impossible, max_moves=max_moves)
    assert diagnosis.reasons
    assert 1 <= len(diagnosis.fixes) == len({fix.changes for fix in diagnosis.fixes}) <= 5
    assert [fix.size for fix in diagnosis.fixes] == sorted(fix.size for fix in diagnosis.fixes)
    for fix in diagnosis.fixes:
        fixed = adopted(impossible, fix)
        brute = Brute(fixed)
        assert fixed.skipped == impossible.skipped
        assert fix.plan.assignment in list(brute.plans(max_moves))
        assert brute.rank(fix.plan.assignment) == brute.best(max_moves)


@settings(max_examples=settings().max_examples // 2)
@given(st.integers(0, 10**9))
def test_there_is_a_fix_even_when_stopped_at_once(seed):
    impossible = next(
        each for each in (tiny_situation(at, sections=4) for at in count(seed)) if Brute(each).best() is None
    )
    stop = Event()
    stop.set()
    diagnosis = diagnose(impossible, stop=stop)
    [fix] = diagnosis.fixes
    assert not fix.proven
    assert fix.plan.assignment in Brute(adopted(impossible, fix)).plans()


def test_a_full_department_cannot_add_a_section():
    added = change("add", section="MTH201-I", course="MTH 201", meets="MWF 9:15-10:10")
    updates = []
    diagnosis = diagnose(replay_strictly(load_term(SAMPLES / "mathematics").records, [added]), on_update=updates.append)
    assert diagnosis.reasons == ["58 sections need staffing, but the 22 people can teach only 57 between them."]
    assert [fix.changes[0].kind for fix in diagnosis.fixes] == ["load", "open", "hire", "load"]
    assert summaries(diagnosis)[1:3] == ["Leave MTH201-I unstaffed", "Hire someone for MTH 201 (MWF 9:15-10:10)"]
    assert len(updates) == 5
    assert updates[-1] == diagnosis


def test_a_clash_names_only_the_sections_and_people_in_it():
    diagnosis = diagnose(
        situation(
            change("add", section="N", course="ART 1", meets="M 9:00-10:00"),
            sections=TWO + "C,ART 1,M 9:00-10:00,Bo\nD,ART 2,M 9:00-10:00,Cy\nE,ART 2,F 9:00-10:00,Di\n",
            faculty="name,min_load,max_load\nAnn,0,5\nBo,0,5\nCy,0,5\nDi,0,5\n",
            qualifications="instructor,course\nAnn,ART 1\nBo,ART 1\nCy,ART 2\nDi,ART 2\n",
        )
    )
    assert diagnosis.reasons == [
        "A, C and N must be staffed.",
        "Only Ann and Bo can teach ART 1.",
        "Those sections all meet M 9:00-10:00, so Ann and Bo can take only one each.",
    ]
    assert summaries(diagnosis)[0] == "Approve Di for ART 1"


def test_freeing_an_hour_keeps_the_rest_of_the_block():
    impossible = situation(
        change("leave", instructor="Bo"),
        sections=TWO,
        faculty=PAIR,
        preferences="instructor,when,score\nAnn,TR 8:00-12:00,0\n",
    )
    diagnosis = diagnose(impossible)
    assert diagnosis.reasons == ["B (T 9:00-10:00) must be staffed.", "Ann is unavailable TR 8:00-12:00."]
    assert summaries(diagnosis)[0] == "Ask Ann to be available T 9:00-10:00"
    blocks = [str(row.when) for row in adopted(impossible, diagnosis.fixes[0]).after.preferences if not row.score]
    assert blocks == ["T 8:00-9:00; T 10:00-12:00; R 8:00-12:00"]


@pytest.mark.parametrize(
    ("changes", "files", "reasons", "first_fix"),
    [
        (
            [change("leave", instructor="Bo")],
            {"qualifications": "instructor,course\nBo,ART 2\nAnn,ART 1\n", "sections": TWO.replace("1,T", "2,T")},
            ["With Bo gone, nobody can teach ART 2."],
            "Approve Ann for ART 2",
        ),
        (
            [change("cancel", section="B")],
            {"faculty": "name,min_load,max_load\nAnn,1,1\nBo,1,1\n"},
            ["Ann and Bo must teach 2 sections between them, but can get only 1 (A)."],
            "Underload Bo by 1 section",
        ),
        (
            [change("open", section="B")],
            {"faculty": "name,min_load,max_load\nAnn,1,1\nBo,1,1\n"},
            ["Ann and Bo must teach 2 sections between them, but can get only 1 (A).", "B is to stay unstaffed."],
            "Underload Bo by 1 section",
        ),
        (
            [change("lock", section="A"), change("disqualify", instructor="Ann", course="ART 1")],
            {},
            ["A is locked to Ann.", "Ann cannot teach ART 1."],
            "Approve Ann for ART 1 after all",
        ),
        (
            [change("lock", section="A"), change("forbid", section="A", instructor="Ann")],
            {},
            ["A is locked to Ann.", "Ann must not teach A."],
            "Release the lock on A",
        ),
        (
            [change("leave", instructor="Bo"), change("limit", instructor="Ann", max_days=1)],
            {},
            ["A (M 9:00-10:00) and B (T 9:00-10:00) must be staffed.", "Ann can teach at most 1 day a week."],
            "Allow Ann 2 days a week",
        ),
        (
            [change("leave", instructor="Bo")],
            {"sections": TWO.replace("Ann", "Bo"), "term": "one_swap_per_course = true"},
            ["Bo may gain or lose only one section of each course.", "Bo has 2 sections of ART 1, and is leaving."],
            "Allow more than one swap a course",
        ),
        (
            [change("load", instructor="Ann", min_load=5, max_load=5)],
            {"courses": "course,load\nART 1,4\n", "faculty": "name,min_load,max_load\nAnn,4,4\nBo,0,8\n"},
            [
                "Ann must teach exactly 5 credits.",
                "Each section open to them counts 4, and no choice adds up to that.",
            ],
            "Underload Ann by 1 credit",
        ),
    ],
    ids=["qualified", "min_load", "open", "lock", "forbid", "max_days", "one_swap_per_course", "credits"],
)
def test_each_cause_has_its_words_and_its_fix(changes, files, reasons, first_fix):
    diagnosis = diagnose(situation(*changes, **{"sections": TWO, "faculty": PAIR} | files))
    assert (diagnosis.reasons, summaries(diagnosis)[0]) == (reasons, first_fix)


def test_long_reasons_give_way_to_their_gist():
    names = [f"Professor {name} of the Fine Arts" for name in ("Alder", "Birch", "Cedar", "Damson")]
    sections = [f"S{at},ART 1,,,3" for at in range(5)]
    faculty = [f"{name},0,{4 + at / 4}" for at, name in enumerate(names)]
    impossible = situation(
        sections="\n".join(["id,course,meets,instructor,load", *sections]),
        faculty="\n".join(["name,min_load,max_load", "Eve,0,9", *faculty]),
        qualifications="\n".join(["instructor,course", *(f"{name},ART 1" for name in names)]),
    )
    first, only, why = diagnose(impossible).reasons
    assert first == "There is no way to staff 5 sections of ART 1."
    assert all(name in only for name in names)
    assert why == "However the sections are shared among them, somebody's contract is broken."


def test_a_hire_for_sections_with_no_set_time_counts_them():
    online = "id,course,meets,instructor\nA,ART 1,,Bo\nB,ART 1,,Bo\n"
    diagnosis = diagnose(
        situation(change("leave", instructor="Bo"), sections=online, faculty=PAIR.replace("2", "0", 1))
    )
    assert "Hire someone for 2 sections of ART 1 (no set time)" in summaries(diagnosis)


def test_too_few_moves_allowed():
    diagnosis = diagnose(situation(change("leave", instructor="Bo"), sections=TWO, faculty=PAIR), max_moves=0)
    assert diagnosis.reasons == ["Every plan reassigns at least 1 section, but the limit is 0."]
    assert summaries(diagnosis) == ["Leave B unstaffed"]


def test_sections_that_clash_need_two_hires():
    both = [change("leave", instructor=name) for name in ("Ann", "Bo")]
    diagnosis = diagnose(situation(*both, sections=TWO.replace(",T ", ",M "), faculty=PAIR))
    assert summaries(diagnosis)[-1] == "Hire 2 people, each for ART 1 (M 9:00-10:00)"
    assert {*diagnosis.fixes[-1].plan.assignment.values()} == {("New hire",), ("New hire 2",)}


def test_a_fix_says_nothing_twice():
    given = situation(
        sections="id,course,meets,instructor\nA,ART 1,MW 9:00-9:50,Ann\nB,ART 1,MW 9:30-10:45,Bo",
        faculty="name,min_load,max_load\nAnn,1,1\nBo,1,1",
        preferences="instructor,when,score\n*,W 9:00-10:00,0",
    )
    assert "Allow classes MW 9:00-9:50 and MW 9:30-10:45" in [fix.summary for fix in diagnose(given).fixes]
