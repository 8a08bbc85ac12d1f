import pytest

from core.errors import InputError
from core.importer.options import Options
from core.importer.survey.choices import SurveyChoices
from core.importer.survey.reading import read_survey
from core.times.parse import parse_meets
from tests.exports import sheets
from tests.terms import term

RECORDS = term(
    sections="id,course,meets,instructor\nA,GEO 1,TR 14:00-15:15,Bo Elm\n",
    faculty='name,min_load,max_load,email\n"Oak, Ann",0,2,\nBo Elm,0,2,bo@example.edu\n',
    preferences="instructor,when,score\nBo Elm,F 15:00-18:00,0\nBo Elm,MWF 9:05-9:55,5\n",
).records
SLOTS = [parse_meets("MWF 9:05-9:55"), parse_meets("TR 14:00-15:15")]
HEADERS = "Timestamp,Your name,M/W/F [9:05 - 9:55 a.m.],When can you teach? [T/Th 2:00 - 3:15 p.m.]\n"


def survey(text, ticks="", **options):
    return read_survey(RECORDS, sheets(text), Options(**options), SurveyChoices(ticks))


def said(found):
    return {str(slot): score for slot, score in found.answers["Oak, Ann"].items()}


def scores(found, name):
    return [found.records.preference(name, slot) for slot in SLOTS]


@pytest.mark.parametrize(("ticks", "expected"), [("prefer", [2, 1]), ("available", [1, 0]), ("unavailable", [0, 1])])
def test_ticks(ticks, expected):
    found = survey(HEADERS + "1/2/2026 9:00,Ann Oak,x,\n1/2/2026 9:05,bo elm,TRUE,FALSE\n", ticks)
    assert scores(found, "Oak, Ann") == scores(found, "Bo Elm") == expected
    assert found.records.preference("Bo Elm", parse_meets("F 16:00-17:00")) == 0


def test_scores_and_words_and_a_blank_that_says_nothing():
    found = survey(HEADERS + ',Ann Oak,"0,5",Preferred\n,bo@example.edu,,0\n')
    assert (scores(found, "Oak, Ann"), scores(found, "Bo Elm")) == ([0.5, 2], [5, 0])
    assert list(map(str, found.notes)) == ["Bo Elm has A, and is now unavailable TR 14:00-15:15. Solving will move it."]


def test_days_above_the_times_and_split_names():
    assert scores(survey(",,MWF,,TR\nFirst,Last,8-8:50,9:05-9:55,2-3:15\nAnn,Oak,1,3,4\n"), "Oak, Ann") == [3, 4]


def test_a_neutral_slot_keeps_its_score_beside_one_that_overlaps_it():
    assert scores(survey("Name,MWF 9:05-9:55,MW 9-10:15\nAnn Oak,,x\n"), "Oak, Ann")[0] == 1


def test_an_accepted_slot_that_overlaps_a_refused_one_is_reported():
    found = survey("Name,MWF 9:05-9:55,MW 9-10:15\nAnn Oak,x,\n", "available")
    assert "Oak, Ann accepts MWF 9:05-9:55, but that overlaps" in str(found.notes)


def test_a_stranger_is_skipped_aloud_and_can_be_merged():
    text = HEADERS + ",B. Elm,3,3\n"
    assert survey(text).alike == [("B. Elm", "Bo Elm")]
    assert "row 2: B. Elm is not on the faculty" in str(survey(text).notes[0])
    assert scores(survey(text, merge=(("B. Elm", "Bo Elm"),)), "Bo Elm") == [3, 3]


@pytest.mark.parametrize(
    ("text", "fault"),
    [
        (HEADERS + ",Bo Elm,perhaps,1\n", r"row 2, column M/W/F .* neither a tick"),
        (HEADERS + ",Bo Elm,#N/A,1\n", r"row 2, column M/W/F .* a formula that failed"),
        ("Name,Office\nBo Elm,x\n", "No column is headed by days and times"),
        ("Name,M 9:00-10:00,MX 10:00-11:00\nBo Elm,x,x\n", "'MX 10:00-11:00' is not a time slot"),
    ],
)
def test_faults(text, fault):
    with pytest.raises(InputError, match=fault):
        survey(text)


