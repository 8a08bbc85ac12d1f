"""Small departments in which a chair's choice is plain, solved under `practical` at the default prices."""

from dataclasses import replace

import pytest

from core.plan.checkup import published_breaches
from core.plan.headline import headline
from core.scenario.replay import replay_strictly, with_changes
from core.term.prices import PRESETS
from core.term.records import OBJECTIVES
from tests.searching import searched
from tests.terms import change, situation, term

SECTIONS = """id,course,meets,instructor,load,optional,double_booked
A1,GEO 101,MW 8:00-9:15,Ann,3
A2,GEO 101,MW 10:00-11:15,Ann,3
A3,GEO 390,M 16:00-16:50,Ann,1
B1,GEO 101,MW 12:00-13:15,Bo,3
C1,GEO 101,MW 14:00-15:15,Cy,3
C2,GEO 220,TR 14:00-15:15,Cy,3
D1,GEO 480,TR 9:00-10:15,Di,3
"""
FACULTY = "name,min_load,max_load,seniority\nAnn,7,7,{}\nBo,0,6,{}\nCy,0,6,{}\nDi,3,3,{}\n"
GEOLOGY = {
    "sections": SECTIONS,
    "faculty": FACULTY.format("", "", "", ""),
    "qualifications": "instructor,course\nAnn,GEO 101\nAnn,GEO 390\nBo,GEO 101\nCy,GEO 101\nCy,GEO 220\nDi,GEO 480\n",
    "term": 'format = 2\nobjective = "practical"',
}
TAUGHT = "instructor,course,term\nBo,GEO 480,Fall 2028\n"


def plan_for(*changes, **files):
    return searched(situation(*changes, **GEOLOGY | files))


def cancel(section):
    return change("cancel", section=section)


def leave(name):
    return change("leave", instructor=name)


def test_with_no_what_if_nothing_moves_even_to_a_better_time():
    plan = plan_for(preferences="instructor,when,score\nBo,MW 8:00-9:15,9\n")
    assert (headline(plan), plan.cost) == ("Nothing needs to change.", 0)


def test_nobody_moves_to_make_up_one_credit():
    assert headline(plan_for(cancel("A3"))) == "Nobody else is affected. Ann is 1 credit under contract."


def test_an_open_section_is_offered_before_anyone_is_bumped():
    files = {"sections": SECTIONS + "X1,GEO 220,MW 18:00-19:15,,3,yes\n", "qualifications": "instructor,course\n*,*"}
    assert headline(plan_for(cancel("A1"), **files)) == "Ann takes X1."


@pytest.mark.parametrize(
    ("seniorities", "words"),
    [
        ((9, 1, 5, 9), "Ann takes B1 from Bo. Bo is left with no teaching."),
        ((9, 5, 1, 9), "Ann takes C1 from Cy. Cy goes from 6 to 3 credits."),
        (("", "", "", ""), "Ann takes C1 from Cy. Cy goes from 6 to 3 credits."),
    ],
)
def test_the_least_senior_is_bumped_and_else_someone_who_keeps_some_work(seniorities, words):
    assert headline(plan_for(cancel("A1"), faculty=FACULTY.format(*seniorities))) == words


def test_a_course_goes_to_a_likely_colleague_and_else_to_a_hire():
    assert headline(plan_for(leave("Di"))) == "D1 is left for an outside hire."
    assert headline(plan_for(leave("Di"), taught=TAUGHT)) == "Bo takes D1, and needs approval for GEO 480."


def test_a_hire_teaches_only_the_courses_on_their_list():
    hire = change("hire", instructor="Ed", min_load=3, max_load=3, courses=["GEO 220"])
    open_to_all = GEOLOGY["qualifications"] + "*,GEO 1*\n"
    assert plan_for(hire, qualifications=open_to_all).assignment["C2"] == ("Ed",)
    assert plan_for(hire, change("forbid", section="C2", instructor="Ed"), qualifications=open_to_all) is None


