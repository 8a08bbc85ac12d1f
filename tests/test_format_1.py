"""What a user stored with the first release opens whole. The files in `format-1` are frozen: never edit them."""

import json
import shutil
from datetime import date
from itertools import count
from pathlib import Path

import pytest

from core.files.home import own_folder
from core.publish.emails.edits import Edits
from core.term.records import Person, Section
from core.term.term import load_term, read_source
from core.term.upgrade import prepare_upgrade, upgraded
from core.times.parse import parse_meets
from core.workspace.last_plan import recall
from core.workspace.workspace import open_workspace
from tests.disks import contents, killed_at, start, succeeded

FROZEN = Path(__file__).parent / "format-1"


def copy_to(folder):
    shutil.copytree(FROZEN / "term", folder)
    shutil.copytree(FROZEN / "own", own_folder(folder))
    return folder


@pytest.fixture(params=["as stored", "upgraded", "upgraded after a kill"])
def folder(request, tmp_path):
    """Every test here holds for the upgraded term too."""
    folder = copy_to(tmp_path / "art")
    if request.param == "upgraded after a kill":
        assert not upgrade_killed_at(folder, step=12)
    if request.param != "as stored":
        prepare_upgrade(load_term(folder)).apply()
    return folder


def upgrade_killed_at(folder, step):
    """Whether it finished first."""
    upgrade = prepare_upgrade(load_term(folder))

    def doomed():
        with killed_at(step):
            upgrade.apply()

    return succeeded(start(doomed))


def test_an_upgrade_that_is_killed_at_any_write_leaves_a_whole_term(tmp_path):
    stored = contents(FROZEN / "term")
    expected = {1: stored, 2: dict(stored)}
    expected[2]["term.toml"] = stored["term.toml"].replace(b"format = 1", b"format = 2")
    expected[2]["sections.csv"] = stored["sections.csv"].replace(b",enrolled", b",own_enrolled")
    outcomes = set()
    for step in count():
        folder = copy_to(tmp_path / str(step))
        finished = upgrade_killed_at(folder, step)
        format = load_term(folder).records.settings.format
        outcomes.add((format, finished))
        found = {name: data for name, data in contents(folder).items() if not name.startswith(".restaff/")}
        assert found == expected[format]
        assert recall(open_workspace(folder))
        if finished:
            break
    assert outcomes == {(1, False), (2, False), (2, True)}


def test_the_term(folder):
    records = open_workspace(folder).term.records
    studio = (
        parse_meets("TR 13:00-14:15"),
        ("Ann Amber",),
        None,
        (),
        True,
        "studio",
        date(2027, 1, 11),
        date(2027, 3, 5),
    )
    assert records.sections["ART301-01"] == Section("ART301-01", "ART 301", *studio, "Loft", "505")
    assert records.sections["ART102-01"].fractions == (0.6, 0.4)
    assert records.faculty["Ann Amber"] == Person(
        "Ann Amber", 6, 9, "ann@example.edu", 2, max_preps=4, max_days=5, min_break=10
    )
    assert records.faculty["Di Damson"].away
    tables = (
        records.sections,
        records.faculty,
        records.courses,
        records.qualifications,
        records.preferences,
        records.conflicts,
    )
    assert list(map(len, tables)) == [6, 4, 4, 3, 2, 1]
    settings = records.settings
    assert (settings.objective, settings.preference_weight, settings.time_limit) == ("minimal", 0.5, 60)
    assert sorted(settings.extras) == ["email", "guesses", "import"]


def test_the_scenario(folder, restaff):
    found = json.loads(restaff("solve", folder, "--scenario", "every-kind", "--format", "json").out)
    assert (found["status"], found["assignment"]["ART102-02"], found["assignment"]["ART101-03"]) == (
        "optimal",
        ["Bo Beige"],
        ["Bo Beige"],
    )


def test_the_draft_its_plan_and_an_edited_email(folder):
    workspace = open_workspace(folder)
    draft = workspace.draft
    assert (len(draft.changes), len({change.kind for change in draft.changes}), workspace.situation.skipped) == (
        20,
        19,
        {},
    )
    assert (draft.scenario, draft.objective, draft.preference_weight, draft.auto_solve) == (
        "every-kind",
        "balanced",
        2,
        True,
    )
    result, origin = recall(workspace)
    assert (origin, result.plan.assignment["ART101-03"]) == ("Alternative 1", ("Bo Beige",))
    assert [edit.text.endswith("PS: my own words.") for edit in Edits(folder).all] == [True]


def test_the_history_its_emails_and_its_rollback(folder, restaff):
    entries = json.loads(restaff("history", folder, "--format", "json").out)["entries"]
    assert [(each["who"], each["why"], each["undone_by"]) for each in entries] == [
        ("pat", "A trial", 2),
        ("pat", "A mistake", None),
        ("pat", "Low enrolment", None),
    ]
    assert "Dear Bo Beige" in restaff("email", folder, "--applied", 3, "--tone", "ask").out
    expected = read_source(FROZEN / "term/history/0003/before")
    if load_term(folder).records.settings.format == 2:
        expected = upgraded(expected)
    assert restaff("rollback", folder, "--yes").code == 0
    assert read_source(folder) == expected
