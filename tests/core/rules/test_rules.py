"""A test for each rule, under the name that it has in the model, in a Breach and in the manual.

Mostly Ann has A, and would get the new section B because Bob minds change more. The rule is what stops that.
"""

from dataclasses import fields

import pytest

from core.model.building import build_problem
from core.model.rules import lawful
from core.plan.breaches import breaches
from core.rules import limits, people, sections
from core.rules.catalogue import RULES
from core.rules.limits import LIMITS, PersonalLimits
from core.rules.rule import Rule
from tests.brute import Brute
from tests.searching import searched, solvable
from tests.terms import change, situation

ANN_BOTH = {"A": ("Ann",), "B": ("Ann",)}
BOB_HELPS = {"A": ("Ann",), "B": ("Bob",)}
COLUMNS = "id,course,meets,instructor,link,locked,first_day,last_day,share"


def art(*changes, a="A,ART 1,MWF 9:00-9:50,Ann", b="B,ART 2,TR 14:00-15:15,", ann="0,2,1", bob="0,2,5", **files):
    faculty = f"name,min_load,max_load,swap_penalty,max_preps,max_days,min_break\nAnn,{ann}\nBob,{bob}\n"
    return situation(*changes, sections=f"{COLUMNS}\n{a}\n{b}\n", faculty=faculty, **files)


def rules_out(rule, case, tempting=ANN_BOTH, best=BOB_HELPS):
    """The model, the independent check and the brute force each refuse the tempting plan."""
    assert {breach.rule for breach in breaches(case, tempting)} == {rule}, f"core/plan lacks its check of {rule}"
    assert breaches(case, best) == []
    lawful_plans = list(Brute(case).plans())
    assert tempting not in lawful_plans, f"tests/brute.py lacks its clause for {rule}"
    assert best in lawful_plans
    assert searched(case).assignment == best


def only_its_rows_forbid(rule, case, tempting=ANN_BOTH):
    """Advice bends the rows by their tags, so the tags must be right."""
    problem = build_problem(case)
    program = lawful(problem)
    upper = list(program.upper)
    for teacher, takes in zip(problem.teachers, program.takes, strict=True):
        for job, variable in takes.items():
            upper[variable] = int(teacher.name in tempting[problem.sections[problem.jobs[job].sections[0]].id])
    assert not solvable(upper, program.rows)
    assert solvable(upper, [row for row in program.rows if row.rule != rule])


def row_rules_out(rule, case):
    rules_out(rule, case)
    only_its_rows_forbid(rule, case)


@pytest.mark.parametrize("rule", RULES)
def test_every_rule_is_held_against_its_check_and_the_brute_force(rule, monkeypatch):
    if f"test_{rule}" not in globals():
        pytest.fail(f"Add test_{rule} to this file, with a case that only this rule forbids.")
    tried = []
    monkeypatch.setitem(globals(), "rules_out", lambda name, *case, **plans: tried.append(name))
    globals()[f"test_{rule}"]()
    assert rule in tried, f"test_{rule} must call rules_out."


@pytest.mark.parametrize("module", [limits, people, sections])
def test_every_record_is_listed(module):
    written = [each for each in vars(module).values() if isinstance(each, Rule)]
    assert written
    assert [rule.name for rule in written if RULES.get(rule.name) is not rule] == []


def test_every_limit_has_its_field():
    assert [each.name for each in fields(PersonalLimits)] == [limit.name for limit in LIMITS]


def test_with_no_rule_in_the_way_ann_takes_both():
    assert searched(art()).assignment == ANN_BOTH


def test_staffed():
    rules_out("staffed", art(), {"A": ("Ann",), "B": ("",)}, ANN_BOTH)


def test_qualified():
    rules_out("qualified", art(qualifications="instructor,course\nAnn,ART 1\nBob,ART *"))


def test_available():
    rules_out("available", art(preferences="instructor,when,score\nAnn,R 15:00-16:00,0"))


def test_available_binds_everyone_under_a_star():
    assert searched(art(preferences="instructor,when,score\n*,R 15:00-16:00,0\nAnn,TR 14:00-15:15,3")) is None


def test_away():
    rules_out("away", art(change("leave", instructor="Ann")), best={"A": ("Bob",), "B": ("Bob",)})


def test_forbid():
    rules_out("forbid", art(change("forbid", section="B", instructor="Ann")))


def test_assign():
    row_rules_out("assign", art(change("assign", section="B", instructor="Bob")))


def test_lock():
    eager = "instructor,when,score\nAnn,TR 14:00-15:15,9"
    assert searched(art(b="B,ART 2,TR 14:00-15:15,Bob", preferences=eager)).assignment == ANN_BOTH
    rules_out("lock", art(b="B,ART 2,TR 14:00-15:15,Bob,,yes", preferences=eager))


def test_lock_keeps_an_unstaffed_section_open():
    rules_out("lock", art(b="B,ART 2,TR 14:00-15:15,,,yes"), best={"A": ("Ann",), "B": ("",)})


