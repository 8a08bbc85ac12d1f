"""Read meeting times as people write them."""

import re
from functools import lru_cache

from core.times.week import DAY_MINUTES, Meeting, Meets

_DAY = re.compile(
    r"(mon(?:day)?s?|mo|m)|(thu(?:rs?(?:day)?)?s?|th|r)|(tue(?:s(?:day)?)?s?|tu|t)|(wed(?:nesday)?s?|we|w)"
    r"|(fri(?:day)?s?|fr|f)|(sun(?:day)?s?|su|u)|(sat(?:urday)?s?|sa|s)"
)
_DAY_OF_GROUP = (0, 3, 1, 2, 4, 6, 5)
_CLOCK = r"(\d{1,2})(?:[:.]?(\d\d))?\s*(?:([ap])\.?(?:m\.?)?)?"
_PATTERN = re.compile(rf"([a-z ,/]+?)\s*{_CLOCK}\s*(?:-|–|to)\s*{_CLOCK}")
_NO_MEETING = {"", "tba", "online", "arranged"}


def _days(text: str) -> list[int]:
    if re.fullmatch("m?t?w?r?f?s?u?", text):
        return ["mtwrfsu".index(letter) for letter in text]
    if _DAY.sub("", text).strip(" ,/"):
        raise ValueError(f"'{text}' is not a list of days. Use the letters MTWRFSU.")
    return [_DAY_OF_GROUP[(found.lastindex or 1) - 1] for found in _DAY.finditer(text)]


def _minutes(hour: str, minute: str | None, half: str | None) -> int:
    return (int(hour) % 12 + 12 * (half == "p") if half else int(hour)) * 60 + int(minute or 0)


@lru_cache(maxsize=4096)
def parse_meets(text: str, guess_pm: bool = False) -> Meets:
    """Read `MWF 8:10-9:05; R 2-3:15pm`. Raises ValueError with a sentence for the user.

    Times without am or pm are 24-hour. With `guess_pm`, for typing, `1:30-2:20` is in the afternoon.
    """
    meetings: list[Meeting] = []
    for part in text.casefold().split(";"):
        if part.strip() in _NO_MEETING:
            continue
        found = _PATTERN.fullmatch(part.strip())
        if not found:
            raise ValueError(f"'{text}' is not a meeting time. Write days and times, like MWF 8:10-9:05.")
        start, end = _minutes(*found.group(2, 3, 4)), _minutes(*found.group(5, 6, 7))
        if not found[4] and start + 720 < end and found[7] == "p":
            start += 720
        elif guess_pm and not found[4] and not found[7] and 60 <= start < 420 and end < 720:
            start, end = start + 720, end + 720
        if not start < end <= DAY_MINUTES:
            raise ValueError(f"'{text}' must end after it starts, on the same day.")
        meetings += [Meeting(day, start, end) for day in _days(found[1].strip())]
    return Meets.of(meetings)
