"""Surveys in the shapes that Google Forms, Microsoft Forms and Qualtrics give."""

import pytest

from core.errors import InputError
from core.importer.options import Options
from core.importer.survey.choices import SurveyChoices
from core.importer.survey.reading import read_survey
from tests.exports import sheets
from tests.terms import term

RECORDS = term(
    sections="id,course,meets,instructor\nA,GEO 101,MWF 9:00-9:50,Ann Oak\nB,GEO 205,TR 14:00-15:15,Bo Elm\n",
    faculty="name,min_load,max_load\nAnn Oak,0,2\nBo Elm,0,2\nCy Elm,0,2\n",
    term='format = 2\nname = "Geology, Fall 2027"',
).records
QUALTRICS = """Status,Finished,Q1,Q2_1,Q2_2
Response Type,Finished,Name,Wishes - GEO 101,Wishes - GEO 205
"{""ImportId"":""status""}",,,,
"""


def survey(text):
    return read_survey(RECORDS, sheets(text), Options(), SurveyChoices())


def anns(text):
    return {str(topic): score for topic, score in survey(text).answers["Ann Oak"].items()}


@pytest.mark.parametrize(
    ("cells", "scores"),
    [
        ("Very likely,Very unlikely", [3, 0.5]),
        ("Extremely satisfied,Extremely dissatisfied", [3, 0.5]),
        ("Definitely yes,Definitely not", [2, 0]),
        ("Workable,Doesn't work", [1, 0]),
        ("✅ Yes,❌ No", [2, 0]),
        ("★★★,★☆☆", [3, 1]),
        ("Level 4,Level 2", [4, 2]),
        ("80,40", [3, 2]),
    ],
)
def test_scales(cells, scores):
    assert list(anns(f"Name,GEO 101,GEO 205\nAnn Oak,{cells}").values()) == scores


def test_a_stressed_word_that_is_not_known_is_asked_about():
    with pytest.raises(InputError, match="'Very awkward' is neither"):
        survey("Name,GEO 101\nAnn Oak,Very awkward")


@pytest.mark.parametrize(
    ("headers", "cells", "expected"),
    [
        ("Wishes [MWF mornings],Wishes [Evenings]", "Prefer,Cannot", {"MWF 6:00-12:00": 2, "MTWRF 17:00-23:00": 0}),
        ("MWF morning (8-11 am)", "Prefer", {"MWF 8:00-11:00": 2}),
        ("You cannot teach [Tuesday]", "Afternoon;Evening", {"T 12:00-17:00": 0, "T 17:00-23:00": 0}),
        ("Can you come in? [Monday],Can you come in? [Friday]", "Yes,No", {"M 0:00-24:00": 2, "F 0:00-24:00": 0}),
        ("Do you prefer MWF or TR?", "TR", {"T 0:00-24:00": 2, "R 0:00-24:00": 2}),
        ("Times - TR 2:00 PM,Times - MWF 11 AM", "Prefer,Cannot", {"TR 14:00-15:15": 2, "MWF 11:00-11:50": 0}),
        ("Rate each slot.MWF 9:00–9:50,Rate each course.GEO 205", "Ideal,Never", {"MWF 9:00-9:50": 2, "GEO 205": 0}),
        ("I cannot teach - Mon - 9-10am,I cannot teach - Tue - 9-10am", "9-10am,", {"M 9:00-10:00": 0}),
        ("Rank these from most to least preferred", "GEO 205;GEO 101;", {"GEO 205": 2, "GEO 101": 1.5}),
        ("Distribute 10 points - GEO 101,Distribute 10 points - GEO 205", "10,0", {"GEO 101": 3}),
        ("Courses you want,Courses you want - Display Order - GEO 205", "GEO 101,1", {"GEO 101": 2}),
        ("When can you not teach?", "Before 10am;After 3pm", {"MTWRF 6:00-10:00": 0, "MTWRF 15:00-23:00": 0}),
        ("<b>Times</b> - MWF 9:00&ndash;9:50", "Prefer", {"MWF 9:00-9:50": 2}),
        ("Anything you can't do?,Anything else?", "GEO 205,GEO 101", {"GEO 205": 0}),
        ("From 1 (do not want) to 5 [GEO 101],From 1 to 5 [GEO 205]", "1,4", {"GEO 101": 0.5, "GEO 205": 4}),
        ("Fall wishes [GEO 101],Spring wishes [GEO 101]", "Never,Prefer", {"GEO 101": 0}),
    ],
)
def test_questions(headers, cells, expected):
    assert anns(f"Name,{headers}\nAnn Oak,{cells}") == expected


def test_a_survey_of_other_seasons_is_refused():
    with pytest.raises(InputError, match="asks about winter and spring"):
        survey("Name,Winter [GEO 101],Spring [GEO 101]\nAnn Oak,x,")


def test_a_repeated_question_is_reported():
    assert "Asked twice" in str(survey("Name,GEO 101,GEO 1012\nAnn Oak,Never,Prefer").notes)


def test_a_trial_and_an_unfinished_second_attempt_do_not_count():
    rows = "IP Address,True,Ann Oak,Prefer,Never\nSurvey Preview,True,Ann Oak,Never,Never\nIP Address,False,Ann Oak,OK,"
    assert anns(QUALTRICS + rows) == {"GEO 101": 2, "GEO 205": 0}


def test_numbers_from_qualtrics_may_be_codes():
    assert "Export again" in str(survey(QUALTRICS + "0,1,Ann Oak,3,3").notes)


def test_a_surname_will_do_if_it_is_one_persons():
    found = survey("Last name,GEO 101\nOak,x\nElm,x")
    assert list(found.answers) == ["Ann Oak"]
    assert found.alike == [("Elm", "Bo Elm"), ("Elm", "Cy Elm")]


def test_rows_add_up_unless_a_form_dated_them():
    assert anns("Name,Course wanted\nAnn Oak,GEO 101\nAnn Oak,GEO 205") == {"GEO 101": 2, "GEO 205": 2}
    assert anns("Timestamp,Name,Course wanted\n1/2,Ann Oak,GEO 101\n1/3,Ann Oak,GEO 205") == {"GEO 205": 2}


def test_a_schedule_is_not_a_survey():
    with pytest.raises(InputError, match="looks like a schedule"):
        survey("CRN,Course,Days,Instructor\n11,GEO 101,MWF,Ann Oak")
