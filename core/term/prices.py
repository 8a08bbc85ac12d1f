"""What the `practical` objective charges for each thing that a plan asks of people: `[prices]` in term.toml."""

from dataclasses import dataclass
from typing import NamedTuple

BACK_TO_BACK_MINUTES = 20  # Classes this far apart, or less, are back to back.
LEAST_LIKING = 0.001  # `take` is divided by someone's scores, but never by less than this.


class PriceRange(NamedTuple):
    """Written `[2, 6]`, or as one number when both ends are the same."""

    least: float
    most: float


_UNAPPROVED = PriceRange(2.0, 6.0)  # From the likeliest person for a course to the least likely.


@dataclass(frozen=True)
class Prices:
    """Each field is a key of `[prices]`, and is read as a number or a range according to its default."""

    take: float = 1.0
    new_prep: float = 1.0
    new_day: float = 0.5
    back_to_back: float = 0.5
    lost_work: float = 1.0
    underload: float = 4.0
    overload: float = 3.0
    unapproved: PriceRange = _UNAPPROVED
    unstaffed: float = 10.0
