import shutil

import pytest

from core.files.sheets import read_sheets
from core.importer.options import Options
from core.importer.proposal import propose, write_term
from core.importer.review import reviewed
from core.term.qualifications import abilities
from core.term.term import load_term, save_term
from tests.screens import using
from tests.terms import SAMPLES


@pytest.fixture(autouse=True)
def in_own_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


@pytest.fixture
def geology(tmp_path):
    shutil.copytree(SAMPLES / "exports", tmp_path, dirs_exist_ok=True)
    write_term(tmp_path / "fall", propose(read_sheets(tmp_path / "geology.csv"), Options()).records)
    return tmp_path / "fall"


async def test_diff_and_survey(geology, tmp_path):
    newer = (tmp_path / "geology.csv").read_text().replace("MWF,9:00 am-9:50 am", "MWF,8:00 am-8:50 am")
    (tmp_path / "newer.csv").write_text(newer.replace("20102", "29999"))
    async with using(geology) as user:
        assert "G reviews them" in user.words
        await user.command("newer export")
        await user.type("newer.csv", "enter")
        assert "GEOL101-01 moves from MWF 9:00-9:50 to MWF 8:00-8:50" in user.words
        assert "GEOL101-02 CRN 20102 → 29999" in user.words
        await user.press("s", "enter", "a")
        assert user.changes == [{"kind": "move", "section": "GEOL101-01", "meets": "MWF 8:00-8:50"}, {"kind": "keep"}]
        assert (geology / "scenarios" / "newer.toml").exists()
        await user.command("survey")
        await user.type("geology-survey.csv", "enter")
        assert "Quartz, Mei likes (2) MWF 10:00-10:50" in user.words
        await user.press("t")
        await user.press("t")
        assert "Quartz, Mei unavailable MWF 10:00-10:50" in user.words
        await user.press("w")
    assert [row.score for row in load_term(geology).records.preferences_of("Quartz, Mei")] == [0]


async def test_a_course_survey_asks_about_words_that_it_does_not_know(geology, tmp_path):
    (tmp_path / "wishes.csv").write_text("Name,GEOL 101,GEOL 120\nMei Quartz,Meh,Prefer\n")
    async with using(geology) as user:
        await user.command("survey")
        await user.type("wishes.csv", "enter")
        assert "What does someone mean by 'Meh'" in user.words
        await user.press("down", "down", "down", "down", "enter")
        assert "never GEOL 101" in user.words
        await user.press("w")
    able = abilities(load_term(geology).records)
    assert (able.score("Quartz, Mei", "GEOL 101"), able.score("Quartz, Mei", "GEOL 120")) == (0, 2)


async def test_a_refresh_is_written_at_once_and_can_be_undone(geology):
    async with using(geology) as user:
        await user.press("R")
        await user.type("geology-newer.csv", "enter")
        await user.press("w")
        assert "GEOL101-04 is cancelled" in user.words
        assert load_term(geology).records.sections["GEOL101-01"].enrolled == 38
        await user.press("escape", "u")
    assert load_term(geology).records.sections["GEOL101-01"].enrolled == 36


async def test_the_term_after_a_reviewed_one_needs_no_review(geology, tmp_path):
    fall = load_term(geology)
    save_term(fall, fall.revised(reviewed(fall.records)))
    async with using(geology) as user:
        await user.command("next term")
        await user.type("geology-spring.csv", "enter")
        assert "The file names nobody" in user.words
        await user.press("i", "enter")
        assert "Nobody teaches 12 sections yet" in user.words
    assert load_term(tmp_path / "geol-spring-2028").records.faculty == fall.records.faculty
