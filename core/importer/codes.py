"""Course codes, section labels, terms and identifiers, as registrars write them."""

import re
import unicodedata
from functools import lru_cache
from typing import NamedTuple

from core.files.cells import digits

SEASON = r"(fall|autumn|winter|spring|summer)(?: semester| term| quarter)?"
_SUBJECT = r"(?P<subject>[^\W\d_]{2,12}(?:[&/_-][^\W\d_]{1,4})??|[A-Z][A-Z&]{0,3}(?: [A-Z]{1,3})?(?=[ *_-]))\.?"
_ALSO_NUMBERED = r"(?: ?/ ?(?:[A-Z]{2,5} ?)?[1-9]\d{2,4}[A-Z]?)*"  # The /501 of GEO 401/501.
_NUMBER = rf"(?P<number>(?:(?<![^\W\d_])[A-Z]{{1,2}})?\d{{1,5}}[A-Za-z]{{0,3}}{_ALSO_NUMBERED})"
_LABEL = r"(?P<label>[A-Z]{3}[/ ]\d{1,3}|[A-Z]{0,3}\d{1,4}[A-Za-z]{0,3}\d?|[A-Z]{1,3}|(?<! )[A-Z\d]{4,8})"
_TERM_CODE = r"(?:20\d\d[A-Z\d]{2}|(?:FA|SP|SU|WI|[FSW])(?:20)?\d\d)"
_TITLE = r"(?: ?(?:[-:,] | ?\(\w+\)| (?=[^\W\d]))\s*(?P<title>.*))?"
_CODE = re.compile(
    rf"(?:20\d\d[A-Z\d]{{2}}[-_.](?=[A-Z]{{2}}))?"
    rf"(?:{_SUBJECT}[ *_.:-]{{0,3}})?{_NUMBER}"
    rf"(?:(?:[-*._:/]| - | ){_LABEL}(?![^\W_]))?"
    rf"(?:[-_.]{_TERM_CODE})?-?{_TITLE}",
    re.DOTALL,
)
_INNER_CODE = r"(?P<code>[A-Z]{2,6}[ -]?\d{2,5}[A-Z]{0,2}(?:(?:[ -]| - )\w{1,4})?)"
_CODES_AFTER_TITLES = (
    re.compile(rf"(?P<title>.*[^\W\d_].*?) ?[(\[]{_INNER_CODE}[)\]]"),  # Rocks (GEO 101)
    re.compile(rf"(?P<title>.*?[^\W\d_].*?)(?: - \d{{4,6}})? ?[-:,] {_INNER_CODE}"),  # Rocks - 40536 - GEO 101 - A
)
_CRN_BETWEEN = re.compile(r" - \d{4,6} - ")
_LABEL_IN_BRACKETS = re.compile(r"(?<=[A-Z \d]\d\d) \((0\d{1,2}|\d|[A-Z]\d{0,2})\)(?= \w)")  # GEO 101 (2) Rocks
_RUN_TOGETHER = re.compile(r"([A-Z]{2,5})(\d{3,4}[A-Z])(\d{2,3})")  # GEO101L01
_KEYS_AFTER_LABEL = re.compile(r"(?<=\w)(?<!^\w\w)(?: \d{5,6}){2}$|(?<=\d[ -]\d\d) \d{5,6}$")  # A CRN and a term.
_DOTTED_NUMBER = re.compile(r"([A-Z]{2}\.)?\d{1,3}([.:]\d{2,4}){1,2}[A-Z]?")  # 18.01, 01:640:151
_MENTION = re.compile(rf"\b{_SUBJECT}[ *_-]?{_NUMBER}(?:[-*.](?P<label>\w+))?")
_NOT_SUBJECTS = {"fall", "spring", "summer", "winter", "total", "page", "room", "week", "updated", "rm"}
_PLAIN_MARKS = str.maketrans("*?;’", "   '")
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
        text = unicodedata.normalize("NFKC", text)
        text = re.sub("[\u2010-\u2015]", "-", text)
    return " ".join(text.split())


def shortened(text: str, most: int) -> str:
    if len(text) <= most:
        return text
    return f"{text[: most - 1]}…"


@lru_cache(maxsize=2**14)
def identifier(text: str) -> str:
    """A code without a typist's marks, or what a spreadsheet made of it: `40536.0`, `4.0536E+04`."""
    text = tidy(text).strip("*?†‡ ")
    if text.endswith((".0", ",0")) or "+" in text:
        return digits(text)
    return text


