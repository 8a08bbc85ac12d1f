import pytest

from core.errors import InputError
from core.importer.diff import compare
from core.importer.options import Options
from core.plan.breaches import breaches
from core.scenario.replay import replay_strictly
from tests.exports import proposal, sheets

OLD = """CRN,Course,Sec,Meets,Instructor,Credits,Room
11,GEO 0101,01,M 9-10,Ann Oak,3,H1
12,GEO 0101,02,T 9-10,Bo Elm,3,H1
13,GEO 205,01,W 9-10,Bo Elm,4,H1
14,GEO 205,02,R 9-10,Staff,4,H1
"""


def compared(new, old=OLD, **options):
    records = proposal(old, **options).records
    return records, compare(records, sheets(new), Options())


def kinds(new, **rest):
    return [(each.kind, each.section) for each in compared(new, **rest)[1].differences]


def test_the_same_export_even_through_excel():
    assert kinds(OLD) == kinds(OLD.replace("0101", "101").replace(",0", ",").replace("Bo Elm", "BO ELM")) == []


@pytest.mark.parametrize("row", ["99,GEO 0101,01", "99,GEO 0101,07"])
def test_a_class_reissued_under_a_new_crn_is_the_same_class(row):
    _, found = compared(OLD.replace("11,GEO 0101,01", row))
    assert [each.text for each in found.differences] == ["GEO0101-01 is the same class under a new CRN, 99 (was 11)."]
    assert found.changes == []


def test_a_cancellation_leaves_its_gap_to_the_solver():
    _, found = compared(OLD.replace("13,GEO 205,01,W 9-10,Bo Elm,4,H1\n", ""))
    assert [change.as_dict() for change in found.changes] == [{"kind": "cancel", "section": "GEO205-01"}]


def test_the_scenario_allows_exactly_the_newer_schedule():
    records, found = compared("""CRN,Course,Sec,Meets,Instructor,Credits,Room
11,GEO 0101,01,F 9-10,,3,H2
12,GEO 0101,02,T 9-10,Bo Elm,3,H1
13,GEO 205,01,W 9-10,Ann Oak,4,H1
14,GEO 205,02,R 9-10,Cy Fir,4,H1
15,GEO 410,01,M 1-2,Ann Oak,2,H1
""")
    situation = replay_strictly(records, found.changes)
    newer = {"GEO0101-02": ("Bo Elm",), "GEO205-01": ("Ann Oak",), "GEO205-02": ("Cy Fir",), "GEO410-01": ("Ann Oak",)}
    assert breaches(situation, newer | {"GEO0101-01": ("",)}) == []
    assert situation.assigned == {id: names for id, names in newer.items() if id != "GEO0101-02"}
    assert str(situation.after.sections["GEO0101-01"].meets) == "F 9:00-10:00"
    assert situation.after.load(situation.after.sections["GEO410-01"]) == 2


def test_without_labels_a_missing_row_does_not_shift_the_rest():
    rows = ["Course,Meets,Instructor", "GEO 1,M 9-10,Oak", "GEO 1,T 9-10,Elm", "GEO 1,W 9-10,Fir"]
    assert kinds("\n".join(rows[:1] + rows[2:]), old="\n".join(rows)) == [("cancelled", "GEO1-1")]


def test_the_imports_options_are_used_again():
    old = OLD.replace("Instructor", "Lead")
    assert (
        kinds(old + "15,ART 1,01,M 9-10,Di Ash,3,H1", old=old, subject=("GEO",), column=(("instructor", "Lead"),)) == []
    )


def test_a_respelled_name_is_offered_for_merging():
    assert compared(OLD.replace("Ann Oak", "Ann B. Oak"))[1].alike == [("Ann B. Oak", "Ann Oak")]


def test_another_departments_file_is_refused():
    with pytest.raises(InputError, match="none of the term's courses"):
        compared(OLD.replace("GEO", "ART"))


def test_a_change_of_credits_is_listed():
    _, found = compared(OLD.replace("Bo Elm,4", "Bo Elm,5"))
    assert [each.text for each in found.differences] == ["GEO205-01 counts 5 in this file, and 4 in the term."]
