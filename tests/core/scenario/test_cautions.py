import pytest

from core.scenario.cautions import cautions
from tests.terms import change, situation

ART = {
    "sections": """
        id,course,meets,instructor,room,link,last_day
        A,ART 1,M 9:00-9:50,Ann,Loft
        B,ART 1,T 9:00-9:50; R 9:00-9:50,Bo,LOFT; Barn,pair,2030-03-01
        C,ART 2,F 9:00-9:50,Bo,Barn,pair
        D,ART 3,M 9:00-9:50,,TBA
        """,
    "faculty": "name,min_load,max_load\nAnn,0,3\nBo,0,3",
}
NEW = {"section": "N", "course": "ART 1", "meets": "M 9:30-10:20"}


@pytest.mark.parametrize(
    ("what_if", "said"),
    [
        (change("move", section="A", meets="T 10:00-10:50"), ""),
        (change("move", section="A", meets="T 9:30-10:20"), "A may need another room: at that time Loft is used by B."),
        (change("add", **NEW, room="loft"), "N may need another room: at that time loft is used by A."),
        (change("amend", section="D", room="Loft"), "D may need another room: at that time Loft is used by A."),
        (change("add", **NEW, room="TBA"), ""),
        (change("add", **NEW | {"meets": "T 9:00-9:50"}, room="Barn", first_day="2030-03-04"), ""),
        (change("move", section="C", meets="T 9:00-9:50"), ""),
        (
            change("move", section="A", meets="T 1:30-2:45"),
            "A meets T 1:30-2:45, which is in the night. For the afternoon, add pm.",
        ),
        (change("cancel", section="B"), "Linked to the cancelled B, and still running: C."),
    ],
)
def test_a_likely_slip_is_pointed_out(what_if, said):
    assert " ".join(cautions(situation(what_if, **ART))) == said
