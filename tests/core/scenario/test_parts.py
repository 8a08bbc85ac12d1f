from itertools import product

from core.plan.breaches import breaches
from core.scenario.parts import departments, narrowed, parts, rejoined
from core.scenario.replay import replay
from core.solver.solve import solve
from tests.brute import Brute
from tests.terms import change, situation
from tests.tiny import tiny_situation

SECTIONS = """
    id,course,meets,instructor,link
    A,ART 1,M 9:00-10:00,Ann
    B,ART 2,T 9:00-10:00,Bo
    C,MUS 1,W 9:00-10:00,Cy
    """
FACULTY = "name,min_load,max_load\nAnn,0,2\nBo,0,2\nCy,0,2\nDi,0,2\n"
QUALIFICATIONS = "instructor,course\nAnn,ART 1\nBo,ART 2\nCy,MUS 1\n"


def school(*changes, sections=SECTIONS):
    return situation(*changes, sections=sections, faculty=FACULTY, qualifications=QUALIFICATIONS)


def people(found):
    return [" ".join(sorted(part.people)) for part in found]


def test_people_who_share_no_course_are_apart():
    assert people(parts(school())) == ["Ann", "Bo", "Cy", "Di"]


def test_a_department_keeps_its_subject_whole():
    assert people(departments(school())) == ["Ann Bo", "Cy", "Di"]


def test_a_qualification_a_pin_or_a_link_joins_two_parts():
    assert people(parts(school(change("qualify", instructor="Ann", course="MUS 1")))) == ["Ann Cy", "Bo", "Di"]
    assert people(parts(school(change("assign", instructor="Di", section="B")))) == ["Ann", "Bo Di", "Cy"]
    linked = SECTIONS.replace("Bo", "Bo,pair").replace("Cy", "Cy,pair")
    assert people(parts(school(sections=linked))) == ["Ann", "Bo Cy", "Di"]


def test_a_part_keeps_only_its_own_what_ifs():
    own = change("cancel", section="A")
    whole = school(own, change("add", section="D", course="MUS 1", meets="F 9:00-10:00"))
    part = narrowed(whole, parts(whole)[0])
    assert part.changes == (own,)
    assert (list(part.before.sections), list(part.after.sections)) == (["A"], [])


def divided(seed):
    """A tiny term in which nobody may teach a course that they do not hold."""
    given = tiny_situation(seed, sections=4, odd_numbers=False)
    held = {(name, each.course) for each in given.before.sections.values() for name in each.instructors}
    strangers = sorted(set(product(given.before.faculty, given.before.course_names)) - held)
    barred = [change("disqualify", instructor=name, course=course) for name, course in strangers]
    return replay(given.before, [*barred, *given.changes])


def test_the_best_plans_of_the_parts_make_up_the_best_plan():
    split = [whole for whole in map(divided, range(60)) if len(parts(whole)) > 1]
    assert len(split) > 20
    for whole in split:
        each = [narrowed(whole, part) for part in parts(whole)]
        plans = [solve(part).plan for part in each]
        brute = Brute(whole)
        if not all(plans):
            assert brute.best() is None
            continue
        assignment = rejoined(whole, [plan.assignment for plan in plans])
        assert not breaches(whole, assignment)
        assert brute.rank(assignment) == brute.best()
        for part in each:
            assert replay(part.before, part.changes).after == part.after
