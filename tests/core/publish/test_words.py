import os
from dataclasses import replace
from datetime import date
from pathlib import Path

import pytest

from core.errors import InputError
from core.plan.breaches import breaches
from core.plan.plan import Plan
from core.publish.asking import reply_for, told
from core.publish.emails.drafts import write_drafts
from core.publish.emails.words.names import salutation, spoken
from core.publish.emails.words.times import meets_in_words
from core.publish.responses import agreement
from core.scenario.replay import with_changes
from core.term.term import load_term
from core.times.parse import parse_meets
from tests.plans import DEPARTMENT, department, drafts_by_name, plan_for
from tests.terms import SAMPLES, change, write_term

GOLDEN = Path(__file__).parent / "golden"
CASES = {  # What-ifs on the chemistry sample, and who takes what. Prices may change; these plans do not.
    "cancellation": (
        "practical",
        change("cancel", section="CHM350-02", reason="Only four students have enrolled"),
        {"CHM350-01": "Femi Fermium"},
    ),
    "cancellation-with-a-chain": (
        "minimal",
        change("cancel", section="CHM221-02"),
        {"CHM100-04": "Iris Iodine", "CHM221-03": "Dev Dubnium"},
    ),
    "departure": (
        "practical",
        change("leave", instructor="Boris Boron"),
        {"CHM111-03": "Hugo Helium", "CHM111-04": "Femi Fermium", "CHM490-01": "Ada Argon; Esme Erbium"},
    ),
    "better-times": (
        "balanced",
        change("leave", instructor="Dev Dubnium"),
        {
            "CHM100-01": "Gül Gallium",
            "CHM100-02": "Kai Krypton",
            "CHM100-03": "Boris Boron",
            "CHM112-02": "Ada Argon",
            "CHM112-03": "Iris Iodine",
            "CHM221-01": "Ada Argon",
            "CHM221-02": "Omar Osmium",
            "CHM350-01": "Femi Fermium",
        },
    ),
    "course-release": ("practical", change("release", instructor="Iris Iodine"), {"CHM112-02": "Boris Boron"}),
}


def check_golden(name, drafts):
    """After a change of wording, run with UPDATE_GOLDEN=1 and read the difference."""
    written = f"\n{'-' * 72}\n".join(draft.with_address for draft in drafts)
    if os.environ.get("UPDATE_GOLDEN"):
        (GOLDEN / f"{name}.txt").write_text(written, encoding="utf-8")
    assert written == (GOLDEN / f"{name}.txt").read_text(encoding="utf-8")


@pytest.mark.parametrize("tone", ["ask", "confirm", "retract"])
def test_a_plan_with_one_of_everything_reads_as_its_golden_file(tmp_path, tone):
    check_golden(f"art-{tone}", write_drafts(*department(tmp_path), tone))


@pytest.mark.parametrize("name", CASES)
def test_a_plan_for_a_sample_reads_as_its_golden_file(name):
    objective, what_if, takers = CASES[name]
    term = load_term(SAMPLES / "chemistry")
    plan = plan_for(term, what_if, takers={id: tuple(taker.split("; ")) for id, taker in takers.items()})
    plan = Plan(plan.situation.solved_with(objective), plan.assignment)
    assert breaches(plan.situation, plan.assignment) == []
    check_golden(f"chemistry-{name}", write_drafts(term, plan, "ask"))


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
    assert "another section of Painting? It needs a new instructor.\n" in drafts["Zoë Öberg"].body
    assert "Lee" not in drafts["Zoë Öberg"].text
    assert not any("surgery" in draft.text for draft in drafts.values())


def test_a_reason_typed_for_the_purpose_is_given_to_colleagues(tmp_path):
    term, _ = department(tmp_path)
    leave = change("leave", instructor="Lee Larch", reason="Lee has won a fellowship")
    drafts = drafts_by_name(term, plan_for(term, leave, takers={"ART2-B": ("Zoë Öberg",)}))
    assert [name for name, draft in drafts.items() if "Lee has won a fellowship." in draft.body] == ["Zoë Öberg", ""]


def test_only_the_person_themselves_is_told_of_their_times(tmp_path):
    term, _ = department(tmp_path)
    busy = change("prefer", instructor="Birch, Ben", when="F 13:00-17:00", score=0)
    drafts = drafts_by_name(term, plan_for(term, busy, takers={"ART1-B": ("Zoë Öberg",)}))
    assert [name for name, draft in drafts.items() if "times at which" in draft.body] == ["Birch, Ben"]
    assert "?" not in drafts["Birch, Ben"].text


