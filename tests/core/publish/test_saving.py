import csv
import email
import email.header
import email.policy
import mailbox
import re
from dataclasses import replace

import pytest

from core.publish.emails.addresses import Contact
from core.publish.emails.drafts import write_drafts
from core.publish.emails.saving import as_eml, save_drafts
from core.publish.emails.words.names import spoken
from core.text import plain
from tests.plans import ODD_NAMES, department, drafts_by_name, odd_department


def parsed(data):
    return email.message_from_bytes(data, policy=email.policy.strict)


def decoded(data, header):
    """As the standard reads it. The newer parser keeps the spaces between a name's encoded words."""
    raw = email.message_from_bytes(data)[header]
    return str(email.header.make_header(email.header.decode_header(re.sub(r"\r?\n", "", raw))))


def test_eml_files_open_as_unsent_mail(tmp_path):
    drafts = drafts_by_name(*department(tmp_path))
    assert save_drafts(tmp_path, list(drafts.values()), tmp_path / "mail") == []
    assert len(list((tmp_path / "mail").iterdir())) == 6
    message = parsed((tmp_path / "mail" / "Zoë-Öberg.eml").read_bytes())
    assert (message["To"], message["From"]) == ("Zoë Öberg <zoe@example.edu>", "Pat Pine <pat@example.edu>")
    assert message["X-Unsent"] == "1" and message["Date"].datetime.tzinfo
    assert message.get_content().splitlines() == drafts["Zoë Öberg"].body.splitlines()
    assert parsed((tmp_path / "mail" / "Birch-Ben.eml").read_bytes())["To"] is None


def test_one_mbox_or_one_csv_holds_every_draft(tmp_path):
    drafts = write_drafts(*department(tmp_path), "ask")
    save_drafts(tmp_path, drafts, tmp_path / "all.mbox")
    box = mailbox.mbox(tmp_path / "all.mbox")
    assert [parsed(message.as_bytes())["Subject"] for message in box] == [draft.subject for draft in drafts]
    box.close()
    save_drafts(tmp_path, drafts, tmp_path / "all.csv")
    with (tmp_path / "all.csv").open(encoding="utf-8-sig", newline="") as file:
        assert [(row["Email"], row["Body"]) for row in csv.DictReader(file)] == [
            (draft.to.written, draft.body) for draft in drafts
        ]


def test_names_that_make_one_file_name_get_a_file_each_and_older_drafts_are_pointed_out(tmp_path):
    draft = write_drafts(*department(tmp_path), "ask")[0]
    save_drafts(tmp_path, [replace(draft, person=name) for name in ("A.B.", "a b", "Old")], tmp_path / "mail")
    assert {path.name for path in (tmp_path / "mail").iterdir()} == {"A-B.eml", "a-b-2.eml", "Old.eml"}
    [warning] = save_drafts(tmp_path, [replace(draft, person="A.B.")], tmp_path / "mail")
    assert "earlier drafts: Old.eml and a-b-2.eml" in warning


@pytest.mark.parametrize("name", ODD_NAMES)
def test_an_odd_name_stays_text(tmp_path, name):
    term, plan = odd_department(tmp_path / "term", name)
    draft = drafts_by_name(term, plan)[name]
    assert f"  - {plain(name)} (S1)\n" in draft.body
    message = parsed(as_eml(replace(draft, subject=f"For {name} {'and so on ' * 9}end")))
    [to] = message["To"].addresses
    shown = plain(name).replace("=?", "= ?")
    assert (to.addr_spec, message["Bcc"]) == ("odd@example.edu", None)
    assert to.display_name.replace(" ", "") == spoken(name).replace(" ", "")
    assert message["Subject"] == f"For {shown} {'and so on ' * 9}end"
    assert message.get_content().splitlines() == draft.body.splitlines()
    save_drafts(term.folder, [draft], tmp_path / "mail")
    assert [path.parent for path in tmp_path.rglob("*.eml")] == [tmp_path / "mail"]
    save_drafts(term.folder, [draft], tmp_path / "merge.csv")
    with (tmp_path / "merge.csv").open(encoding="utf-8-sig", newline="") as file:
        assert not any(cell.startswith("=") for row in csv.reader(file) for cell in row)


@pytest.mark.parametrize(
    ("written", "addresses"),
    [
        ("a@example.edu; o'b@example.edu", ["a@example.edu", "o'b@example.edu"]),
        ("Ann <a@example.edu>", ["a@example.edu"]),
        ("a@example.edu\nBcc: b@example.edu", []),
        ("ask the office", []),
        ("", []),
    ],
)
def test_only_an_address_is_taken_for_one(written, addresses):
    assert Contact("Ann", written).addresses == addresses
    assert bool(Contact("Ann", written).problem) == (not addresses)


def test_every_mailbox_of_a_list_is_addressed(tmp_path):
    written = 'Ann Ash <a@example.edu>, "Öberg, Zoë" <z@example.edu>; Oak, Bo <b@example.edu>, c@example.edu'
    draft = replace(write_drafts(*department(tmp_path), "ask")[0], to=Contact("Cy Fir", written))
    assert [(each.display_name, each.addr_spec) for each in parsed(as_eml(draft))["To"].addresses] == [
        ("Ann Ash", "a@example.edu"),
        ("Zoë Öberg", "z@example.edu"),
        ("Bo Oak", "b@example.edu"),
        ("Cy Fir", "c@example.edu"),
    ]


def test_no_encoded_word_is_longer_than_the_standard_allows(tmp_path):
    name = "Ångström-Müller Fernández de Córdoba y Ñúñez 王小明 Łukasiewicz-Dvořák"
    draft = write_drafts(*department(tmp_path), "ask")[0]
    data = as_eml(replace(draft, to=Contact(name, "a@example.edu"), subject=f"{name} {name}"))
    words = re.findall(rb"=\?utf-8\?[bq]\?[^?]*\?=", data)
    assert len(words) > 4 and max(map(len, words)) <= 75
    assert decoded(data, "To") == f"{name} <a@example.edu>"
    assert parsed(data)["Subject"] == f"{name} {name}"


def test_a_line_that_starts_with_from_comes_back_from_an_mbox_as_written(tmp_path):
    body = "From Monday on.\n\n>From here.\n" + "x" * 75 + "From a long line.\nFrom " + "y" * 90 + "\n"
    drafts = [replace(draft, body=body) for draft in write_drafts(*department(tmp_path), "ask")[:2]]
    save_drafts(tmp_path, drafts, tmp_path / "all.mbox")
    box = mailbox.mbox(tmp_path / "all.mbox")
    assert [parsed(message.as_bytes()).get_content() for message in box] == [body, body]
    box.close()
