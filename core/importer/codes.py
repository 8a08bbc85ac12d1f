"""Course codes, section labels, terms and identifiers, as registrars write them."""

import re
import unicodedata
from functools import lru_cache
from typing import NamedTuple

from core.files.cells import digits

SEASON = r"(fall|autumn|winter|spring|summer)(?: semester| term| quarter)?"
_SUBJECT = r"(?P<subject>[^\W\d_]{2,12}(?:[&/_-][^\W\d_]{1,4})??|[A-Z][A-Z&]{0,3}(?: [A-Z]{1,3})?(?=[ *_-]))\.?"
_NUMBER = r"(?P<number>(?:(?<![^\W\d_])[A-Z]{1,2})?\d{1,5}[A-Za-z]{0,3}(?: ?/ ?(?:[A-Z]{2,5} ?)?\d{3,5}[A-Z]?)*)"
_REST = r"(?:(?:[-*._:]| - | )(?P<label>[A-Z]{0,3}\d{1,4}[A-Za-z]{0,3}\d?|[A-Z]{1,3}|(?<! )[A-Z\d]{4,8})(?!\w))?-?"
_TITLE = r"(?: ?(?:[-:,] | ?\(\w+\)| (?=[^\W\d]))\s*(?P<title>.*))?"
_CODE = re.compile(rf"(?:{_SUBJECT}[ *_.:-]{{0,3}})?{_NUMBER}{_REST}{_TITLE}", re.DOTALL)
_MENTION = re.compile(rf"\b{_SUBJECT}[ *_-]?{_NUMBER}(?:[-*.](?P<label>\w+))?")
_NOT_SUBJECTS = {"fall", "spring", "summer", "winter", "total", "page", "room", "week", "updated", "rm"}
_LONGEST = 300


class Code(NamedTuple):
    """`MATH 110A-01 - Calculus I` in its four parts, of which all but the number may be empty."""

    subject: str
    number: str
    label: str = ""
    title: str = ""


@lru_cache(maxsize=2**14)
def tidy(text: str) -> str:
    """One line, with plain letters and dashes."""
    if not text.isascii():
        text = re.sub("[\u2010-\u2015]", "-", unicodedata.normalize("NFKC", text))
    return " ".join(text.split())


def shortened(text: str, most: int) -> str:
    return text if len(text) <= most else f"{text[: most - 1]}…"


@lru_cache(maxsize=2**14)
def identifier(text: str) -> str:
    """A code without a typist's marks, or what a spreadsheet made of it: `40536.0`, `4.0536E+04`."""
    text = tidy(text).strip("*?†‡ ")
    return digits(text) if text.endswith((".0", ",0")) or "+" in text else text


def crn(text: str) -> str:
    """A registrar's identifier has a digit in it, and no thousands separator."""
    if text.isascii() and text.isdigit():
        return text
    text = digits(identifier(text))
    return text if re.search(r"\d", text) and not text.startswith("#") else ""


@lru_cache(maxsize=2**14)
def read_code(text: str) -> Code | None:
    """None for anything that is not a course's code, such as a heading."""
    text = identifier(text)[:_LONGEST]
    if re.fullmatch(r"([A-Z]{2}\.)?\d{1,3}([.:]\d{2,4}){1,2}[A-Z]?", text):  # 18.01, 01:640:151
        return Code("", text)
    if not (found := _CODE.fullmatch(text)) or (found["subject"] or "").casefold() in _NOT_SUBJECTS:
        return None
    title = re.sub(r"\s*\(-?\)$", "", found["title"] or "")
    return Code(subject_code(found["subject"] or ""), found["number"].upper(), found["label"] or "", title)


def mentions(text: str) -> list[Code]:
    """The courses named in a cross-listing cell."""
    found = _MENTION.finditer(tidy(text)[:_LONGEST])
    return [Code(subject_code(each["subject"]), each["number"].upper(), each["label"] or "") for each in found]


@lru_cache(maxsize=2**14)
def subject_code(text: str) -> str:
    """`MATH` from `Math.` or `MATH - Mathematics`. A long name is left as it is."""
    text = re.sub(r"^([A-Z&]{2,6}) ?[-:(] ?[A-Z][a-z].*", r"\1", identifier(text)).removesuffix(".")
    return text.upper() if len(text) <= 5 else text


@lru_cache(maxsize=2**14)
def course_name(subject: str, number: str) -> str:
    """Without the marks that would make it a wildcard or a list."""
    return " ".join(re.sub("[*?;]", " ", f"{subject} {number}").replace("’", "'").split()).rstrip(". ")


def term_in(titles: str) -> str:
    """`Fall 2018`, from a title such as `FALL 2018 MATHEMATICS SCHEDULE`."""
    found = re.search(rf"(?i)\b{SEASON}[ ,_-]*(20\d\d)", titles)
    return f"{found[1].title()} {found[2]}" if found else ""


def loosely(code: str) -> str:
    """The same for `MATH 0900-01` and `Math900-1`, as Excel and people drop zeros."""
    return "-".join(part.lstrip("0") for part in re.findall(r"\d+|[^\W\d_]+", code.casefold()))
