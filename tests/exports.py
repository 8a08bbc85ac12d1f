"""Tiny exports, written inline."""

from textwrap import dedent

from core.files.cells import clean
from core.files.delimited import read_rows
from core.files.sheets import Sheet
from core.importer.options import Options
from core.importer.proposal import propose
from core.plan.breaches import breaches
from core.scenario.replay import replay


def sheets(text, file="export.csv"):
    rows, _ = read_rows(dedent(text).lstrip("\n").encode(), file)
    width = max(map(len, rows))
    return [Sheet(file, "", [[*map(clean, row), *[""] * (width - len(row))] for row in rows])]


def proposal(text, history=(), **options):
    """What the export would make, which must need no repair."""
    made = propose(sheets(text), Options(**options), [sheets(each, "earlier.csv") for each in history])
    assert breaches(replay(made.records), made.records.schedule) == []
    return made


def schedule(text, **options):
    """Each section's id, with its times and its people."""
    sections = proposal(text, **options).records.sections.values()
    return {section.id: (str(section.meets), *section.instructors) for section in sections}
