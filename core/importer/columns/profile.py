"""One column of a sheet: its header, and what stands under it."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass, field
from functools import cached_property
from itertools import islice

from core.files.cells import is_spreadsheet_error
from core.importer.codes import shortened, tidy
from core.importer.columns.fields import CellTest
from core.times.parse import means_no_meeting

_SAMPLED = 80
_SHOWN = 3


@dataclass(eq=False)
class ColumnProfile:
    place: int
    written: str  # The header as the file has it; empty if there is none.
    name: str  # Unlike any other column's: a blank or repeated header goes by its letter.
    words: tuple[str, ...]
    cells: Sequence[str]  # One for each row under the headers that is not blank.
    _shares: dict[CellTest, float] = field(default_factory=dict)

    @cached_property
    def sample(self) -> list[str]:
        """Cells from all the way down, leaving out those that say nothing, such as `TBA`."""
        filled = list(filter(None, self.cells))
        spread = filled[:: len(filled) // _SAMPLED + 1]
        silent = {cell for cell in set(spread) if means_no_meeting(cell) or is_spreadsheet_error(cell)}
        return [cell for cell in spread if cell not in silent]

    @cached_property
    def counts(self) -> Counter[str]:
        """How often each value comes in the sample."""
        return Counter(self.sample)

    @cached_property
    def values(self) -> set[str]:
        """Every different value in the whole column."""
        return set(self.cells) - {""}

    @cached_property
    def filled(self) -> float:
        """The part of the rows that have something here."""
        return 1 - self.cells.count("") / max(len(self.cells), 1)

    def share(self, test: CellTest) -> float:
        """The part of the sample that passes."""
        if test not in self._shares:
            passed = sum(times for cell, times in self.counts.items() if test(cell))
            self._shares[test] = passed / max(len(self.sample), 1)
        return self._shares[test]

    @property
    def variety(self) -> float:
        """1 if no value repeats."""
        return len(self.counts) / max(len(self.sample), 1)

    @property
    def is_constant(self) -> bool:
        return len(self.counts) == 1 < len(self.sample)

    @cached_property
    def counts_rows(self) -> bool:
        """Whether it only numbers the rows: 1, 2, 3."""
        first = list(islice(filter(None, self.cells), 30))
        if len(first) < 4:
            return False
        numbers = [cell.removesuffix(".") for cell in first]
        return any(numbers == [str(start + step) for step in range(len(first))] for start in (0, 1))

    @property
    def example(self) -> str:
        return tidy(next(iter(self.sample), ""))

    @property
    def examples(self) -> str:
        """A few of its values, to recognise it by."""
        values = [shortened(tidy(cell), 24) for cell in islice(self.counts, _SHOWN)]
        joint = "; " if "," in "".join(values) else ", "
        return shortened(joint.join(values), 48) or "empty"
