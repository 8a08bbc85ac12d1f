"""Read days of the week as people write them."""

import re
from functools import lru_cache

from core.times.week import DAY_NAMES, DAYS

_SPELLINGS = (
    "mondays monday mon mo m",
    "tuesdays tuesday tues tue tu t",
    "wednesdays wednesday weds wed we w",
    "thursdays thursday thurs thur thu thr th r h",
    "fridays friday fri fr f",
    "saturdays saturday sat sa s",
    "sundays sunday sun su u",
)
_DAY_OF = {word: day for day, words in enumerate(_SPELLINGS) for word in words.split()}
_DAY = re.compile("|".join(sorted(_DAY_OF, key=len, reverse=True)))
_SEVERAL = {"daily": "m-f", "weekdays": "m-f", "weekday": "m-f", "weekends": "sa su", "weekend": "sa su"}
_LETTERS = re.compile("M?T?W?R?F?S?U?")
_BETWEEN = re.compile(r"\b(?:and|every|on|at|from)\b|[\s,/&+.|_:@*-]+")
_RANGE = re.compile(r"(?<![a-z-])([a-z]+)\.?\s*(-|\bto\b|\bthrough\b|\bthru\b)\s*([a-z]+)(?![a-z]|\.?\s*-\s*[a-z])")
_ADVICE = f"Use the letters {DAYS}, where R is Thursday."
MONDAY, TUESDAY, WEDNESDAY, THURSDAY, FRIDAY, SATURDAY, SUNDAY = range(7)


@lru_cache(maxsize=4096)
def parse_days(text: str, guess: bool = False) -> tuple[int, ...]:
    """Read `MWF`, `TTh`, `MoWeFr`, `Tuesday, Thursday` or `M-F`; Monday is 0. Raises ValueError.

    In capitals, `TU` and `SU` are two days each, as restaff writes them. With `guess` they are Tuesday and Sunday.
    """
    text = text.strip(" ,;:|@")
    if _is_own_letters(text, guess):
        return tuple(map(DAYS.index, text))
    days: list[int] = []
    for word in _day_words(text, guess):
        day = _DAY_OF[word]
        if word == "t" and days and days[-1] in (TUESDAY, WEDNESDAY):  # MTWTF
            day = THURSDAY
        elif word == "s" and SATURDAY in days:
            day = SUNDAY
        if day in days:
            raise ValueError(f"'{text[:60]}' names a day twice. {_ADVICE}")
        days.append(day)
    return tuple(sorted(days))


def _is_own_letters(text: str, guess: bool) -> bool:
    if not text or not _LETTERS.fullmatch(text):
        return False
    may_end_in_a_name = text.endswith(("TU", "SU")) and "RFS" not in text
    return not (guess and may_end_in_a_name)


def _day_words(text: str, guess: bool) -> list[str]:
    """A word or a letter for each day. Raises ValueError."""
    words = text.casefold().replace("mtwrfsu", "m-u")
    words = _SEVERAL.get(words, words)
    words = _RANGE.sub(lambda found: _spell_out(found, guess), words)
    words = _BETWEEN.sub(" ", words).strip()
    if not words or _DAY.sub("", words).strip():
        raise ValueError(f"'{text[:60]}' is not a list of days. {_ADVICE}")
    return _DAY.findall(words)


def _spell_out(found: re.Match[str], guess: bool) -> str:
    """`m-f` as its five days. Timetables write `t-th` for two days, and other people for three."""
    first_word, joint, last_word = found.groups()
    first = _DAY_OF.get(first_word)
    last = _DAY_OF.get(last_word)
    if first is None or last is None or last <= first:
        return found[0]
    if last - first == 2 and joint == "-":
        if guess:
            return found[0]
        two = DAYS[first] + DAYS[last]
        three = DAYS[first : last + 1]
        raise ValueError(f"'{DAYS[first]}-{DAYS[last]}' could be two days or three. Write {two} or {three}.")
    return " ".join(DAY_NAMES[first : last + 1]).lower()
