import csv
import email
import email.policy
import mailbox
import os
from dataclasses import replace
from pathlib import Path

import pytest

from core.errors import InputError
from core.publish.applying import prepare
from core.publish.emails.addresses import Contact
from core.publish.emails.drafts import write_drafts
from core.publish.emails.edits import Edits
from core.publish.emails.facts import spoken
from core.publish.emails.saving import as_eml, save_drafts
from core.publish.emails.wording import copy_templates
from core.publish.history import applied_plan
from core.term.term import load_term
from core.text import plain
from tests.plans import CHANGES, ODD_NAMES, TAKERS, department, odd_department, plan_for
from tests.terms import change

GOLDEN = Path(__file__).parent / "golden"


def parsed(data):
    return email.message_from_bytes(data, policy=email.policy.strict)


def drafts_by_name(term, plan, tone="ask"):
    return {draft.person: draft for draft in write_drafts(term, plan, tone)}


@pytest.mark.parametrize("tone", ["ask", "confirm"])
def test_the_drafts_read_as_the_golden_file(tmp_path, tone):
    """After a change of wording, run with UPDATE_GOLDEN=1 and read the difference."""
    written = f"\n{'-' * 72}\n".join(draft.with_address for draft in write_drafts(*department(tmp_path), tone))
    if os.environ.get("UPDATE_GOLDEN"):
        (GOLDEN / f"{tone}.txt").write_text(written, encoding="utf-8")
    assert written == (GOLDEN / f"{tone}.txt").read_text(encoding="utf-8")


@pytest.mark.parametrize(
    "private",
    [
        change("leave", instructor="Lee Larch", note="surgery"),
        change("load", instructor="Lee Larch", max_load=0, note="surgery"),
        change("disqualify", instructor="Lee Larch", course="ART 2"),
        change("forbid", instructor="Lee Larch", section="ART2-B"),
    ],
)
def test_a_colleague_cannot_tell_why_someone_gave_a_section_up(tmp_path, private):
    term, _ = department(tmp_path)
    free = change("load", instructor="Lee Larch", min_load=0)
    drafts = drafts_by_name(term, plan_for(term, free, private, takers={"ART2-B": ("Zoë Öberg",)}))
    assert "yours. ART2-B needs a new instructor.\n" in drafts["Zoë Öberg"].body
    assert "Lee" not in drafts["Zoë Öberg"].text
    assert not any("surgery" in draft.text for draft in drafts.values())


def test_only_the_person_themselves_is_told_of_their_times(tmp_path):
    term, _ = department(tmp_path)
    busy = change("prefer", instructor="Birch, Ben", when="F 13:00-17:00", score=0)
    drafts = drafts_by_name(term, plan_for(term, busy, takers={"ART1-B": ("Zoë Öberg",)}))
    assert [name for name, draft in drafts.items() if "times at which" in draft.body] == ["Birch, Ben"]
    assert not any("13:00" in draft.body for draft in drafts.values())


def test_a_co_teacher_without_a_draft_is_named_to_the_chair(tmp_path):
    term, _ = department(tmp_path)
    drafts = drafts_by_name(term, plan_for(term, takers={"ART3-A": ("Ann Ash", "Birch, Ben")}))
    assert list(drafts) == ["Birch, Ben", "Zoë Öberg", ""]
    assert "Ann Ash has a different co-teacher for ART3-A" in drafts[""].body


def test_nothing_changed_gives_no_drafts(tmp_path):
    term, _ = department(tmp_path)
    assert write_drafts(term, plan_for(term), "ask") == []


def test_eml_files_open_as_unsent_mail(tmp_path):
    drafts = drafts_by_name(*department(tmp_path))
    assert save_drafts(tmp_path, list(drafts.values()), tmp_path / "mail") == []
    assert len(list((tmp_path / "mail").iterdir())) == 6
    message = parsed((tmp_path / "mail" / "Zoë-Öberg.eml").read_bytes())
    assert (message["To"], message["From"]) == ("Zoë Öberg <zoe@example.edu>", "Pat Pine <pat@example.edu>")
    assert message["X-Unsent"] == "1"
    assert message.get_content().splitlines() == drafts["Zoë Öberg"].body.splitlines()
    assert parsed((tmp_path / "mail" / "Birch-Ben.eml").read_bytes())["To"] is None


def test_one_mbox_or_one_csv_holds_every_draft(tmp_path):
    drafts = write_drafts(*department(tmp_path), "ask")
    drafts[0] = replace(drafts[0], body="Hello.\n\nFrom Monday on.\n")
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
    assert "not part of this plan: Old.eml and a-b-2.eml" in warning


@pytest.mark.parametrize("name", ODD_NAMES)
def test_an_odd_name_stays_text(tmp_path, name):
    term, plan = odd_department(tmp_path / "term", name)
    draft = drafts_by_name(term, plan)[name]
    assert f"Dear {spoken(name)}," in draft.body and f"9:00-10:00, {plain(name)}" in draft.body
    message = parsed(as_eml(replace(draft, subject=f"For {name} {'and so on ' * 9}end")))
    [to] = message["To"].addresses
    shown = plain(name).replace("=?", "= ?")
    assert (to.display_name, to.addr_spec, message["Bcc"]) == (shown, "odd@example.edu", None)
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