def test_a_draft_with_no_reason_is_flagged(tmp_path):
    term, _ = department(tmp_path)
    assign = change("assign", section="ART1-B", instructor="Zoë Öberg")
    for what_if, is_flagged in ((assign, True), (replace(assign, reason="She wrote the book"), False)):
        drafts = drafts_by_name(term, plan_for(term, what_if, takers={"ART1-B": ("Zoë Öberg",)}))
        assert bool(drafts["Birch, Ben"].cautions) == is_flagged


def test_a_co_teacher_without_a_draft_is_named_to_the_chair(tmp_path):
    term, _ = department(tmp_path)
    drafts = drafts_by_name(term, plan_for(term, takers={"ART3-A": ("Ann Ash", "Birch, Ben")}))
    assert list(drafts) == ["Birch, Ben", "Zoë Öberg", ""]
    assert "Ann Ash has a different co-teacher for ART3-A" in drafts[""].body


def test_nothing_changed_gives_no_drafts(tmp_path):
    term, _ = department(tmp_path)
    assert write_drafts(term, plan_for(term), "ask") == []


def test_an_agreement_is_thanked_for_and_does_not_hide_the_reason_or_the_overload(tmp_path):
    term, _ = department(tmp_path)
    plan = plan_for(term, change("leave", instructor="Lee Larch"), takers={"ART2-B": ("Una Upas",)})
    plan = Plan(plan.situation.solved_with("practical"), plan.assignment)
    response = agreement(plan, "Una Upas")
    agreed = Plan(with_changes(plan.situation, response.changes), plan.assignment)
    assert drafts_by_name(term, agreed, "ask", [response.reply])["Una Upas"].is_repeat
    confirmation = drafts_by_name(term, agreed, "confirm", [response.reply])["Una Upas"]
    assert not confirmation.is_repeat
    for words in ("Thank you for agreeing to teach", "It needed a new instructor", "an overload of 1 section"):
        assert words in confirmation.body


def test_those_whom_a_new_plan_spares_are_told_so_once(tmp_path):
    term, _ = department(tmp_path)
    leave = change("leave", instructor="Lee Larch")
    first, second = (plan_for(term, leave, takers={"ART2-B": (name,)}) for name in ("Zoë Öberg", "Ann Ash"))
    for answer, words in (("asked", "Please disregard my message"), ("declined", "Thank you for your answer")):
        replies = [*told(first, ["Lee Larch"]), reply_for(first, "Zoë Öberg", answer)]
        drafts = drafts_by_name(term, second, "ask", replies)
        assert [name for name, draft in drafts.items() if not draft.is_repeat] == ["Ann Ash", "Zoë Öberg", ""]
        assert f"{words} about ART 2 (Painting)." in drafts["Zoë Öberg"].body
    assert "Zoë Öberg" not in drafts_by_name(term, second, "ask", told(second, ["Zoë Öberg"]))


def test_a_retraction_tells_only_what_is_still_undone(tmp_path):
    term, plan = department(tmp_path)
    cancelled_again = {id: each for id, each in term.records.sections.items() if id != "ART1-A"}
    term = term.revised(replace(term.records, sections=cancelled_again))
    assert "ART1-A" not in drafts_by_name(term, plan, "retract")["Ann Ash"].body


def test_the_settings_and_the_mode_reach_the_letter(tmp_path):
    files = {
        "sections": "id,course,meets,instructor,mode,room\nA,C 1,,Lee,online,Web\nB,C 1,T 13:00-14:15,Lee,hybrid,Hall",
        "faculty": "name,min_load,max_load,greeting\nLee,0,2,\nAnn Oak,0,2,Dr. Oak\n",
        "term": "format = 2\n[email]\nclock = 24\nreply_by = 2099-01-02\n",
    }
    term = write_term(tmp_path / "secret-folder", **files)
    plan = plan_for(term, change("leave", instructor="Lee"), takers={"A": ("Ann Oak",), "B": ("Ann Oak",)})
    draft = drafts_by_name(term, plan)["Ann Oak"]
    assert draft.subject == "This term: could you teach C 1?"
    for words in (
        "Dear Dr. Oak,",
        "    Online\n",
        "and in person Tuesday, 13:00–14:15, in Hall",
        "by Friday, January 2?",
    ):
        assert words in draft.body
    [late, *_] = write_drafts(term, plan, "ask", reply_by=date(2001, 1, 2))
    assert "January" not in late.body and "has passed" in late.cautions[0]


