import pytest

from core.scenario.changes import KINDS, read_change
from core.scenario.replay import replay
from core.scenario.situation import Seat
from core.scenario.words import describe
from core.times.parse import parse_meets
from tests.terms import change, situation, term

FILES = {
    "sections": """
        id,course,meets,instructor,locked,crn,link
        A1,ART 101,MWF 9:00-9:50,Ann,,4001,x
        A2,ART 201,TR 9:00-10:15,Bob,yes,4002
        A3,ART 101,TR 13:00-14:15,,yes,4003
        """,
    "faculty": "name,min_load,max_load\nAnn,1,2\nBob,1,2\n",
    "qualifications": "instructor,course\n*,ART 1*\nBob,ART 201\n",
}
NINE = parse_meets("MWF 9:00-9:50")
EVERY_KIND = [
    (change("cancel", section="A1"), "Cancel A1 (Ann, MWF 9:00-9:50)", lambda s: "A1" not in s.after.sections),
    (
        change("add", section="A4", course="art101", meets="F 2-3pm"),
        "Add A4 (ART 101, F 14:00-15:00)",
        lambda s: s.after.sections["A4"].holders == ("",),
    ),
    (
        change("move", section="A1", meets=""),
        "Move A1 to no set time (was MWF 9:00-9:50)",
        lambda s: not s.after.sections["A1"].meets,
    ),
    (
        change("leave", instructor="bob"),
        "Bob leaves",
        lambda s: s.released == (("A2", "Bob"),) and Seat("A2", 0) not in s.locks,
    ),
    (
        change("hire", instructor="Cy", max_load=2, min_load=0, courses=["ART 201"]),
        "Hire Cy, load 0 to 2, for ART 201",
        lambda s: s.can_teach("Cy", "ART 201") and s.barred("Cy", "ART 101"),
    ),
    (
        change("load", instructor="Ann", max_load=0),
        "Ann takes a load of at most 0 (was 1-2)",
        lambda s: s.after.faculty["Ann"].contract == "0",
    ),
    (
        change("prefer", instructor="*", when="F 9:30-10:00", score=0),
        "Everyone is unavailable F 9:30-10:00",
        lambda s: s.after.preference("Bob", NINE) == 0,
    ),
    (
        change("qualify", instructor="Ann", course="ART 2*"),
        "Ann can teach ART 2*",
        lambda s: s.can_teach("Ann", "ART 201"),
    ),
    (
        change("disqualify", instructor="Ann", course="ART 101"),
        "Ann cannot teach ART 101",
        lambda s: s.abilities.teachers["ART 101"] == {"Bob"},
    ),
    (
        change("penalty", instructor="Bob", value=5, course="ART 201"),
        "Bob has a swap penalty of 5 for ART 201",
        lambda s: (s.penalty("Bob", "ART 201"), s.penalty("Bob", "ART 101")) == (5, 1),
    ),
    (
        change("assign", section="A3", instructor="Ann"),
        "Ann must teach A3",
        lambda s: s.assigned == {"A3": ("Ann",)} and Seat("A3", 0) not in s.locks,
    ),
    (
        change("forbid", section="4001", instructor="Ann"),
        "Ann must not teach A1",
        lambda s: s.forbidden == {("A1", "Ann")},
    ),
    (
        change("unpin", section="A1", instructor="Ann"),
        "Ann may or may not teach A1",
        lambda s: not s.forbidden and not s.assigned,
    ),
    (change("open", section="A1"), "Leave A1 unstaffed", lambda s: s.locks[Seat("A1", 0)] == ""),
    (change("fill", section="A3"), "Find an instructor for A3", lambda s: Seat("A3", 0) not in s.locks),
    (change("lock", section="A1"), "Lock A1: it stays with Ann", lambda s: s.locks[Seat("A1", 0)] == "Ann"),
    (change("unlock", section="A2"), "Release the lock on A2", lambda s: Seat("A2", 0) not in s.locks),
    (
        change("limit", instructor="Ann", max_days=2),
        "Ann has at most 2 days a week",
        lambda s: s.after.faculty["Ann"].max_days == 2,
    ),
    (change("uncap"), "Allow more than one swap a course", lambda s: not s.after.settings.one_swap_per_course),
    (
        change("only", instructor="Ann", when="TR 8:00-12:00"),
        "Ann can teach only TR 8:00-12:00",
        lambda s: [s.after.preference("Ann", each.meets) for each in s.after.sections.values()] == [0, 1, 0],
    ),
    (
        change("release", instructor="Ann"),
        "Ann has one course release (1 section)",
        lambda s: s.load_limits("Ann") == (0, 0, 0, 0),
    ),
    (
        change("no_more", instructor="Ann"),
        "Ann takes no more work than now",
        lambda s: s.load_limits("Ann").most == 1 and s.after.faculty["Ann"].max_load == 2,
    ),
    (change("unlink", section="A1"), "Unlink A1", lambda s: not s.after.sections["A1"].link),
    (
        change("amend", section="A1", room="Hall", share=[1, 1]),
        "Give A1 room Hall and share 1; 1",
        lambda s: s.after.sections["A1"].holders == ("Ann", ""),
    ),
    (change("keep"), "Keep everyone else where they are", lambda s: s.assigned == {"A1": ("Ann",), "A2": ("Bob",)}),
]


