"""Reasons and fixes are sought only in the departments that have no plan."""

import pytest

from core.advice.blocked import find_blocked
from core.advice.diagnosis import diagnose
from core.advice.effort import Effort
from core.plan.breaches import breaches
from core.scenario.replay import with_changes
from core.solver.solve import solve
from tests.terms import change, situation

SUBJECTS = ("ART", "BIO", "LAW")
PEOPLE = 15


def college(*changes):
    """In each subject, everybody has one section and no room for another. Only LAW has somebody to spare."""
    sections = ["id,course,meets,instructor"]
    faculty = ["name,min_load,max_load", "LAW Spare,0,1"]
    qualifications = ["instructor,course", "LAW Spare,LAW 1"]
    for subject in SUBJECTS:
        for number in range(PEOPLE):
            name = f"{subject} Prof {number}"
            sections.append(f"{subject}-{number},{subject} 1,,{name}")
            faculty.append(f"{name},1,1")
            qualifications.append(f"{name},{subject} 1")
    tables = {"sections": sections, "faculty": faculty, "qualifications": qualifications}
    return situation(*changes, **{name: "\n".join(rows) for name, rows in tables.items()})


def leavers(*subjects):
    return [change("leave", instructor=f"{subject} Prof 0") for subject in subjects]


def test_a_department_that_can_cope_is_left_out():
    impossible = college(*leavers("ART", "LAW"))
    [blocked] = find_blocked(impossible, Effort(impossible)).departments
    assert {section.course for section in blocked.after.sections.values()} == {"ART 1"}


@pytest.mark.parametrize("subjects", [["ART"], ["ART", "LAW"], ["ART", "BIO"]])
def test_each_fix_gives_the_best_plan_of_the_whole_term(subjects):
    impossible = college(*leavers(*subjects))
    diagnosis = diagnose(impossible)
    assert len(diagnosis.reasons) == len({"ART", "BIO"}.intersection(subjects))
    assert len(diagnosis.fixes) >= 3
    for fix in diagnosis.fixes:
        fixed = with_changes(impossible, fix.changes)
        assert breaches(fixed, fix.plan.assignment) == []
        assert fix.proven
        assert fix.plan.measures == solve(fixed).plan.measures