@pytest.mark.parametrize(("line", "fault"), [("clock = 13", "is 12 or 24"), ('reply_by = "soon"', "is not a date")])
def test_a_bad_setting_names_its_line(tmp_path, line, fault):
    term = write_term(tmp_path, **DEPARTMENT | {"term": f"[email]\n{line}\n"})
    with pytest.raises(InputError, match=rf"term\.toml, row 2: .*{fault}"):
        write_drafts(term, plan_for(term), "ask")


@pytest.mark.parametrize(
    ("meets", "words"),
    [
        ("TR 13:00-14:15", "Tuesday and Thursday, 1:00–2:15 pm"),
        ("MTWR 11:30-12:20", "Monday to Thursday, 11:30 am–12:20 pm"),
        ("MTRF 12:00-12:50", "Monday, Tuesday, Thursday and Friday, 12:00–12:50 pm"),
        ("M 9:00-9:50; U 22:00-24:00", "Monday, 9:00–9:50 am, and Sunday, 10:00 pm–12:00 am"),
    ],
)
def test_times_are_written_out(meets, words):
    assert meets_in_words(parse_meets(meets), 12) == words


@pytest.mark.parametrize(
    ("name", "whole", "greeted"),
    [
        ("Birch,Ben", "Ben Birch", "Ben"),
        ("Oak, Ann Marie", "Ann Marie Oak", "Ann"),
        ("Al Ash, Jr.", "Al Ash, Jr.", "Al"),
        ("Ash, Jr., Al", "Al Ash, Jr.", "Al"),
        ("ASH II, ANN", "Ann Ash II", "Ann"),
        ("Dr. Ann Oak", "Dr. Ann Oak", "Ann"),
        ("Dr. Oak", "Dr. Oak", "Dr. Oak"),
        ("Oak, A.", "A. Oak", "A. Oak"),
        ("M.M.", "M.M.", "M.M."),
        ("JLB", "JLB", "JLB"),
        ("oak", "oak", "Oak"),
    ],
)
def test_a_name_is_spoken_as_a_colleague_would(name, whole, greeted):
    assert (spoken(name), salutation(name)) == (whole, f"Dear {greeted},")


def test_a_greeting_may_be_the_whole_line():
    assert salutation("Oak, Ann", "Hi Annie,") == "Hi Annie,"


def test_a_second_proposal_does_not_break_the_same_news_again(tmp_path):
    term, _ = department(tmp_path)
    cancel = change("cancel", section="ART1-A")
    first, second = (plan_for(term, cancel, takers={id: ("Ann Ash",)}) for id in ("ART1-B", "ART2-B"))
    draft = drafts_by_name(term, second, "ask", [reply_for(first, "Ann Ash", "declined")])["Ann Ash"]
    assert "Thank you for your answer; I have had another look. As you know, your section of Drawing" in draft.body
    assert draft.subject.endswith(": could you teach ART 2 (Painting)?")


def test_no_reason_is_made_up_for_the_coordinators_own_decision(tmp_path):
    term, _ = department(tmp_path)
    forbid = change("forbid", section="ART1-C", instructor="Una Upas")
    plan = plan_for(term, forbid, takers={"ART1-C": ("Lee Larch",), "ART2-B": ("Una Upas",)})
    draft = drafts_by_name(term, plan)["Una Upas"]
    assert "The aim" not in draft.body and "gives no reason" in draft.cautions[0]


@pytest.mark.parametrize(("second_meets", "is_one_class"), [("MW 15:00-16:15", True), ("F 9:00-12:00", False)])
def test_a_cross_listing_is_asked_for_as_one_class(tmp_path, second_meets, is_one_class):
    term = write_term(
        tmp_path,
        sections=f"id,course,meets,instructor,link\nA,GEO 4,MW 15:00-16:15,Ann,x\nB,GEO 5,{second_meets},Ann,x\n",
        faculty="name,min_load,max_load\nAnn,0,2\nBo,0,2\n",
        courses="course,title\nGEO 4,Wells\nGEO 5,Wells\n",
    )
    plan = plan_for(term, change("leave", instructor="Ann"), takers={"A": ("Bo",), "B": ("Bo",)})
    words = " ".join(drafts_by_name(term, plan)["Bo"].with_address.split())
    assert ("two jointly taught sections of Wells" in words) == is_one_class
    assert ("one class with B" in words) == is_one_class
    assert ("two sections of Wells" in words) != is_one_class
