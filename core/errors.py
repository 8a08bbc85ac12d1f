"""What can go wrong, in words fit to show a user."""

from collections.abc import Iterable
from dataclasses import dataclass


@dataclass(frozen=True)
class Fault:
    """One thing wrong with the input, and where. Rows are numbered as a spreadsheet shows them."""

    message: str
    file: str = ""
    row: int | None = None
    column: str = ""

    def __str__(self) -> str:
        place = []
        if self.file:
            place.append(self.file)
        if self.row:
            place.append(f"row {self.row}")
        if self.column:
            place.append(f"column {self.column}")
        if not place:
            return self.message
        return f"{', '.join(place)}: {self.message}"


class RestaffError(Exception):
    """A failure whose text is a sentence for the user."""


class InputError(RestaffError):
    """Bad input: every fault that was found."""

    def __init__(self, faults: str | Fault | Iterable[Fault]) -> None:
        if isinstance(faults, str):
            faults = Fault(faults)
        if isinstance(faults, Fault):
            faults = [faults]
        self.faults = tuple(faults)
        super().__init__("\n".join(map(str, self.faults)))


class ChangedOnDisk(RestaffError):
    """Someone else changed the term's files since they were read. Nothing was written."""


class SolverError(RestaffError):
    """The solver crashed or gave a wrong answer. This says nothing about whether a plan exists."""


class Stopped(RestaffError):
    """The user stopped the work before it had anything to show."""


def explain(error: RestaffError | OSError) -> str:
    """The error as text for the user."""
    if isinstance(error, OSError):
        cause = error.strerror or str(error)
        return f"{error.filename}: {cause}." if error.filename else f"{cause}."
    return str(error)
