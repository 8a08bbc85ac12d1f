"""Cells that hold several things: on lines, between semicolons, or as a script writes a list."""

import ast
import json
import re
from collections.abc import Iterator
from functools import lru_cache

from core.times.parse import tidy
from core.times.week import DAY_NAMES

LONGEST = 4000
_LITERAL = re.compile(r"""\[\s*(\]$|['"{[(]|\d[\d., ]*\]$)|\(['"].*\)$|\{['"]""", re.DOTALL)
_R_VECTOR = re.compile(r"c\((\".*)\)", re.DOTALL)
_SQL_ARRAY = re.compile(r"\{([^{}]*)\}")
_TWO_TIMES = re.compile(r"(\d:\d\d(?: ?[AaPp][Mm])?) (?=\d\d?:\d\d)")
_WEEKDAYS = [name.casefold() for name in DAY_NAMES]
_KEYS = {
    "days": "days?|weekdays?|meetingdays|daysofweek|pattern",
    "time": "times?|meetingtimes?",
    "start": "(start|begin)(time)?|time(start|begin)|from",
    "end": "end(time)?|timeend|to",
    "dates": "dates|daterange",
    "first_day": "(start|begin)date|date(start|begin)",
    "last_day": "enddate|dateend",
    "building": "building|bldg",
    "room": "room|location|where",
    "kind": "(meeting)?type(description)?",
    "name": "(display|full|instructor)?name|instructor",
    "first_name": "first(name)?",
    "last_name": "last(name)?",
    "email": "email(address)?",
}


def pieces(cell: str) -> list[str]:
    """What stands on each line, or between semicolons."""
    found = re.split(r";|\n+", tidy(cell[:LONGEST]))
    return [piece.strip() for piece in found]


def is_literal(cell: str) -> bool:
    return bool(_LITERAL.match(cell) or _R_VECTOR.fullmatch(cell) or _SQL_ARRAY.fullmatch(cell))


@lru_cache(maxsize=2**14)
def without_literal(cell: str) -> str:
    """A list in Python, JSON, R or SQL, as a line for each item. Any other cell is left as it is."""
    if not is_literal(cell):
        return cell
    text = cell
    if vector := _R_VECTOR.fullmatch(cell):
        text = f"[{vector[1]}]"
    for read in (json.loads, ast.literal_eval):
        try:
            return _written(read(text))
        except (ValueError, SyntaxError, TypeError, RecursionError, MemoryError):
            continue
    if array := _SQL_ARRAY.fullmatch(cell):
        return _written(re.findall(r'(?<=")[^",][^"]*(?=")|[^",]+', array[1]))
    return cell


def _written(value: object) -> str:
    if isinstance(value, dict):
        return _record(value)
    if not isinstance(value, list | tuple | set):
        return _scalar(value)
    items = [_item(item) for item in value]
    if all(_is_weekday(item) for item in items):  # The days of one meeting.
        return " ".join(items)
    return "\n".join(items)


def _item(value: object) -> str:
    """A list inside a list is one meeting: its day, its start and its end."""
    if not isinstance(value, list | tuple):
        return _written(value)
    return _TWO_TIMES.sub(r"\1-", " ".join(map(_item, value)))


def _scalar(value: object) -> str:
    if value is None:
        return ""
    return " ".join("".join(char for char in str(value) if char.isprintable()).split())


def _is_weekday(text: str) -> bool:
    word = text.casefold()
    return word in ("r", "u") or (bool(word) and any(day.startswith(word) for day in _WEEKDAYS))


def _leaves(record: dict[object, object]) -> Iterator[tuple[str, object]]:
    """The keys and values of a record, and of the records inside it."""
    for key, value in record.items():
        if isinstance(value, dict):
            yield from _leaves(value)
        else:
            yield re.sub("[^a-z]", "", str(key).casefold()), value


def _record(record: dict[object, object]) -> str:
    """A meeting or a person, as a registrar would write it in one cell."""
    said = dict.fromkeys(_KEYS, "")
    for key, value in _leaves(record):
        if key in _WEEKDAYS and value is True:
            said["days"] += f" {key}"
        for name, pattern in _KEYS.items():
            if re.fullmatch(pattern, key):
                said[name] = said[name] or _written(value).replace("\n", " ")
    if said["days"] or said["time"] or said["start"]:
        return _meeting(said)
    name = said["name"] or _joined(", ", said["last_name"], said["first_name"])
    return _joined(" ", name, said["email"])


def _meeting(said: dict[str, str]) -> str:
    time = said["time"] or _joined("-", said["start"], said["end"])
    dates = said["dates"] or _joined("-", said["first_day"], said["last_day"])
    kind = said["kind"] and f"[{said['kind']}]"
    return _joined(" ", said["days"].strip(), time, dates, said["building"], said["room"], kind)


def _joined(joint: str, *parts: str) -> str:
    return joint.join(filter(None, parts))
