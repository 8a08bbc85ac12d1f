from dataclasses import replace

import pytest

from core.term.catalog import Catalog, subject_of
from core.term.likelihood import likelihoods
from tests.terms import term

PEOPLE = ("Now", "Lately", "Once", "Title", "Number", "Series", "Level", "Subject", "Stranger", "Peer", "Supervisor")
FILES = {
    "term": "format = 2",
    "sections": """
        id,course,meets,instructor
        S1,MTH 210,M 9:00-10:00,Now
        S2,MTH 480,M 9:00-10:00,Lately
        S3,MTH 480,M 9:00-10:00,Once
        S4,MTH 390,M 9:00-10:00,Title
        S5,MTH 211,M 9:00-10:00,Number
        S6,MTH 290,M 9:00-10:00,Level
        S7,MTH 580,M 9:00-10:00,Subject
        S8,ART 210,M 9:00-10:00,Stranger
        S9,MTH 480,M 9:00-10:00,Peer
        S10,MTH 715,M 9:00-10:00,Series
        T1,MTH 209,,Supervisor
        T2,MTH 209,,Subject
        T3,MTH 209,,Level
        """,
    "faculty": "name,min_load,max_load\n" + "".join(f"{name},0,3\n" for name in PEOPLE),
    "courses": """
        course,title
        MTH 210,Introduction to Statistics
        MTH 390,Intro to Stat
        MTH 580,Introduction to Knots
        """,
    "taught": """
        instructor,course,term
        Once,MTH 210,Spring 2023
        Lately,MTH 210,Fall 2024
        Lately,MTH 210,Spring 2024
        Retired,MTH 210,Fall 2024
        """,
}


@pytest.fixture(scope="module")
def records():
    return term(**FILES).records


def test_each_signal_counts_and_gives_its_reason(records):
    found = likelihoods(records)
    order = sorted(records.faculty, key=lambda name: -found.of(name, "MTH 210"))
    assert [(name, found.of(name, "MTH 210"), found.reason(name, "MTH 210")) for name in order] == [
        ("Now", 0.85, "teaches it now"),
        ("Lately", 0.85, "taught it in Fall 2024 and before"),
        ("Once", 0.76, "taught it in Spring 2023"),
        ("Title", 0.38, "teaches MTH 390, a similar title"),
        ("Number", 0.23, "teaches MTH 211, a near number"),
        ("Peer", 0.22, "teaches MTH 480, often paired with it"),
        ("Series", 0.09, "teaches MTH 715, in the same series"),
        ("Level", 0.06, "has taught at this level"),
        ("Subject", 0.03, "has taught nothing like it"),
        ("Stranger", 0.0, "has taught nothing like it"),
        ("Supervisor", 0.0, "has taught nothing like it"),
    ]


def test_any_name_and_any_course_may_be_asked_about(records):
    found = likelihoods(records)
    assert found.of("A new hire", "MTH 210") == 0
    assert found.for_course("Colloquium") == {}
    assert found.reason("Number", "MTH 212") == "teaches MTH 211, a near number"


def test_the_order_of_the_rows_does_not_matter(records):
    backwards = replace(records, sections=dict(reversed(records.sections.items())), taught=records.taught[::-1])
    for course in records.course_names:
        assert likelihoods(backwards).for_course(course) == likelihoods(records).for_course(course)


def test_teaching_with_no_term_named_still_counts():
    records = term(**FILES | {"taught": "instructor,course,term\nOnce,MTH 210,\n"}).records
    assert likelihoods(records).reason("Once", "MTH 210") == "taught it before"


def test_it_is_worked_out_once_for_the_same_records(records):
    assert likelihoods(records) is likelihoods(records)


@pytest.mark.parametrize(("course", "subject"), [("MTH 161A", "mth"), ("ASTRUN1904", "astrun"), ("Choir", "")])
def test_the_subject_is_what_stands_before_the_number(course, subject):
    assert subject_of(course) == subject


def test_numbers_are_near_on_their_subjects_own_scale():
    catalog = Catalog(["A 75", "A 76", "A 110", "B 1010", "B 1020", "B 1500"], {})
    assert list(catalog.near_numbers("A 75")) == ["A 76"]
    assert list(catalog.near_numbers("B 1010")) == ["B 1020"]


def test_a_rare_word_in_common_counts_for_more_than_a_usual_one():
    titles = {"A 1": "Knot Theory", "A 2": "Knot Tables", "A 3": "Set Theory", "A 4": "Game Theory", "A 5": "Logic"}
    similar = Catalog(titles, titles).similar_titles("A 1")
    assert similar.keys() == {"A 2", "A 3", "A 4"}
    assert similar["A 2"] > similar["A 3"]


def test_no_likeness_outweighs_having_taught_it():
    alike = [f"MTH 21{digit}" for digit in range(1, 9)]
    records = term(
        term="format = 2",
        sections="id,course,meets,instructor\nS,MTH 210,M 9:00-10:00,Now\n",
        faculty="name,min_load,max_load\nNow,0,1\nOnce,0,1\nAlike,0,1\n",
        courses="course,title\nMTH 210,Knots\nMTH 211,Knots\n",
        taught="instructor,course,term\nOnce,MTH 210,Fall 2001\n"
        + "".join(f"{name},{course},Fall 2024\n" for name in ("Now", "Alike") for course in alike),
    ).records
    likelihood = likelihoods(records).for_course("MTH 210")
    assert likelihood["Alike"] == 0.69 < likelihood["Once"]
