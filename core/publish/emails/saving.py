"""Drafts as files that a mail program or a mail merge opens."""

import io
import time
from email.charset import QP, Charset
from email.generator import BytesGenerator
from email.header import Header
from email.message import Message
from email.policy import compat32
from email.utils import formataddr
from itertools import count
from pathlib import Path

from core.errors import Fault, InputError
from core.publish.destination import write_outside_term
from core.publish.emails.addresses import Contact
from core.publish.emails.drafts import Draft
from core.publish.exports.plain import spreadsheet_csv
from core.text import file_stem, listing, plain

_LONGEST_LINE = 998  # What mail can carry unencoded.


def as_eml(draft: Draft) -> bytes:
    return _message(draft).as_bytes(policy=compat32.clone(linesep="\r\n"))


def as_mbox(drafts: list[Draft]) -> bytes:
    file = io.BytesIO()
    for draft in drafts:
        file.write(f"From restaff {time.asctime(time.gmtime())}\n".encode())
        BytesGenerator(file, mangle_from_=True).flatten(_message(draft))
        file.write(b"\n")
    return file.getvalue()


def as_mail_merge(drafts: list[Draft]) -> bytes:
    rows = [[plain(draft.to.name), "; ".join(draft.to.addresses), draft.subject, draft.body] for draft in drafts]
    return spreadsheet_csv([["Name", "Email", "Subject", "Body"], *rows])


_ONE_FILE = {".mbox": as_mbox, ".csv": as_mail_merge}


def save_drafts(term_folder: Path, drafts: list[Draft], out: Path) -> list[str]:
    """To one .mbox or .csv file, or else to a folder of .eml files. Returns warnings."""
    if writer := _ONE_FILE.get(out.suffix.lower()):
        write_outside_term(term_folder, out, writer(drafts))
        return []
    if out.is_file() or out.suffix.lower() == ".eml":
        raise InputError(Fault("Name a folder for the .eml files, or a file that ends in .mbox or .csv.", str(out)))
    names = _file_names(drafts)
    for name, draft in zip(names, drafts, strict=True):
        write_outside_term(term_folder, out / name, as_eml(draft))
    earlier = sorted(path.name for path in out.glob("*.eml") if path.name not in names)
    return [f"{out} also holds drafts that are not part of this plan: {listing(earlier, most=4)}."] if earlier else []


def _file_names(drafts: list[Draft]) -> list[str]:
    """Different even where case does not count."""
    names: dict[str, str] = {}
    for draft in drafts:
        stem = file_stem(draft.person) if draft.person else "chair-summary"
        choices = (f"{stem}.eml" if copy == 1 else f"{stem}-{copy}.eml" for copy in count(1))
        name = next(choice for choice in choices if choice.casefold() not in names)
        names[name.casefold()] = name
    return list(names.values())


def _header_text(text: str) -> str:
    """A reader decodes `=?...?=`, which could bring a line break back."""
    return plain(text).replace("=?", "= ?")


def _mailboxes(contact: Contact) -> str:
    return ", ".join(formataddr((_header_text(contact.name)[:100], address)) for address in contact.addresses)


def _message(draft: Draft) -> Message:
    """Built on the older of the package's two interfaces: the newer can fold an accented name into two addresses."""
    message = Message()
    for header, contact in (("From", draft.sender), ("To", draft.to)):
        if contact.addresses:
            message[header] = _mailboxes(contact)
    subject = _header_text(draft.subject)
    message["Subject"] = subject if subject.isascii() else Header(subject, "utf-8", header_name="Subject").encode()
    message["X-Unsent"] = "1"
    message["X-Uniform-Type-Identifier"] = "com.apple.mail-draft"
    charset = Charset("utf-8")
    readable = draft.body.isascii() and max(map(len, draft.body.splitlines())) <= _LONGEST_LINE
    charset.body_encoding = None if readable else QP  # type: ignore[assignment]
    message.set_payload(draft.body, charset)
    return message
