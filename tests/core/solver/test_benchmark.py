import pytest

from benchmarks.solving import Run, agree
from benchmarks.terms import KINDS, generate
from core.plan.breaches import breaches
from core.scenario.replay import replay


@pytest.mark.parametrize("kind", KINDS)
def test_a_generated_term_starts_lawful_and_its_changes_apply(kind):
    records, changes = generate(160, kind)
    assert len(records.sections) == 160
    assert breaches(replay(records), records.schedule) == []
    assert not replay(records, changes).skipped
    assert generate(160, kind) == (records, changes)


@pytest.mark.parametrize(
    ("theirs", "verdict"),
    [
        (Run(1, "optimal", (2, 5)), True),
        (Run(1, "optimal", (2,)), True),
        (Run(1, "optimal", (2, 6)), False),
        (Run(1, "feasible", (2, 6)), True),
        (Run(1, "feasible", (2, 4)), False),
        (Run(1, "timeout"), True),
        (Run(1, "infeasible"), False),
    ],
)
def test_the_benchmark_notices_a_different_answer(theirs, verdict):
    assert agree(Run(1, "optimal", (2, 5)), theirs) == verdict
