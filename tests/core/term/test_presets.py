"""Each preset does what its name says."""

from dataclasses import replace

import pytest

from core.scenario.replay import replay_strictly
from core.solver.solve import solve
from core.term.prices import PRESETS
from tests.terms import change, term

FEWEST, CONTRACTS, NO_HIRES = PRESETS


def concessions(preset, what_if, **files):
    records = term(**files, term='format = 2\nobjective = "practical"').records
    records = replace(records, settings=replace(records.settings, prices=preset.prices))
    plan = solve(replay_strictly(records, [what_if])).plan
    return [concession.kind for concession in plan.concessions]


@pytest.mark.parametrize(("preset", "expected"), [(FEWEST, ["underload"]), (CONTRACTS, [])])
def test_a_contract_is_made_up_from_a_part_timer_only_if_that_matters_most(preset, expected):
    files = {
        "sections": "id,course,meets,instructor\nA,ART 1,M 9:00-9:50,Ann\nB,ART 2,T 9:00-9:50,Bo",
        "faculty": "name,min_load,max_load\nAnn,1,1\nBo,0,1",
    }
    assert concessions(preset, change("cancel", section="A"), **files) == expected


@pytest.mark.parametrize(
    ("preset", "expected"),
    [(FEWEST, {"unstaffed"}), (CONTRACTS, {"unstaffed"}), (NO_HIRES, {"overload", "unapproved"})],
)
def test_a_colleague_is_stretched_only_to_avoid_a_hire(preset, expected):
    files = {
        "sections": "id,course,meets,instructor\nA,ART 101,M 9:00-9:50,Ann\nB,ART 490,T 9:00-9:50,Bo",
        "faculty": "name,min_load,max_load\nAnn,1,1\nBo,1,1",
        "qualifications": "instructor,course\nAnn,ART 101\nBo,ART 490",
    }
    assert set(concessions(preset, change("leave", instructor="Bo"), **files)) == expected
