from dataclasses import replace
from textwrap import dedent

import pytest

from core import limits
from core.errors import InputError
from core.term.fresh import fresh_files
from core.term.past import latest_first
from core.term.prices import PriceRange, Prices
from core.term.qualifications import abilities, with_abilities
from core.term.records import Taught
from core.term.term import load_term, parse_term
from tests.terms import term, write_term

FILES = {
    "sections": """
        id,course,meets,instructor,optional,enrolled,capacity,mode,double_booked
        A1,ART 101,,Ann,,7,30,Hybrid,
        A2,ART 102,,,yes,0,,,yes
        """,
    "faculty": """
        name,min_load,max_load,max_overload,max_underload,seniority,back_to_back,greeting
        Ann,1,2,0,0.5,12,avoid,Dr Oak
        Bob,0,2,,,,,
        """,
    "qualifications": "instructor,course,score\n*,ART *,\nAnn,ART *,2\nAnn,ART 102,0\n",
    "taught": "instructor,course,term\nann,art 101,Spring 2025\nGone Long,ART 900,Fall 2025\n",
}


def revised_settings(old, **changes):
    return old.revised(replace(old.records, settings=replace(old.records.settings, **changes)))


def test_every_new_column_is_read_and_written():
    read = term(**FILES, term="format = 2\n[prices]\noverload = 5\nunapproved = [1, 3]")
    records = read.records
    first, second = records.sections.values()
    assert (first.optional, first.enrolled, first.capacity, first.mode) == (False, 7, 30, "hybrid")
    assert (second.optional, second.enrolled, second.capacity, second.double_booked) == (True, 0, None, True)
    ann = records.faculty["Ann"]
    assert (ann.max_overload, ann.max_underload, ann.seniority) == (0, 0.5, 12)
    assert (ann.back_to_back, ann.greeting) == ("avoid", "Dr Oak")
    assert records.taught == (Taught("Ann", "ART 101", "Spring 2025"), Taught("Gone Long", "ART 900", "Fall 2025"))
    assert records.past_terms == ("Fall 2025", "Spring 2025")
    assert records.settings.prices == Prices(overload=5, unapproved=PriceRange(1, 3))
    assert parse_term(read.folder, fresh_files(records)).records == records


def test_in_format_1_the_same_words_are_the_users_own(tmp_path):
    old = write_term(tmp_path, **FILES | {"taught": "anything at all"}, term="[prices]\noverload = 'ask'")
    assert old.records.sections["A1"].enrolled is None
    assert old.records.faculty["Ann"].greeting == ""
    assert (old.records.taught, old.records.settings.prices) == ((), Prices())
    assert abilities(old.records).teachers["ART 102"] == {"Ann", "Bob"}
    (tmp_path / "taught.csv").rename(tmp_path / "Taught.xlsx")
    assert load_term(tmp_path).records == old.records


def test_format_1_refuses_what_it_could_not_hold():
    old = term(**FILES)
    senior = replace(old.records.faculty["Bob"], seniority=3.0)
    with pytest.raises(InputError, match=r"seniority in faculty\.csv.*restaff upgrade"):
        old.revised(replace(old.records, faculty={**old.records.faculty, "Bob": senior}))
    with pytest.raises(InputError, match="prices"):
        revised_settings(old, prices=Prices(take=7))


@pytest.mark.parametrize(("format", "header"), [(1, b",restaff_agreed_load"), (2, b",agreed_load")])
def test_an_agreed_load_is_kept_in_either_format(format, header):
    old = term(**FILES, term=f"format = {format}")
    agreed = replace(old.records.faculty["Bob"], agreed_load=3.0)
    new = old.revised(replace(old.records, faculty={**old.records.faculty, "Bob": agreed}))
    assert header in new.source["faculty.csv"]
    assert [new.records.faculty["Bob"].accepts(load) for load in (0, 2.5, 3, 3.5)] == [True, True, True, False]


def test_a_wish_comes_from_the_most_specific_row_and_0_is_never():
    old = term(**FILES, term="format = 2")
    able = abilities(old.records)
    assert able.teachers == {"ART 101": {"Ann", "Bob"}, "ART 102": {"Bob"}}
    assert [able.score("Ann", "ART 101"), able.score("Ann", "ART 102"), able.score("Bob", "ART 101")] == [2, 0, 1]
    assert with_abilities(old.records, able) is old.records
    able.teachers["ART 102"].add("Ann")
    able.teachers["ART 101"].remove("Bob")
    able.scores["Bob", "ART 101"] = 0.0
    again = abilities(old.revised(with_abilities(old.records, able)).records)
    assert again.teachers == able.teachers
    assert [again.score("Ann", "ART 102"), again.score("Bob", "ART 101")] == [1, 0]


@pytest.mark.parametrize(
    ("line", "cause"),
    [
        ("overload = -1", "overload: '-1' is negative"),
        ("overload = 'dear'", "overload: 'dear' is not a number"),
        ("overload = nan", "is not a number"),
        ("overload = true", "is not a number"),
        ("overlaod = 2", "Did you mean overload?"),
        ("unapproved = [6, 2]", "is above the second"),
        ("unapproved = [1, 2, 3]", "neither one price nor two"),
        ("objective = 'minimal'", "move it to the top"),
    ],
)
def test_a_bad_price_is_an_error_with_its_place(line, cause):
    with pytest.raises(InputError) as raised:
        term(**FILES, term=f"format = 2\n\n[prices]\n{line}")
    (fault,) = raised.value.faults
    assert (fault.file, fault.row) == ("term.toml", 4)
    assert cause in fault.message


