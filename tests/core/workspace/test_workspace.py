import shutil
from dataclasses import replace

import pytest

from core.errors import ChangedOnDisk, InputError
from core.term.layout import COURSES, FACULTY
from core.term.qualifications import abilities
from core.term.records import Course
from core.times.week import Meeting
from core.workspace import corrections, places, scenarios
from core.workspace.workspace import open_workspace
from tests.disks import disk_full_from
from tests.terms import change, write_term

CANCEL, LEAVE = change("cancel", section="A1"), change("leave", instructor="Bob")


@pytest.fixture
def workspace(tmp_path):
    write_term(
        tmp_path / "art",
        sections="id,course,meets,instructor\nA1,ART 101,MWF 9:00-9:50,Ann\nA2,ART 102,,Ann\n",
        faculty="name,min_load,max_load\nAnn,1,2\nBob,0,2\n",
        qualifications="instructor,course,swap_penalty\n*,ART 1*,3\n",
        preferences="instructor,when,score\nAnn,MWF 9:00-9:50,2\n",
    )
    return open_workspace(tmp_path / "art")


def renamed(workspace, name):
    ann = workspace.term.records.faculty["Ann"]
    return corrections.with_record(workspace.term.records, FACULTY, ann, replace(ann, name=name))


def test_the_draft_is_on_disk_after_every_edit_and_the_term_is_not_touched(workspace):
    before = sorted(workspace.term.folder.rglob("*"))
    workspace.add([CANCEL, LEAVE], "two")
    workspace.choose(replace(workspace.draft, objective="minimal", preference_weight=0.0, auto_solve=True))
    resumed = open_workspace(workspace.term.folder)
    assert resumed.draft == workspace.draft
    assert resumed.situation.after.settings.preference_weight == 0
    assert sorted(workspace.term.folder.rglob("*")) == before
    assert resumed.undo() and resumed.draft.changes == (CANCEL,)


def test_undo_and_redo_cover_what_ifs_and_corrections_but_not_choices(workspace):
    original = dict(workspace.term.source)
    workspace.add([CANCEL], "the cancellation")
    workspace.correct(renamed(workspace, "Anna"), "the new name")
    workspace.choose(replace(workspace.draft, objective="minimal"))
    assert [workspace.undo(), workspace.undo(), workspace.undo()] == ["the new name", "the cancellation", None]
    assert open_workspace(workspace.term.folder).term.source == original
    assert (workspace.draft.changes, workspace.draft.objective) == ((), "minimal")
    assert [workspace.redo(), workspace.redo(), workspace.redo()] == ["the cancellation", "the new name", None]
    assert open_workspace(workspace.term.folder).term.records.sections["A1"].instructors == ("Anna",)


def test_a_result_is_current_again_once_the_edit_is_undone(workspace):
    solved = workspace.situation
    workspace.add([CANCEL], "")
    assert not workspace.answers(solved)
    workspace.undo()
    assert workspace.answers(solved)


def test_a_colleagues_edit_is_reloaded_and_never_overwritten(workspace):
    workspace.add([CANCEL], "")
    workspace.correct(renamed(workspace, "Anna"), "the new name")
    theirs = b"id,course,meets,instructor\nA2,ART 102,,Anna\n"
    (workspace.term.folder / "sections.csv").write_bytes(theirs)
    with pytest.raises(ChangedOnDisk):
        workspace.correct(replace(workspace.term.records, preferences=()), "")
    assert workspace.catch_up().startswith("sections.csv changed on disk.")
    assert workspace.catch_up() is None
    assert (workspace.draft.changes, list(workspace.situation.skipped)) == ((CANCEL,), [0])
    with pytest.raises(ChangedOnDisk):
        workspace.undo()
    assert (workspace.term.folder / "sections.csv").read_bytes() == theirs


def test_a_folder_that_vanishes_leaves_the_term_on_screen_and_the_draft_saved(workspace):
    shutil.rmtree(workspace.term.folder)
    assert "cannot be read, so you still see it as it was" in workspace.catch_up()
    workspace.add([CANCEL], "")
    assert b"A1" in (workspace.own / "draft.toml").read_bytes()


def test_a_full_disk_keeps_the_draft_in_memory_and_the_old_one_on_disk(workspace):
    workspace.add([CANCEL], "")
    with disk_full_from(0):
        workspace.add([LEAVE], "")
    assert "No space left" in workspace.trouble and workspace.draft.changes == (CANCEL, LEAVE)
    assert open_workspace(workspace.term.folder).draft.changes == (CANCEL,)
    workspace.catch_up()
    assert not workspace.trouble
    assert open_workspace(workspace.term.folder).draft.changes == (CANCEL, LEAVE)


