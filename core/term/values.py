"""Read one cell or form field. Each reader raises ValueError with a sentence for the user."""

import re
import unicodedata
from datetime import date

from core import limits
from core.term.prices import PriceRange
from core.term.records import OBJECTIVES, BackToBack, Mode, Objective
from core.text import fold, number
from core.times.parse import parse_meets
from core.times.week import Meets

_DECIMAL = re.compile(r"[+-]?(\d+([.,]\d*)?|[.,]\d+)(e[+-]?\d+)?", re.IGNORECASE | re.ASCII)
_FRACTION = re.compile(r"(?:(\d{1,4}) )?(\d{1,4})/([1-9]\d{0,3})", re.ASCII)
_THOUSANDS = re.compile(r"[1-9]\d?,\d\d0", re.ASCII)
_GROUPED = re.compile(r"[1-9]\d?[,. ']\d{3}", re.ASCII)
PLACEHOLDERS = {"tba", "tbd", "staff"}  # An empty seat.
_YES = {"yes", "y", "true", "t", "1", "1.0", "x", "on", "✓", "✔", "locked", "wahr", "vrai", "verdadero", "ja", "oui"}
_NO = {"no", "n", "false", "f", "0", "0.0", "-", "off", "falsch", "faux", "falso", "nein", "non"}


def quoted(text: str) -> str:
    return f"'{text}'" if len(text) <= 60 else f"'{text[:57]}...'"


def read_number(text: str) -> float:
    """From 0 to the limit, kept to six decimals. A decimal comma and `1/3` are understood."""
    digits = text if text.isascii() else _plain_digits(text)
    fraction = _FRACTION.fullmatch(digits)
    if fraction:
        whole, above, below = fraction.groups(default="0")
        value = int(whole) + int(above) / int(below)
    elif _THOUSANDS.fullmatch(digits):
        raise ValueError(two_ways(digits))
    elif _DECIMAL.fullmatch(digits):
        value = float(digits.replace(",", "."))
    else:
        raise ValueError(f"{quoted(text)} is not a number.")
    if value < 0:
        raise ValueError(f"{quoted(text)} is negative; the least is 0.")
    if value > limits.NUMBER:
        raise ValueError(f"{quoted(text)} is too large; the most is {limits.NUMBER}.")
    if value and not round(value, 6):
        raise ValueError(f"{quoted(text)} is too small; use 0, or at least 0.000001.")
    return round(value, 6) + 0.0


def _plain_digits(text: str) -> str:
    """Full-width digits, `1½` and the typographic minus, as a keyboard has them."""
    text = unicodedata.normalize("NFKC", re.sub("[¼-¾⅐-⅞²³¹]", r" \g<0>", text))
    return text.replace("\u2044", "/").replace("\u2212", "-").strip()


def two_ways(text: str) -> str:
    """Why `1,500` or `1.500` cannot be read."""
    whole = re.sub("[.,]", "", text)
    small = number(float(text.replace(",", ".")))
    return f"{quoted(text)} could be {whole} or {small}. Write the one that is meant."


def read_seconds(text: str) -> float:
    value = read_number(text)
    if not value:
        raise ValueError("A time limit must be more than 0 seconds.")
    return value


def read_whole(text: str) -> int:
    value = read_number(text)
    if not value.is_integer():
        raise ValueError(f"{quoted(text)} is not a whole number.")
    return int(value)


def read_count(text: str) -> int:
    """Of students or seats. With no fractions, `1,200` and `1.200` can only be thousands."""
    digits = _plain_digits(text)
    if not _GROUPED.fullmatch(digits):
        return read_whole(text)
    if digits.endswith(".000"):
        raise ValueError(two_ways(digits))
    return read_whole(re.sub(r"\D", "", digits))


def _keyword(text: str) -> str:
    return fold(text).removesuffix(".")


def read_flag(text: str) -> bool:
    if _keyword(text) not in _YES | _NO:
        raise ValueError(f"{quoted(text)} is neither yes nor no.")
    return _keyword(text) in _YES


def read_objective(text: str) -> Objective:
    for objective in OBJECTIVES:
        if _keyword(text) == objective:
            return objective
    raise ValueError(f"{quoted(text)} is neither balanced nor minimal nor practical.")


def read_mode(text: str) -> Mode:
    word = _keyword(text).replace("-", "")
    if word in ("online", "remote"):
        return "online"
    if word in ("hybrid", "blended"):
        return "hybrid"
    if word in ("", "inperson", "facetoface"):
        return ""
    raise ValueError(f"{quoted(text)} is neither online nor hybrid. Leave it empty for a class in person.")


def read_back_to_back(text: str) -> BackToBack:
    """Not yes or no, since either could be read both ways."""
    if _keyword(text) == "avoid":
        return "avoid"
    if _keyword(text) in ("", "-", "ok", "fine"):
        return ""
    raise ValueError(f"{quoted(text)} is not understood. Write avoid, or leave it empty if they do not mind.")


def read_price_range(text: str) -> PriceRange:
    """`[2, 6]`, `2 to 6`, `2-6`, or one number for both ends."""
    ends = re.split(r", |;|\bto\b|(?<=[\d ])[-–]", text.strip("[] "))
    if len(ends) > 2:
        raise ValueError(f"{quoted(text)} is neither one price nor two, like [2, 6].")
    least = read_number(ends[0].strip(" '"))
    most = read_number(ends[-1].strip(" '"))
    if least > most:
        raise ValueError(f"The first price, {number(least)}, is above the second, {number(most)}.")
    return PriceRange(least, most)


def read_name(text: str) -> str:
    """A person's own name, which must not look like a list or a wildcard."""
    if ";" in text or text == "*":
        raise ValueError(f"{quoted(text)} cannot be a name: ';' separates co-teachers and '*' means everyone.")
    return text


def read_list(text: str) -> tuple[str, ...]:
    """`A; B`. An empty place is kept unless it is last."""
    text = text.rstrip("; ")
    if not text:
        return ()
    return tuple(part.strip() for part in text.split(";"))


def read_seats(text: str) -> tuple[str, ...]:
    seats = read_list(text)
    if len(seats) > limits.SEATS:
        raise ValueError(f"A section can have at most {limits.SEATS} instructors.")
    return seats


def read_shares(text: str) -> tuple[float, ...]:
    shares = tuple(read_number(part.removesuffix("%").strip()) for part in read_seats(text))
    if not sum(shares):
        raise ValueError("The shares add up to 0.")
    return shares


def read_window(text: str, guess_pm: bool = False) -> Meets:
    """Days and times that cannot be left out."""
    window = parse_meets(text, guess_pm)
    if not window:
        raise ValueError(f"{quoted(text)} names no time. Write days and times, like MWF 8:00-10:00.")
    return window


def written(value: object) -> str:
    """Any record's value as the text that reads back to it."""
    match value:
        case str():
            return value
        case None | False:
            return ""
        case True:
            return "yes"
        case float():
            return number(value)
        case date():
            return value.isoformat()
        case PriceRange(least, most):
            return number(least) if least == most else f"{number(least)} to {number(most)}"
        case tuple():
            return "; ".join(map(written, value))
    return str(value)
