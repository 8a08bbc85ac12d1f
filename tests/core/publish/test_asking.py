import pytest

from core.plan.breaches import breaches
from core.plan.plan import Plan
from core.publish.asking import no_longer_affected, not_agreed, reply_line, standings, told
from core.publish.responses import agreement, refusals
from core.scenario.replay import with_changes
from core.solver.solve import solve
from tests.plans import CHANGES, TAKERS, department, plan_for
from tests.terms import change, situation

FILES = {
    "sections": """
        id,course,meets,instructor
        A1,ART 1,M 9:00-10:00,Lee
        A2,ART 1,T 9:00-10:00,Lee
        B1,ART 2,M 9:00-10:00,Lee2
        C1,ART 3,F 9:00-10:00,Ann
        """,
    "faculty": "name,min_load,max_load,swap_penalty\nLee,0,2,1\nLee2,0,1,1\nAnn,1,2,0.1\nBo,0,3,5\nCy,0,3,6\n",
}
LEAVERS = (change("leave", instructor="Lee"), change("leave", instructor="Lee2"))


def held_by(name, plan):
    return {id for id, names in plan.assignment.items() if name in names}


def refusing(plan, name, key):
    [response] = [each for each in refusals(plan, name) if each.key == key]
    return solve(with_changes(plan.situation, response.changes)).plan


def test_a_reply_holds_only_while_the_news_is_the_same(tmp_path):
    term, plan = department(tmp_path)
    replies = [*told(plan, ["Birch, Ben", "Lee Larch", "Nia Nettle"]), agreement(plan, "Ann Ash").reply]
    assert reply_line(standings(plan, replies)) == (
        "Agreed: Ann Ash. Asked: Birch, Ben and Nia Nettle. Not asked: Zoë Öberg. Told: Lee Larch."
    )
    assert [each.name for each in not_agreed(plan, replies)] == ["Birch, Ben", "Nia Nettle", "Zoë Öberg"]
    other = plan_for(term, *CHANGES, takers=TAKERS | {"ART1-B": ("Birch, Ben",)})
    words = {name: each.words for name, each in standings(other, replies).items()}
    assert (words["Ann Ash"], words["Nia Nettle"]) == ("not asked since it changed", "asked")
    assert [reply.instructor for reply in no_longer_affected(other, replies)] == ["Birch, Ben"]
    assert no_longer_affected(other, told(other, ["Birch, Ben"])) == []


def test_a_cancellation_needs_no_agreement(tmp_path):
    term, _ = department(tmp_path)
    plan = plan_for(term, change("cancel", section="ART1-A"))
    assert standings(plan, [])["Ann Ash"].words == "not told"
    assert not_agreed(plan, []) == []


@pytest.mark.parametrize(("key", "may_still_take"), [("s", {"A2", "B1"}), ("c", {"B1"}), ("t", {"A2"}), ("w", set())])
def test_what_was_refused_is_not_offered_again(key, may_still_take):
    before = situation(*LEAVERS, **FILES)
    plan = Plan(before, before.after.schedule | {"A1": ("Ann",), "A2": ("Bo",), "B1": ("Bo",)})
    [response] = [each for each in refusals(plan, "Ann", "A1") if each.key == key]
    after = with_changes(before, response.changes)
    possible = set()
    for id in ("A1", "A2", "B1"):
        others = {"A1": ("Bo",), "A2": ("Bo",), "B1": ("Cy",)}
        if not breaches(after, before.after.schedule | others | {id: ("Ann",)}):
            possible.add(id)
    assert possible == may_still_take
    assert response.reply.answer == "declined"


def test_refusing_more_of_a_course_leaves_them_the_section_that_they_have():
    before = situation(change("add", section="C2", course="ART 3", meets="W 9:00-10:00"), **FILES)
    plan = solve(before).plan
    assert held_by("Ann", plan) == {"C1", "C2"}
    assert held_by("Ann", refusing(plan, "Ann", "c")) & {"C1", "C2"} == {"C1"}


def test_someone_who_would_lose_a_section_can_object():
    before = situation(change("load", instructor="Bo", min_load=1), **FILES)
    plan = solve(before).plan
    [giver] = [name for name in plan.affected if name != "Bo"]
    [lost] = held_by("Bo", plan)
    assert lost in held_by(giver, refusing(plan, giver, "g"))


def test_a_later_solve_keeps_an_agreement_and_asks_for_no_concession_twice():
    files = FILES | {"faculty": "name,min_load,max_load\nLee,0,2\nLee2,0,1\nAnn,1,1\n"}
    before = situation(change("leave", instructor="Lee2"), change("lock", section="A1"), **files)
    plan = Plan(before.solved_with("practical"), before.after.schedule | {"B1": ("Ann",)})
    assert [each.kind for each in plan.concessions] == ["overload"]
    response = agreement(plan, "Ann")
    hire = change("hire", instructor="Nia", min_load=0, max_load=3)
    later = solve(with_changes(plan.situation, [*response.changes, hire])).plan
    assert (later.assignment["B1"], later.concessions) == (("Ann",), ())
    assert standings(later, [response.reply])["Ann"].words == "agreed"


def test_someone_who_wants_nothing_in_place_of_a_cancelled_section_is_offered_no_sibling():
    files = FILES | {"faculty": "name,min_load,max_load\nLee,0,2\nLee2,0,1\nAnn,1,1\n"}
    before = situation(change("cancel", section="C1"), **files).solved_with("practical")
    plan = Plan(before, before.after.schedule | {"A1": ("Ann",)})
    [response] = [each for each in refusals(plan, "Ann") if each.key == "w"]
    assert breaches(with_changes(before, response.changes), before.after.schedule | {"A2": ("Ann",)})
    assert held_by("Ann", refusing(plan, "Ann", "w")) == set()
