import csv
from dataclasses import replace
from html.parser import HTMLParser

import openpyxl
import pytest
from markdown_it import MarkdownIt

from core.errors import InputError
from core.files.cells import clean
from core.publish.exports.selection import Selection
from core.publish.exports.writing import FORMATS, ExportOptions, export
from core.term.term import load_term
from core.text import plain
from tests.disks import contents
from tests.plans import ODD_NAMES, department, odd_department, plan_for
from tests.terms import SAMPLES, change, write_term

AWKWARD = {
    "sections": """
        id,course,meets,instructor,share,load,link,locked,room,crn
        001,Art & Design 1,M 1:00-2:00; U 22:00-24:00,"Ash, Ann; Bo & Co",1; 2,0.333333,,,=A1,007
        x/2,100,,; Bo & Co,,0,pair,yes,,
        x/3,100,T 9:00-10:00,,,,pair,yes,"1, 2",
        x/4,100,T 9:00-10:00,=cmd(),50; 50,2.5,,yes,TBA,
        """,
    "faculty": 'name,min_load,max_load\n"Ash, Ann",0,9\nBo & Co,0,9\n=cmd(),0,9\n',
}


class Page(HTMLParser):
    def __init__(self, html):
        super().__init__()
        self.tags, self.texts = set(), []
        self.feed(html)

    def handle_starttag(self, tag, attributes):
        self.tags.add(tag)

    def handle_data(self, data):
        self.texts.append(data)


def rows(path):
    with path.open(encoding="utf-8-sig", newline="") as file:
        return [",".join(row) for row in csv.reader(file)]


def as_taught(records):
    """An export has each section's whole load, and no locks."""
    return {
        id: (replace(each, load=records.load(each), locked=False, optional=False), records.title(each.course))
        for id, each in records.sections.items()
    }


def test_a_csv_is_the_new_schedule(tmp_path):
    export(*department(tmp_path), tmp_path / "out.csv")
    assert rows(tmp_path / "out.csv") == [
        "Section,CRN,Course,Title,Meets,Instructor,Share,Load,Link,First day,Last day,Room,Change",
        "ART1-B,102,ART 1,Drawing,MW 11:00-11:50; F 14:00-15:00,Ann Ash,,1,,,,Hall 2,Was Birch, Ben",
        "ART1-C,106,ART 1,Drawing,TR 11:00-12:15,Una Upas,,1,,,,Hall 1,",
        "ART2-A,103,ART 2,Painting,TR 9:00-10:15,Zoë Öberg,,1,,,,Studio,",
        "ART2-B,104,ART 2,Painting,,Zoë Öberg,,1,,,,,Was Lee Larch",
        "ART2-C,,ART 2,Painting,MW 18:00-19:15,Nia Nettle,,1,,,,,Added",
        "ART3-A,105,ART 3,,R 14:00-16:00,Ann Ash; Zoë Öberg,60; 40,1,,2027-01-11,2027-03-05,Studio,Was T 14:00-16:00",
    ]


def test_the_registrar_gets_one_row_for_each_changed_section(tmp_path):
    export(*department(tmp_path), tmp_path / "out.csv", ExportOptions("registrar"))
    both, times = "Ann Ash; Zoë Öberg", "MW 11:00-11:50; F 14:00-15:00"
    assert rows(tmp_path / "out.csv")[1:] == [
        "101,ART1-A,ART 1,Cancelled,Ann Ash,,MWF 9:00-9:50,,,,,,Hall 1,ART,1,A",
        f"102,ART1-B,ART 1,New instructor,Birch, Ben,Ann Ash,{times},{times},,,,,Hall 2,ART,1,B",
        "104,ART2-B,ART 2,New instructor,Lee Larch,Zoë Öberg,,,,,,,,ART,2,B",
        ",ART2-C,ART 2,Added,,Nia Nettle,,MW 18:00-19:15,,,,,,ART,2,C",
        f"105,ART3-A,ART 3,New time,{both},{both},T 14:00-16:00,R 14:00-16:00,"
        "60; 40,60; 40,2027-01-11,2027-03-05,Studio,ART,3,A",
    ]


def test_the_workbook_highlights_what_changed(tmp_path):
    term, plan = department(tmp_path)
    export(term, plan, tmp_path / "out.xlsx")
    book = openpyxl.load_workbook(tmp_path / "out.xlsx")
    assert book.sheetnames == ["Schedule", "Swaps", "Changes for the registrar"]
    schedule = {row[0].value: row for row in book["Schedule"].iter_rows(min_row=2)}
    assert [id for id, row in schedule.items() if not row[0].fill.fill_type] == ["ART1-C", "ART2-A"]
    assert [cell.value for cell in schedule["ART1-B"] if cell.font.bold] == ["Ann Ash"]
    assert book["Swaps"].max_row == 1 + len(plan.removed) + len(plan.added)


