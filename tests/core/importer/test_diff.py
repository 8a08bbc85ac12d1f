from dataclasses import replace

import pytest

from core.errors import InputError
from core.importer.diff.comparison import compare, refreshed
from core.importer.options import Options
from core.importer.proposal import propose, write_term
from core.publish.applying import prepare
from core.publish.rollback import prepare_rollback
from core.scenario.replay import replay_strictly
from core.solver.solve import solve
from core.term.records import OBJECTIVES
from core.term.term import load_term, save_term
from tests.exports import sheets
from tests.terms import change, term

OLD = """CRN,Course,Sec,Meets,Instructor,Credits,Room,Email,Enrolled
11,GEO 0101,01,M 9-10,Ann Oak,3,H1,ann@example.edu,20
12,GEO 0101,02,T 9-10,Bo Elm,3,H1,,21
13,GEO 205,01,W 9-10,Bo Elm,4,H1,,22
14,GEO 205,02,R 9-10,Staff,4,H1,,23
"""
BOS_SECOND = "13,GEO 205,01,W 9-10,Bo Elm,4,H1,,22\n"


@pytest.fixture
def imported(tmp_path):
    def make(text=OLD, files=(), **options):
        made = propose(sheets(text), Options(**options))
        write_term(tmp_path / "term", made.records, made.export)
        for name, content in dict(files).items():
            (tmp_path / "term" / name).write_text(content)
        return load_term(tmp_path / "term")

    return make


def compared(old, new):
    return compare(old, sheets(new), Options())


def kinds(old, new):
    return [(each.kind, each.section) for each in compared(old, new).differences]


def published(old, changes, objective="minimal"):
    plan = solve(replay_strictly(old.records, changes).solved_with(objective)).plan
    return prepare(old, plan)


def teachers(term):
    return {id: sorted(names) for id, names in term.records.schedule.items()}


def reproduced(old, new):
    """The term once the what-ifs are published, which must be the same under every objective."""
    changes = compared(old, new).changes
    first, *others = (published(old, changes, objective).new for objective in OBJECTIVES)
    assert [teachers(other) for other in others] == [teachers(first)] * len(others)
    assert compared(first, new).changes == []
    return first.records


def refresh(old, new):
    update = refreshed(old.records, compared(old, new))
    save_term(old, old.revised(update.records), update.files)
    return load_term(old.folder)


def test_the_same_export_even_through_excel(imported):
    old = imported(OLD.replace("11,", "011,").replace("H1", "2E10"))
    through_excel = OLD.replace("0101", "101").replace(",0", ",").replace("Bo Elm", "BO ELM").replace("H1", "2.00E+10")
    assert kinds(old, through_excel) == []


@pytest.mark.parametrize("row", ["99,GEO 0101,01", "99,GEO 0101,07"])
def test_a_class_reissued_under_a_new_crn_is_the_same_class(imported, row):
    found = compared(imported(), OLD.replace("11,GEO 0101,01", row))
    assert [each.text for each in found.differences] == ["GEO0101-01 is the same class under a new CRN, 99 (was 11)."]
    assert found.changes == []


def test_a_label_reused_for_another_class_is_a_cancellation_and_an_addition(imported):
    old, new = imported(), OLD.replace("11,GEO 0101,01,M 9-10,Ann Oak", "99,GEO 0101,01,F 13-14,Bo Elm")
    new = new.replace("ann@example.edu", "")
    assert kinds(old, new) == [("cancelled", "GEO0101-01"), ("added", "GEO0101-01-99")]
    assert reproduced(old, new).schedule["GEO0101-01-99"] == ("Bo Elm",)


def test_a_cancellation_moves_nobody_and_keeps_the_contract(imported):
    old = imported()
    after = reproduced(old, OLD.replace(BOS_SECOND, ""))
    assert after.schedule == {"GEO0101-01": ("Ann Oak",), "GEO0101-02": ("Bo Elm",), "GEO205-02": ("",)}
    assert after.faculty["Bo Elm"].contract == old.records.faculty["Bo Elm"].contract


def test_a_section_that_moves_stays_with_its_instructor(imported):
    old = imported(files={"preferences.csv": "instructor,when,score\nAnn Oak,F 9:00-10:00,5\nBo Elm,M 9:00-10:00,5\n"})
    after = reproduced(old, OLD.replace("T 9-10,Bo Elm,3,H1", "F 9-10,Bo Elm,3,H2"))
    assert (after.schedule["GEO0101-02"], after.sections["GEO0101-02"].room) == (("Bo Elm",), "H2")


