"""A term's own files, as a spreadsheet or a person leaves them."""

from dataclasses import replace
from datetime import date
from pathlib import Path

import pytest

from core.errors import InputError
from core.term.term import parse_term
from core.term.values import read_number
from tests.terms import source, term

CLEAN = {
    "sections": "id,course,meets,instructor,first_day,last_day\nA,MTH 1,TR 14:00-15:15,René,2026-09-01,2026-12-18\n",
    "faculty": "name,min_load,max_load\nRené,0.5,2\n",
    "qualifications": "instructor,course\nRené,MTH 1\n",
    "preferences": "instructor,when,score\nRené,TR 14:00-15:15,0.5\n",
}


def with_file(**files):
    return term(**CLEAN | files)


@pytest.mark.parametrize(
    "files",
    [
        {"faculty": "Name;Min Load;MAX-LOAD (courses);\r\nRené;0,5;2,00;\r\n;;;\r\n"},
        {"faculty": "Faculty of 2026\n\nmax_load\tname\tmin_load\n-\t\t-\n2\t René \t½\n"},
        {"preferences": "```csv\ninstructor,when,score\nRené,TuTh 2-3:15 PM,5E-01\ninstructor,when,score\n```\n"},
        {"qualifications": "Exported by,Pat\ninstructor,course\n\nRENÉ,mth1.\n"},
        {"sections": "id,course,meets,instructor,first day,last day\nA,MTH 1,TR 14:00-15:15,René,1/9/26,18/12/26\n"},
        {"sections": "id,course,meets,instructor,first day,last day\nA,MTH 1,TR 14:00-15:15,René,46266,Dec 18 2026\n"},
        {"term": "```toml\nformat\xa0= “1”\nObjective = “Balanced”\n```\n"},
    ],
)
def test_the_same_term(files):
    assert with_file(**files).records == term(**CLEAN).records


def test_a_curly_apostrophe_in_one_file_only():
    read = term(
        sections="id,course,meets,instructor\nA,MTH 1,,Ann O’Oak\n", faculty="name,min_load,max_load\nAnn O'Oak,0,2\n"
    )
    assert read.records.sections["A"].instructors == ("Ann O'Oak",)


def test_a_code_page_is_read_with_a_warning():
    files = source(**CLEAN) | {"faculty.csv": CLEAN["faculty"].encode("cp1252")}
    read = parse_term(Path("unsaved"), files)
    assert read.records == term(**CLEAN).records
    assert "read as cp1252, which gives 'René'" in str(read.warnings[0])


@pytest.mark.parametrize(
    ("files", "warning"),
    [
        ({"faculty": CLEAN["faculty"] + "Total,0.5,2\n"}, "faculty.csv, row 3: This looks like a row of totals"),
        ({"faculty": "name,min_load,max_load,swap penality\nRené,0.5,2,5\n"}, "Did you mean swap_penalty?"),
        (
            {"preferences": "instructor,when,score\nRené,TR 2:00-3:15,0\n"},
            "row 2, column when: TR 2:00-3:15 is in the night",
        ),
        ({"conflicts": ""}, "conflicts.csv: The file is empty"),
        ({"term": '[import]\nobjective = "minimal"'}, "'objective' is ignored, because it stands under [import]"),
        ({"sections": "id,course,meets,instructor,last_day\nA,MTH 1,,René,12/4/2026\n"}, "were read month first"),
    ],
)
def test_a_doubt_is_warned_of(files, warning):
    read = with_file(**files)
    assert list(read.records.faculty) == ["René"]
    assert [each for each in read.warnings if warning in str(each)]


@pytest.mark.parametrize(
    ("files", "fault"),
    [
        ({"preferences": "instructor,when,score\nRené,M 8-9,0,5\n"}, "row 2: This row has more cells"),
        (
            {"preferences": "instructor,when,score,note\nRené,M 8-9,0,5,\nRené,T 8-9,1,\n"},
            "row 2: This row has more cells",
        ),
        ({"preferences": "René,M 8-9,0\ninstructor,when,score\n"}, "row 1: This row stands above the headers"),
        ({"preferences": "instructor,when,score\nRené,M 8-9\n"}, "row 2, column score: This cannot be empty"),
        ({"preferences": 'instructor,when,score\nRené,M 8-9,"1,000"\n'}, "could be 1000 or 1"),
        ({"preferences": "instructor;when;score\nRené;M 8-9;1.500\n"}, "could be 1500 or 1.5"),
        ({"qualifications": "René,MTH 2\ninstructor,course\nRené,MTH 1\n"}, "row 1: This row stands above the headers"),
        ({"qualifications": "René,MTH 1\n"}, "column instructor: This column is missing"),
        ({"qualifications": ""}, "The file is empty.*To let anyone teach anything, delete it"),
        ({"term": "format = 3"}, "from a newer restaff"),
        ({"term": "objective = minimal"}, "line 1.*straight quotes"),
        ({"term": "a" + ".a" * 5000 + " = 1"}, "nested too deeply"),
        ({"term": "a = " + "[" * 5000}, "nested too deeply"),
        (
            {"sections": "id,course,meets,instructor,first_day,last_day\nA,X,,,1/2/26,3/4/26\nB,X,,,4/3/26,5/6/26\n"},
            "row 2, column first_day: '1/2/26' could be read two ways",
        ),
    ],
)
def test_never_silently_misread(files, fault):
    with pytest.raises(InputError, match=fault):
        with_file(**files)


@pytest.mark.parametrize("text", ["NaN", "inf", "-1", "−1", "1e9", "1e-9", "1e999", "#DIV/0!", "1/0", "2²", "9" * 5000])
def test_numbers_past_the_limits(text):
    with pytest.raises(ValueError, match=r"not a number|negative|too large|too small"):
        read_number(text)


@pytest.mark.parametrize("crn", ["27100.0", "2.7100E+04", '"27,100"', "27.100"])
def test_a_crn_that_excel_took_for_a_number(crn):
    assert with_file(sections=f"id,course,meets,instructor,crn\nA,X,,,{crn}\n").records.sections["A"].crn == "27100"


def test_semicolons_in_the_cells_do_not_outvote_the_header():
    assert list(with_file(courses="course\nA;B\nC;D\n").records.courses) == ["A;B", "C;D"]


def test_a_new_number_follows_the_files_decimal_commas():
    read = with_file(faculty="name;min_load;max_load\nRené;0,5;2\n")
    faculty = {"René": replace(read.records.faculty["René"], max_load=2.5)}
    assert (
        read.revised(replace(read.records, faculty=faculty)).source["faculty.csv"].decode().endswith("René;0,5;2,5\n")
    )


def test_a_setting_is_rewritten_under_the_key_it_has():
    read = with_file(term="Time-Limit = 5 # seconds\n")
    revised = read.revised(replace(read.records, settings=replace(read.records.settings, time_limit=9.0)))
    assert revised.source["term.toml"] == b"Time-Limit = 9.0 # seconds\n"
    assert revised.records.sections["A"].last_day == date(2026, 12, 18)