def test_lock_is_released_when_its_holder_leaves():
    plan = searched(art(change("leave", instructor="Bob"), b="B,ART 2,TR 14:00-15:15,Bob,,yes"))
    assert plan.assignment == ANN_BOTH
    assert plan.notes == ["The lock on B is released because Bob is leaving."]


def test_link():
    case = art(a="A,ART 1,MWF 9:00-9:50,Ann,pair", b="B,ART 2,TR 14:00-15:15,,pair", ann="0,1,1")
    rules_out("link", case, BOB_HELPS, {"A": ("Bob",), "B": ("Bob",)})


def test_link_lets_its_sections_overlap():
    assert searched(art(a="A,ART 1,M 9:00-9:50,Ann,pair", b="B,ART 2,M 9:00-9:50,,pair")).assignment == ANN_BOTH


def test_co_teaching():
    case = art(b="B,ART 2,,Ann,,,,,60; 40")
    rules_out("co_teaching", case, {"A": ("Ann",), "B": ("Ann", "Ann")}, {"A": ("Ann",), "B": ("Ann", "Bob")})


def test_co_teaching_splits_the_load_by_share():
    plan = searched(art(b="B,ART 2,,Ann; Bob,,,,,60; 40", ann="1.4,1.4,1", bob="0.6,0.6,1"))
    assert (plan.assignment["B"], plan.reassigned) == (("Bob", "Ann"), ("B",))


def test_min_load():
    row_rules_out("min_load", art(bob="1,2,5"))


def test_max_load():
    row_rules_out("max_load", art(ann="0,1,1"))


def test_max_load_counts_credit_hours():
    row_rules_out("max_load", art(ann="0,6,1", bob="0,6,5", courses="course,load\nART 1,3\nART 2,4"))


def test_a_contract_of_two_decimals_is_met_in_thirds():
    assert searched(art(ann="0.67,0.67,1", courses="course,load\nART 1,1/3\nART 2,1/3")).assignment == ANN_BOTH


def test_overlap():
    row_rules_out("overlap", art(b="B,ART 2,TR 14:00-15:15; F 9:49-11:00,"))


def test_overlap_needs_a_shared_minute():
    assert searched(art(b="B,ART 2,MWF 9:50-10:40,")).assignment == ANN_BOTH


def test_overlap_needs_a_shared_date():
    first_half = "A,ART 1,M 9:00-9:50,Ann,,,2030-01-07,2030-03-01"
    row_rules_out("overlap", art(a=first_half, b="B,ART 2,M 9:00-9:50,,,,2030-03-01,2030-04-26"))
    assert searched(art(a=first_half, b="B,ART 2,M 9:00-9:50,,,,2030-03-02,2030-04-26")).assignment == ANN_BOTH


def test_overlap_spares_online_sections():
    assert searched(art(a="A,ART 1,,Ann", b="B,ART 2,,")).assignment == ANN_BOTH


def test_min_break():
    row_rules_out("min_break", art(b="B,ART 2,MWF 10:00-10:50,", ann="0,2,1,,,11"))
    assert searched(art(b="B,ART 2,MWF 10:00-10:50,", ann="0,2,1,,,10")).assignment == ANN_BOTH


def test_conflict():
    row_rules_out("conflict", art(conflicts="first,second\nMWF 0:00-24:00,TR 0:00-24:00"))


def test_conflict_needs_sections_wholly_inside_its_windows():
    assert searched(art(conflicts="first,second\nMW 0:00-24:00,TR 0:00-24:00")).assignment == ANN_BOTH


def test_conflict_may_be_one_persons():
    assert searched(art(conflicts="first,second,instructor\nMWF 0:00-24:00,TR 0:00-24:00,Bob")).assignment == ANN_BOTH


def test_conflict_binds_linked_sections_too():
    linked = {"a": "A,ART 1,M 9:00-9:50,Ann,pair", "b": "B,ART 2,T 9:00-9:50,,pair"}
    case = art(**linked, conflicts="first,second,instructor\nM 0:00-24:00,T 0:00-24:00,Ann")
    rules_out("conflict", case, best={"A": ("Bob",), "B": ("Bob",)})


def test_max_preps():
    row_rules_out("max_preps", art(ann="0,2,1,1"))


def test_max_days():
    row_rules_out("max_days", art(ann="0,2,1,,4"))


def test_one_swap_per_course():
    new = {"a": "A,ART 1,MWF 9:00-9:50,", "b": "B,ART 1,TR 14:00-15:15,"}
    keen = "instructor,when,score\nBob,TR 14:00-15:15,2"
    assert searched(art(**new, preferences=keen)).assignment == ANN_BOTH
    row_rules_out("one_swap_per_course", art(**new, preferences=keen, term="one_swap_per_course = true"))


def test_max_moves():
    case = art(b="B,ART 1,TR 14:00-15:15,Bob", preferences="instructor,when,score\nAnn,TR 14:00-15:15,2")
    assert searched(case, max_moves=2).assignment == {"A": ("Bob",), "B": ("Ann",)}
    assert searched(case, max_moves=1).assignment == BOB_HELPS


def test_not_all():
    assert searched(art(), not_all=[[("A", "Ann"), ("B", "Ann")]]).assignment == BOB_HELPS
