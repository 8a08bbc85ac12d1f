"""What a row of the main screen is about."""

from typing import Literal, NamedTuple

Kind = Literal["section", "person", "what-if", "move", "concession", "plan", "fix", "nothing"]


class Target(NamedTuple):
    """A section's `person` is its instructor; a move's is who takes it, else who loses it."""

    kind: Kind = "nothing"
    section: str = ""
    person: str = ""
    course: str = ""
    place: int = -1  # Of a what-if in the draft, a concession in the plan, or a fix.

    @property
    def name(self) -> str:
        """The section or person that the row stands for, if it does."""
        if self.kind in ("section", "move"):
            return self.section
        if self.kind == "person":
            return self.person
        return ""