def test_every_kind_is_tried():
    assert [each.kind for each, _, _ in EVERY_KIND] == list(KINDS)


@pytest.mark.parametrize(("given", "words", "holds"), EVERY_KIND, ids=list(KINDS))
def test_each_kind_takes_effect_and_is_described(given, words, holds):
    found = situation(given, term="one_swap_per_course = true", **FILES)
    assert holds(found)
    assert describe(found.changes[0], found.before) == words
    assert read_change(given.as_dict()) == given
    assert found.before == term(term="one_swap_per_course = true", **FILES).records


def test_the_later_of_two_changes_wins():
    pair = {"section": "A1", "instructor": "Bob"}
    assert situation(change("forbid", **pair), change("assign", **pair), **FILES).forbidden == set()
    assert situation(change("assign", **pair), change("forbid", **pair), **FILES).assigned == {}
    assert situation(change("assign", **pair), change("unpin", **pair), **FILES).assigned == {}
    assert situation(change("assign", **pair), change("leave", instructor="Bob"), **FILES).assigned == {}
    refilled = situation(change("open", section="A1"), change("fill", section="A1"), **FILES)
    assert refilled.after.sections == refilled.before.sections


def test_a_change_that_no_longer_applies_is_kept_with_its_reason():
    changes = [
        change("cancel", section="A1"),
        change("move", section="A1", meets="F 9:00-10:00"),
        change("leave", instructor="Anne"),
        change("add", section="a1", course="ART 101"),
        change("cancel", section="A2", off=True),
    ]
    found = replay(term(**FILES).records, changes)
    assert found.skipped == {
        1: "A1 is already cancelled.",
        2: "Anne is not on the faculty. Did you mean Ann?",
        3: "There is already a section A1; a new one needs an id of its own.",
    }
    assert (len(found.changes), found.active) == (5, (changes[0],))


def test_with_no_qualifications_file_a_hire_teaches_only_the_courses_named():
    hire = change("hire", instructor="Cy", max_load=1, courses="ART 201")
    found = situation(hire, sections=FILES["sections"], faculty=FILES["faculty"])
    assert found.abilities.teachers == {"ART 101": {"Ann", "Bob"}, "ART 201": {"Ann", "Bob", "Cy"}}


@pytest.mark.parametrize(
    ("instructors", "ties"),
    [
        (("Ann", "Bob", ""), [["L1/0", "L2/0", "L3/0"]]),
        (("Ann; Bob", "Bob; Ann", "Bob"), [["L1/0", "L2/1"], ["L1/1", "L2/0", "L3/0"]]),
        (("Ann; Bob", "", ""), [["L1/0", "L2/0", "L3/0"]]),
    ],
)
def test_which_linked_seats_go_together(instructors, ties):
    rows = "".join(f"L{place},ART 101,,{names},pair\n" for place, names in enumerate(instructors, 1))
    found = situation(sections=f"id,course,meets,instructor,link\n{rows}", faculty=FILES["faculty"])
    assert [[f"{seat.section}/{seat.place}" for seat in tie] for tie in found.ties] == ties


@pytest.mark.parametrize(
    ("when", "words"),
    [
        ("TR 0:00-12:30", "TR until 12:30"),
        ("M 17:00-24:00; F 0:00-24:00", "M from 17:00; F all day"),
        ("W 10:00-12:00", "W 10:00-12:00"),
    ],
)
def test_a_stretch_that_reaches_midnight_is_told_by_its_other_end(when, words):
    only = change("only", instructor="Ann", when=when)
    assert describe(only, term(**FILES).records) == f"Ann can teach only {words}"


def test_an_exception_to_a_contract_claims_nobodys_agreement():
    exception = change("load", instructor="Ann", max_load=9, exception=True)
    assert describe(exception, term(**FILES).records).startswith("Ann may have a load of at most 9")
