"""Undo a plan in one CSV file, cell by cell. A later edit stays, unless it is to something that the plan wrote."""

from dataclasses import replace

from core.publish.rollback.versions import Cells, RowKey, Version
from core.term.layout import QUALIFICATIONS

# These describe a section or a person, and decide nothing. They go with a row that the plan added.
_DESCRIPTIVE = {"room", "crn", "enrolled", "capacity", "mode", "email", "greeting"}


class Reversal:
    """`before` and `after` are the file on either side of the plan; `now` is as it stands."""

    def __init__(self, before: Version, after: Version, now: Version) -> None:
        self.before = before
        self.after = after
        self.now = now
        self.lost: list[str] = []  # The later edits that this discards, such as "the instructor of ART1-B".
        self._old = before.by_key()
        self._planned = after.by_key()
        self._rows = {key: dict(row) for key, row in now.by_key().items()}
        self._remove_added_rows()
        self._restore_changed_cells()
        rows = self._with_removed_rows()
        self.result = replace(now, headers=self._headers_for(rows), rows=rows)

    def _remove_added_rows(self) -> None:
        for key, planned in self._planned.items():
            if key in self._old:
                continue
            row = self._rows.pop(key, None)
            if row is None:
                # The plan may have spelled out a wildcard, whose return would approve this person again.
                has_removed_rows = not self._old.keys() <= self._planned.keys()
                if self.now.layout.name == QUALIFICATIONS.name and has_removed_rows:
                    self.lost.append(f"the removal of {self.now.name_of(planned)}")
                continue
            for column in self.now.differing(planned, row):
                if column not in _DESCRIPTIVE and not column.startswith("#"):
                    self._lose(column, row)

    def _restore_changed_cells(self) -> None:
        for key, row in self._rows.items():
            if key not in self._old or key not in self._planned:
                continue
            old, planned = self._old[key], self._planned[key]
            for column in self.now.differing(old, planned):
                expected = (self.now.meaning(planned, column), self.now.meaning(old, column))
                if self.now.meaning(row, column) not in expected:
                    self._lose(column, row)
                row[column] = old.get(column, "")

    def _lose(self, column: str, row: Cells) -> None:
        self.lost.append(f"the {column} of {self.now.name_of(row)}")

    def _with_removed_rows(self) -> list[Cells]:
        """Each goes back under the row that was above it."""
        under: dict[RowKey | None, list[Cells]] = {}
        above: RowKey | None = None
        for key, row in self._old.items():
            if key in self._rows:
                above = key
            elif key not in self._planned:
                under.setdefault(above, []).append(row)
        rows = under.get(None, [])
        for key, row in self._rows.items():
            rows += [row, *under.get(key, [])]
        return rows

    def _headers_for(self, rows: list[Cells]) -> dict[str, str]:
        """A column that the plan added goes if it is empty again. One of ours that is needed again comes back."""
        headers = dict(self.now.headers)
        for column in self.after.headers.keys() - self.before.headers.keys():
            if not any(row.get(column) for row in rows):
                headers.pop(column, None)
        for column, header in self.before.headers.items():
            if not column.startswith("#") and any(row.get(column) for row in rows):
                headers.setdefault(column, header)
        return headers
