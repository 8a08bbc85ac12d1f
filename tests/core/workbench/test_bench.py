import shutil
from dataclasses import replace

import pytest

from core.errors import ChangedOnDisk, InputError
from core.term.layout import COURSES, FACULTY
from core.term.qualifications import abilities
from core.term.records import Course
from core.times.week import Meeting
from core.workbench import corrections, places, shelf
from core.workbench.bench import open_workbench
from tests.disks import disk_full_from
from tests.terms import change, write_term

CANCEL, LEAVE = change("cancel", section="A1"), change("leave", instructor="Bob")


@pytest.fixture
def bench(tmp_path):
    write_term(
        tmp_path / "art",
        sections="id,course,meets,instructor\nA1,ART 101,MWF 9:00-9:50,Ann\nA2,ART 102,,Ann\n",
        faculty="name,min_load,max_load\nAnn,1,2\nBob,0,2\n",
        qualifications="instructor,course,swap_penalty\n*,ART 1*,3\n",
        preferences="instructor,when,score\nAnn,MWF 9:00-9:50,2\n",
    )
    return open_workbench(tmp_path / "art")


def renamed(bench, name):
    ann = bench.term.records.faculty["Ann"]
    return corrections.with_record(bench.term.records, FACULTY, ann, replace(ann, name=name))


def test_the_draft_is_on_disk_after_every_edit_and_the_term_is_not_touched(bench):
    before = sorted(bench.term.folder.rglob("*"))
    bench.add([CANCEL, LEAVE], "two")
    bench.choose(replace(bench.draft, objective="minimal", preference_weight=0.0, auto_solve=True))
    resumed = open_workbench(bench.term.folder)
    assert resumed.draft == bench.draft
    assert resumed.situation.after.settings.preference_weight == 0
    assert sorted(bench.term.folder.rglob("*")) == before
    assert resumed.undo() and resumed.draft.changes == (CANCEL,)


def test_undo_and_redo_cover_what_ifs_and_corrections_but_not_choices(bench):
    original = dict(bench.term.source)
    bench.add([CANCEL], "the cancellation")
    bench.correct(renamed(bench, "Anna"), "the new name")
    bench.choose(replace(bench.draft, objective="minimal"))
    assert [bench.undo(), bench.undo(), bench.undo()] == ["the new name", "the cancellation", None]
    assert open_workbench(bench.term.folder).term.source == original
    assert (bench.draft.changes, bench.draft.objective) == ((), "minimal")
    assert [bench.redo(), bench.redo(), bench.redo()] == ["the cancellation", "the new name", None]
    assert open_workbench(bench.term.folder).term.records.sections["A1"].instructors == ("Anna",)


def test_a_result_is_current_again_once_the_edit_is_undone(bench):
    solved = bench.situation
    bench.add([CANCEL], "")
    assert not bench.answers(solved)
    bench.undo()
    assert bench.answers(solved)


def test_a_colleagues_edit_is_reloaded_and_never_overwritten(bench):
    bench.add([CANCEL], "")
    bench.correct(renamed(bench, "Anna"), "the new name")
    theirs = b"id,course,meets,instructor\nA2,ART 102,,Anna\n"
    (bench.term.folder / "sections.csv").write_bytes(theirs)
    with pytest.raises(ChangedOnDisk):
        bench.correct(replace(bench.term.records, preferences=()), "")
    assert bench.catch_up().startswith("sections.csv changed on disk.")
    assert bench.catch_up() is None
    assert (bench.draft.changes, list(bench.situation.skipped)) == ((CANCEL,), [0])
    with pytest.raises(ChangedOnDisk):
        bench.undo()
    assert (bench.term.folder / "sections.csv").read_bytes() == theirs


def test_a_folder_that_vanishes_leaves_the_term_on_screen_and_the_draft_saved(bench):
    shutil.rmtree(bench.term.folder)
    assert "cannot be read, so you still see it as it was" in bench.catch_up()
    bench.add([CANCEL], "")
    assert b"A1" in (bench.own / "draft.toml").read_bytes()


def test_a_full_disk_keeps_the_draft_in_memory_and_the_old_one_on_disk(bench):
    bench.add([CANCEL], "")
    with disk_full_from(0):
        bench.add([LEAVE], "")
    assert "No space left" in bench.trouble and bench.draft.changes == (CANCEL, LEAVE)
    assert open_workbench(bench.term.folder).draft.changes == (CANCEL,)
    bench.catch_up()
    assert not bench.trouble
    assert open_workbench(bench.term.folder).draft.changes == (CANCEL, LEAVE)


