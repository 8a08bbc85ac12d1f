"""The swap table and the loads by person, worked out in polars."""

from collections.abc import Iterator
from typing import NamedTuple

import polars as pl

from core.scenario.situation import Assignment, Situation
from core.term.frames import Frames, natural_order
from core.term.records import Section
from core.text import natural

REMOVED = "removed"
ADDED = "added"


class _Holding(NamedTuple):
    """One person's seat, in the published schedule or in the plan."""

    side: str
    section: str
    course: str
    instructor: str
    meets: str
    share: float


_SCHEMA = dict.fromkeys(_Holding._fields, pl.String) | {"share": pl.Float64}
_IS_ON_BOTH_SIDES = pl.struct("section", "instructor", "meets", "share").is_duplicated()


def swap_frame(situation: Situation, assignment: Assignment) -> pl.DataFrame:
    """A row for each seat that is `removed` or `added`, because its holder, its share or its time differs."""
    holdings = sorted(_holdings(situation, assignment), key=_table_order)
    return pl.DataFrame(holdings, schema=_SCHEMA, orient="row").filter(~_IS_ON_BOTH_SIDES)


def _table_order(holding: _Holding) -> tuple[object, ...]:
    return natural(holding.course), natural(holding.section), holding.instructor


def _holdings(situation: Situation, assignment: Assignment) -> Iterator[_Holding]:
    """Most sections are untouched, and would only cancel out."""
    before, after = situation.before, situation.after
    for id, was in before.sections.items():
        if after.sections.get(id) is not was or assignment[id] != before.schedule[id]:
            yield from _seats(REMOVED, was, before.schedule[id])
    for id, now in after.sections.items():
        if before.sections.get(id) is not now or assignment[id] != before.schedule[id]:
            yield from _seats(ADDED, now, assignment[id])


def _seats(side: str, section: Section, names: tuple[str, ...]) -> Iterator[_Holding]:
    for name, share in zip(names, section.fractions, strict=True):
        if name:
            yield _Holding(side, section.id, section.course, name, str(section.meets), share)


def load_frame(situation: Situation, assignment: Assignment) -> pl.DataFrame:
    """`Frames.loads` under the plan, in the order of names, with each person's published load as `was`."""
    published = Frames(situation.before).loads.select("name", was="load")
    planned = Frames(situation.after, assignment).loads
    loads = planned.join(published, on="name", how="left")
    return loads.with_columns(pl.col("was").fill_null(0.0)).sort(natural_order("name"), "name")
