"""Who a draft is from and to."""

import re
from typing import NamedTuple

from core.term.records import Records
from core.text import Names, plain

_ADDRESS = r"[A-Za-z0-9_.!#$%&'*+/^`{|}~-]+@[A-Za-z0-9_-]+(?:\.[A-Za-z0-9_-]+)*"
_MAILBOX = re.compile(
    rf"""
    (?: (?:mailto:)? (?P<bare>{_ADDRESS})
      | (?P<name> "[^"]*" | [^<>@;"]* ) \s* < \s* (?P<address>{_ADDRESS}) \s* >   # A name may hold a comma.
    ) (?: [\s,;]+ | $ )
    """,
    re.VERBOSE,
)
_NAMED = re.compile(r"([^<>]*)<[^<>]*>")


class Mailbox(NamedTuple):
    name: str
    address: str


class Contact(NamedTuple):
    name: str = ""
    written: str = ""  # The address as it was typed, perhaps several.

    @property
    def mailboxes(self) -> list[Mailbox]:
        """Empty unless every one is sound, so that nothing but an address reaches a header."""
        mailboxes = []
        rest = self.written.strip(" ,;")
        while rest:
            found = _MAILBOX.match(rest)
            if found is None:
                return []
            name = (found["name"] or "").strip(' "')
            mailboxes.append(Mailbox(name or self.name, found["bare"] or found["address"]))
            rest = rest[found.end() :]
        return mailboxes

    @property
    def addresses(self) -> list[str]:
        return [mailbox.address for mailbox in self.mailboxes]

    @property
    def problem(self) -> str:
        """Empty when there is an address to use."""
        if self.addresses:
            return ""
        if self.written:
            return f"'{plain(self.written)}' is not an e-mail address."
        return "No e-mail address."


def read_address(typed: str) -> str:
    """Raises ValueError with a sentence for the user."""
    problem = Contact("", typed).problem
    if problem:
        raise ValueError(problem)
    return typed


def contact(records: Records, text: str) -> Contact:
    """From `Name <address>`, an address, or a name, which the faculty list may have an address for."""
    name = Names(records.faculty).find(text)
    if name:
        return Contact(name, records.faculty[name].email)
    named = _NAMED.fullmatch(text)
    if named:
        return Contact(named[1].strip(' "'), text)
    if "@" in text:
        return Contact("", text)
    return Contact(text)
