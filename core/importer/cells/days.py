"""Days of the week in an export: as flags, in other languages, and in a registrar's own letters."""

import re
from functools import lru_cache

from core.importer.cells.lists import pieces
from core.times.days import parse_days
from core.times.week import DAY_NAMES, DAYS

# Remarks, the row of day boxes on Banner's web page, and the names of a course's parts.
ASIDE = re.compile(r"\[[^][\d]*\]|\([^()\d]*\)|(?<=day) ?SMTWTFS|(?i:\b(?:lec|lecture|lab)\b:?)")
_FLAGS = re.compile("[YN]{5,7}|[01]{7}")  # YNYNYNN
_BY_POSITION = re.compile(r"(?=.*[._*-]{2})[MTWFS._*-]{5,7}")  # ---T-
_UNTICKED = {"", "n", "no", "false", "0", "0.0", "-", ".", "null", "none", "nan"}
_OTHER_LANGUAGES = (
    "montag lundi lunes lunedì lunedi maandag måndag mån mandag segunda lun ma",
    "dienstag mardi martes martedì martedi dinsdag tisdag tis tirsdag terça mar di",
    "mittwoch mercredi miércoles miercoles mercoledì mercoledi woensdag onsdag ons quarta mer mié mie mi wo",
    "donnerstag jeudi jueves giovedì giovedi donderdag torsdag tors tor quinta jeu jue gio do",
    "freitag vendredi viernes venerdì venerdi vrijdag fredag fre sexta ven vie vr",
    "samstag samedi sábado sabado sabato zaterdag lördag lørdag",
    "sonntag dimanche domingo domenica zondag söndag søndag",
)
_IN_ENGLISH = {word: DAY_NAMES[day] for day, words in enumerate(_OTHER_LANGUAGES) for word in words.split()}
_WORD = re.compile(r"\b[^\W\d_]+\b")
_CAPITALS = re.compile(r"\b(?![AP]M\b|TB[AD]\b|ARR\b|N/?A\b|WEB\b)[A-Z]{1,7}\b")


def is_ticked(cell: str) -> bool:
    return cell.casefold() not in _UNTICKED


def in_english(text: str) -> str:
    return _WORD.sub(lambda word: _IN_ENGLISH.get(word[0].casefold(), word[0]), text.replace("-feira", ""))


def day_text(cell: str) -> str:
    """Days without remarks; and letters for a week written as flags, from Monday on."""
    if _FLAGS.fullmatch(cell):
        return " ".join(day for day, flag in zip(DAYS, cell, strict=False) if is_ticked(flag))
    if _BY_POSITION.fullmatch(cell):  # In the second half of the week, T is Thursday.
        cell = cell[:3] + cell[3:].replace("T", "R")
    return in_english(ASIDE.sub("", cell))


@lru_cache(maxsize=4096)
def is_days(cell: str) -> bool:
    try:
        return bool(parse_days(day_text(pieces(cell)[0]), True))
    except ValueError:
        return False


def flagged_days(flags: list[tuple[int, str]]) -> str:
    """A column for each day as one cell of days, a line for each meeting."""
    lines: dict[int, list[str]] = {}
    for day, cell in flags:
        for line, flag in enumerate(cell.split("\n")):
            days = lines.setdefault(line, [])
            if is_ticked(flag):
                days.append(DAYS[day])
    return "\n".join(" ".join(days) for days in lines.values())


def capital_words(cell: str) -> list[str]:
    """The words of a cell that could be day letters."""
    return _CAPITALS.findall(cell)


def read_day_letters(text: str) -> dict[str, str]:
    """`S=Sun,A=Sat` as the day that each letter stands for. Raises ValueError."""
    letters = {}
    for pair in filter(None, text.split(",")):
        found = re.fullmatch(r"\s*([A-Za-z])\s*=(.+)", pair)
        if not found or not is_days(found[2]):
            raise ValueError(f"'{pair[:30]}' must be a letter and its day, like A=Sat.")
        days = parse_days(day_text(found[2]), True)
        letters[found[1].upper()] = " ".join(DAY_NAMES[day] for day in days)
    return letters


def with_day_letters(cell: str, letters: dict[str, str]) -> str:
    """The cell with the registrar's own letters spelled out."""

    def spelled_out(word: re.Match[str]) -> str:
        if letters.keys().isdisjoint(word[0]) or not set(word[0]) <= {*letters, *DAYS}:
            return word[0]
        return " ".join(letters.get(letter, letter) for letter in word[0])

    return _CAPITALS.sub(spelled_out, cell)


def with_day_numbers(cell: str, monday: int) -> str:
    if not re.fullmatch("[0-7]", cell):
        return cell
    return DAY_NAMES[(int(cell) - monday) % len(DAY_NAMES)]
