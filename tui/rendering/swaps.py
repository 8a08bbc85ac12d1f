"""The swap table: the paper's Table 1, with each section's two sides on one line."""

from collections import defaultdict
from collections.abc import Collection, Iterator, Sequence
from itertools import zip_longest
from typing import NamedTuple

from rich.cells import set_cell_size
from rich.console import Console, ConsoleOptions, RenderResult

from core.plan.plan import Plan, Swap
from core.text import fold, natural, plain
from tui.rendering.tables import GAP, Row, column_sizes, heading_row, table, total_width
from tui.rendering.text import ADDED, QUIET, REMOVED


class SwapPair(NamedTuple):
    """One line of the swap table: what becomes of one seat of a section."""

    section: str
    removed: Swap | None
    added: Swap | None

    @property
    def swaps(self) -> list[Swap]:
        return [swap for swap in (self.removed, self.added) if swap]


class SwapTable:
    """A rich renderable, whose `rows` a pane can show. Where the full form is too wide, nothing is said twice."""

    def __init__(self, removed: Sequence[Swap], added: Sequence[Swap], marked: Collection[Swap] = ()) -> None:
        self.pairs = list(_pairs(removed, added))
        self.marked = marked
        self.gone: dict[str, str] = {}  # section: why nobody takes it
        self.remarks: dict[str, str] = {}  # section: a word for the last column

    def __rich_console__(self, console: Console, options: ConsoleOptions) -> RenderResult:
        yield table(self.rows(options.max_width))

    def rows(self, width: int) -> list[Row]:
        """The headings, then a row for each `SwapPair`."""
        full = self._full_rows()
        if total_width(column_sizes(full)) <= width:
            return full
        return self._compact_rows()

    def _full_rows(self) -> list[Row]:
        removed = _described([pair.removed for pair in self.pairs if pair.removed])
        added = _described([pair.added for pair in self.pairs if pair.added])
        rows = [heading_row("", "Sections removed", "Sections added", "")]
        for pair in self.pairs:
            rows.append(self._row(pair, [pair.section], removed.get(pair.removed), added.get(pair.added)))
        return rows

    def _compact_rows(self) -> list[Row]:
        rows = [heading_row("Section", "Meets", "Removed from", "Added to", "")]
        for pair in self.pairs:
            times = dict.fromkeys(swap.meets.label for swap in pair.swaps)
            lead = [_section_name(pair.swaps[0]), " → ".join(times)]
            giver = pair.removed.instructor if pair.removed else None
            taker = pair.added.instructor if pair.added else None
            rows.append(self._row(pair, lead, giver, taker))
        return rows

    def _row(self, pair: SwapPair, lead: list[str], was: str | None, now: str | None) -> Row:
        remark = self.remarks.get(pair.section, "")
        if any(swap in self.marked for swap in pair.swaps):
            remark = f"{remark} *".strip()
        why_nobody = self.gone.get(pair.section, "none")
        cells = (*lead, was or "(none)", now or f"({why_nobody})", remark)
        unstyled = ["" for _ in lead]
        styles = (*unstyled, self._style(pair.removed, REMOVED), self._style(pair.added, ADDED))
        return Row(cells, pair, key=(pair.section, pair.removed), styles=styles)

    def _style(self, swap: Swap | None, colour: str) -> str:
        if swap is None:
            return QUIET
        if swap in self.marked:
            return f"{colour} reverse"
        return colour


def swap_table(plan: Plan, marked: Collection[Swap] = ()) -> SwapTable:
    """`marked` swaps stand out, and their line ends in a star."""
    swaps = SwapTable(plan.removed, plan.added, marked)
    for swap in plan.removed:
        swaps.gone[swap.section] = "left open" if swap.section in plan.assignment else "cancelled"
    for pair in swaps.pairs:
        remark = _remark(plan, pair)
        if remark:
            swaps.remarks[pair.section] = remark
    return swaps


def _remark(plan: Plan, pair: SwapPair) -> str:
    """What changes for someone who keeps the section."""
    section = plan.situation.after.sections.get(pair.section)
    if section is None or pair.removed is None:
        return ""
    name = pair.removed.instructor
    if name not in plan.assignment[section.id]:
        return ""
    old_seat = plan.situation.before.schedule[section.id].index(name)
    new_seat = plan.assignment[section.id].index(name)
    if section.fractions[old_seat] != section.fractions[new_seat]:
        return "new share"
    if pair.removed.meets != section.meets:
        return "new time"
    return ""


def _pairs(removed: Sequence[Swap], added: Sequence[Swap]) -> Iterator[SwapPair]:
    lost, gained = _by_section(removed), _by_section(added)
    courses = {swap.section: swap.course for swap in (*removed, *added)}
    for section in sorted(courses, key=lambda section: (natural(courses[section]), natural(section))):
        for was, now in zip_longest(lost[section], gained[section]):
            yield SwapPair(section, was, now)


def _by_section(swaps: Sequence[Swap]) -> dict[str, list[Swap]]:
    found = defaultdict(list)
    for swap in swaps:
        found[swap.section].append(swap)
    return found


def _described(swaps: list[Swap]) -> dict[Swap | None, str]:
    """Each swap of one side as a cell. The side has one heading, so its three parts share a column."""
    if not swaps:
        return {}
    course_size, name_size = column_sizes(Row((swap.course, swap.instructor)) for swap in swaps)
    cells: dict[Swap | None, str] = {}
    for swap in swaps:
        course = set_cell_size(plain(swap.course), course_size + GAP)
        name = set_cell_size(plain(swap.instructor), name_size + GAP)
        cells[swap] = f"{course}{name}{swap.meets.label}"
    return cells


def _section_name(swap: Swap) -> str:
    """Its id, and its course unless the id already says that."""
    if fold(swap.course) in fold(swap.section.replace("-", "")):
        return swap.section
    return f"{swap.section} ({swap.course})"
