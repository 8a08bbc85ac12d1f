"""TOML files, with faults that say where."""

import re
import tomllib
from contextlib import suppress
from typing import Any

from core import limits
from core.errors import Fault, InputError
from core.files.encoding import decode
from core.text import listing

FORMAT = 1  # Of scenarios and drafts.
_FENCE = re.compile(r"^```\w*[ \t]*$", re.MULTILINE)
_CURLY_STRING = re.compile(r"(?<=[=\[,])([ \t]*)[“”„]([^“”\"\n]*)[“”]")
_DEEP_KEY = re.compile(r"^[^=#\n.]*(\.[^=#\n.]*){100}", re.MULTILINE)


def toml_text(data: bytes, file: str) -> str:
    """The file as valid TOML, mended if a word processor or a web page changed its spaces and quotes."""
    if len(data) > limits.TOML_BYTES:
        raise InputError(Fault(f"The file is larger than the limit of {limits.TOML_BYTES // 2**20} MB.", file))
    text, encoding = decode(data, file)
    if not encoding.startswith(("utf", "cp1252")):
        raise InputError(Fault("This file is in a code page that cannot be told for sure. Save it as UTF-8.", file))
    text = text.replace("\r\n", "\n").replace("\r", "\n")
    if _DEEP_KEY.search(text):  # The parser's memory grows with the square of a key's depth.
        raise InputError(Fault("A key is nested too deeply.", file))
    with suppress(ValueError, RecursionError):
        tomllib.loads(text)
        return text
    text = re.sub("[\xa0\u202f\u3000]", " ", text)
    text = _FENCE.sub("", text)
    text = _CURLY_STRING.sub(r'\1"\2"', text)
    try:
        tomllib.loads(text)
    except RecursionError:
        raise InputError(Fault("A value is nested too deeply.", file)) from None
    except ValueError as error:
        message = f"This is not valid TOML: {error}."
        if "Invalid value" in str(error):
            message += ' Put text in straight quotes, like section = "MTH161-C".'
        raise InputError(Fault(message, file)) from None
    return text


def read_toml(data: bytes, file: str, newest: int = FORMAT) -> dict[str, Any]:
    """The file's values. Each kind of file numbers its own formats; one past the newest of its kind is refused."""
    values = tomllib.loads(toml_text(data, file))
    format_of(values, file, newest)
    return values


def format_of(values: dict[str, Any], file: str, newest: int = FORMAT) -> int:
    """A file that does not say is format 1."""
    version = str(values.get("format", 1)).strip().removesuffix(".0")
    known = [str(number) for number in range(1, newest + 1)]
    if version in known:
        return int(version)
    if re.fullmatch("[0-9]{1,9}", version) and int(version) > newest:
        message = f"This is format {version}, from a newer restaff; this one reads format {newest}. Upgrade restaff."
        raise InputError(Fault(message, file))
    raise InputError(Fault(f"format must be {listing(known, 'or')}, not '{version[:60]}'.", file))


def line_of(key: str, text: str) -> int | None:
    """The number of the first line that sets the key."""
    for number, line in enumerate(text.split("\n"), 1):
        name, equals, _ = line.partition("=")
        if equals and name.rpartition(".")[2].strip(" \t\"'") == key:
            return number
    return None


def plain_key(key: str) -> str:
    """`Time limit` and `time-limit` are `time_limit`."""
    return re.sub(r"[\s-]+", "_", key.strip().casefold())
