"""A section's worth: the load of a term's usual section, in which `practical` prices lost work and overloads."""

from collections import Counter
from collections.abc import Iterable, Sequence


def usual_load(loads: Sequence[float], timed_loads: Sequence[float]) -> float:
    """The commonest of all the loads, of those within a factor of two of the main classes that have a set time.

    Many departments list more one-credit labs and theses than lectures, and nobody there means those by "a section".
    """
    main = _main_load(timed_loads) or _main_load(loads)
    near = [load for load in loads if main / 2 <= round(load, 2) <= main * 2]
    return commonest_load(near) or 1.0


def commonest_load(loads: Iterable[float]) -> float | None:
    """In hundredths, and leaving out 0. Of two that are as common, the higher."""
    counts = Counter(round(load, 2) for load in loads)
    del counts[0]
    return max(counts, key=lambda load: (counts[load], load), default=None)


def _main_load(loads: Sequence[float]) -> float:
    """The load of the sections that make up the most teaching. Of two that make up as much, the lower."""
    counts = Counter(round(load, 2) for load in loads)
    return max(sorted(counts), key=lambda load: round(load * counts[load], 2), default=0.0)
