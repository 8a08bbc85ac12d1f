"""The term that a name on a benchmark's command line stands for."""

import re
from pathlib import Path

from benchmarks.blank import one_day, rubbed_out
from benchmarks.terms import KINDS, generate
from core.scenario.storage import load_scenario
from core.term.term import load_term

OBJECTIVES = ("balanced", "minimal", "practical")
_GENERATED = re.compile(rf"(?P<sections>\d+)-(?P<kind>one-day|{'|'.join(KINDS)})(?:-(?P<seed>\d+))?")


def read_term(name):
    """(records, changes)."""
    folder = Path(name)
    if folder.exists():
        scenario = folder / "scenario.toml"
        return load_term(folder).records, load_scenario(scenario) if scenario.exists() else ()
    if name.endswith("-blank"):
        records, _ = read_term(name.removesuffix("-blank"))
        return rubbed_out(records), ()

    found = _GENERATED.fullmatch(name)
    if not found:
        return load_term(folder).records, ()  # Says that there is no such folder.
    sections, seed = int(found["sections"]), int(found["seed"] or 0)
    if found["kind"] == "one-day":
        return one_day(sections, seed)
    return generate(sections, found["kind"], seed)
