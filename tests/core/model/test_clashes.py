from itertools import combinations

import pytest

from core.model.building import build_problem
from core.model.clashes import Clashes
from tests.brute import apart
from tests.tiny import tiny_situation


@pytest.mark.parametrize("minutes", [0, 15, 90])
def test_groups_hold_exactly_the_pairs_that_clash(minutes):
    for seed in range(5):
        slots = build_problem(tiny_situation(seed, sections=40, people=10)).slots
        grouped = {pair for group in Clashes(slots).closer_than(minutes) for pair in combinations(sorted(group), 2)}
        assert grouped == {
            (first, second)
            for (first, one), (second, other) in combinations(enumerate(slots), 2)
            if apart(one.meets, other.meets) < minutes
            and max(one.first_day, other.first_day) <= min(one.last_day, other.last_day)
        }
