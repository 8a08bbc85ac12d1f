"""Plans as rich renderables, for the app and the command line alike."""

from collections.abc import Collection, Sequence
from itertools import zip_longest

from rich.cells import cell_len
from rich.console import Console, ConsoleOptions, RenderResult
from rich.table import Table
from rich.text import Text

from core.plan.plan import Plan, Swap
from core.text import plain
from tui.text import ADDED, QUIET, REMOVED, text

_GAP = 2
_HEADINGS = ("Sections removed", "Sections added")


def _cells(swap: Swap) -> tuple[str, str, str]:
    return plain(swap.section), plain(swap.instructor), swap.meets.label


def _half(heading: str, swaps: Sequence[Swap], style: str, marked: Collection[Swap]) -> Table:
    table = Table(box=None, padding=(0, _GAP, 0, 0), pad_edge=False, show_header=False)
    for _ in range(3):
        table.add_column(overflow="fold")
    for swap in swaps:
        table.add_row(*(text(cell, f"{style} reverse" if swap in marked else style) for cell in _cells(swap)))
    half = Table.grid()
    half.add_row(Text(heading, "bold"))
    half.add_row(table if swaps else Text("(none)", QUIET))
    return half


def _width(heading: str, swaps: Sequence[Swap]) -> int:
    columns = zip_longest(*map(_cells, swaps), fillvalue="")
    return max(len(heading), sum(max(map(cell_len, column)) + _GAP for column in columns) - _GAP)


class SwapTable:
    """The paper's Table 1: side by side where that fits, else one half above the other."""

    def __init__(self, removed: Sequence[Swap], added: Sequence[Swap], marked: Collection[Swap] = ()) -> None:
        self.sides = (removed, added)
        self.marked = marked

    def __rich_console__(self, console: Console, options: ConsoleOptions) -> RenderResult:
        halves = [
            _half(heading, swaps, style, self.marked)
            for heading, swaps, style in zip(_HEADINGS, self.sides, (REMOVED, ADDED), strict=True)
        ]
        spare = options.max_width - sum(map(_width, _HEADINGS, self.sides))
        if spare < _GAP:
            yield from halves
            return
        both = Table.grid(padding=(0, min(spare, 6), 0, 0))
        both.add_row(*halves)
        yield both


def swap_table(plan: Plan, marked: Collection[Swap] = ()) -> SwapTable:
    """`marked` rows stand out."""
    return SwapTable(plan.removed, plan.added, marked)