@pytest.mark.parametrize(
    ("name", "said"), [("Birch,Ben", "Ben Birch"), ("Al Ash, Jr.", "Al Ash, Jr."), ("M.M.", "M.M.")]
)
def test_a_name_is_spoken_first_name_first(name, said):
    assert spoken(name) == said


def test_a_term_can_reword_its_templates(tmp_path):
    term, plan = department(tmp_path)
    before = write_drafts(term, plan, "confirm")
    (tmp_path / "templates").mkdir()
    (tmp_path / "templates/ask.txt").write_bytes(b"Subject: Hi\r\n\r\n{{ name }}: {{ goes | length }} \x96 bye")
    copy_templates(tmp_path)
    assert write_drafts(term, plan, "ask")[0].text == "Subject: Hi\n\nAnn Ash: 1 – bye\n"
    assert (tmp_path / "templates/confirm.txt").exists() and write_drafts(term, plan, "confirm") == before


@pytest.mark.parametrize(
    ("template", "fault"),
    [
        ("Subject: x\n{% if %}", "line 2: Expected an expression"),
        ("Subject: x\n\n{{ nmae }}", "line 3: 'nmae' is undefined"),
        ("Subject: x\n{{ name.__class__.__mro__ }}", "line 2: .*unsafe"),
        ("Dear {{ name }}", "must start with 'Subject:'"),
    ],
)
def test_a_faulty_template_names_its_file_and_line(tmp_path, template, fault):
    term, plan = department(tmp_path)
    copy_templates(tmp_path)[0].write_text(template)
    with pytest.raises(InputError, match=rf"ask\.txt: .*{fault}"):
        write_drafts(term, plan, "ask")


def test_an_edit_is_used_while_its_draft_holds_and_is_kept_when_it_does_not(tmp_path):
    term, plan = department(tmp_path)
    first = drafts_by_name(term, plan)["Ann Ash"]
    Edits(tmp_path).keep(first, "Subject: Mine\n\n{{ kept }}")
    other = plan_for(term, *CHANGES, takers=TAKERS | {"ART1-B": ("Birch, Ben",), "ART2-B": ("Ann Ash",)})
    second, edits = drafts_by_name(term, other)["Ann Ash"], Edits(tmp_path)
    assert edits.final(second) == second and "{{ kept }}" in edits.outdated(second).text
    assert edits.final(first).text == "Subject: Mine\n\n{{ kept }}\n" and edits.outdated(first) is None
    assert [edit.person for edit in edits.unused([])] == ["Ann Ash"]
    edits.discard(second)
    assert Edits(tmp_path).final(first) == first


def test_an_applied_plan_gives_the_same_drafts_again_and_keeps_their_edits(tmp_path):
    term, plan = department(tmp_path)
    drafts = write_drafts(term, plan, "confirm")
    Edits(tmp_path).keep(drafts[0], "Subject: Mine\n\nWords")
    entry = prepare(term, plan).apply()
    term, edits = load_term(tmp_path), Edits(tmp_path)
    assert write_drafts(term, applied_plan(tmp_path, entry), "confirm") == drafts
    assert edits.final(drafts[0]).subject == "Mine"
    later = drafts_by_name(term, plan_for(term, change("cancel", section="ART3-A")), "confirm")["Ann Ash"]
    assert edits.outdated(later) is None


def test_damaged_edits_are_reported_and_left_alone(tmp_path):
    edits = Edits(tmp_path)
    edits.mark_applied([])
    edits.file.write_text("{")
    with pytest.raises(InputError, match=r"emails\.json: Your edited e-mails are damaged"):
        Edits(tmp_path)


def test_an_overload_is_called_one_and_a_course_is_a_new_prep_once(tmp_path):
    term, _ = department(tmp_path)
    changes = change("load", instructor="Lee Larch", max_load=3), change("load", instructor="Una Upas", min_load=0)
    plan = plan_for(term, *changes, takers={"ART1-B": ("Lee Larch",), "ART1-C": ("Lee Larch",)})
    drafts = drafts_by_name(term, plan)
    assert "from 1 to 3, which is an overload." in drafts["Lee Larch"].body
    assert drafts["Lee Larch"].body.count("a new prep") == 1
    assert "Una Upas: load goes from 1 to 0, an underload" in drafts[""].body
    assert "Birch, Ben: load goes from 1 to 0\n" in drafts[""].body


@pytest.mark.parametrize(("name", "said"), [("ASH II, ANN", "Ann Ash II"), ("T.B.", "T.B."), ("JLB", "JLB")])
def test_a_name_in_capitals_is_not_shouted(name, said):
    assert spoken(name) == said
