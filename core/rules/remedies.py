"""The ways in which a fix can relax a rule."""

from typing import NamedTuple


class Remedy(NamedTuple):
    name: str
    phrase: str  # In a fix's summary.


OVERLOAD = Remedy("overload", "overload {}")
UNDERLOAD = Remedy("underload", "underload {}")
QUALIFY = Remedy("qualify", "approve {}")
FREE_AN_HOUR = Remedy("available", "{}")
UNLINK = Remedy("unlink", "unlink {} (the import guessed the link)")
UNLOCK = Remedy("unlock", "release the lock on {}")
FILL = Remedy("fill", "staff {} after all")
UNPIN = Remedy("unpin", "{}")
EASE_A_LIMIT = Remedy("limit", "allow {}")
LEAVE_OPEN = Remedy("open", "leave {} unstaffed")
HIRE = Remedy("hire", "hire {}")

REMEDIES = (OVERLOAD, UNDERLOAD, QUALIFY, FREE_AN_HOUR, UNLINK, UNLOCK, FILL, UNPIN, EASE_A_LIMIT, LEAVE_OPEN, HIRE)
"""From the least drastic to the most."""