def test_a_hire_has_their_address_and_room_for_all_that_they_are_given(imported):
    new = OLD.replace("Staff,4,H1,", "Cy Fir,4,H1,cy@example.edu") + "15,GEO 410,01,F 1-2,Cy Fir; Ann Oak,3,H1,,9\n"
    cy = reproduced(imported(), new).faculty["Cy Fir"]
    assert (cy.email, cy.max_load) == ("cy@example.edu", 5.5)


def test_co_teachers_come_and_go(imported):
    old = imported(OLD.replace("Bo Elm,4", "Bo Elm; Ann Oak,4"))
    after = reproduced(old, OLD.replace("Bo Elm,4", "Ann Oak,4").replace("Bo Elm,3", "Cy Fir; Bo Elm,3"))
    assert (after.schedule["GEO205-01"], after.schedule["GEO0101-02"]) == (("Ann Oak",), ("Bo Elm", "Cy Fir"))


def test_a_new_cross_listing_is_linked_and_one_that_ends_is_not(imported, tmp_path):
    crossed = OLD + "15,GEO 505,01,W 9-10,Bo Elm,4,H1,,2\n"
    old = imported()
    after = reproduced(old, crossed)
    assert after.sections["GEO505-01"].link == after.sections["GEO205-01"].link != ""
    apart = reproduced(old.revised(after), OLD + "15,GEO 505,01,W 9-10,Ann Oak,4,H9,,2\n")
    assert (apart.sections["GEO505-01"].link, apart.load(apart.sections["GEO505-01"])) == ("", 4)


@pytest.mark.parametrize(
    ("files", "meets", "why"),
    [
        ({}, "M 9:30-10:30", "at the same time"),
        ({"preferences.csv": "instructor,when,score\nAnn Oak,F 0:00-24:00,0\n"}, "F 9-10", "unavailable"),
        ({"faculty.csv": "name,min_load,max_load,max_preps\nAnn Oak,0,9,1\nBo Elm,0,9,\n"}, "F 9-10", "over the limit"),
    ],
)
def test_a_row_that_breaks_a_rule_is_named_and_left_open(imported, files, meets, why):
    old, new = imported(files=files), OLD + f"15,GEO 410,01,{meets},Ann Oak,3,H7,,9\n"
    (obstacle,) = compared(old, new).obstacles
    assert obstacle.startswith("GEO410-01 (row 6) cannot go to Ann Oak")
    assert why in obstacle
    assert reproduced(old, new).schedule == old.records.schedule | {"GEO410-01": ("",)}


def test_without_labels_a_missing_row_does_not_shift_the_rest(imported):
    rows = ["Course,Meets,Instructor", "GEO 1,M 9-10,Oak", "GEO 1,T 9-10,Elm", "GEO 1,W 9-10,Fir"]
    assert kinds(imported("\n".join(rows)), "\n".join(rows[:1] + rows[2:])) == [("cancelled", "GEO1-1")]


def test_the_imports_options_are_used_again(imported):
    text = OLD.replace("Instructor", "Lead")
    old = imported(text, subject=("GEO",), column=(("instructor", "Lead"),))
    assert kinds(old, text + "15,ART 1,01,M 9-10,Di Ash,3,H1,,") == []


def test_a_respelled_name_is_offered_for_merging_and_a_refresh_remembers_the_answer(imported):
    old, new = imported(), OLD.replace("Ann Oak", "Ann B. Oak")
    assert compared(old, new).alike == [("Ann B. Oak", "Ann Oak")]
    merged = compare(old, sheets(new), Options(merge=(("Ann B. Oak", "Ann Oak"),)))
    assert kinds(old.revised(refreshed(old.records, merged).records), new) == []


def test_another_departments_file_is_refused(imported):
    with pytest.raises(InputError, match="none of the term's courses"):
        compared(imported(), OLD.replace("GEO", "ART"))


def test_the_registrars_new_credits_are_a_what_if_even_after_a_refresh(imported):
    new = OLD.replace("Bo Elm,4", "Bo Elm,5")
    after = reproduced(refresh(imported(), new), new)
    assert after.load(after.sections["GEO205-01"]) == 5


def test_the_users_own_corrections_are_not_undone(imported):
    old = imported(files={"courses.csv": "course,load\nGEO 0101,3\nGEO 205,2\n"})
    ann = replace(old.records.faculty["Ann Oak"], email="oak@example.edu")
    old = old.revised(replace(old.records, faculty=old.records.faculty | {"Ann Oak": ann}))
    found = compared(old, OLD)
    assert (found.changes, found.details) == ([], [])
    assert found.left_alone[0] == "GEO205-01 counts 4 in this file, and 2 in the term."


