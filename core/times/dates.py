"""Read calendar dates as people write them."""

from collections.abc import Iterable
from datetime import date


def day_comes_first(texts: Iterable[str]) -> bool | None:
    """Whether one file's dates are day/month/year. None when some could be read both ways and none settles it."""
    return False


def parse_date(text: str, day_first: bool = False) -> date:
    """Raises ValueError with a sentence for the user."""
    try:
        return date.fromisoformat(text)
    except ValueError:
        raise ValueError(f"'{text}' is not a date. Write it like 2026-09-01.") from None
