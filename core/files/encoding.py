"""Text from bytes, whatever saved them."""

import codecs
import re

from core.errors import Fault, InputError
from core.files.code_pages import guess_code_page, is_in

_MARKS = (
    (codecs.BOM_UTF8, "utf-8-sig"),
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_NOT_TEXT = {
    b"PK\x03\x04": "This is a workbook or an archive, not a text file. In Excel, save it as CSV.",
    b"\xd0\xcf\x11\xe0": "This is a workbook, not a text file. In Excel, save it as CSV.",
    b"%PDF": "This is a PDF. Ask for the same report as CSV or Excel.",
}
_STRAY_BYTES = {0xDC00 + byte: bytes([byte]).decode("cp1252", "replace") for byte in range(128, 256)}
_CELL_END = re.compile(r'[,;\t\r\n"]')
_HEAD = 4096


def decode(data: bytes, file: str, encoding: str = "") -> tuple[str, str]:
    """The text of a file and its encoding, which is found unless given. NUL padding and a final Ctrl-Z are dropped."""
    for start, message in _NOT_TEXT.items():
        if data.startswith(start):
            raise InputError(Fault(message, file))
    is_given = bool(encoding)
    encoding = encoding or _find_encoding(data)
    try:
        if encoding.startswith("utf-8") and not is_given:
            text = _mostly_utf8(data)
        else:
            text = data.decode(encoding)
        text.encode()  # Refuses half a surrogate pair.
    except LookupError:
        raise InputError(f"'{encoding}' is not an encoding. Some are utf-8, cp1252, cp1251 and gbk.") from None
    except ValueError:
        raise InputError(Fault(f"This is not text in {encoding}. In Excel, save it as CSV UTF-8.", file)) from None
    text = text.replace("\0", "").rstrip("\x1a").lstrip("\ufeff")
    if not _is_surely_text(data, encoding) and _is_full_of_control_codes(text[:_HEAD]):
        raise InputError(Fault("This is not a text file.", file))
    return text, encoding


def doubt(text: str, encoding: str) -> str:
    """What to tell the user when the encoding was a guess."""
    if encoding.startswith("utf"):
        return ""
    found = re.search(r"[^\x00-\x7f]", text)
    if not found:
        return ""
    place = found.start()
    before = _CELL_END.split(text[max(place - 15, 0) : place])[-1]
    after = _CELL_END.split(text[place : place + 15])[0]
    return f"The file is not UTF-8, and was read as {encoding}, which gives '{before}{after}'."


def _is_surely_text(data: bytes, encoding: str) -> bool:
    if encoding == "utf-8":
        return b"\0" not in data[:_HEAD]
    return encoding.startswith("utf")


def _is_full_of_control_codes(text: str) -> bool:
    codes = re.findall("[\x01-\x08\x0e-\x19]", text)
    return len(codes) > max(len(text) // 50, 4)


def _mostly_utf8(data: bytes) -> str:
    """Stray bytes, pasted in from a Windows file, are read as Windows would."""
    try:
        return data.decode()
    except UnicodeDecodeError:
        return data.decode(errors="surrogateescape").translate(_STRAY_BYTES)


def _find_encoding(data: bytes) -> str:
    for mark, encoding in _MARKS:
        if data.startswith(mark):
            return encoding
    # In UTF-16, every other byte of Latin text is zero.
    even = _share_of_zeros(data[0:512:2])
    odd = _share_of_zeros(data[1:512:2])
    if odd - even > 0.5:
        return "utf-16-le"
    if even - odd > 0.5:
        return "utf-16-be"
    if is_in("utf-8", data):
        return "utf-8"
    return guess_code_page(data)


def _share_of_zeros(data: bytes) -> float:
    return data.count(0) / max(len(data), 1)
