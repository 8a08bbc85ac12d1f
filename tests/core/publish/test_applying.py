import shutil
from concurrent.futures import ThreadPoolExecutor
from dataclasses import replace
from itertools import count
from threading import Barrier

import pytest

from core.errors import ChangedOnDisk, InputError
from core.plan.plan import Plan
from core.publish.applying import prepare
from core.publish.history import applied_plan, read_history
from core.publish.rollback import prepare_rollback
from core.term.term import load_term, read_source
from tests.disks import before_each_write, contents, disk_full_from
from tests.plans import department, plan_for
from tests.terms import change


@pytest.fixture
def folder(tmp_path):
    return tmp_path / "term"


@pytest.fixture
def publication(folder):
    return prepare(*department(folder))


def append(path, line):
    path.write_bytes(path.read_bytes() + line.encode() + b"\n")


def test_applying_publishes_the_plan_and_keeps_the_rest(folder, publication):
    (folder / "history" / "2019").mkdir(parents=True)  # The department's own.
    entry = publication.apply(" Low enrolment ")
    assert (folder / "sections.csv").read_text(encoding="utf-8").splitlines()[1:] == [
        "ART2-A,ART 2,TR 9:00-10:15,Zoë Öberg,,,,Studio,103,k3",
        "ART1-B,ART 1,MW 11:00-11:50; F 14:00-15:00,Ann Ash,,,,Hall 2,102,k2",
        "ART2-B,ART 2,,Zoë Öberg,,,,,104,k4",
        "ART3-A,ART 3,R 14:00-16:00,Ann Ash; Zoë Öberg,60; 40,2027-01-11,2027-03-05,Studio,105,k5",
        "ART1-C,ART 1,TR 11:00-12:15,Una Upas,,,,Hall 1,106,k6",
        "ART2-C,ART 2,MW 18:00-19:15,Nia Nettle,,,,,,",
    ]
    faculty = load_term(folder).records.faculty
    assert faculty["Lee Larch"].away and faculty["Nia Nettle"].email == "nia@example.edu"
    assert read_history(folder) == [entry] and entry.number == 1
    plan = publication.plan
    assert (entry.why, entry.removed, entry.added) == ("Low enrolment", plan.removed, plan.added)
    assert entry.who and entry.when.tzinfo and "Lee Larch leaves" in entry.changes
    assert applied_plan(folder, entry).assignment == plan.assignment


def test_an_objective_chosen_for_one_solve_is_not_written(folder):
    term, plan = department(folder)
    chosen = Plan(plan.situation.solved_with("minimal", 5.0), plan.assignment)
    assert prepare(term, chosen).files == ["sections.csv", "faculty.csv"]


def test_a_plan_that_breaks_a_rule_or_is_for_another_term_is_refused(folder):
    term, plan = department(folder)
    with pytest.raises(InputError, match="would break a rule"):
        prepare(term, plan_for(term, change("leave", instructor="Lee Larch")))
    with pytest.raises(ChangedOnDisk, match="Solve again"):
        prepare(term.revised(replace(term.records, courses={})), plan)


def test_a_colleagues_edit_is_never_overwritten(folder, publication):
    append(folder / "courses.csv", "ART 3,Sculpture")
    edited = contents(folder)
    with pytest.raises(ChangedOnDisk, match=r"courses\.csv"):
        publication.apply()
    assert contents(folder) == edited


@pytest.mark.parametrize("rolling_back", [False, True])
def test_an_interruption_at_any_write_leaves_the_old_term_or_the_new(folder, publication, tmp_path, rolling_back):
    """A copy of the folder just before each write is what a kill at that moment would leave."""
    states = [(publication.old.source, 0), (publication.new.source, 1)]
    work = publication.apply
    if rolling_back:
        publication.apply()
        states, work = [states[1], (publication.old.source, 2)], prepare_rollback(folder).roll_back
    copies, seen = [], []

    def copy(step):
        if (state := contents(folder)) not in seen:
            seen.append(state)
            copies.append(shutil.copytree(folder, tmp_path / str(step)))

    with before_each_write(copy):
        work()
    found = [(read_source(each), len(read_history(each))) for each in copies]
    assert len(found) > 10 and found == [states[0]] * (len(found) - 1) + [states[1]]
    assert all(contents(each).items() >= seen[0].items() for each in copies[:-1]), "reading mends the files"


def test_a_disk_that_fills_at_any_write_leaves_the_old_term(folder, publication):
    for step in count():
        try:
            with disk_full_from(step):
                publication.apply()
            break
        except OSError as error:
            assert "No space left on device, so nothing was changed" in error.strerror
        assert (read_source(folder), read_history(folder)) == (publication.old.source, [])
        assert contents(folder) == publication.old.source
    assert step > 20 and read_source(folder) == publication.new.source


def test_a_folder_that_vanishes_gives_a_sentence(folder, publication):
    shutil.rmtree(folder)
    with pytest.raises(OSError, match="folder is no longer there, so nothing was changed"):
        publication.apply()
    assert not folder.exists()


@pytest.mark.parametrize("attempt", range(3))
def test_of_two_racing_applies_exactly_one_is_published(folder, publication, attempt):
    term = publication.old
    rival = prepare(term, plan_for(term, change("cancel", section="ART1-B")))
    together = Barrier(2)

    def race(each):
        together.wait()
        return each.apply()

    with ThreadPoolExecutor() as pool:
        ends = {each: pool.submit(race, each).exception for each in (publication, rival)}
    [winner] = [each for each, error in ends.items() if error() is None]
    assert all(isinstance(error(), ChangedOnDisk) for each, error in ends.items() if each is not winner)
    assert read_source(folder) == winner.new.source
    assert [entry.removed for entry in read_history(folder)] == [winner.plan.removed]


def test_rollbacks_restore_each_earlier_term_byte_for_byte(folder, publication):
    publication.apply()
    term = load_term(folder)
    prepare(term, plan_for(term, change("disqualify", instructor="Una Upas", course="ART 2"))).apply()
    assert (folder / "qualifications.csv").exists()
    for earlier in (publication.new, publication.old):
        prepare_rollback(folder).roll_back()
        assert read_source(folder) == earlier.source
    links = [(entry.undoes, entry.undone_by) for entry in read_history(folder)]
    assert links == [(None, 4), (None, 3), (2, None), (1, None)]
    with pytest.raises(InputError, match="no applied plan to roll back"):
        prepare_rollback(folder)


@pytest.mark.parametrize(
    ("name", "content", "fault"),
    [
        ("before/faculty.csv", "", "copy was changed"),
        ("entry.json", '{"format": 1}', "damaged"),
        ("entry.json", '{"format": 2}', "newer restaff"),
    ],
)
def test_a_damaged_history_is_never_restored(folder, publication, name, content, fault):
    publication.apply()
    (folder / "history/0001" / name).write_text(content)
    with pytest.raises(InputError, match=f"{name}: .*{fault}"):
        prepare_rollback(folder)


def test_it_is_known_when_a_wildcard_is_spelled_out(tmp_path):
    term, plan = department(tmp_path)
    assert not prepare(term, plan).spelled_out
    assert prepare(term, plan_for(term, change("disqualify", instructor="Lee Larch", course="ART 1"))).spelled_out
