"""Damage sound input at random, and collect what goes wrong."""

import random
import re
import tempfile
import time
import traceback
from collections.abc import Callable
from typing import NamedTuple

SLOW_SECONDS = 2
PIECES = [
    *"\"',;|&/\\*?=()[]{}<>-–:.%#@ \t\r\n\0\x1a\x1b\xa0\ufeff\u202e²½٣９ßİ王",
    *("TBA", "Staff", "am", "pm", "noon", "R", "Th", "SU", "M-F", "24:00", "0:00", "12", "0", "-1", "1e999", "NaN"),
    *("1/0", "0,5", "02/29", "31/12/9999", "0001-01-01", "Jr.", "100%", "0%", "Total", "Cancelled", "[/b]", "../"),
    *("<table><tr><td>", "<![", "[[change]]", "sep=;\n", '="1"', "'=", "9" * 400, "a" * 3000, "1-" * 900, " ," * 900),
    *("#N/A", "#REF!", "098", "2E10", "2.00E+10", "2-Jan", "10000", "10001", "0.000001", "null", "true", "[]", "{}"),
]


class Failure(NamedTuple):
    text: str
    trace: str


def damaged(text: str, chance: random.Random) -> str:
    """A few of its words and marks replaced, dropped, repeated or moved."""
    parts = re.findall(r"\w+|\W", text) or [""]
    how_many = chance.choice((1, 1, 2, 3, 8, 1 + len(parts) // 20))
    for _ in range(how_many):
        at = chance.randrange(len(parts))
        new = chance.choice([chance.choice(PIECES), chance.choice(parts), ""])
        parts[at] = chance.choice([new, new, parts[at] + new])
    return "".join(parts)


def fuzz(reader: Callable[[str], None], seeds: list[str], seconds: float, chance: random.Random) -> int:
    """Prints each different failure with its shortest input, and gives their number."""
    failures: dict[str, Failure] = {}
    tries = 0
    end = time.process_time() + seconds
    while time.process_time() < end:
        text = damaged(chance.choice(seeds), chance)
        tries += 1
        start = time.process_time()
        try:
            reader(text)
            assert time.process_time() - start < SLOW_SECONDS, "too slow"
        except Exception as error:
            kind = _kind_of(error)
            if kind not in failures or len(text) < len(failures[kind].text):
                failures[kind] = Failure(text, traceback.format_exc(-3))
    print(f"{reader.__name__}: {tries:,} inputs, {len(failures)} failures", flush=True)
    for failure in failures.values():
        _report(failure)
    return len(failures)


def _kind_of(error: Exception) -> str:
    """Where it was raised, and its message without the particulars."""
    place = traceback.extract_tb(error.__traceback__)[-1]
    message = re.sub(r"\d|'.*", "", str(error))
    return f"{place} {message[:60]}"


def _report(failure: Failure) -> None:
    with tempfile.NamedTemporaryFile("wb", prefix="restaff-fuzz-", delete=False) as file:
        file.write(failure.text.encode())
    print(f"{failure.trace[-900:]}The input is in {file.name}\n")
