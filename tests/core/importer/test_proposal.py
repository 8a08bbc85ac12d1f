from dataclasses import replace
from datetime import date

import pytest

from core.errors import InputError
from core.files.sheets import Sheet
from core.importer import review
from core.importer.options import Options, stored_options
from core.importer.proposal import propose, write_term
from core.importer.questions import ImportQuestion
from core.term.qualifications import abilities
from core.term.term import Term, load_term
from tests.exports import proposal, schedule, sheets
from tests.terms import term


def loads(text):
    records = proposal(text).records
    return [records.load(section) for section in records.sections.values()]


def test_load_is_workload_else_credits_else_the_usual_else_one():
    assert loads("Course,Meets,Instructor,Credits,Workload\nA 1,,,3,4.5\nA 2,,,1 - 3,\nA 1,,,,\nA 3,,,,\n") == [
        4.5,
        1,
        4.5,
        1,
    ]


def test_a_row_for_each_person_gives_shares():
    records = proposal("CRN,Course,Meets,Instructor,Workload\n7,GEO 1,,Oak,3\n7,GEO 1,,Elm,1\n").records
    assert {name: held[0][1] for name, held in records.teaching(records.schedule).items()} == {"Oak": 3, "Elm": 1}


def test_shares_in_the_cell():
    records = proposal("Course,Meets,Instructor,Units\nGEO 1,,Oak (75%); Elm (25%),4\n").records
    assert records.sections["GEO1-1"].fractions == (0.75, 0.25)


def test_full_timers_are_fixed_and_part_timers_have_a_range():
    rows = "".join(f"GEO 1,,{name}\n" * times for name, times in {"Oak": 4, "Elm": 4, "Fir": 2, "Ash": 1}.items())
    faculty = proposal(f"Course,Meets,Instructor\n{rows}").records.faculty
    assert {name: each.contract for name, each in faculty.items()} == {
        "Oak": "4",
        "Elm": "4",
        "Fir": "0-2",
        "Ash": "0-2",
    }


HALVES = "Fall 2026\nCourse,Meets,Instructor,Dates\nGEO 1,M 9-10,Oak,{}\nGEO 2,M 9-10,Oak,{}\n"


def test_halves_of_a_term_do_not_overlap_and_a_missing_year_is_owned_up_to():
    made = proposal(HALVES.format("08/19-10/10", "10/14-01/08"))
    second = made.records.sections["GEO2-1"]
    assert (second.link, second.first_day, second.last_day) == ("", date(2026, 10, 14), date(2027, 1, 8))
    assert "no year; 2026 is assumed" in str(made.export.notes[0])


def test_dates_that_decide_a_clash_are_asked_about():
    text = HALVES.format("1/2/26-3/4/26", "4/3/26-5/6/26")
    with pytest.raises(ImportQuestion, match="--dates: 'month-first' or 'day-first'"):
        proposal(text)
    assert proposal(text, dates="day-first").records.sections["GEO1-1"].double_booked
    assert not proposal(text, dates="month-first").records.sections["GEO1-1"].double_booked


def test_meetings_on_single_dates():
    made = proposal("Course,Meetings,Instructor\nGEO 1,F 1pm-4pm (03/13/2026); F 1pm-4pm (05/15/2026),Oak\n")
    section = made.records.sections["GEO1-1"]
    assert (str(section.meets), section.first_day, section.last_day) == (
        "F 13:00-16:00",
        date(2026, 3, 13),
        date(2026, 5, 15),
    )


TERMS = """
    Term,Subject,Course,Meets,Instructor
    26/FA,Geology,GEO 101,M 9-10,Oak
    26/FA,Geology,GEO 0350,T 9-10,Elm
    26/FA,Art,ART 1,T 9-10,Fir
    26/SP,Geology,GEO 101,M 9-10,Elm
    26/SP,Geology,GEO 101,M 9-10,Retired
    """


def test_several_terms_are_asked_about():
    with pytest.raises(ImportQuestion, match=r"holds 2 terms\. .* Choose with --term: '26/FA' or '26/SP'"):
        proposal(TERMS)


@pytest.mark.parametrize("subject", ["geo", "Geology"])
def test_other_terms_and_history_say_who_can_teach_what(subject):
    history = "Course,Faculty\nGEO 350,OAK\nGEO 410,Oak\n".replace("Course,", "Subject,Course,").replace(
        "\nGEO", "\nGeology,GEO"
    )
    records = proposal(TERMS, [history], term="26/fa", subject=(subject,)).records
    assert abilities(records).teachers == {"GEO 101": {"Oak", "Elm"}, "GEO 0350": {"Oak", "Elm"}, "GEO 410": {"Oak"}}


def test_a_subject_that_is_not_there():
    with pytest.raises(ImportQuestion, match=r"no subject 'BIO'\. Choose with --subject: 'ART' or 'GEO'"):
        proposal(TERMS, term="26/FA", subject=("BIO",))


def test_columns_are_asked_for_and_corrected():
    text = "Course,Meets,Lead,Helper\nGEO 1,M 9-10,Oak,Elm\n"
    with pytest.raises(ImportQuestion, match=r"--column instructor=Lead +\(Oak\)"):
        proposal(text)
    assert schedule(text, column=(("instructor", "lead"),)) == {"GEO1-1": ("M 9:00-10:00", "Oak")}
    assert schedule(text, column=(("instructor", "Lead"), ("instructor", "D")))["GEO1-1"][1:] == ("Oak", "Elm")
    assert schedule(text, column=(("instructor", ""),)) == {"GEO1-1": ("M 9:00-10:00",)}
    with pytest.raises(InputError, match="Did you mean instructor"):
        proposal(text, column=(("instuctor", "Lead"),))