@pytest.mark.parametrize(
    ("kind", "changes", "files", "then"),
    [
        ("underload", [cancel("A3")], {}, "Ann takes C1 from Cy, and is 2 credits over contract."),
        ("overload", [leave("Bo"), change("only", instructor="Ann", when="M 8-11:30; W 8-11:30; M 16-17")], {}, "B1"),
        ("unapproved", [leave("Di")], {"taught": TAUGHT}, "D1 is left for an outside hire."),
        ("unstaffed", [leave("Di")], {}, "Bo takes D1, and needs approval for GEO 480."),
    ],
)
def test_a_refused_concession_gives_way_to_the_next_best(kind, changes, files, then):
    first = plan_for(*changes, **files)
    [concession] = first.concessions
    second = searched(with_changes(first.situation, concession.refusal))
    assert concession.kind == kind
    assert headline(second).startswith(then)
    assert second.cost > first.cost


def test_a_published_overload_stays_and_gets_no_other_on_top():
    files = {"faculty": "name,min_load,max_load\nAnn,7,7\nBo,0,3\nCy,0,6\nDi,3,3"}
    first = plan_for(leave("Bo"), change("limit", instructor="Cy", max_overload=0), **files)
    assert headline(first) == "Ann takes B1, and is 3 credits over contract."

    published = term(**GEOLOGY | files).revised(first.settled()).records
    assert (published.faculty["Ann"].contract, published_breaches(published)) == ("7", [])
    added = change("add", section="N1", course="GEO 101", meets="MW 18:00-19:15", load=3)
    later = searched(replay_strictly(published, [added]))
    assert (headline(later), later.assignment["B1"]) == (
        "Nothing changes hands. N1 is left for an outside hire.",
        ("Ann",),
    )


def test_each_preset_does_what_its_name_says():
    def conceded(preset, *changes):
        records = term(**GEOLOGY).records
        priced = replace(records, settings=replace(records.settings, prices=preset.prices))
        return [each.kind for each in searched(replay_strictly(priced, changes)).concessions]

    fewest, contracts, inside = PRESETS
    assert conceded(fewest, cancel("D1")) == ["underload"]
    assert conceded(contracts, cancel("D1")) == ["unapproved"]
    assert conceded(fewest, leave("Di")) == ["unstaffed"]
    assert conceded(inside, leave("Di")) == ["unapproved"]


@pytest.mark.parametrize("objective", OBJECTIVES)
def test_an_old_double_booking_stands_but_no_new_one_is_made(objective):
    files = {"sections": SECTIONS + "D2,GEO 480,TR 9:00-10:15,Di,0,,yes\n"}
    files["sections"] = files["sections"].replace("Di,3", "Di,3,,yes")
    case = situation(cancel("B1"), **GEOLOGY | files).solved_with(objective)
    assert searched(case).affected == ["Bo"]
    third = [change("add", section="N1", course="GEO 480", meets="TR 9:00-10:15", load=0), change("lock", section="D1")]
    third.append(change("assign", section="N1", instructor="Di"))
    assert searched(with_changes(case, third)) is None


def test_a_blank_term_is_staffed_from_contracts_wishes_and_history():
    plan = plan_for(
        change("fill", section="*"),
        sections="id,course,meets,instructor,optional\nA,GEO 101,,,yes\nB,GEO 220,,,yes\nC,GEO 480,,,yes",
        faculty="name,min_load,max_load\nAnn,1,1\nBo,1,1\nCy,1,1",
        qualifications="instructor,course,score\n*,GEO 101\n*,GEO 220\nAnn,GEO 220,3",
        taught=TAUGHT,
    )
    assert plan.assignment == {"A": ("Cy",), "B": ("Ann",), "C": ("Bo",)}


@pytest.mark.parametrize(
    ("timed", "untimed", "worth"),
    [([3, 3, 3, 4, 4], [], 3), ([3, 3], [1] * 9, 3), ([4, 4, 1, 1, 1], [], 4), ([1, 1, 1, 2], [], 1), ([], [2], 2)],
)
def test_labs_and_theses_do_not_set_a_sections_worth(timed, untimed, worth):
    rows = [f"T{at},GEO 1,M 9-10,,{load}" for at, load in enumerate(timed)]
    rows += [f"U{at},GEO 2,,,{load}" for at, load in enumerate(untimed)]
    sections = "\n".join(["id,course,meets,instructor,load", *rows])
    assert term(sections=sections, faculty=GEOLOGY["faculty"]).records.section_worth == worth
