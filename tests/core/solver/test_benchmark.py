import pytest

from benchmarks.solving import Run, verdict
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
    ("status", "theirs", "expected"),
    [
        ("optimal", Run(1, "optimal", (2, 5)), "same"),
        ("optimal", Run(1, "optimal", (2,)), "same"),
        ("optimal", Run(1, "optimal", (2, 6)), "wrong"),
        ("optimal", Run(1, "feasible", (2, 6)), "better"),
        ("optimal", Run(1, "feasible", (2, 4)), "wrong"),
        ("optimal", Run(1, "timeout"), "better"),
        ("optimal", Run(1, "infeasible"), "wrong"),
        ("feasible", Run(1, "feasible", (2, 4)), "worse"),
    ],
)
def test_the_benchmark_notices_a_different_answer(status, theirs, expected):
    assert verdict(Run(1, status, (2, 5)), theirs) == expected
