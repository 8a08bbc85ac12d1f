"""Who a draft is from and to."""

import re
from dataclasses import replace
from typing import NamedTuple

from core.term.records import Records
from core.text import Names, plain

_ADDRESS = re.compile(r"[\w.!#$%&'*+/^`{|}~-]+@[\w-]+(?:\.[\w-]+)*", re.ASCII)
_NAMED = re.compile(r"(.*)<([^<>]*)>")


class Contact(NamedTuple):
    name: str = ""
    written: str = ""  # The address as it was typed, perhaps several.

    @property
    def addresses(self) -> list[str]:
        """Empty unless every one is sound, so that nothing but an address reaches a header."""
        found = _NAMED.fullmatch(self.written)
        parts = [part.strip() for part in re.split("[,;]", found[2] if found else self.written) if part.strip()]
        return parts if all(map(_ADDRESS.fullmatch, parts)) else []

    @property
    def problem(self) -> str:
        """Empty when there is an address to use."""
        if self.addresses:
            return ""
        return f"'{plain(self.written)}' is not an e-mail address." if self.written else "No e-mail address."


def read_address(typed: str) -> str:
    """Raises ValueError with a sentence for the user."""
    if problem := Contact("", typed).problem:
        raise ValueError(problem)
    return typed


def setting(records: Records, role: str) -> str:
    """`sender` or `chair`, under `[email]` in term.toml."""
    table = records.settings.extras.get("email")
    return str(table.get(role, "")).strip() if isinstance(table, dict) else ""


def with_setting(records: Records, role: str, text: str) -> Records:
    extras = records.settings.extras
    table = extras["email"] if isinstance(extras.get("email"), dict) else {}
    return replace(records, settings=replace(records.settings, extras={**extras, "email": table | {role: text}}))


def contact(records: Records, text: str) -> Contact:
    """From `Name <address>`, an address, or a name, which the faculty list may have an address for."""
    if name := Names(records.faculty).find(text):
        return Contact(name, records.faculty[name].email)
    if found := _NAMED.fullmatch(text):
        return Contact(found[1].strip(' "'), found[2].strip())
    return Contact("", text) if "@" in text else Contact(text)