def test_a_slot_for_either_of_two_days_and_a_score_with_its_label():
    found = survey("Name,M or W [6:00 - 9:00 p.m.],TR 2:00 3:15 pm\nAnn Oak,0,3 - Strongly prefer\n")
    assert said(found) == {"MW 18:00-21:00": 0, "TR 14:00-15:15": 3}


def test_a_slot_with_no_end_is_not_passed_over():
    with pytest.raises(InputError, match="'MWF 8' is not a time slot"):
        survey("Name,MWF 8,TR 14:00-15:15\nAnn Oak,0,2\n")


def test_an_empty_row_does_not_make_someone_unavailable_all_week():
    found = survey(HEADERS + ",Ann Oak,x,\n,Bo Elm,,\n", "available")
    assert (list(found.answers), scores(found, "Bo Elm")) == (["Oak, Ann"], [5, 1])


@pytest.mark.parametrize("mark", ["V", "v", "X", "✓", "✔️", "√", "Y", "Yes!", "*", "+", "•", "1", "oui", "Sí", "ü"])
def test_any_usual_mark_for_yes(mark):
    assert scores(survey(f"{HEADERS},Ann Oak,{mark},\n"), "Oak, Ann") == [2, 1]


def test_beside_a_check_mark_a_cross_says_no():
    assert scores(survey(f"{HEADERS},Ann Oak,✓,✗\n", "available"), "Oak, Ann") == [1, 0]


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("Last name,First name,M/W/F schedule [9:05 - 9:55 a.m.]\nOak,Ann,V", {"MWF 9:05-9:55": 2}),
        ("Name,Tuesday/Thursday class times: 2-3:15 pm\nAnn Oak,x", {"TR 14:00-15:15": 2}),
        ("Name,When can you NOT teach? [MWF 9-9:50],When can you NOT teach? [F 1-2]\nAnn Oak,x,", {"MWF 9:00-9:50": 0}),
        (
            "Name,M 9-10,T 9-10,W 9-10\nAnn Oak,Preferred,OK,No",
            {"M 9:00-10:00": 2, "T 9:00-10:00": 1, "W 9:00-10:00": 0},
        ),
        ("Name,Rank these [M 9-10],Rank these [T 9-10]\nAnn Oak,2,1", {"M 9:00-10:00": 1.5, "T 9:00-10:00": 2}),
        ("Name,M 9-10,T 9-10\nAnn Oak,2,1", {"M 9:00-10:00": 2, "T 9:00-10:00": 1}),
        ('Name,Times you prefer\nAnn Oak,"MWF 9-9:50am, T/Th 2-3:15pm"', {"MWF 9:00-9:50": 2, "TR 14:00-15:15": 2}),
        ('Name,Best times [9-10 am]\nAnn Oak,"Monday, Friday"', {"M 9:00-10:00": 2, "F 9:00-10:00": 2}),
        ('Name,Busy [Monday]\nAnn Oak,"9-10 am, 1-2 pm"', {"M 9:00-10:00": 0, "M 13:00-14:00": 0}),
        ("Name,Days you cannot teach\nAnn Oak,Friday", {"F 0:00-24:00": 0}),
    ],
)
def test_shapes_of_questions_about_times(text, expected):
    assert said(survey(text)) == expected


def test_a_given_name_alone_is_offered_and_not_assumed():
    found = survey(HEADERS + ",Ann,x,\n,Bo Elm,x,\n", "prefer")
    assert list(found.answers) == ["Bo Elm"]
    assert found.alike == [("Ann", "Oak, Ann")]