def test_the_sheet_with_a_schedule_is_taken_and_two_are_asked_about():
    rows = sheets("Course,Meets,Instructor\nGEO 1,M 9-10,Oak\n")[0].rows
    book = [Sheet("b", "Notes", [["Read me"]]), Sheet("b", "Fall", rows), Sheet("b", "Spring", rows)]
    assert propose(book[:2], Options()).export.sheet.name == "Fall"
    assert propose(book, Options(sheet="spring")).export.sheet.name == "Spring"
    with pytest.raises(ImportQuestion, match="--sheet: 'Fall' or 'Spring'"):
        propose(book, Options())


@pytest.mark.parametrize(
    ("numbers", "lower"), [("101 250 300 601", "101 250"), ("0900 2270 3010", "0900 2270"), ("11 53 122 153", "11 53")]
)
def test_lower_division_opens_and_closes(numbers, lower):
    rows = "".join(f"GEO {number},,Oak\n" for number in numbers.split())
    records = proposal(f"Course,Meets,Instructor\n{rows}ART,M 9-10,Elm\n").records
    opened = review.with_lower_division(records, True)
    assert [course for course, names in abilities(opened).teachers.items() if len(names) == 2] == [
        f"GEO {number}" for number in lower.split()
    ]
    assert review.is_lower_division_open(opened) and not review.is_lower_division_open(records)
    assert review.with_lower_division(opened, False) == records


def test_the_term_remembers_its_options_and_guesses_and_is_never_overwritten(tmp_path):
    options = {"term": "26/FA", "subject": ("GEO",), "column": (("room", ""),), "merge": (("Oak", "A. Oak"),)}
    records = proposal(TERMS, **options).records
    write_term(tmp_path / "new", records)
    read = load_term(tmp_path / "new").records
    assert read == records
    assert load_term(tmp_path / "new").source == Term(tmp_path).revised(records).source
    assert stored_options(read.settings) == Options(**options)
    assert list(review.open_guesses(read)) == ["loads", "contracts", "qualifications"]
    assert review.open_guesses(review.reviewed(read)) == {}
    with pytest.raises(InputError, match="never overwrites"):
        write_term(tmp_path / "new", records)


def test_a_terms_own_sections_import_back(tmp_path):
    text = """
        id,course,meets,instructor,load,share,locked,link,first_day,last_day,room,crn
        a/1,Rocks & Maps,SU 2:00-3:00; T 9:00-9:50,"Oak, A & B; Elm (Dr)",3,60; 40,,pair,2026-01-02,2026-03-04,H 1,007
        2,Rocks & Maps,T 9:00-9:50,"Oak, A & B",3,,yes,pair,,,,
        3,GEO 1,,; Fir,0,,yes,,,,,
        """
    own = term(sections=text, faculty='name,min_load,max_load\n"Oak, A & B",0,9\nElm (Dr),0,9\nFir,0,9\n').records
    records = proposal(text).records
    assert {id: replace(each, load=records.load(each)) for id, each in records.sections.items()} == own.sections


def test_awkward_names_make_a_term_that_opens(tmp_path):
    text = "Course,Meets,Instructor\nRocks.,M 9-10,Total\nRocks,T 9-10,Oak\n-,W 9-10,Oak\n"
    records = propose(sheets(text, "not-utf-8-\udce9.csv"), Options()).records
    write_term(tmp_path, records)
    assert load_term(tmp_path).records.schedule == {"Rocks-1": ("",), "Rocks-2": ("Oak",), "Rocks-3": ("Oak",)}


def test_a_faulty_row_of_our_own_is_refused():
    with pytest.raises(InputError, match="row 2: Each instructor must be listed once"):
        proposal("id,course,meets,instructor\nA,GEO 1,,Oak; OAK\n")


def test_supervision_is_told_from_a_class_with_no_set_time():
    people = ("Ann Oak", "Bo Elm", "Cy Ash", "Di Fir", "Ed Yew")
    rows = [f"C{at},GEO 700,Advanced Mapping,,{name}" for at, name in enumerate(people)]
    rows += ["R1,GEO 990,Non-Topical Research,,Ann Oak", "R2,GEO 990,Non-Topical Research,,"]
    rows += ["M1,GEO 300,Research Methods,,Bo Elm", "P1,GEO 310,Field Project,M 9-10,Bo Elm"]
    records = proposal("\n".join(["id,course,title,meets,instructor", *rows])).records
    assert {each.id for each in records.sections.values() if each.locked} == {"R1", "R2", "C0", "C1", "C2", "C3", "C4"}


def test_individual_supervision_stays_with_the_supervisor():
    records = proposal("""
        Course,Title,Meets,Instructor
        GEO 899,PhD Dissertation Research,TBA,Ann Oak
        GEO 498,Thesis Seminar,M 9-10,Ann Oak
        GEO 210,Mineral Synthesis,TBA,Bo Elm
        """).records
    assert [each.course for each in records.sections.values() if each.locked] == ["GEO 899"]
    assert "1 section of GEO 899" in records.settings.extras["guesses"]["qualifications"]
