"""Plans as rows and as rich renderables, for the app and the command line alike."""

from collections import defaultdict
from collections.abc import Collection, Iterator, Sequence
from itertools import zip_longest
from typing import NamedTuple

from rich.console import Console, ConsoleOptions, RenderResult

from core.plan.plan import Plan, Swap
from core.text import fold, natural
from tui.rendering.columns import Columns
from tui.rendering.tables import Row
from tui.rendering.text import ADDED, QUIET, REMOVED


class Pair(NamedTuple):
    """One line of the swap table: what becomes of one seat of a section."""

    section: str
    removed: Swap | None
    added: Swap | None


def _pairs(removed: Sequence[Swap], added: Sequence[Swap]) -> Iterator[Pair]:
    sides: dict[tuple[str, str], tuple[list[Swap], list[Swap]]] = defaultdict(lambda: ([], []))
    for side, swaps in enumerate((removed, added)):
        for swap in swaps:
            sides[swap.course, swap.section][side].append(swap)
    for course, section in sorted(sides, key=lambda key: tuple(map(natural, key))):
        yield from (Pair(section, *pair) for pair in zip_longest(*sides[course, section]))


class SwapTable:
    """The paper's Table 1, with each section's two sides on one line. Where it is too wide, nothing is said twice."""

    def __init__(self, removed: Sequence[Swap], added: Sequence[Swap], marked: Collection[Swap] = ()) -> None:
        self.pairs = list(_pairs(removed, added))
        self.marked = marked
        self.gone: dict[str, str] = {}  # section: why nobody takes it
        self.remarks: dict[str, str] = {}  # section: a word for the last column

    def rows(self, width: int) -> list[Row]:
        """The headings, then a row for each `Pair`."""
        heading = Row(("", "Sections removed", "Sections added", ""), style="bold", selectable=False)
        old = self._side([pair.removed for pair in self.pairs], width)
        new = self._side([pair.added for pair in self.pairs], width)
        full = [self._row(pair, (pair.section,), was, now) for pair, was, now in zip(self.pairs, old, new, strict=True)]
        if not Columns([heading, *full], width).wraps:
            return [heading, *full]
        heading = Row(("Section", "Meets", "Removed from", "Added to", ""), style="bold", selectable=False)
        return [heading, *map(self._compact, self.pairs)]

    def _side(self, swaps: list[Swap | None], width: int) -> list[str]:
        rows = [Row((each.course, each.instructor, each.meets.label) if each else ("", "", "")) for each in swaps]
        columns = Columns(rows, 4 * width)
        return [columns.lines(row)[0].plain for row in rows]

    def _compact(self, pair: Pair) -> Row:
        swaps = [swap for swap in (pair.removed, pair.added) if swap]
        course = swaps[0].course
        name = pair.section if fold(course) in fold(pair.section.replace("-", "")) else f"{pair.section} ({course})"
        meets = " → ".join(dict.fromkeys(swap.meets.label for swap in swaps))
        return self._row(pair, (name, meets), *(swap.instructor if swap else "" for swap in (pair.removed, pair.added)))

    def _row(self, pair: Pair, lead: tuple[str, ...], was: str, now: str) -> Row:
        remark = self.remarks.get(pair.section, "")
        sides = [
            (style + " reverse" * (swap in self.marked)) if swap else QUIET
            for swap, style in ((pair.removed, REMOVED), (pair.added, ADDED))
        ]
        if pair.removed in self.marked or pair.added in self.marked:
            remark = f"{remark} *".strip()
        cells = (*lead, was or "(none)", now or f"({self.gone.get(pair.section, 'none')})", remark)
        return Row(cells, pair, (pair.section, pair.removed), styles=(*[""] * len(lead), *sides))

    def __rich_console__(self, console: Console, options: ConsoleOptions) -> RenderResult:
        rows = self.rows(options.max_width)
        columns = Columns(rows, options.max_width)
        for row in rows:
            yield from columns.lines(row)


def swap_table(plan: Plan, marked: Collection[Swap] = ()) -> SwapTable:
    """`marked` swaps stand out, and their line ends in a star."""
    table = SwapTable(plan.removed, plan.added, marked)
    table.gone = {
        swap.section: "left open" if swap.section in plan.assignment else "cancelled" for swap in plan.removed
    }
    for id, was, now in table.pairs:
        section = plan.situation.after.sections.get(id)
        if section and was and now and was.instructor == now.instructor and was.meets != now.meets:
            table.remarks.setdefault(id, "new time")
        if section and was and was.instructor in plan.assignment[id]:
            old, new = (
                names.index(was.instructor) for names in (plan.situation.before.schedule[id], plan.assignment[id])
            )
            if section.fractions[old] != section.fractions[new]:
                table.remarks[id] = "new share"
    return table
