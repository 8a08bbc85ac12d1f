from dataclasses import replace
from itertools import permutations

import pytest

from core.solver.solve import solve
from core.workspace.last_plan import moves_of, recall, store
from core.workspace.workspace import open_workspace
from tests.terms import change, write_term


@pytest.fixture
def workspace(tmp_path):
    """When Ann leaves, any of Bob, Cy and Di serves equally well, and Eve worse."""
    write_term(
        tmp_path,
        sections="id,course,meets,instructor\nA1,ART 101,,Ann\nA2,ART 101,,Ann\n",
        faculty="name,min_load,max_load,swap_penalty\nAnn,0,2,1\nBob,0,1,1\nCy,0,1,1\nDi,0,1,1\nEve,0,1,5\n",
    )
    workspace = open_workspace(tmp_path)
    workspace.add([change("leave", instructor="Ann")], "")
    return workspace


def test_an_equally_good_earlier_plan_is_kept(workspace):
    for names in permutations(["Bob", "Cy", "Di"], 2):
        earlier = frozenset(zip(["A1", "A2"], names, strict=True))
        assert moves_of(solve(replace(workspace.situation, familiar=earlier)).plan) == earlier


def test_a_worse_move_is_not_kept_but_the_others_are(workspace):
    best = solve(workspace.situation).plan
    for name in ("Bob", "Cy", "Di"):
        plan = solve(replace(workspace.situation, familiar={("A1", "Eve"), ("A2", name), ("Gone", "Nobody")})).plan
        assert plan.measures == best.measures and plan.assignment["A2"] == (name,)


def test_a_stored_plan_comes_back_only_for_the_same_question_and_if_it_is_lawful(workspace):
    result = solve(workspace.situation)
    store(workspace, result, "Picked")
    recalled, origin = recall(open_workspace(workspace.term.folder))
    assert (recalled.status, recalled.plan.assignment, origin) == ("optimal", result.plan.assignment, "Picked")
    workspace.add([change("penalty", instructor="Eve", value=0)], "")
    assert recall(workspace) is None
    workspace.undo()
    file = workspace.own / "plan.json"
    file.write_text(file.read_text().replace(result.plan.assignment["A1"][0], "Ann"))
    assert recall(workspace) is None