def test_a_refresh_writes_details_and_leaves_decisions(imported):
    old = imported()
    new = OLD.replace("3,H1,ann@example.edu,20", "3,H2,oak@example.edu,0").replace(BOS_SECOND, "")
    after = refresh(old, new.replace("12,GEO", "92,GEO").replace("H1,,23", ",,"))
    first = after.records.sections["GEO0101-01"]
    assert (first.room, first.enrolled, after.records.sections["GEO0101-02"].crn) == ("H2", 0, "92")
    assert after.records.faculty["Ann Oak"].email == "oak@example.edu"
    assert after.records.sections["GEO205-02"] == old.records.sections["GEO205-02"]
    assert after.records.schedule == old.records.schedule


def test_the_room_for_a_new_time_waits_for_the_move(imported):
    new = OLD.replace("T 9-10,Bo Elm,3,H1", "F 9-10,Bo Elm,3,H2")
    refreshed_term = refresh(imported(), new)
    assert refreshed_term.records.sections["GEO0101-02"].room == "H1"
    assert reproduced(refreshed_term, new).sections["GEO0101-02"].room == "H2"


@pytest.mark.parametrize("columns", [["instructor"], ["instructor", "meets"]])
def test_a_report_without_people_or_times_says_nothing_about_them(imported, columns):
    old = imported(OLD + "15,GEO 505,01,W 9-10,Bo Elm,4,H1,,2\n")
    options = Options(column=tuple((field, "") for field in columns))
    found = compare(old, sheets(OLD.replace(",20", ",7") + "15,GEO 505,01,W 9-10,Bo Elm,4,H1,,2\n"), options)
    assert [each.text for each in found.differences] == ["GEO0101-01 has 7 enrolled (was 20)."]


def test_a_term_imported_blank_hears_of_instructors_once_it_is_staffed(imported):
    old = imported(column=(("instructor", ""),))
    assert kinds(old, OLD) == []
    hire = change("hire", instructor="Cy Fir", min_load=0, max_load=9, courses=["*"])
    staffed = published(old, [hire, change("assign", section="GEO205-01", instructor="Cy Fir")]).new
    assert "GEO205-01 goes from Cy Fir to Bo Elm." in compared(staffed, OLD).what_ifs


def test_another_terms_export_refreshes_nothing(imported):
    old = imported("Fall 2027\n" + OLD)
    spring = "Spring 2028\n" + OLD.replace(",20", ",7")
    with pytest.raises(InputError, match="This file is for Spring 2028, and the term is Fall 2027"):
        refresh(old, spring)
    insisted = compare(old, sheets(spring), Options(term="Fall 2027"))
    assert refreshed(old.records, insisted).records.sections["GEO0101-01"].enrolled == 7


def test_an_export_whose_crns_are_all_new_refreshes_nothing(imported):
    five = OLD + "15,GEO 410,01,F 1-2,Ann Oak,3,H7,,9\n"
    with pytest.raises(InputError, match="Every CRN is new"):
        refresh(imported(five), five.replace("\n1", "\n9"))


def test_a_format_1_term_is_refreshed_without_gaining_enrolments():
    old = term(
        sections="id,course,meets,instructor,enrolled\nGEO101-01,GEO 101,M 9:00-10:00,Ann Oak,lots\n",
        faculty="name,min_load,max_load\nAnn Oak,0,3\n",
    )
    found = compared(old, "\n".join(OLD.splitlines()[:2]))
    after = old.revised(refreshed(old.records, found).records)
    assert after.source["sections.csv"].decode().split()[-1] == "Oak,lots,H1,11"
    assert "restaff upgrade" in str(found.notes)


def test_a_refresh_survives_the_rollback_of_a_plan(imported):
    old = imported()
    added = change("add", section="GEO410-01", course="GEO 410", meets="F 13:00-14:00", crn="15")
    what_ifs = [added, change("open", section="GEO410-01"), change("assign", section="GEO0101-01", instructor="Bo Elm")]
    published(old, what_ifs, "practical").apply()
    new = OLD.replace("Ann Oak,3,H1,ann@example.edu,20", "Bo Elm,3,H2,bo@example.edu,31")
    refresh(load_term(old.folder), new + "15,GEO 410,01,F 1-2,Staff,1,H3,,9\n")
    prepare_rollback(old.folder).roll_back()
    after = load_term(old.folder).records
    assert after.schedule == old.records.schedule
    assert (after.sections["GEO0101-01"].enrolled, after.faculty["Bo Elm"].email) == (31, "bo@example.edu")
