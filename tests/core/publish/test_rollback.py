import shutil
from dataclasses import replace

import pytest

from core.errors import InputError
from core.plan.breaches import breaches
from core.plan.plan import Plan
from core.publish.applying import prepare
from core.publish.rollback import prepare_rollback
from core.scenario.replay import replay
from core.term.term import load_term, read_source
from core.term.upgrade import prepare_upgrade
from tests.disks import contents
from tests.plans import department, plan_for
from tests.terms import change


@pytest.fixture(params=["with copies", "as the first release kept it"])
def old(tmp_path, request):
    """The term before its plan, which is published."""
    term, plan = department(tmp_path)
    entry = prepare(term, plan).apply()
    if request.param != "with copies":
        shutil.rmtree(tmp_path / entry.place / "after")
    return term


def edit(path, was, now):
    text = path.read_text(encoding="utf-8")
    assert was in text
    path.write_text(text.replace(was, now), encoding="utf-8")


def rolled_back(folder):
    prepare_rollback(folder).roll_back()
    return load_term(folder).records


def test_later_corrections_stay_even_in_the_rows_that_the_plan_wrote(tmp_path, old):
    edit(tmp_path / "faculty.csv", "lee@", "l.larch@")
    edit(tmp_path / "sections.csv", "Hall 2,102,k2", "Annex,102,k9")
    records = rolled_back(tmp_path)
    assert records.schedule == old.records.schedule
    assert records.faculty["Lee Larch"] == replace(old.records.faculty["Lee Larch"], email="l.larch@example.edu")
    assert "Nia Nettle" not in records.faculty
    expected = old.source["sections.csv"].replace(b"Hall 2,102,k2", b"Annex,102,k9")
    assert read_source(tmp_path)["sections.csv"] == expected


def test_a_corrected_name_is_used_in_the_rows_that_come_back(tmp_path, old):
    for file in ("faculty.csv", "sections.csv"):
        edit(tmp_path / file, "Ann Ash", "Anne Ash")
    assert rolled_back(tmp_path).schedule["ART1-A"] == ("Anne Ash",)


def test_a_term_that_was_upgraded_since_stays_upgraded(tmp_path, old):
    prepare_upgrade(load_term(tmp_path), "practical").apply()
    records = rolled_back(tmp_path)
    assert (records.settings.format, records.settings.objective) == (2, "practical")
    assert (records.sections, records.faculty) == (old.records.sections, old.records.faculty)


def test_an_edit_of_what_the_plan_wrote_is_discarded_only_when_asked_and_a_copy_is_kept(tmp_path, old):
    edit(tmp_path / "sections.csv", "15:00,Ann Ash", "15:00,Una Upas")
    edited = read_source(tmp_path)
    with pytest.raises(InputError, match=r"after plan 1: the instructor of ART1-B in sections\.csv"):
        prepare_rollback(tmp_path).roll_back()
    assert read_source(tmp_path) == edited
    entry = prepare_rollback(tmp_path).roll_back(discard_edits=True)
    assert read_source(tmp_path) == old.source
    assert contents(tmp_path / entry.place / "before") == edited


def test_only_the_rows_that_need_the_plan_are_lost(tmp_path, old):
    kept = b"instructor,when,score\nAnn Ash,M 8:00-9:00,0\n"
    (tmp_path / "preferences.csv").write_bytes(kept + b"Nia Nettle,M 8:00-9:00,0\n")
    rollback = prepare_rollback(tmp_path)
    assert list(map(str, rollback.discarded)) == ["the row for Nia Nettle, M 8:00-9:00 in preferences.csv"]
    rollback.roll_back(discard_edits=True)
    assert read_source(tmp_path) == old.source | {"preferences.csv": kept}


def test_a_file_that_is_beyond_reading_is_restored(tmp_path, old):
    (tmp_path / "sections.csv").write_text("not even a table")
    prepare_rollback(tmp_path).roll_back(discard_edits=True)
    assert read_source(tmp_path) == old.source


def test_publishing_records_a_concession_as_an_exception_and_rollback_ends_it(tmp_path):
    term, _ = department(tmp_path)
    plan = plan_for(term, change("leave", instructor="Lee Larch"), takers={"ART2-B": ("Una Upas",)})
    entry = prepare(term, Plan(plan.situation.solved_with("practical"), plan.assignment)).apply()
    assert entry.concessions == ("Una Upas is 1 section over contract.",)
    assert entry.not_agreed == ("Una Upas",)
    records = load_term(tmp_path).records
    assert (records.faculty["Una Upas"].max_load, records.faculty["Una Upas"].agreed_load) == (1, 2)
    assert breaches(replay(records), records.schedule) == []
    edit(tmp_path / "faculty.csv", "ann@", "a.ash@")
    prepare_rollback(tmp_path).roll_back()
    assert read_source(tmp_path)["faculty.csv"] == term.source["faculty.csv"].replace(b"ann@", b"a.ash@")
