"""The words for a class that does not run."""

import re

_CANCEL = "cancel+ed|cancel|canc|cncld?|cxl?d?"
MENTIONS_CANCELLING = re.compile("canc|cncl|cxl|not (run|off)|won't run|dissolved|deleted|dropped")  # In lower case.
_BEGINS = re.compile(rf"\W*({_CANCEL})\b", re.IGNORECASE)
_IN_FREE_TEXT = re.compile(
    rf"^\W*({_CANCEL})\W*$|^\W*(this )?(section |class |course )?(is |was |has been )?cancel+ed\b(?!.*\bif\b)"
    r"|^\W*(not (running|offered)|will not run|won't run|dissolved|deleted|dropped)\W*$"
    r"|[-(*:] *cancel+ed\W*$|^\W*cancel+(ed)?( ?[-:,;(] | for | due | per )(?!.*\bif\b)",
    re.IGNORECASE,
)
_NOT_RUNNING = re.compile(
    r"\W*(inactive|inact|deleted?|dropped|removed?|withdrawn|dissolved|not (offered|running)|discontinued"
    r"|void(ed)?|abgesagt|entfällt|annul[ée]e?|cancelad[oa]|inställd|[A-Z] ?[-:] ?cancel+ed)\b",
    re.IGNORECASE,
)


def begins_cancelled(cell: str) -> bool:
    """In a cell that should hold a name, a time or a room."""
    return bool(_BEGINS.match(cell))


def says_cancelled(text: str) -> bool:
    """In free text, where `Cancel Culture` is a title and `cancel if small` a thought."""
    return bool(_IN_FREE_TEXT.search(text))


def speaks_of_cancelling(text: str) -> bool:
    """As `may be cancelled` does, which settles nothing."""
    return bool(re.search(rf"(?i)\b({_CANCEL}|cancel+ing)\b", text))


def is_dead_status(cell: str) -> bool:
    """In a column of statuses."""
    return begins_cancelled(cell) or says_cancelled(cell) or bool(_NOT_RUNNING.match(cell))
