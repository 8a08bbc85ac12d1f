"""One draft for each person whose teaching changes, and a summary for the chair."""

from dataclasses import dataclass
from typing import Literal

from core.plan.plan import Plan
from core.publish.differences import differences
from core.publish.emails.addresses import Contact, contact, setting
from core.publish.emails.facts import letter_facts, spoken, summary_facts
from core.publish.emails.wording import Template
from core.term.term import Term
from core.text import plain

Tone = Literal["ask", "confirm"]
TONES: tuple[Tone, ...] = ("ask", "confirm")
CHAIR = ""  # In place of a person's name.


@dataclass(frozen=True)
class Draft:
    person: str
    tone: Tone
    sender: Contact
    to: Contact
    subject: str
    body: str
    leaving: bool = False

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


def write_drafts(term: Term, plan: Plan, tone: Tone) -> list[Draft]:
    """Addresses and templates are the term's present ones, even for a plan that was applied long ago."""
    if not any(each.kind for each in differences(plan)):
        return []
    sender, chair = (contact(term.records, setting(term.records, role)) for role in ("sender", "chair"))
    common = {"term": plain(term.name), "sender": spoken(sender.name), "tone": tone}
    letter, drafts = Template(term.folder, tone), []
    for name, facts in letter_facts(plan).items():
        known = (side.faculty[name].email for side in (term.records, plan.situation.after) if name in side.faculty)
        to = Contact(name, next(filter(None, known), ""))
        drafts.append(Draft(name, tone, sender, to, *letter.fill(common | facts), leaving=facts["leaving"]))
    summary = Template(term.folder, "chair").fill(common | {"name": spoken(chair.name)} | summary_facts(plan))
    return [*drafts, Draft(CHAIR, tone, sender, chair, *summary)]
