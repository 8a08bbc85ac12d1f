from datetime import date

import polars as pl
from hypothesis import given
from hypothesis import strategies as st

from core.term.frames import Frames, natural_order
from core.term.records import Records
from core.text import natural
from tests.terms import term

TERM = term(
    sections="""
        id,course,meets,instructor,share,first_day,enrolled
        A1,ART 101,MW 9:00-9:50; F 8:00-8:50,Ann; Bob,75; 25,2026-01-12,7
        A2,ART 101,,Ann,,,
        B1,ART 201,TR 13:00-14:15,,,,0
        """,
    faculty="name,min_load,max_load,away\nAnn,3,6\nBob,3,3\nCy,3,3,yes\n",
    courses="course,title,load\nART 101,Drawing,4\n",
    term="format = 2",
)


def test_sections_are_typed_and_empty_cells_are_null():
    assert TERM.sections.select("section", "title", "days", "start", "end", "load", "first_day", "enrolled").rows() == [
        ("A1", "Drawing", "MWF", 480, 590, 4.0, date(2026, 1, 12), 7),
        ("A2", "Drawing", None, None, None, 4.0, None, None),
        ("B1", None, "TR", 780, 855, 1.0, None, 0),
    ]
    assert TERM.faculty.schema["max_days"] == pl.Int64
    assert TERM.faculty["away"].to_list() == [False, False, True]


def test_loads_follow_shares_and_contracts():
    assert TERM.assignment.select("instructor", "load").rows() == [("Ann", 3), ("Bob", 1), ("Ann", 4), (None, 1)]
    assert TERM.loads.select("name", "sections", "preps", "load", "over", "under").rows() == [
        ("Ann", 2, 1, 7, 1, 0),
        ("Bob", 1, 1, 1, 0, 2),
        ("Cy", 0, 0, 0, 0, 0),
    ]


def test_a_plan_takes_the_place_of_the_published_schedule():
    frames = Frames(TERM.records, {"A1": ("", "Bob"), "A2": ("Ann",), "B1": ("Bob",)})
    assert frames.loads["load"].to_list() == [4, 2, 0]
    assert frames.schedule.select("instructors", "unstaffed").rows() == [(["Bob"], 1), (["Ann"], 0), (["Bob"], 0)]


def test_a_blank_term_has_the_same_columns():
    for name in ("sections", "faculty", "assignment", "loads", "schedule"):
        assert getattr(Frames(Records()), name).schema == getattr(TERM.frames, name).schema


def test_changing_a_frame_leaves_the_term_alone():
    TERM.sections.drop_in_place("course")
    assert "course" in TERM.sections


@given(st.lists(st.text("aB -.019", max_size=7)))
def test_frames_sort_as_the_rest_of_the_program_does(names):
    frame = pl.DataFrame({"name": names}, schema={"name": pl.String})
    assert frame.sort(natural_order("name"), "name")["name"].to_list() == sorted(names, key=natural)
