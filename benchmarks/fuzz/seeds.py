"""Sound input in shapes that the samples lack."""

import io
import zipfile

import xlsxwriter

TIMES = ["MWF 8:10-9:05; R 2-3:15pm", "Tuesday, Thursday 0330pm-0445pm", "11 - noon M-F"]
DATES = ["2026-08-19 00:00:00", "8/19/26", "Wed, Aug 19th 2026", "46253"]
NUMBERS = ["1,5", "1 1/3", "60%; 40%", "4.0E+00", "[2, 6]", "2 to 6"]
IDENTIFIERS = ["098", "18.10", "2.00E+10", "1-2", "2-Jan", "1/2/2026", "40,536"]
NUMBER_FORMATS = ["00000", r"00\-000", '"R"000;-0', "[Red]#0.00#", "0.00E+00"]
NAMES = ["Oak II, Al (X1001) [Primary, 80%]; Bo Elm & C. Fir <c@example.edu>", "A Oak | Al Oak, Bo Elm"]
LISTS = ["['Oak, Ann', 'Elm, Bo']", 'c("M", "W")', '[{"days": ["Mon"], "start": "9:00", "end": 950, "room": null}]']

PAGE = "<table><tr><th>Course<th>Meets<th>Who<tr><td rowspan=2>GEO 1<td>M 9-10<td>Oak<br>Elm<tr><td>T 1-2<td>Fir"
WORDY = """Term,Course Section,Meetings,Instructor,Workload,Cross-listings,Start Date,End Date
26/FA,GEO 1-1 - Rocks,MW 9am-10am (03/13/2026) [Lab]; Does Not Meet,"Oak, A (X1001) [80%]; Elm, B [20%]",1 - 3,ENV 1-1,,
26/FA,ENV 1-1,M W | 9:00 AM - 10:00 AM,"Oak, A | Oak, Al",3,GEO 1-1,46253,19-DEC-26
"""
SPLIT = """Class,Sec,M,T,W,R,F,Start,End,First Name,Last Name,Share,Bldg,Room
101,1,Y,,Y,,,0.375,0.4166,Ann,Oak,60,H,1
,,,Y,,,,900,950,Bo,Elm,40,H,2
R,2,,,,Y,,13:30:00,2:20 PM,Ann,Oak,,,
"""
GROUPED = """Class,Section,Meeting,Begin,End,AM/PM,Lab Days,Lab Begin,Lab End,Instructor 1,Load 1,Instructor 2,Load 2,Type,Notes
GEO 101 - Rocks
1001,01-LEC Regular,MW,0700,0945,PM,R,1300,1415,12345 - Oak,2,Elm (TA) w/ Fir,1,LEC,
Spring 2027
1002,01,T & R,9 & 1,10 & 2,,,,,Oak,3,,,LAB,Cancelled
"""  # noqa: E501
COUNTED = """Term,Course,Section,Type,Meets,Instructor,Enrollment,Seats Available,Instructional Method,Linked Sections
Fall 2026,GEO 101,1,LEC,MW 9:00-9:50,Ann Oak,12/30,18,Hybrid,GEO 101L-1
Fall 2026,GEO 101L,1,LAB,T 13:00-15:50,Ann Oak,12 of 24,-2,In Person,
Fall 2026,GEO 102,1,LEC,,Staff,0,,Online,
Spring 2026,GEO 102,1,LEC,TR 9:30-10:45,Ann Oak,31,,,
"""
COURSE_SURVEY = """Name,E-mail,Courses [GEOL 101],Courses [GEOL 102],Courses that you would like,Times you cannot teach
Ada Basalt,ada.basalt@example.edu,Prefer,Never,"GEOL 101, 102",MW before 10am
Omar Gneiss,,Willing,Rather not,Planet Earth,Fridays; TR 2-3:15pm
"""


def workbook_parts() -> dict[str, str]:
    """The XML files of a workbook with number formats, struck text, an error and a merged cell."""
    data = io.BytesIO()
    with xlsxwriter.Workbook(data, {"in_memory": True}) as book:
        sheet = book.add_worksheet("Fall")
        struck = book.add_format({"font_strikeout": True})
        sheet.write_number("A1", 98, book.add_format({"num_format": "000"}))
        sheet.write_number("B1", 18.1, book.add_format({"num_format": "0.00"}))
        sheet.write_rich_string("C1", struck, "Ann", " Bo")
        sheet.write_string("A2", "Cy", struck)
        sheet.write_formula("B2", "=NA()", None, "#N/A")
        sheet.merge_range("C2:C3", "Di")
    with zipfile.ZipFile(data) as archive:
        return {name: archive.read(name).decode() for name in archive.namelist()}
