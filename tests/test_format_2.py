"""What a user stores in format 2 opens whole. The files in `format-2` are frozen: never edit them."""

import json
import shutil
from pathlib import Path

import pytest

from core.files.home import own_folder
from core.importer.diff.listing import read_kept_listing
from core.publish.emails.edits import Edits
from core.publish.history import applied_plan, read_history
from core.term.prices import PriceRange, Prices
from core.term.qualifications import abilities
from core.term.records import Person, Taught
from core.term.term import load_term, read_source
from core.workspace.last_plan import recall
from core.workspace.scenarios import list_saved, unsaved
from core.workspace.workspace import open_workspace

FROZEN = Path(__file__).parent / "format-2"


@pytest.fixture
def folder(tmp_path):
    folder = shutil.copytree(FROZEN / "term", tmp_path / "music")
    shutil.copytree(FROZEN / "own", own_folder(folder))
    return folder


def test_the_term(folder):
    term = load_term(folder)
    records = term.records
    assert term.warnings == ()
    assert records.faculty["Ann Alto"] == Person(
        "Ann Alto",
        min_load=6,
        max_load=6,
        email="ann@example.edu",
        max_preps=3,
        max_overload=3,
        max_underload=0,
        seniority=12,
        back_to_back="avoid",
        greeting="Dr. Alto",
        agreed_load=9,
    )
    sections = term.sections.select("section", "crn", "room", "optional", "enrolled", "capacity", "mode").rows()
    assert len(sections) == 8
    assert ("MUS098-01", "01201", "2E10", False, 24, 30, None) in sections
    assert ("MUS301-01", "01206", "Hall 3", False, 9, 12, "hybrid") in sections
    assert ("MUS110-01", "01208", "Hall 1", True, 0, 40, None) in sections
    assert records.sections["MUS301-01"].double_booked
    assert abilities(records).scores == {("Ann Alto", "MUS 101"): 2, ("Bo Bass", "MUS 098"): 0}
    assert (records.taught[0], len(records.taught)) == (Taught("Ann Alto", "MUS 201", "Fall 2026"), 3)
    assert records.past_terms == ("Fall 2026", "Spring 2026")
    assert records.settings.objective == "practical"
    assert records.settings.prices == Prices(1.5, 1.25, 0.75, 0.25, 2, 5, 2.5, PriceRange(3, 7), 12)


def test_the_agreed_overload_is_lawful_and_stays(folder, restaff):
    found = json.loads(restaff("solve", folder, "--format", "json").out)
    assert (found["status"], found["cost"], found["added"], found["concessions"]) == ("optimal", 0, [], [])
    assert json.loads(restaff("check", folder, "--format", "json").out)["warnings"] == []


def test_the_scenario(folder, restaff):
    found = json.loads(restaff("solve", folder, "--scenario", "every-kind", "--format", "json").out)
    assert found["status"] == "optimal"
    assert found["assignment"]["MUS110-02"] == found["assignment"]["MUS301-01"] == ["Ed Euphonium"]


def test_the_draft_its_replies_its_plan_and_an_edited_email(folder):
    workspace = open_workspace(folder)
    draft = workspace.draft
    assert (len(draft.changes), len({change.kind for change in draft.changes})) == (28, 25)
    assert workspace.situation.skipped == {}
    answers = {reply.instructor: reply.answer for reply in draft.replies}
    assert answers == {"Ed Euphonium": "agreed", "Céci Cello": "asked", "Ann Alto": "declined"}
    (saved,) = list_saved(workspace)
    assert (saved.name, saved.changes, saved.replies) == (draft.scenario, draft.changes, draft.replies)
    assert not unsaved(workspace)
    result, origin = recall(workspace)
    assert (origin, result.plan.assignment["MUS301-01"]) == ("Alternative 1", ("Ed Euphonium",))
    assert [edit.text.endswith("PS: my own words.") for edit in Edits(folder).all] == [True]


def test_the_history_and_its_emails(folder, restaff):
    agreed, rollback, standing = read_history(folder)
    assert (agreed.undone_by, rollback.undoes, standing.undone_by) == (2, 1, None)
    assert [(reply.instructor, reply.answer) for reply in agreed.replies] == [("Ann Alto", "agreed")]
    assert standing.concessions == ("Ann Alto is 3 credits over contract.",)
    assert standing.not_agreed == ("Ann Alto",)
    assert [concession.kind for concession in applied_plan(folder, standing).concessions] == ["overload"]
    assert "Dear Dr. Alto" in restaff("email", folder, "--applied", 3).out
    assert "nothing to retract" in restaff("email", folder, "--applied", 2).out  # Plan 3 makes the same move.


def test_a_rollback(folder, restaff):
    assert restaff("rollback", folder, "--yes").code == 0
    assert read_source(folder) == read_source(FROZEN / "term/history/0003/before")


def test_the_kept_copy_of_the_export(folder):
    kept = read_kept_listing(load_term(folder))
    assert len(kept.sections) == 8
    assert kept.sections["MUS101-03"].instructors == ("Di Drum",)
