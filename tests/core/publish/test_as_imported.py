import csv
from textwrap import dedent

import openpyxl
import pytest

from core.errors import InputError
from core.publish.exports.selection import Selection
from core.publish.exports.writing import ExportOptions, export
from core.term.term import load_term
from tests.plans import department, plan_for
from tests.terms import change

REGISTRAR = """
    Example University: Fall 2027
    CRN,Subject,Course,Section,Title,Days,Time,Begins,Mon,Instructor,Badge,Campus
    101,GEOL,0101,01,Rocks,MoWeFr,9:00 am-9:50 am,0900,M,"Basalt, Ada (P)",b-ada,Main
    102,GEOL,0101,02,Rocks,TuTh,1:00 pm-2:15 pm,1300,,"Basalt, Ada (P)",b-ada,Main
    103,GEOL,0202,01,Maps,MoWe,11:00 am-12:15 pm,1100,M,"Chert, Bo (P)",b-bo,Main
    104,GEOL,0202,02,Maps,TuTh,9:30 am-10:45 am,0930,,TBA,,Main
    105,ENVS,0110,01,Rivers,Fr,2:00 pm-4:00 pm,1400,,"Dune, Cy (P)",b-cy,Main
    """
BY_PERSON = """
    Instructor,Course,Section,Meets
    Ada Basalt,GEOL 101,01,MWF 9:00-9:50
    ,GEOL 101,02,TR 13:00-14:15
    Bo Chert,GEOL 202,01,MW 11:00-12:15
    ,GEOL 202,02,TR 9:30-10:45
    """


@pytest.fixture
def imported(restaff, tmp_path):
    def make(sheet):
        (tmp_path / "export.csv").write_text(dedent(sheet).lstrip())
        done = restaff("import", tmp_path / "export.csv", tmp_path / "term")
        assert done.code == 0, done.err
        return load_term(tmp_path / "term")

    return make


def lines(term, plan, subject=""):
    path = term.folder.parent / "out.csv"
    assert export(term, plan, path, ExportOptions(selection=Selection(subject), as_imported=True)).warnings == []
    with path.open(encoding="utf-8-sig", newline="") as file:
        return ["|".join(row).rstrip("|") for row in csv.reader(file)]


def test_with_nothing_changed_it_is_the_export(imported):
    term = imported(REGISTRAR)
    assert lines(term, None) == ["|".join(row) for row in csv.reader(dedent(REGISTRAR).strip().splitlines())]
    assert [line[:3] for line in lines(term, None, "envs")] == ["Exa", "CRN", "105"]
    export(term, None, term.folder / "out.xlsx", ExportOptions(as_imported=True))
    assert openpyxl.load_workbook(term.folder / "out.xlsx").active["C3"].value == "0101"


def test_what_changed_is_written_as_the_export_would_write_it(imported):
    term = imported(REGISTRAR)
    plan = plan_for(
        term,
        change("cancel", section="GEOL0101-01"),
        change("move", section="GEOL0202-01", meets="TR 11:30-12:45; M 8:05-9:00"),
        change("add", section="GEOL0101-03", course="GEOL 0101", meets="MW 18:00-19:15"),
        takers={"GEOL0101-02": ("Chert, Bo",), "ENVS0110-01": ("",), "GEOL0101-03": ("Dune, Cy",)},
    )
    assert lines(term, plan)[2:] == [
        "102|GEOL|0101|02|Rocks|TuTh|1:00 pm-2:15 pm|1300||Chert, Bo (P)|b-bo|Main",
        "|GEOL|0101|03|Rocks|MoWe|6:00 pm-7:15 pm|1800|M|Dune, Cy (P)|b-cy|Main",
        "103|GEOL|0202|01|Maps|Mo|8:05 am-9:00 am|0805|M|Chert, Bo (P)|b-bo|Main",
        "103|GEOL|0202|01|Maps|TuTh|11:30 am-12:45 pm|1130||Chert, Bo (P)|b-bo|Main",
        "104|GEOL|0202|02|Maps|TuTh|9:30 am-10:45 am|0930||TBA||Main",
        "105|ENVS|0110|01|Rivers|Fr|2:00 pm-4:00 pm|1400||TBA||Main",
    ]


def test_a_row_that_took_its_name_from_a_cancelled_one_gets_it_spelled_out(imported):
    term = imported(BY_PERSON)
    path = term.folder.parent / "out.csv"
    export(term, plan_for(term, change("cancel", section="GEOL202-01")), path, ExportOptions(as_imported=True))
    assert path.read_text(encoding="utf-8-sig").splitlines()[-1] == "Bo Chert,GEOL 202,02,TR 9:30-10:45"


def test_it_needs_the_kept_export_and_never_overwrites_it(imported, tmp_path):
    with pytest.raises(InputError, match="no copy of its export"):
        export(*department(tmp_path / "art"), tmp_path / "out.csv", ExportOptions(as_imported=True))
    term = imported(REGISTRAR)
    with pytest.raises(InputError, match="own files"):
        export(term, None, term.folder / "imported.csv", ExportOptions(as_imported=True))
