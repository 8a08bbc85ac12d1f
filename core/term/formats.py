"""What format 1 cannot hold."""

from collections.abc import Iterator

from core.errors import InputError
from core.term.layout import LAYOUTS, SETTINGS_FILE
from core.term.prices import Prices
from core.term.records import Records
from core.text import listing


class NeedsUpgrade(InputError):
    """The records hold something that their format has no place for."""

    def __init__(self, values: list[str]) -> None:
        self.values = values
        message = f"This term is format 1, which cannot hold {listing(values)}. Run restaff upgrade on it first."
        super().__init__(message)


def require_format(records: Records) -> None:
    """Raises NeedsUpgrade if writing the records in their format would lose something."""
    if records.settings.format >= 2:
        return
    lost = list(_format_2_values(records))
    if lost:
        raise NeedsUpgrade(lost)


def _format_2_values(records: Records) -> Iterator[str]:
    for layout in LAYOUTS:
        rows = layout.rows_of(records) or []
        if rows and layout.since == 2:
            yield layout.file
        for column in layout.format_2_columns:
            if column.name in layout.prefixed_in_format_1:
                continue
            default = getattr(layout.record, column.name)
            if any(getattr(row, column.name) != default for row in rows):
                yield f"{column.name} in {layout.file}"
    if records.settings.prices != Prices():
        yield f"prices in {SETTINGS_FILE}"
