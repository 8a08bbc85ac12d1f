"""Drafts as files that a mail program or a mail merge opens."""

import time
from pathlib import Path

from core.errors import Fault, InputError
from core.publish.destination import write_outside_term
from core.publish.emails.draft import MailDraft
from core.publish.emails.mime import as_message
from core.publish.exports.plain import spreadsheet_csv
from core.text import file_stem, listing, plain


def as_eml(draft: MailDraft) -> bytes:
    return as_message(draft, "\r\n")


def as_mbox(drafts: list[MailDraft]) -> bytes:
    separator = f"From restaff {time.asctime(time.gmtime())}\n".encode()
    return b"".join(separator + as_message(draft, "\n") + b"\n" for draft in drafts)


def as_mail_merge(drafts: list[MailDraft]) -> bytes:
    rows = [["Name", "Email", "Subject", "Body"]]
    for draft in drafts:
        addresses = "; ".join(draft.to.addresses)
        rows.append([plain(draft.to.name), addresses, draft.subject, draft.body])
    return spreadsheet_csv(rows)


def save_drafts(term_folder: Path, drafts: list[MailDraft], out: Path) -> list[str]:
    """To one .mbox or .csv file, or else to a folder of .eml files. Returns warnings."""
    suffix = out.suffix.lower()
    if suffix == ".mbox":
        write_outside_term(term_folder, out, as_mbox(drafts))
        return []
    if suffix == ".csv":
        write_outside_term(term_folder, out, as_mail_merge(drafts))
        if any(draft.calendar for draft in drafts):
            return ["A mail merge cannot hold the calendars, so they are left out."]
        return []
    if out.is_file() or suffix == ".eml":
        raise InputError(Fault("Name a folder for the .eml files, or a file that ends in .mbox or .csv.", str(out)))

    names = _file_names(drafts)
    for name, draft in zip(names, drafts, strict=True):
        write_outside_term(term_folder, out / name, as_eml(draft))
    earlier = sorted(path.name for path in out.glob("*.eml") if path.name not in names)
    if earlier:
        return [f"{out} also holds earlier drafts: {listing(earlier, most=4)}."]
    return []


def _file_names(drafts: list[MailDraft]) -> list[str]:
    """Different even where case does not count."""
    names = []
    taken = set()
    for draft in drafts:
        stem = file_stem(draft.person or "chair-summary")
        name = f"{stem}.eml"
        copy = 1
        while name.casefold() in taken:
            copy += 1
            name = f"{stem}-{copy}.eml"
        taken.add(name.casefold())
        names.append(name)
    return names
