"""The zeros that a cell's number format shows, which are part of a course number, a CRN or a time."""

import re
from dataclasses import dataclass
from decimal import Decimal

BUILT_IN = {"2": "0.00", "11": "0.00E+00"}

_PIECE = re.compile(r'"([^"]*)"|\\(.)|([-:/ ()])|(0|#)')
_DECORATION = re.compile(r"\[[^\]]*\]|[_*].")  # Colours, locales and padding.


@dataclass(frozen=True)
class NumberFormat:
    pieces: tuple[str | None, ...] = (None,)  # Before the point. None is a place for a digit; the rest is text.
    decimals: int = 0
    has_exponent: bool = False

    def show(self, number: Decimal) -> str:
        """Never rounded: a number with more digits than the format keeps them."""
        if self.has_exponent:
            decimals = max(self.decimals, len(number.normalize().as_tuple().digits) - 1)
            return f"{float(number):.{decimals}E}"
        whole, _, fraction = f"{number.normalize():f}".partition(".")
        fraction = fraction.ljust(self.decimals, "0")
        if fraction:
            return f"{self._fill(whole)}.{fraction}"
        return self._fill(whole)

    def _fill(self, whole: str) -> str:
        """The first place takes all the digits that the others have no room for."""
        places = self.pieces.count(None)
        whole = whole.zfill(places)
        first = len(whole) - places + 1
        parts = iter([whole[:first], *whole[first:]])
        return "".join(next(parts) if piece is None else piece for piece in self.pieces)


def read_format(code: str) -> NumberFormat | None:
    """None unless the format adds zeros, as `000`, `00\\-000`, `0.00` and `0.00E+00` do."""
    code = _DECORATION.sub("", code[:255].partition(";")[0]).strip()
    with_decimals = re.fullmatch(r"#*(0+)\.(0+)#*(E\+0+)?", code, re.IGNORECASE)
    if with_decimals:
        whole, decimals, exponent = with_decimals.groups()
        return NumberFormat((None,) * len(whole), len(decimals), bool(exponent))
    if _PIECE.sub("", code):
        return None
    pieces: list[str | None] = []
    for quoted, escaped, mark, digit in _PIECE.findall(code):
        if digit == "0":
            pieces.append(None)
        elif not digit:
            pieces.append(quoted or escaped or mark)
    if pieces.count(None) < 2:
        return None
    return NumberFormat(tuple(pieces))
