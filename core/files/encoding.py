"""Text from bytes, whatever saved them."""

import codecs
import re
from contextlib import suppress

from core.errors import Fault, InputError

_MARKS = (
    (codecs.BOM_UTF8, "utf-8-sig"),
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_OTHER_SCRIPTS = ["cp1251", "cp1253", "cp1255", "cp1256", "cp874", "gb18030", "cp950", "cp932", "cp949"]
_NOT_TEXT = {
    b"PK\x03\x04": "This is a workbook or an archive, not a text file. In Excel, save it as CSV.",
    b"\xd0\xcf\x11\xe0": "This is a workbook, not a text file. In Excel, save it as CSV.",
    b"%PDF": "This is a PDF. Ask for the same report as CSV or Excel.",
}
_SAMPLE = 2**18
_ESCAPED = {0xDC00 + byte: bytes([byte]).decode("cp1252", "replace") for byte in range(128, 256)}


def decode(data: bytes, file: str, encoding: str = "") -> tuple[str, str]:
    """The text of a file and its encoding, which is found unless given. NUL padding and a final Ctrl-Z are dropped."""
    for start, message in _NOT_TEXT.items():
        if data.startswith(start):
            raise InputError(Fault(message, file))
    try:
        if encoding:
            text = data.decode(encoding)
        elif (encoding := _encoding(data)).startswith("utf-8"):
            text = _mostly_utf8(data)
        else:
            text = data.decode(encoding)
        text.encode()
    except LookupError:
        raise InputError(f"'{encoding}' is not an encoding. Some are utf-8, cp1252, cp1251 and gbk.") from None
    except ValueError:
        raise InputError(Fault(f"This is not text in {encoding}. In Excel, save it as CSV UTF-8.", file)) from None
    text = text.replace("\0", "").rstrip("\x1a").lstrip("\ufeff")
    is_sure = encoding.startswith("utf") and (encoding != "utf-8" or b"\0" not in data[:4096])
    if not is_sure and len(re.findall("[\x01-\x08\x0e-\x19]", text[:4096])) > max(len(text[:4096]) // 50, 4):
        raise InputError(Fault("This is not a text file.", file))
    return text, encoding


def doubt(text: str, encoding: str) -> str:
    """What to tell the user when the encoding was a guess, since a file does not name its code page."""
    found = None if encoding.startswith("utf") else re.search(r"[^\x00-\x7f]", text)
    if not found:
        return ""
    before = re.split(r'[,;\t\r\n"]', text[max(found.start() - 15, 0) : found.start()])[-1]
    after = re.split(r'[,;\t\r\n"]', text[found.start() : found.start() + 15])[0]
    return f"The file is not UTF-8, and was read as {encoding}, which gives '{before}{after}'."


def _mostly_utf8(data: bytes) -> str:
    """Stray bytes, pasted in from a Windows file, are read as Windows would."""
    try:
        return data.decode()
    except UnicodeDecodeError:
        return data.decode(errors="surrogateescape").translate(_ESCAPED)


def _is_in(encoding: str, data: bytes) -> bool:
    with suppress(UnicodeDecodeError):
        data.decode(encoding)
        return True
    return False


def _encoding(data: bytes) -> str:
    for mark, encoding in _MARKS:
        if data.startswith(mark):
            return encoding
    even, odd = (data[start:512:2].count(0) / max(len(data[start:512:2]), 1) for start in (0, 1))
    if abs(even - odd) > 0.5:
        return "utf-16-le" if odd > even else "utf-16-be"
    return "utf-8" if _is_in("utf-8", data) else _code_page(data)


def _code_page(data: bytes) -> str:
    """Western text has its accents one or two at a time; other scripts have whole words of them."""
    start = max(next(re.finditer(rb"[\x80-\xff]", data)).start() - 40, 0)
    sample = data[start : start + _SAMPLE]
    runs = re.findall(rb"[\x80-\xff]+", sample)
    stray = [run for run in runs if not _is_in("utf-8", run)]
    if len(stray) < len(runs) and all(len(run) == 1 for run in stray):
        return "utf-8"
    if re.search(rb"([\x82\x83][\x40-\xf1]){2}", sample) and _is_in("cp932", data):  # Kana
        return "cp932"
    if sum(len(run) for run in runs if len(run) > 2) * 3 > sum(map(len, runs)):
        if (
            re.search(rb"[\xc0-\xff][\xe0-\xff]{3}", sample)
            and all(min(run) >= 0xC0 for run in runs)
            and _is_in("cp1251", data)
        ):
            return "cp1251"
        from charset_normalizer import from_bytes

        words = dict.fromkeys(re.findall(rb"[\x80-\xff][\x40-\xff]*", sample)[:-1] or runs)
        for match in from_bytes(b" ".join(words), cp_isolation=_OTHER_SCRIPTS, threshold=1):
            if _is_in(match.encoding, data):
                return match.encoding
    # Old Macs keep their accented letters where Windows has rare signs, or nothing.
    is_mac = re.search(rb"[a-zA-Z][\x87-\x89\x8e\x8f\x98\x9b\x9f]|[a-z][\x96\x97][a-z]", sample)
    return "cp1252" if _is_in("cp1252", data) and not is_mac else "mac_roman"
