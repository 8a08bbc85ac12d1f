import pytest
from hypothesis import given
from hypothesis import strategies as st

from core.times.parse import parse_meets
from core.times.week import Meeting, Meets


@pytest.mark.parametrize(
    ("days", "letters"),
    [
        *(
            (each, "TR")
            for each in ("TR", "TTH", "TTh", "T Th", "T,R", "TuTh", "Tuesday, Thursday", "Tues. & Thurs.", "TT")
        ),
        *((each, "MWF") for each in ("M/W/F", "MoWeFr", "M W F", "M-W-F", "mwf", "M_W_F", "Mon, Wed and Fri")),
        *((each, "MTWRF") for each in ("MTWTHF", "MTWTF", "M-F", "Monday to Friday", "daily", "Mon–Fri")),
        ("MTTHF", "MTRF"),
        ("M-Th", "MTWR"),
        ("SaSu", "SU"),
        ("SU", "SU"),
        ("Su", "U"),
        ("Tu", "T"),
        ("FR", "F"),
        ("Sat", "S"),
    ],
)
def test_days(days, letters):
    assert str(parse_meets(f"{days} 9:00-9:50")) == f"{letters} 9:00-9:50"


@pytest.mark.parametrize(
    ("written", "meant"),
    [
        ("0330pm-0445pm", "15:30-16:45"),
        ("1035 - 1140", "10:35-11:40"),
        ("900-950", "9:00-9:50"),
        ("11:15 - 12:05 p.m.", "11:15-12:05"),
        ("2-3:15pm", "14:00-15:15"),
        ("10:10am-11am", "10:10-11:00"),
        ("11am-1", "11:00-13:00"),
        ("1pm-2:15", "13:00-14:15"),
        ("12:30-1:45", "12:30-13:45"),
        ("13:30:00-14:20:00", "13:30-14:20"),
        ("9.30 to 10.45", "9:30-10:45"),
        ("9h30–10h45", "9:30-10:45"),
        ("11-noon", "11:00-12:00"),
        ("9a-1p", "9:00-13:00"),
        ("10pm-midnight", "22:00-24:00"),
        ("0:00-24:00", "0:00-24:00"),
        ("９：００－１０：００", "9:00-10:00"),
    ],
)
@pytest.mark.parametrize("guess_pm", [False, True])
def test_times(written, meant, guess_pm):
    assert str(parse_meets(f"M {written}", guess_pm)) == f"M {meant}"


@pytest.mark.parametrize(
    "text",
    [
        "MW 9-10; F 14-15",
        "MW 9-10, F 14-15",
        "MW 9-10\nF 2-3pm",
        "9-10 MW, 14-15 F",
        "M/W [9 - 10 a.m.] F [2 - 3 p.m.]",
    ],
)
def test_several_meetings(text):
    assert str(parse_meets(text)) == "MW 9:00-10:00; F 14:00-15:00"


@pytest.mark.parametrize("text", ["", "TBA", "ARRANGED", "Does Not Meet", "online", "M 12:00am - 12:00am", "-"])
def test_no_meeting(text):
    assert parse_meets(text) == Meets()


def test_only_typing_guesses_the_afternoon():
    assert str(parse_meets("TR 2:00-3:15")) == "TR 2:00-3:15"
    assert str(parse_meets("TR 2:00-3:15", True)) == "TR 14:00-15:15"
    assert str(parse_meets("TR 0600-0700", True)) == "TR 6:00-7:00"
    assert str(parse_meets("TU 8-9", True)) == "T 8:00-9:00"
    assert str(parse_meets("T-Th 8-9", True)) == "TR 8:00-9:00"


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("[/b]", r"'\[/b\]' is not a meeting time"),
        ("MWF", "not a meeting time"),
        ("9:00-9:50", "not a meeting time"),
        ("MWF 9:00", "not a meeting time"),
        ("MWF 9-10 room 4", "not a meeting time"),
        ("MXF 9-10", "not a list of days"),
        ("MM 9-10", "twice"),
        ("M-W 9-10", "Write MW or MTW"),
        ("M 11:00-10:00", "must end after it starts"),
        ("M 9:75-10:00", "not a time of day"),
        ("M 23:00-25:00", "not a time of day"),
    ],
)
def test_faults(text, cause):
    with pytest.raises(ValueError, match=cause):
        parse_meets(text)


@given(st.lists(st.tuples(st.sets(st.integers(0, 6)), st.integers(0, 1439), st.integers(1, 1440)), max_size=4))
def test_what_is_written_reads_back(patterns):
    meets = Meets.of(Meeting(day, start, min(start + length, 1440)) for days, start, length in patterns for day in days)
    assert parse_meets(str(meets)) == meets
