import pytest

from core.errors import InputError
from core.importer.cells.people import NameReader
from core.importer.names import alike
from tests.exports import proposal


@pytest.mark.parametrize(
    ("cell", "others", "names"),
    [
        ("Oak,Ann Marie", [], ["Oak, Ann Marie"]),
        ("Oak, A", [], ["Oak, A"]),
        ("Oak II, Al", [], ["Oak II, Al"]),
        ("Oak, Jr., Al", [], ["Oak Jr., Al"]),
        ("Al Oak, Jr.", [], ["Al Oak Jr."]),
        ("Ann Oak, Bo Elm", ["Cy Fir"], ["Ann Oak", "Bo Elm"]),
        ("Oak Ash,Ann Marie", ["Fir,Cy"], ["Oak Ash, Ann Marie"]),
        ("Oak, Ann, Elm, Bo", ["Fir, Cy"], ["Oak, Ann", "Elm, Bo"]),
        ("Oak, Elm", ["Oak", "Elm"], ["Oak", "Elm"]),
        ("Ann Oak, Staff", ["Cy Fir"], ["Ann Oak"]),
        ("Oak/Elm", [], ["Oak", "Elm"]),
        ("Ann Oak | Bo Elm", [], ["Ann Oak", "Bo Elm"]),
        ("Ann Oak <ann@example.edu>", [], ["Ann Oak"]),
        ("OAK, ANN?????", [], ["OAK, ANN"]),
        ("Ta, Ann", [], ["Ta, Ann"]),
        ("Stafford", [], ["Stafford"]),
        ("王芳", [], ["王芳"]),
        *(
            (cell, [], [])
            for cell in ("Staff", "TBD FACULTY", "To Be Announced", "College of Arts", "N/A", "*", "TA 2")
        ),
    ],
)
def test_names_in_a_cell(cell, others, names):
    assert [teacher.name for teacher in NameReader([cell, *others]).read(cell).teachers] == names


@pytest.mark.parametrize(
    "other", ["Oak", "Oak, Ann", "A. Oakley", "Dr. Ann Oakley", "Ann Oakly", "Ánn Oakley", "Oakley"]
)
def test_similar_names_are_offered(other):
    found = alike({"Ann M. Oakley" if other != "Ann Oakly" else "Ann Oakley", other})
    assert bool(found) == (other not in ("Oak", "Oak, Ann"))


def test_namesakes_are_not_offered():
    assert alike({"Ann Oak", "Bo Oak", "Ann Elm", "F01", "F02"}) == []


EXPORT = "Course,Meets,Instructor\nGEO 1,M 9-10,Ann Oak\nGEO 2,T 9-10,ANN  OAK\nGEO 3,W 9-10,Oak\n"


def test_only_case_and_spacing_are_merged_unasked_and_that_is_said():
    made = proposal(EXPORT)
    assert list(made.records.faculty) == ["Ann Oak", "Oak"]
    assert made.alike == [("Oak", "Ann Oak")]
    assert "ANN OAK as Ann Oak" in str(made.export.notes[0])


def test_merging():
    made = proposal(EXPORT, merge=(("oak", "Ann Oak"),))
    assert (list(made.records.faculty), made.alike) == (["Ann Oak"], [])
    with pytest.raises(InputError, match=r"nobody called Oaks\. Did you mean Oak"):
        proposal(EXPORT, merge=(("Oaks", "Ann Oak"),))


def test_two_people_of_one_name():
    made = proposal("Course,Meets,Instructor\nGEO 1,M 9-10,Ann Oak (X1001)\nGEO 2,M 9-10,Ann Oak (X1002)\n")
    assert list(made.records.faculty) == ["Ann Oak (X1001)", "Ann Oak (X1002)"]


def test_a_bar_inside_brackets_leaves_no_semicolon_in_a_name():
    cell = "Oak <a; b | c>"
    assert not any(";" in teacher.name for teacher in NameReader([cell]).read(cell).teachers)
