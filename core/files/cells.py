"""Text as it goes into and comes out of a spreadsheet cell."""

import re
import unicodedata

_FORMULA = re.compile(r"'*\s*[=+\-@]")
_NUMBER = re.compile(r"[+-]?\d+([.,]\d+)?")
_FORCED_TEXT = re.compile(r'="([^"]*)"')
_INVISIBLE = str.maketrans("\xa0\u2007\u2009\u202f", "    ", "\ufeff\u200b\u2060\xad")
_ERROR = re.compile(
    r"""
      \#(?i:N/[ABD]|NV|I/T|Н/Д)                  # "Not available", in several languages
    | \#(?i:REF!|VALUE!|NAME\?|DIV/0!|NUM!|NULL!|GETTING_DATA)
    | \#[¡¿]?[A-ZÀ-ÞА-Я][A-ZÀ-ÞА-Я/0.]{1,15}[!?] # Their translations, and newer ones such as SPILL!
    | \#{3,}                                     # A column too narrow for its number
    | Err:5\d\d                                  # LibreOffice
    """,
    re.VERBOSE,
)


def guard(text: str) -> str:
    """A CSV cell that no spreadsheet will run as a formula. `clean` gives the text back."""
    if _FORMULA.match(text) and not _NUMBER.fullmatch(text):
        return f"'{text}"
    return text


def clean(cell: str) -> str:
    """What a cell says, without padding, invisible characters or a spreadsheet's quoting."""
    if cell.isalnum() and cell.isascii():
        return cell
    if not cell.isascii():
        cell = unicodedata.normalize("NFC", cell.translate(_INVISIBLE))
    if "\r" in cell or "_x000D_" in cell:  # The second is how a workbook stores the first.
        cell = re.sub(r"(?:\r|_x000D_)\n?", "\n", cell)
    cell = cell.strip()
    if cell.startswith("'") and _FORMULA.match(cell):
        return cell[1:]
    forced = _FORCED_TEXT.fullmatch(cell)
    if forced:
        return forced[1].strip()
    return cell


def is_spreadsheet_error(text: str) -> bool:
    """Whether a clean cell is what a failed formula leaves, such as `#N/A` or `#REF!`."""
    return _ERROR.fullmatch(text) is not None


def digits(text: str) -> str:
    """An identifier that a spreadsheet took for a number, as it was: `40536` from `40,536` or `4.0536E+04`."""
    if text.isascii() and text.isalnum():
        return text
    plain = unicodedata.normalize("NFKC", text)
    if re.fullmatch(r"\d+([.,]0)?|[1-9]\d?([,. ]\d{3})+", plain, re.ASCII):
        return re.sub(r"[.,]0$|\D", "", plain)
    has_exponent = re.fullmatch(r"\d(\.\d+)?[eE]\+0\d", plain, re.ASCII)
    if has_exponent and float(plain).is_integer():
        return str(int(float(plain)))
    return text
