import io
import json
import sys

import pytest

from core.publish.emails.drafts import write_drafts
from core.publish.emails.edits import Edits
from core.term.term import load_term, read_source
from tests.plans import department, plan_for
from tests.terms import change

CANCEL = ("--cancel", "ART1-B")


@pytest.fixture
def term(tmp_path):
    return department(tmp_path / "term")[0]


def test_a_plan_is_applied_mailed_exported_listed_and_rolled_back(restaff, term, tmp_path):
    (tmp_path / "cuts.toml").write_text('[[change]]\nkind = "cancel"\nsection = "ART1-B"\n')
    applied = restaff("apply", term.folder, "--scenario", tmp_path / "cuts.toml", "--yes")
    assert applied.code == 0 and "Sections removed" in applied.out and "Applied as plan 1" in applied.out
    assert "ART1-B" not in load_term(term.folder).records.sections

    mailed = restaff("email", term.folder, "--applied", 1, "--out", tmp_path / "mail")
    assert "Wrote 1 draft and a summary" in mailed.out and "Birch, Ben: No e-mail address." in mailed.err
    assert "sorry to confirm" in (tmp_path / "mail/Birch-Ben.eml").read_text()
    restaff("export", term.folder, "--applied", 1, "--only", "registrar", "--out", tmp_path / "list.csv")
    assert "102,ART1-B,ART 1,Cancelled" in (tmp_path / "list.csv").read_text(encoding="utf-8")

    assert restaff("rollback", term.folder, "--yes", "--why", "[/b] wrong").code == 0
    assert read_source(term.folder) == term.source
    assert "Why: [/b] wrong" in restaff("history", term.folder).out
    first, second = json.loads(restaff("history", term.folder, "--format", "json").out)["entries"]
    assert (first["why"], first["undone_by"], second["undoes"]) == ("Scenario cuts", 2, 1)
    assert [swap["section"] for swap in first["removed"]] == ["ART1-B"]


@pytest.mark.parametrize(("answer", "code"), [("y\n", 0), ("n\n", 2), ("", 2)])
def test_applying_asks_first(restaff, term, monkeypatch, answer, code):
    monkeypatch.setattr(sys, "stdin", io.StringIO(answer))
    assert restaff("apply", term.folder, *CANCEL).code == code
    assert (read_source(term.folder) == term.source) == bool(code)


def test_yes_alone_does_not_discard_later_edits(restaff, term):
    restaff("apply", term.folder, *CANCEL, "--yes")
    (term.folder / "sections.csv").write_text("typed")
    refused = restaff("rollback", term.folder, "--yes")
    assert refused.code == 2 and "--discard-edits" in refused.err
    assert (term.folder / "sections.csv").read_text() == "typed"
    assert restaff("rollback", term.folder, "--yes", "--discard-edits").code == 0
    assert read_source(term.folder) == term.source


def test_a_read_only_term_is_mailed_but_not_applied(restaff, term):
    term.folder.chmod(0o555)
    assert "Dear Ben," in restaff("email", term.folder, *CANCEL).out
    refused = restaff("apply", term.folder, *CANCEL, "--yes")
    assert refused.code == 2 and "This term is read-only for you, so nothing was changed." in refused.err
    assert {path.name for path in term.folder.iterdir()} == term.source.keys()


def test_an_edit_from_the_app_is_used_or_said_to_be_outdated(restaff, term):
    draft = write_drafts(term, plan_for(term, change("cancel", section="ART1-B")), "ask")[0]
    Edits(term.folder).keep(draft, "Subject: Mine\n\nWords")
    assert "Subject: Mine" in restaff("email", term.folder, *CANCEL).out
    other = restaff("email", term.folder, "--leave", "Birch, Ben")
    assert "Mine" not in other.out and "your edit was not used" in other.err


@pytest.mark.parametrize(
    ("arguments", "code", "words"),
    [
        (["apply", "--yes"], 0, "nothing to apply"),
        (["email"], 0, "nothing to write"),
        (["history"], 0, "No plan has been applied"),
        (["email", "--templates"], 0, "chair.txt"),
        (["rollback", "--yes"], 2, "no applied plan to roll back"),
        (["email", "--applied", "3"], 2, "There is no applied plan 3"),
        (["email", "--applied", "3", *CANCEL], 2, "cannot go with"),
        (["export", "--out", "plan.pdf"], 2, "must end in"),
    ],
)
def test_when_there_is_nothing_to_do_it_says_so(restaff, term, arguments, code, words):
    done = restaff(arguments[0], term.folder, *arguments[1:])
    assert done.code == code and words in (done.err if code else done.out)
    assert read_source(term.folder) == term.source


def test_a_rolled_back_plan_is_retracted_and_not_confirmed(restaff, term):
    restaff("apply", term.folder, *CANCEL, "--yes")
    assert "--applied 2" in restaff("rollback", term.folder, "--yes").out
    refused = restaff("email", term.folder, "--applied", 1)
    assert (refused.code, refused.out) == (2, "") and "For the retractions, use --applied 2" in refused.err
    assert "You will teach Drawing (ART1-B) after all." in restaff("email", term.folder, "--applied", 2).out
    restaff("export", term.folder, "--applied", 2, "--only", "registrar", "--out", term.folder / "list.csv")
    assert '102,ART1-B,ART 1,Added,,"Birch, Ben"' in (term.folder / "list.csv").read_text(encoding="utf-8")
    assert "--tone does not apply" in restaff("email", term.folder, "--applied", 2, "--tone", "confirm").err


def test_the_replies_in_a_scenario_count(restaff, term, tmp_path):
    moves = [f'[[change]]\nkind = "move"\nsection = "{id}"\nmeets = "S 9:00-9:50"\n' for id in ("ART1-B", "ART1-C")]
    scenario = tmp_path / "saturday.toml"
    scenario.write_text("".join(moves) + '[[reply]]\ninstructor = "Una Upas"\nanswer = "agreed"\n')
    mailed = restaff("email", term.folder, "--scenario", scenario, "--reply-by", "2099-01-02")
    assert "Left out, having had this news: Una Upas." in mailed.err
    assert "by Friday, January 2?" in mailed.out
    assert mailed.out.count("Could you still teach it?") == 1
    assert restaff("email", term.folder, "--scenario", scenario, "--all").out.count("Could you still teach it?") == 2
    applied = restaff("apply", term.folder, "--scenario", scenario, "--yes")
    assert "Not agreed yet: Birch, Ben (not asked)." in applied.out
    [entry] = json.loads(restaff("history", term.folder, "--format", "json").out)["entries"]
    assert entry["not_agreed"] == ["Birch, Ben"]


def test_a_calendar_without_dates_says_how_to_give_them(restaff, term, tmp_path):
    command = ("export", term.folder, "--out", tmp_path / "ann.ics", "--instructor", "Ann Ash")
    refused = restaff(*command)
    assert refused.code == 2 and "--first-day" in refused.err and not (tmp_path / "ann.ics").exists()
    assert "a calendar of 2 sections" in restaff(*command, "--first-day", "2027-01-11", "--last-day", "2027-04-30").out
