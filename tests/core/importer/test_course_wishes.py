from dataclasses import replace

import pytest

from core.errors import InputError
from core.importer.options import Options
from core.importer.survey.choices import SurveyChoices
from core.importer.survey.reading import read_survey
from core.term.qualifications import abilities
from core.times.parse import parse_meets
from tests.exports import sheets
from tests.terms import term

FILES = {
    "sections": "id,course,meets,instructor\nA,GEO 101,M 9:00-10:00,Ann Oak\nB,GEO 205,T 9:00-10:00,Bo Elm\n",
    "faculty": "name,min_load,max_load,email\nAnn Oak,0,2,ann@example.edu\nBo Elm,0,2,\n",
    "courses": 'course,title\nGEO 101,Rocks\nGEO 205,"Ice, Wind and Water"\nGEO 310,Field Methods\n',
    "qualifications": "instructor,course\nAnn Oak,GEO 101\nBo Elm,GEO 205\n",
}
TERM = term(**FILES, term="format = 2")


def survey(text, records=TERM.records, **choices):
    return read_survey(records, sheets(text), Options(), SurveyChoices(**choices))


def stored(found):
    """Ann's score for GEO 101, 205 and 310 as the files give it back; None where she has no row."""
    able = abilities(TERM.revised(found.records).records)
    return [
        able.score("Ann Oak", course) if "Ann Oak" in names or ("Ann Oak", course) in able.scores else None
        for course, names in able.teachers.items()
    ]


def grid(header, ann, bo=",,"):
    headers = ",".join(f'"{header.format(course)}"' for course in ("GEO 101", "GEO 205", "GEO 310"))
    return f"Name,{headers}\nAnn Oak,{ann}\nBo Elm,{bo}\n"


QUALTRICS = """StartDate,RecipientEmail,Q1_1,Q1_2,Q1_3
Start Date,Recipient Email,Order these - GEO 101 - Rocks,Order these - GEO 205,Order these - GEO 310
"{""ImportId"":""startDate""}","{""ImportId"":""recipientEmail""}","{""ImportId"":""QID1_1""}",,
2027-03-01 09:00:00,ann@example.edu,2,-99,1
"""
MICROSOFT = """ID,Start time,Email,Name,Rank the courses that you would like to teach
1,3/1/27 9:00,anonymous,Ann Oak,GEO 310 Field Methods;GEO 101 Rocks;
"""
GOOGLE = """Timestamp,Your name,Which would you like to teach?,Which are you willing to teach?,Any you cannot teach?
3/1/2027 9:00,Ann Oak,GEO 310 - Field Methods,"GEO 101 - Rocks, GEO 310 - Field Methods","GEO 205 - Ice, Wind and Water"
"""
SHAPES = {
    "words": (grid("{}", "prefer,willing,no"), [2, 1, 0]),
    "phrases": (grid("Interest [{}]", "Would prefer not to,I'd love to,Can't teach this"), [0.5, 3, 0]),
    "agreement": (grid("I want to teach [{}]", "Disagree,Strongly agree,Neutral"), [0.5, 3, 1]),
    "ticks": (grid("{}", ",x,"), [1, 2, None]),
    "ticks for able": (grid("Which can you teach? [{}]", "TRUE,TRUE,FALSE"), [1, 1, None]),
    "ticks for unable": (grid("Which can't you teach? [{}]", ",x,"), [1, 0, None]),
    "yes and no": (grid("Would you like to teach {}?", "No,Yes,"), [0, 2, None]),
    "own label as tick": (grid("Pick some - {}", ",GEO 205,"), [1, 2, None]),
    "ranks by their look": (grid("{}", "3,1,2", "1,2,"), [1.333, 2, 1.5]),
    "ranks with ties": (grid("Rank (1 = most wanted) [{}]", "2,1,1"), [1.5, 2, 2]),
    "ordinals": (grid("{}", "2nd choice,First choice,"), [1.5, 2, None]),
    "scores": (grid("{}", "0,3,1"), [0, 3, 1]),
    "a low rating does not approve": (grid("Rate from 1 (least) to 5 (most) [{}]", "2,5,1", "3,4,5"), [2, 5, None]),
    "legend": (grid("1 = prefer, 2 = willing, 3 = no [{}]", "2,1,3"), [1, 2, 0]),
    "labelled numbers": (grid("{}", "2 - Willing,3 - Prefer,1 - Cannot teach"), [1, 2, 0]),
    "titles": ('Name,Rocks,"Ice, Wind & Water",Field methods\nAnn Oak,ok,prefer,never\n', [1, 2, 0]),
    "numbers alone": ("Name,101,205,310\nAnn Oak,ok,prefer,never\n", [1, 2, 0]),
    "qualtrics": (QUALTRICS, [1.5, None, 2]),
    "microsoft": (MICROSOFT, [1.5, None, 2]),
    "google": (GOOGLE, [1, 0, 2]),
    "typed list": ("Name,Courses\nAnn Oak,geo205 and 310\n", [1, 2, 2]),
    "list of titles": ('Name,Preferred courses\nAnn Oak,"Ice, Wind and Water, Rocks"\n', [2, 2, None]),
    "choices": ("Name,First choice,2nd choice,Choice 3\nAnn Oak,GEO 310,Rocks,\n", [1.5, None, 2]),
    "a row for each answer": ("Name,Course,Preference\nAnn Oak,GEO 101,no\nAnn Oak,GEO 310,prefer\n", [0, None, 2]),
    "a column for each person": ("Course,Ann Oak,Bo Elm\nGEO 101,2,1\nGEO 205,1,2\n", [1.5, 2, None]),
    "not wishes": (
        "Name,Courses you have taught,Comments,Courses you want\nAnn Oak,GEO 205,I like GEO 205,GEO 310\n",
        [1, None, 2],
    ),
}


