"""Text as it goes into and comes out of a spreadsheet cell."""

import re
import unicodedata

_FORMULA = re.compile(r"'*\s*[=+\-@]")
_NUMBER = re.compile(r"[+-]?\d+([.,]\d+)?")
_FORCED_TEXT = re.compile(r'="([^"]*)"')


def guard(text: str) -> str:
    """A CSV cell that no spreadsheet will run as a formula. `clean` gives the text back."""
    return f"'{text}" if _FORMULA.match(text) and not _NUMBER.fullmatch(text) else text


def clean(cell: str) -> str:
    """What a cell says, without padding, invisible characters or a spreadsheet's quoting."""
    if not cell.isascii():
        cell = unicodedata.normalize("NFC", re.sub("[\ufeff\u200b]", "", re.sub("[\xa0\u202f]", " ", cell)))
    cell = cell.strip()
    if cell.startswith("'") and _FORMULA.match(cell):
        return cell[1:]
    if cell.startswith('="') and (found := _FORCED_TEXT.fullmatch(cell)):
        return found[1].strip()
    return cell