def crn(text: str) -> str:
    """A registrar's identifier has a digit in it, and no thousands separator."""
    if not text or (text.isascii() and text.isdigit()):
        return text
    text = digits(identifier(text))
    if text.startswith("#") or not re.search(r"\d", text):
        return ""
    return text


@lru_cache(maxsize=2**14)
def section_label(cell: str) -> str:
    """`01`, also from `31759 (01)` and `MATH101-01`; `01-LEC` without the session after it."""
    label = identifier(cell)
    if label.isalnum() and len(label) < 5:
        return label
    label = re.sub(r"(?i)^(section|sec\.?|gr(oup|uppe|upo|oupe|oep|upp)) (?=\w+$)", "", label)
    if found := re.fullmatch(r"\d{4,} ?\((.+)\)|(\w+-[A-Z]{3}) \w+", label):
        return found[1] or found[2]
    code = read_code(label)
    if code and code.subject and code.label:
        return code.label
    if not re.search(r"\w", label):
        return ""
    return "".join(label.split())


@lru_cache(maxsize=2**14)
def read_code(text: str) -> Code | None:
    """None for anything that is not a course's code, such as a heading."""
    text = identifier(text)[:_LONGEST]
    if _DOTTED_NUMBER.fullmatch(text):
        return Code("", text)
    if found := _RUN_TOGETHER.fullmatch(text):
        return Code(*found.groups())
    if _CRN_BETWEEN.search(text) and (code := _code_after_title(text)):
        return code
    if "(" in text:
        text = _LABEL_IN_BRACKETS.sub(r"-\1", text)
    return _leading_code(_KEYS_AFTER_LABEL.sub("", text)) or _code_after_title(text)


def _code_after_title(text: str) -> Code | None:
    for pattern in _CODES_AFTER_TITLES:
        found = pattern.fullmatch(text)
        if found and (code := _leading_code(found["code"])):
            return code._replace(title=found["title"])
    return None


def _leading_code(text: str) -> Code | None:
    found = _CODE.fullmatch(text)
    if not found:
        return None
    subject, number, label, title = found.groups(default="")
    if subject.casefold() in _NOT_SUBJECTS:
        return None
    label = label.replace("/", "").replace(" ", "")
    title = title.removesuffix("(-)").removesuffix("()").rstrip()
    return Code(subject_code(subject), number.upper(), label, title)


def mentions(text: str) -> list[Code]:
    """The courses named in a cross-listing cell."""
    codes = []
    for found in _MENTION.finditer(tidy(text)[:_LONGEST]):
        subject = subject_code(found["subject"])
        codes.append(Code(subject, found["number"].upper(), found["label"] or ""))
    return codes


@lru_cache(maxsize=2**14)
def subject_code(text: str) -> str:
    """`MATH` from `Math.`, `MATH - Mathematics` or `Mathematics (MATH)`. A long name alone is left as it is."""
    text = identifier(text)[:_LONGEST]
    text = re.sub(r"^([A-Z&]{2,6}) ?[-:(] ?[A-Z][a-z].*", r"\1", text)
    text = re.sub(r"^.*[a-z] ?\(([A-Z&]{2,8})\)$", r"\1", text)
    text = text.removesuffix(".")
    if len(text) <= 5:
        return text.upper()
    return text


@lru_cache(maxsize=2**14)
def course_name(subject: str, number: str) -> str:
    """Without the marks that would make it a wildcard or a list."""
    name = f"{subject} {number}".translate(_PLAIN_MARKS)
    return " ".join(name.split()).rstrip(". ")


def term_in(titles: str) -> str:
    """`Fall 2018`, from a title such as `FALL 2018 MATHEMATICS SCHEDULE`."""
    found = re.search(rf"(?i)(?<![a-z]){SEASON}[ ,_-]*(20\d\d)", titles)
    if not found:
        return ""
    season, year = found.groups()
    return f"{season.title()} {year}"


def loosely(code: str) -> str:
    """The same for `MATH 0900-01` and `Math900-1`, as Excel and people drop zeros."""
    parts = re.findall(r"\d+|[^\W\d_]+", code.casefold())
    return "-".join(part.lstrip("0") for part in parts)