@pytest.mark.parametrize(
    ("file", "column", "cell", "cause"),
    [
        ("faculty", "max_overload", "-1", "is negative"),
        ("faculty", "max_underload", "some", "is not a number"),
        ("faculty", "seniority", "1e9", "the most is 10000"),
        ("faculty", "back_to_back", "no", "Write avoid"),
        ("sections", "optional", "maybe", "neither yes nor no"),
        ("sections", "enrolled", "7.5", "not a whole number"),
        ("sections", "enrolled", "1.000", "could be 1000 or 1"),
        ("sections", "capacity", "#N/A", "a spreadsheet's error"),
        ("sections", "mode", "by post", "neither online nor hybrid"),
        ("qualifications", "score", "inf", "is not a number"),
        ("taught", "instructor", "#REF!", "a spreadsheet's error"),
        ("taught", "course", "", "cannot be empty"),
    ],
)
def test_a_bad_cell_is_an_error_with_its_place(file, column, cell, cause):
    header, first, *rest = dedent(FILES[file]).strip().splitlines()
    cells = dict(zip(header.split(","), first.split(","), strict=True)) | {column: cell}
    text = "\n".join([header, ",".join(cells.values()), *rest])
    with pytest.raises(InputError) as raised:
        term(**FILES | {file: text}, term="format = 2")
    (fault,) = raised.value.faults
    assert (fault.file, fault.row, fault.column) == (f"{file}.csv", 2, column)
    assert cause in fault.message


@pytest.mark.parametrize("cell", ["1200", "1,200", "1.200", "1 200", "1\u202f200", "1'200", "1200.0", "1.2E+03"])
def test_a_count_may_have_its_thousands_marked(cell):
    sections = f'id,course,meets,instructor,enrolled\nA1,ART 101,,,"{cell}"'
    assert term(**FILES | {"sections": sections}, term="format = 2").records.sections["A1"].enrolled == 1200


@pytest.mark.parametrize(("cell", "rows"), [("1998", [3]), ("2,011", [3]), ("19.5", []), ("120", [])])
def test_a_year_of_hire_as_seniority_gets_a_warning(cell, rows):
    faculty = f'name,min_load,max_load,seniority\nAnn,0,2,\nBob,0,2,"{cell}"'
    warnings = term(**FILES | {"faculty": faculty}, term="format = 2").warnings
    assert [fault.row for fault in warnings if "years of service" in fault.message] == rows


def test_the_limits_hold_for_past_teaching(monkeypatch):
    monkeypatch.setattr(limits, "ROWS", 50)
    with pytest.raises(InputError, match=r"taught\.csv: The table has more than the limit of 50 rows"):
        term(**FILES | {"taught": "instructor,course\n" + "Ann,ART 101\n" * 50}, term="format = 2")


def test_check_names_past_teaching_that_is_nearly_a_colleagues(tmp_path, restaff):
    faculty = "name,min_load,max_load\nAnn,0,2\nBob Birch,0,2"
    taught = 'instructor,course\nGone Long,ART 101\n"Birch, Bob",ART 101\nBob Brich,ART 102\nBob Brich,ART 101'
    write_term(tmp_path, **FILES | {"faculty": faculty, "taught": taught}, term="format = 2")
    warnings = [line for line in restaff("check", tmp_path).out.splitlines() if "taught.csv" in line]
    assert [line.partition(", column")[0] for line in warnings] == [f"Warning: taught.csv, row {row}" for row in (3, 4)]
    assert all(line.endswith("Did you mean Bob Birch?") for line in warnings)


def test_settings_with_control_characters_read_back():
    name = "Art\x1b[31m\x7f 2027"
    assert revised_settings(term(**FILES), name=name).records.settings.name == name


def test_saving_settings_keeps_the_comments_in_tables():
    text = 'format = 2\n[email]\n# Ask Pat.\nfrom = "a"  # The office\n[prices]\n# Agreed in May.\nTake = 2\n'
    old = term(**FILES, term=text)
    extras = {"email": {"from": "b", "cc": "c"}}
    new = revised_settings(old, extras=extras, prices=Prices(take=3), objective="practical")
    assert (new.records.settings.extras, new.records.settings.prices) == (extras, Prices(take=3))
    assert new.records.settings.objective == "practical"
    for comment in (b"# Ask Pat.", b"# The office", b"# Agreed in May."):
        assert comment in new.source["term.toml"]


@pytest.mark.parametrize(
    ("names", "expected"),
    [
        (["Spring 2025", "2024FA", "Fall 2025"], ("Fall 2025", "Spring 2025", "2024FA")),
        (["202410", "202520", "202410"], ("202520", "202410")),
        (["last year", "Fall 2025"], ("last year", "Fall 2025")),
    ],
)
def test_past_terms_go_by_their_dates_or_else_as_listed(names, expected):
    assert latest_first(names) == expected