def test_two_windows_share_one_draft(workspace):
    other = open_workspace(workspace.term.folder)
    other.add([CANCEL], "")
    workspace.add([LEAVE], "")
    assert "another window" in other.catch_up()
    assert other.draft.changes == workspace.draft.changes == (CANCEL, LEAVE)


def test_an_unreadable_draft_is_set_aside(workspace):
    workspace.add([CANCEL], "")
    (workspace.own / "draft.toml").write_text("[[change]\n")
    resumed = open_workspace(workspace.term.folder)
    assert "could not be read" in resumed.trouble
    assert [path.read_text() for path in workspace.own.glob("draft-unreadable-*")] == ["[[change]\n"]


def test_switching_scenario_keeps_unsaved_work_and_saving_respects_a_colleagues(workspace):
    workspace.add([CANCEL], "")
    path = scenarios.save_draft(workspace, "../../plan a")
    assert path == workspace.term.folder / "scenarios" / "plan-a.toml" and not scenarios.unsaved(workspace)
    workspace.add([LEAVE], "")
    path.write_text('[[change]]\nkind = "cancel"\nsection = "A2"\n')
    with pytest.raises(InputError, match="Someone changed plan-a"):
        scenarios.save_draft(workspace, "plan-a")
    kept = scenarios.switch(workspace, scenarios.list_saved(workspace)[0])
    assert [each.section for each in workspace.draft.changes] == ["A2"]
    assert [(each.name, each.changes) for each in scenarios.list_saved(workspace) if not each.shared] == [
        (kept, (CANCEL, LEAVE))
    ]


def test_renaming_follows_every_mention_and_deleting_spares_the_schedule(workspace):
    records = workspace.term.revised(renamed(workspace, "Anna")).records
    assert (records.preferences[0].instructor, records.sections["A2"].instructors) == ("Anna", ("Anna",))
    assert (
        corrections.with_record(records, COURSES, Course("ART 101"), Course("ART 111")).sections["A1"].course
        == "ART 111"
    )
    with pytest.raises(InputError, match="already a Bob"):
        renamed(workspace, "bob")
    with pytest.raises(InputError, match="2 published sections"):
        corrections.with_record(records, FACULTY, records.faculty["Anna"], None)


def test_one_cell_of_a_wildcard_can_be_switched_off(workspace):
    records = corrections.with_qualification(workspace.term.records, ["Bob"], "ART 101", able=False)
    found = abilities(workspace.term.revised(corrections.with_penalty(records, "Ann", "ART 102", 0.5)).records)
    assert found.teachers == {"ART 101": {"Ann"}, "ART 102": {"Ann", "Bob"}}
    assert found.penalties == {("Ann", "ART 101"): 3, ("Ann", "ART 102"): 0.5, ("Bob", "ART 102"): 3}


def test_painting_joins_cells_and_cuts_into_other_rows(workspace):
    records = workspace.term.records
    for day, start, score in [(0, 480, 0), (0, 510, 0), (0, 540, 0), (1, 600, 2), (0, 510, 1)]:
        records = corrections.painted(records, "Ann", Meeting(day, start, start + 30), score)
    assert [(str(row.when), row.score) for row in records.preferences] == [
        ("M 9:30-9:50; WF 9:00-9:50", 2),
        ("M 8:00-8:30; M 9:00-9:30", 0),
        ("T 10:00-10:30", 2),
    ]


def test_a_demo_resumes_after_a_kill_and_is_fresh_after_a_quit():
    folder = places.demo_folder("mathematics")
    open_workspace(folder).add([change("cancel", section="MTH161-C")], "")
    assert open_workspace(places.demo_folder("mathematics")).draft.changes
    places.finish_demo(folder)
    assert not open_workspace(places.demo_folder("mathematics")).draft.changes


def test_a_second_move_of_a_section_replaces_the_first(workspace):
    first, second = (change("move", section="A1", meets=f"{day} 9:00-9:50") for day in "MT")
    other = change("move", section="A2", meets="F 9:00-9:50")
    for each in (first, other, second):
        workspace.add([each], "")
    assert workspace.draft.changes == (other, second)
    workspace.undo()
    assert workspace.draft.changes == (first, other)


def test_other_files_are_written_with_a_correction_and_undone_with_it(workspace):
    old, new = workspace.term.folder / "old.csv", workspace.term.folder / "new.csv"
    old.write_bytes(b"1")
    workspace.correct(workspace.term.records, "the refresh", also={"old.csv": b"2", "new.csv": b"3"})
    assert workspace.undo() == "the refresh"
    assert (old.read_bytes(), new.exists()) == (b"1", False)
    workspace.redo()
    assert (old.read_bytes(), new.read_bytes()) == (b"2", b"3")
