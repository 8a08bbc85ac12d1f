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

    take: float = 2.0
    new_prep: float = 1.0
    new_day: float = 0.5
    back_to_back: float = 0.5
    lost_work: float = 2.0
    underload: float = 4.0
    overload: float = 3.0
    unapproved: PriceRange = _UNAPPROVED
    unstaffed: float = 9.0


class PriceWords(NamedTuple):
    label: str
    charged_for: str


PRICE_WORDS = {
    "take": PriceWords("Taking a section", "each one newly taken; less if they like it"),
    "new_prep": PriceWords("New prep", "each course that someone did not hold"),
    "new_day": PriceWords("New day", "each weekday on which someone must newly come in"),
    "back_to_back": PriceWords("Back to back", "each new pair, for someone who avoids that"),
    "lost_work": PriceWords("Lost work", "each section lost; up to double for the senior"),
    "underload": PriceWords("Under contract", "each section's worth below a contract"),
    "overload": PriceWords("Overload", "each section's worth above a contract"),
    "unapproved": PriceWords("Not approved", "each such course; less for a likely person"),
    "unstaffed": PriceWords("Outside hire", "each section left for one"),
}


class Preset(NamedTuple):
    """Prices for a department's priority."""

    name: str
    about: str
    prices: Prices


PRESETS = (
    Preset("Disturb the fewest people", "Leaves a contract short before moving others.", Prices()),
    Preset(
        "Meet every contract", "Moves sections until nobody is over or under.", Prices(underload=40.0, overload=30.0)
    ),
    Preset("Avoid outside hires", "Asks for overloads and new courses first.", Prices(unstaffed=60.0)),
)
