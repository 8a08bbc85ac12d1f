"""One e-mail, ready to send."""

from dataclasses import dataclass
from typing import Literal

from core.publish.emails.addresses import Contact

Tone = Literal["ask", "confirm", "retract"]
CHAIR = ""  # In place of a person's name.


@dataclass(frozen=True)
class MailDraft:
    person: str
    tone: Tone
    sender: Contact
    to: Contact
    subject: str
    body: str
    cautions: tuple[str, ...] = ()  # What to look at before sending it.
    is_repeat: bool = False  # They have already had this news.
    calendar: bytes = b""  # To attach.

    @property
    def label(self) -> str:
        return self.person or "Summary for the chair"

    @property
    def text(self) -> str:
        return f"Subject: {self.subject}\n\n{self.body}"

    @property
    def with_address(self) -> str:
        """As it is printed or copied."""
        return f"To: {', '.join(self.to.addresses) or '(no address)'}\n{self.text}"

    @property
    def warnings(self) -> list[str]:
        if self.to.problem:
            return [self.to.problem, *self.cautions]
        return list(self.cautions)
