"""The samples say what their README says, and the paper's simulations give its Table 1."""

import pytest

from core.plan.checkup import check_term
from core.scenario.replay import replay_strictly
from core.scenario.storage import find_scenario, load_scenario
from core.solver.solve import solve
from core.term.term import load_term
from core.workspace.places import SAMPLES as SAMPLE_NAMES
from tests.terms import SAMPLES

TABLE_1 = {
    1: ([("MTH 161", "G.T.", "MWF 12:30-13:25")], [], -2, 0),
    2: (
        [("MTH 161", "P.N.", "MWF 8:10-9:05"), ("MTH 161", "M.M.", "MWF 14:40-15:35")],
        [("MTH 161", "M.M.", "MWF 8:10-9:05")],
        -2,
        0,
    ),
    3: (
        [
            ("MTH 112", "G.T.", "MWF 8:10-9:05"),
            ("MTH 201", "T.B.", "MWRF 9:15-10:10"),
            ("MTH 201", "M.G.", "MTWR 9:15-10:10"),
            ("MTH 201", "D.K.", "MTWR 8:10-9:05"),
            ("MTH 201", "R.L.", "MTWR 12:30-13:25"),
        ],
        [("MTH 112", "T.B.", "MWF 8:10-9:05")],
        -10,
        1,
    ),
}


def situation(name, scenario=None):
    changes = load_scenario(find_scenario(SAMPLES / name, scenario)) if scenario else ()
    return replay_strictly(load_term(SAMPLES / name).records, changes)


def rows(swaps):
    return sorted((swap.course, swap.instructor, str(swap.meets)) for swap in swaps)


@pytest.mark.parametrize("objective", ["balanced", "minimal"])
@pytest.mark.parametrize("simulation", TABLE_1)
def test_each_simulation_has_table_1_as_its_only_best_plan(simulation, objective):
    removed, added, score, new_preps = TABLE_1[simulation]
    given = situation("mathematics", f"simulation-{simulation}").solved_with(objective)
    result = solve(given)
    plan = result.plan
    assert result.status == "optimal"
    assert (rows(plan.removed), rows(plan.added)) == (sorted(removed), added)
    assert (plan.measures.score, plan.measures.new_preps) == (score, new_preps)
    runner_up = solve(given, not_all=[[(id, names[0]) for id, names in plan.assignment.items()]]).plan
    assert runner_up.measures.rank(objective) > plan.measures.rank(objective)


def test_mathematics_has_the_papers_counts():
    records = load_term(SAMPLES / "mathematics").records
    sections = records.sections.values()
    assert (len(sections), len(records.course_names), len({each.meets for each in sections})) == (57, 17, 24)
    assert sorted(person.contract for person in records.faculty.values()) == ["0-2"] * 9 + ["3"] * 13
    assert sum(section.course == "MTH 201" for section in sections) == 8
    assert not records.preferences
    assert {person.swap_penalty for person in records.faculty.values()} == {1}


@pytest.mark.parametrize("name", SAMPLE_NAMES)
def test_a_sample_is_clean_and_already_optimal(name):
    found = check_term(SAMPLES / name)
    assert (found.errors, found.warnings) == ([], [])
    assert solve(situation(name)).plan.affected == []