@pytest.mark.parametrize("shape", SHAPES)
def test_shapes(shape):
    text, expected = SHAPES[shape]
    assert stored(survey(text)) == expected


def test_only_asking_for_a_course_approves_and_that_can_be_refused():
    text = grid("{}", "prefer,prefer,if needed")
    assert survey(text).approved == [("Ann Oak", "GEO 205")]
    assert stored(survey(text)) == [2, 2, None]
    assert stored(survey(text, approve=False)) == [2, None, None]


def test_where_anyone_may_teach_anything_that_stays_so():
    found = survey(grid("{}", "prefer,no,"), replace(TERM.records, qualifications=None))
    both = {"Ann Oak", "Bo Elm"}
    assert abilities(found.records).teachers == {"GEO 101": both, "GEO 205": {"Bo Elm"}, "GEO 310": both}


def test_a_later_survey_lifts_a_refusal_only_in_so_many_words():
    refused = survey(grid("{}", "no,no,no")).records
    assert stored(survey(grid("{}", "x,,"), refused)) == [2, 0, 0]


def test_refusing_ones_own_course_is_pointed_out():
    assert "Ann Oak has A, and says no to GEO 101" in str(survey(grid("{}", "no,ok,ok")).notes)


def test_the_user_can_say_what_numbers_and_words_mean():
    assert stored(survey(grid("{}", "3,1,2"), numbers="scores")) == [3, None, 2]
    assert stored(survey(grid("{}", "Meh,Yay,"), answers={"meh": 0.5, "YAY": 2})) == [0.5, 2, None]


def test_a_reservation_is_not_taken_for_a_wish():
    found = survey("Name,Courses you want\nAnn Oak,anything but GEO 205\nBo Elm,GEO 101; GEO 999\n")
    assert stored(found) == [1, None, None]
    assert "left for you to read" in str(found.notes)
    assert "not this term's courses: GEO 999" in str(found.notes)


MIXED = "Name,MWF 9:05-9:55,GEO 101,Office\nAnn Oak,x,prefer,B12\n"


def test_times_and_courses_together():
    found = survey(MIXED)
    assert (stored(found)[0], found.records.preference("Ann Oak", parse_meets("MWF 9:05-9:55"))) == (2, 2)
    assert list(map(str, found.notes)) == ["Not read: 'Office'."]


def test_format_1_takes_the_times_and_says_how_to_get_the_courses():
    old = term(**FILES)
    found = survey(MIXED, old.records)
    assert old.revised(found.records).source["qualifications.csv"] == old.source["qualifications.csv"]
    assert (len(found.records.preferences), "restaff upgrade" in str(found.notes)) == (1, True)
    with pytest.raises(InputError, match="restaff upgrade"):
        survey(grid("{}", "x,,"), old.records)


def test_errors_are_short_however_many_cells_are_wrong():
    header = "Please tell us at length how you would feel about teaching each of the following courses [{}]"
    with pytest.raises(InputError, match=r"row 2, column B: 'alpha' is neither") as raised:
        survey(grid(header, "alpha,beta,gamma", "delta,alpha,epsilon"))
    assert len(str(raised.value)) < 450
