"""A draft as an Internet message.

It uses the older of the `email` package's two interfaces: the newer can fold an accented name into two addresses.
"""

import quopri
import re
from email.header import Header
from email.message import Message
from email.mime.multipart import MIMEMultipart
from email.mime.nonmultipart import MIMENonMultipart
from email.mime.text import MIMEText
from email.policy import compat32
from email.utils import formataddr, formatdate

from core.publish.emails.addresses import Contact, Mailbox
from core.publish.emails.draft import MailDraft
from core.publish.emails.words.names import spoken
from core.text import plain

CALENDAR_FILE = "teaching.ics"
_LONGEST_LINE = 998  # What mail can carry unencoded.
_ENCODED_LINE = 76  # The most for a line with an encoded word, which keeps the word within its limit of 75.
_LONGEST_NAME = 100
_MBOX_SEPARATOR = re.compile(r"^>*F(?=rom )", re.MULTILINE)


def as_message(draft: MailDraft, newline: str) -> bytes:
    message = _text_part(draft.body)
    if draft.calendar:
        message = MIMEMultipart(_subparts=[message, _calendar_part(draft.calendar)])
    message["Date"] = formatdate(localtime=True)
    for header, contact in (("From", draft.sender), ("To", draft.to)):
        if contact.addresses:
            message[header] = _address_list(contact, header)
    message["Subject"] = _subject(draft.subject)
    message["X-Unsent"] = "1"
    message["X-Uniform-Type-Identifier"] = "com.apple.mail-draft"
    return message.as_bytes(policy=compat32.clone(linesep=newline, mangle_from_=False))


def _text_part(body: str) -> Message:
    """A line that starts with `From ` has its first letter encoded, so that no mbox needs to alter it."""
    part = MIMENonMultipart("text", "plain", charset="utf-8")
    is_short = all(len(line) <= _LONGEST_LINE for line in body.splitlines())
    if body.isascii() and is_short and not _MBOX_SEPARATOR.search(body):
        part["Content-Transfer-Encoding"] = "7bit"
        part.set_payload(body)
        return part
    encoded = quopri.encodestring(body.encode()).decode("ascii")
    part["Content-Transfer-Encoding"] = "quoted-printable"
    part.set_payload(_MBOX_SEPARATOR.sub(_escaped, encoded))
    return part


def _escaped(found: re.Match[str]) -> str:
    """Each letter is followed by a soft line break, so that the line grows no longer."""
    return "".join(f"={ord(letter):02X}=\n" for letter in found[0])


def _calendar_part(calendar: bytes) -> Message:
    part = MIMEText(calendar.decode(), "calendar", "utf-8")
    part.add_header("Content-Disposition", "attachment", filename=CALENDAR_FILE)
    return part


def _subject(subject: str) -> str:
    subject = _header_text(subject)
    if subject.isascii():
        return subject
    return _encoded(subject, "Subject")


def _address_list(contact: Contact, header: str) -> str:
    return ",\n ".join(_mailbox(mailbox, header) for mailbox in contact.mailboxes)


def _mailbox(mailbox: Mailbox, header: str) -> str:
    name = _header_text(spoken(mailbox.name))[:_LONGEST_NAME]
    if name.isascii():
        return formataddr((name, mailbox.address))
    return f"{_encoded(name, header)}\n <{mailbox.address}>"


def _encoded(text: str, header: str) -> str:
    return Header(text, "utf-8", maxlinelen=_ENCODED_LINE, header_name=header).encode()


def _header_text(text: str) -> str:
    """A reader decodes `=?...?=`, which could bring a line break back."""
    return plain(text).replace("=?", "= ?")