@pytest.mark.parametrize("suffix", [".txt", ".md", ".html"])
def test_a_document_has_all_three_tables_and_nothing_private(tmp_path, suffix):
    export(*department(tmp_path), tmp_path / f"out{suffix}")
    document = (tmp_path / f"out{suffix}").read_text(encoding="utf-8")
    for words in ("Proposed, not yet published", "Swaps", "Una Upas", "Cancelled", "shared 60/40", "until 2027-03-05"):
        assert words in document
    assert not any(words in document for words in ("surgery", "7.25", "http", "src="))


def test_without_a_plan_the_published_schedule_is_exported(tmp_path):
    term, _ = department(tmp_path)
    export(term, None, tmp_path / "out.csv")
    assert {row.split(",")[0] for row in rows(tmp_path / "out.csv")[1:]} == term.records.sections.keys()
    with pytest.raises(InputError, match="need a plan"):
        export(term, None, tmp_path / "out.txt", ExportOptions("registrar"))


@pytest.mark.parametrize("name", ODD_NAMES)
def test_an_odd_name_stays_text(tmp_path, name):
    term, plan = odd_department(tmp_path, name)
    for suffix in FORMATS:
        export(term, plan, tmp_path / f"out{suffix}")
    text, markdown, html = ((tmp_path / f"out.{end}").read_text(encoding="utf-8") for end in ("txt", "md", "html"))
    assert plain(name) in text and "\x1b" not in text + markdown + html
    for page in (Page(html), Page(MarkdownIt().enable("table").render(markdown))):
        assert page.texts.count(plain(name)) == 6 and not page.tags & {"script", "r", "em", "code"}
    with (tmp_path / "out.csv").open(encoding="utf-8-sig", newline="") as file:
        [row] = csv.DictReader(file)
    name = name.replace("\x1b", "\ufffd")
    assert clean(row["Instructor"]) == name and not row["Instructor"].startswith("=")
    cell = openpyxl.load_workbook(tmp_path / "out.xlsx")["Schedule"]["F2"]
    assert (cell.data_type, cell.value) == ("s", name)


@pytest.mark.parametrize(
    ("name", "fault"), [("sections.csv", "own files"), ("history/0001/x.csv", "own files"), ("x.pdf", "must end in")]
)
def test_a_wrong_destination_is_refused(tmp_path, name, fault):
    term, plan = department(tmp_path)
    with pytest.raises(InputError, match=fault):
        export(term, plan, tmp_path / name)
    assert contents(tmp_path) == term.source


@pytest.mark.parametrize(
    ("sample", "suffix"), [("planned", ".xlsx"), ("planned", ".csv"), ("chemistry", ".csv"), ("odd", ".csv")]
)
def test_an_exported_schedule_imports_back_to_the_same_sections(restaff, tmp_path, sample, suffix):
    if sample == "planned":
        term, plan = department(tmp_path / "term")
    else:
        term, plan = write_term(tmp_path / "term", **AWKWARD) if sample == "odd" else load_term(SAMPLES / sample), None
    export(term, plan, tmp_path / f"out{suffix}")
    imported = restaff("import", tmp_path / f"out{suffix}", tmp_path / "back")
    assert imported.code == 0, imported.err
    assert as_taught(load_term(tmp_path / "back").records) == as_taught(plan.settled() if plan else term.records)


TWO_SUBJECTS = {
    "sections": """
        id,course,meets,instructor,crn,mode
        MATH0900-01,MATH 0900,M 9:00-10:00,Ann,00123,
        MATH0900-02-456,MATH 0900,,Bo,456,online
        STAT110A-S7-1,STAT 110A,T 9:00-10:00,Bo,789,hybrid
        STAT110A-S7-2,STAT 110A,W 9:00-10:00,Bo,789,
        """,
    "faculty": "name,min_load,max_load\nAnn,0,3\nBo,0,3\n",
    "term": 'format = 2\nobjective = "practical"\n',
}


@pytest.mark.parametrize(
    ("selection", "codes"),
    [
        (Selection("math"), [("MATH", "0900", "01", "00123"), ("MATH", "0900", "02", "456")]),
        (Selection("STAT"), [("STAT", "110A", "S7", "789")]),
        (Selection(instructor="ann"), [("MATH", "0900", "01", "00123"), ("STAT", "110A", "S7", "789")]),
    ],
)
def test_an_export_is_limited_to_a_subject_or_a_person(tmp_path, selection, codes):
    term = write_term(tmp_path, **TWO_SUBJECTS)
    takers = {"MATH0900-02-456": ("",), "STAT110A-S7-1": ("Ann",)}
    plan = plan_for(term, change("cancel", section="MATH0900-01"), takers=takers)
    export(term, plan, tmp_path / "out.csv", ExportOptions("registrar", selection))
    with (tmp_path / "out.csv").open(encoding="utf-8-sig", newline="") as file:
        found = [(row["Subject"], row["Number"], row["Section number"], row["CRN"]) for row in csv.DictReader(file)]
    assert found == codes
    with pytest.raises(InputError, match=r"no subject CHEM\. This term has MATH and STAT"):
        export(term, plan, tmp_path / "out.csv", ExportOptions(selection=Selection("CHEM")))
