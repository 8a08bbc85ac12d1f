import pytest

from core.advice.rankings.answers import rank
from core.advice.rankings.enrolment import students_of
from core.advice.rankings.questions import watch_list, which_to_cancel
from tests.terms import change, situation

TERM = {
    "term": 'format = 2\nobjective = "practical"',
    "sections": """
        id,course,meets,instructor,load,link,enrolled,capacity
        A,ART 1,M 9:00-10:00,Ann,1,,20,22
        B,ART 1,T 9:00-10:00,Bo,1,,4,10
        C,ART 1,W 9:00-10:00,Cy,1,,2,5
        D,ART 1,R 9:00-10:00,Di,1,,30,25
        Talk,ART 1,F 9:00-10:00,Di,0,,10,90
        E,ART 2,M 11:00-12:00,Ed,1,x,3,20
        F,ART 5,M 11:00-12:00,Ed,0,x,25,30
        G,ART 3,M 13:00-14:00,Ed,1,,12,
        H,ART 3,M 15:00-16:00,Ed,1,,,
        """,
    "faculty": "name,min_load,max_load\nAnn,0,1\nBo,0,1\nCy,1,1\nDi,0,1\nEd,0,3\n",
}


def names(question):
    return [answer.case.name for answer in rank(question).answers]


@pytest.mark.parametrize(
    ("id", "summary"),
    [
        ("A", "Displaces 20 students; 9 seats free in 3 other sections, 11 too few."),
        ("B", "Displaces 4 students; 5 seats free in 3 other sections."),
        ("E", "Displaces 3 students; there is no other section. It is one class with F: 28 in all."),
        ("G", "Displaces 12 students; the seats in other sections are not known."),
    ],
)
def test_where_the_students_could_go(id, summary):
    records = situation(**TERM).after
    assert students_of(records, records.sections[id]).summary == summary


def test_a_section_that_is_cancelled_already_has_no_seats():
    records = situation(change("cancel", section="C"), **TERM).after
    assert students_of(records, records.sections["B"]).without_a_seat == 2


@pytest.mark.parametrize("objective", ["practical", "minimal"])
def test_which_puts_the_emptiest_first_only_among_equal_costs(objective):
    """C is the emptiest, but Cy's contract would need another section."""
    order = names(which_to_cancel(situation(**TERM).solved_with(objective), "ART 1"))
    order.remove("Talk")
    assert order == ["B", "A", "D", "C"]


def test_the_watch_list_is_the_sections_under_the_threshold_and_emptiest_first():
    question = watch_list(situation(**TERM))
    assert names(question) == ["C", "E", "B"]
    assert question.notes == ("Left out: 1 section with no enrolment given.",)
    assert watch_list(situation(**TERM), below=2).notes[0] == "There are none."


@pytest.mark.parametrize(("enrolled", "note"), [("", "No section has an enrolment."), ("0", "Every enrolment is 0.")])
def test_enrolments_that_say_nothing_are_pointed_out(enrolled, note):
    sections = f"id,course,meets,instructor,enrolled\nA,ART 1,,Ann,{enrolled}\n"
    (said,) = watch_list(situation(**TERM | {"sections": sections})).notes
    assert said.startswith(note)
