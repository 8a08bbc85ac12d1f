import pytest

from core.importer.diff.comparison import compare
from core.importer.next_term.carrying import propose_next_term
from core.importer.options import Options
from core.importer.proposal import write_term as write_new_term
from core.plan.breaches import breaches
from core.publish.applying import prepare
from core.scenario.replay import replay, replay_strictly
from core.solver.solve import solve
from core.term.qualifications import abilities
from core.term.term import load_term
from tests.exports import sheets
from tests.terms import change, write_term

FILES = {
    "term": """
        format = 2
        name = "Geology, Fall 2026"
        objective = "practical"
        [prices]
        overload = 7  # The dean hates these.
        [email]
        chair = "chair@example.edu"
        reply_by = "2026-08-20"
        """,
    "sections": """
        id,course,meets,instructor,link
        A,GEO 101,M 9:00-10:00,Ann Oak,lab
        AL,GEO 101L,M 13:00-14:00,Ann Oak,lab
        B,GEO 205,T 9:00-10:00,Bo Elm,
        C,GEO 310,W 9:00-10:00,Cy Fir,
        """,
    "faculty": """
        name,min_load,max_load,email,seniority,agreed_load,office
        Ann Oak,2,2,ann@example.edu,12,,B12
        Bo Elm,2,2,,3,1,B14
        Cy Fir,0,2,,,,
        """,
    "qualifications": """
        instructor,course,score
        Ann Oak,GEO 1*,
        Bo Elm,GEO 205,
        Bo Elm,GEO 310,3
        Cy Fir,GEO 310,
        Cy Fir,GEO 205,0
        """,
    "preferences": "instructor,when,score\nAnn Oak,F 0:00-24:00,0\n",
    "taught": "instructor,course,term\nBo Elm,GEO 101,Spring 2026\n",
}
SPRING = """Course,Section,Meets,Instructor,Credits
GEO 101,1,M 9-10,"Oak, Ann",3
GEO 101L,1,M 1-2,"Oak, Ann",1
GEO 205,1,T 9-10,BO ELM,3
GEO 420,1,W 9-10,Di Ash,3
"""
BLANK = """Course,Section,Meets,Instructor
GEO 101,1,M 9-10,
GEO 101L,1,M 1-2,
GEO 205,1,T 9-10,
GEO 310,1,W 9-10,
GEO 310,2,W 9-10,
"""


@pytest.fixture
def fall(tmp_path):
    return write_term(tmp_path / "fall", **FILES)


def following(old, text):
    made = propose_next_term(old, sheets(text), Options())
    folder = old.folder.with_name("spring")
    write_new_term(folder, made.records, made.export, made.carried_files())
    return made, load_term(folder)


def after_publishing(old, *changes):
    prepare(old, solve(replay_strictly(old.records, changes)).plan).apply()
    return load_term(old.folder)


def test_the_department_carries_over(fall):
    (fall.folder / "templates").mkdir()
    (fall.folder / "templates" / "ask.txt").write_text("Subject: Ours\n")
    made, spring = following(fall, SPRING)
    records = spring.records
    assert (made.new_people, made.missing_people) == (["Di Ash"], ["Cy Fir"])
    assert records.faculty["Ann Oak"] == fall.records.faculty["Ann Oak"]
    assert (records.faculty["Cy Fir"].away, records.faculty["Cy Fir"].contract) == (True, "0-2")
    assert (records.preferences, abilities(records).score("Bo Elm", "GEO 310")) == (fall.records.preferences, 3)
    assert (records.settings.objective, records.settings.prices.overload) == ("practical", 7)
    assert records.settings.extras["email"] == {"chair": "chair@example.edu"}
    assert records.past_terms == ("Fall 2026", "Spring 2026")
    assert b"B12" in spring.source["faculty.csv"]
    assert b"The dean hates these" in spring.source["term.toml"]
    assert (spring.folder / "templates" / "ask.txt").read_text() == "Subject: Ours\n"


def test_the_new_term_is_lawful_in_the_old_unit_and_matches_its_export(fall):
    made, spring = following(fall, SPRING)
    assert {spring.records.load(section) for section in spring.records.sections.values()} == {1}
    assert breaches(replay(spring.records).solved_with("minimal"), spring.records.schedule) == []
    assert "Bo Elm (1, not 2)" in " ".join(made.carried_over())
    assert compare(spring, sheets(SPRING), Options()).changes == []


def test_leave_releases_and_agreed_loads_end_with_their_term(fall):
    old = after_publishing(fall, change("leave", instructor="Cy Fir"), change("release", instructor="Ann Oak"))
    made, spring = following(old, BLANK)
    people = spring.records.faculty.values()
    assert [(each.contract, each.away, each.agreed_load) for each in people] == [
        (contract, False, None) for contract in ("2", "2", "0-2")
    ]
    assert "Ann Oak has a contract of 2 again" in " ".join(made.carried_over())
    assert "Cy Fir was away, and is counted as back" in " ".join(made.carried_over())


def test_a_blank_term_is_staffed_from_contracts_wishes_and_history(fall):
    made, spring = following(fall, BLANK)
    assert "taught together before: GEO101-1 and GEO101L-1" in " ".join(made.carried_over())
    plan = solve(replay(spring.records)).plan
    assert plan.assignment["GEO101-1"] == plan.assignment["GEO101L-1"] == ("Ann Oak",)
    assert plan.assignment["GEO205-1"] == ("Bo Elm",)
    assert {plan.assignment["GEO310-1"], plan.assignment["GEO310-2"]} == {("Bo Elm",), ("Cy Fir",)}
    assert (spring.records.sections["GEO101L-1"].has_guessed_link, plan.concessions) == (True, ())


def test_a_refusal_stands_and_the_conflict_is_reported(fall):
    made, spring = following(fall, SPRING.replace("BO ELM", "Cy Fir"))
    assert abilities(spring.records).score("Cy Fir", "GEO 205") == 0
    assert "Cy Fir has GEO205-1, but" in " ".join(made.carried_over())


def test_a_name_that_may_be_a_missing_persons_is_offered_for_merging(fall):
    made, _ = following(fall, SPRING.replace("Di Ash", "C. Fir"))
    assert made.alike == [("C. Fir", "Cy Fir")]


def test_a_format_1_term_gives_no_meaning_to_the_users_own_columns(tmp_path):
    old = write_term(tmp_path / "fall", sections=FILES["sections"], faculty=FILES["faculty"])
    before = dict(old.source)
    _, spring = following(old, SPRING)
    assert (spring.records.settings.format, spring.records.faculty["Ann Oak"].seniority) == (2, None)
    assert (spring.records.qualifications, load_term(old.folder).source) == (None, before)


def test_older_exports_are_history_even_for_a_blank_term_but_undo_no_review(fall):
    older = sheets("Term,Course,Meets,Instructor\nFall 2025,GEO 205,M 9-10,Ann Oak\n")
    for text in (BLANK, SPRING):
        records = propose_next_term(fall, sheets(text.replace('"Oak, Ann"', "Ann Oak")), Options(), [older]).records
        assert ("Ann Oak", "GEO 205", "Fall 2025") in [(row.instructor, row.course, row.term) for row in records.taught]
        assert "Ann Oak" not in abilities(records).teachers["GEO 205"]