def test_two_windows_share_one_draft(bench):
    other = open_workbench(bench.term.folder)
    other.add([CANCEL], "")
    bench.add([LEAVE], "")
    assert "another window" in other.catch_up()
    assert other.draft.changes == bench.draft.changes == (CANCEL, LEAVE)


def test_an_unreadable_draft_is_set_aside(bench):
    bench.add([CANCEL], "")
    (bench.own / "draft.toml").write_text("[[change]\n")
    resumed = open_workbench(bench.term.folder)
    assert "could not be read" in resumed.trouble
    assert [path.read_text() for path in bench.own.glob("draft-unreadable-*")] == ["[[change]\n"]


def test_switching_scenario_keeps_unsaved_work_and_saving_respects_a_colleagues(bench):
    bench.add([CANCEL], "")
    path = shelf.save_draft(bench, "../../plan a")
    assert path == bench.term.folder / "scenarios" / "plan-a.toml" and not shelf.unsaved(bench)
    bench.add([LEAVE], "")
    path.write_text('[[change]]\nkind = "cancel"\nsection = "A2"\n')
    with pytest.raises(InputError, match="Someone changed plan-a"):
        shelf.save_draft(bench, "plan-a")
    kept = shelf.switch(bench, shelf.shelf(bench)[0])
    assert [each.section for each in bench.draft.changes] == ["A2"]
    assert [(each.name, each.changes) for each in shelf.shelf(bench) if not each.shared] == [(kept, (CANCEL, LEAVE))]


def test_renaming_follows_every_mention_and_deleting_spares_the_schedule(bench):
    records = bench.term.revised(renamed(bench, "Anna")).records
    assert (records.preferences[0].instructor, records.sections["A2"].instructors) == ("Anna", ("Anna",))
    assert (
        corrections.with_record(records, COURSES, Course("ART 101"), Course("ART 111")).sections["A1"].course
        == "ART 111"
    )
    with pytest.raises(InputError, match="already a Bob"):
        renamed(bench, "bob")
    with pytest.raises(InputError, match="2 published sections"):
        corrections.with_record(records, FACULTY, records.faculty["Anna"], None)


def test_one_cell_of_a_wildcard_can_be_switched_off(bench):
    records = corrections.with_qualification(bench.term.records, ["Bob"], "ART 101", able=False)
    found = abilities(bench.term.revised(corrections.with_penalty(records, "Ann", "ART 102", 0.5)).records)
    assert found.teachers == {"ART 101": {"Ann"}, "ART 102": {"Ann", "Bob"}}
    assert found.penalties == {("Ann", "ART 101"): 3, ("Ann", "ART 102"): 0.5, ("Bob", "ART 102"): 3}


def test_painting_joins_cells_and_cuts_into_other_rows(bench):
    records = bench.term.records
    for day, start, score in [(0, 480, 0), (0, 510, 0), (0, 540, 0), (1, 600, 2), (0, 510, 1)]:
        records = corrections.painted(records, "Ann", Meeting(day, start, start + 30), score)
    assert [(str(row.when), row.score) for row in records.preferences] == [
        ("M 9:30-9:50; WF 9:00-9:50", 2),
        ("M 8:00-8:30; M 9:00-9:30", 0),
        ("T 10:00-10:30", 2),
    ]


def test_a_demo_resumes_after_a_kill_and_is_fresh_after_a_quit():
    folder = places.demo_folder("mathematics")
    open_workbench(folder).add([change("cancel", section="MTH161-C")], "")
    assert open_workbench(places.demo_folder("mathematics")).draft.changes
    places.finish_demo(folder)
    assert not open_workbench(places.demo_folder("mathematics")).draft.changes


def test_a_second_move_of_a_section_replaces_the_first(bench):
    first, second = (change("move", section="A1", meets=f"{day} 9:00-9:50") for day in "MT")
    other = change("move", section="A2", meets="F 9:00-9:50")
    for each in (first, other, second):
        bench.add([each], "")
    assert bench.draft.changes == (other, second)
    bench.undo()
    assert bench.draft.changes == (first, other)
