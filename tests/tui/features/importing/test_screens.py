import pytest

from core.term.term import load_term
from tests.screens import both_sizes, using

EXPORT = """Term,Course,Sec,Meets,Lead,Helper
26/FA,GEO 101,1,M 9-10,Ann Oak,Cy [/b] Fir
26/FA,GEO 401,1,T 9-10,A. Oak,
26/FA,GEO 402,1,W 9-10,Bo Elm,
26/FA,ART 1,1,W 9-10,Di Ash,
26/SP,GEO 401,1,T 9-10,Bo Elm,
"""
TO_IMPORT = ("down", "down", "enter")


@pytest.fixture(autouse=True)
def in_own_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


@both_sizes
async def test_from_an_export_to_a_reviewed_term(tmp_path, size):
    (tmp_path / "e.csv").write_text(EXPORT)
    async with using(tmp_path / "new", size) as user:
        await user.press(*TO_IMPORT, *"e.csv", "enter")
        assert "Which column holds the instructor?" in user.words
        assert "Lead Ann Oak, A. Oak, Bo Elm" in user.words
        await user.press("end", "enter")
        assert "The file holds 2 terms" in user.words
        await user.press("enter")
        assert "4 sections, 1 instructor" in user.words
        await user.press("tab", "end", "enter", *"instructor who", "enter")
        assert "4 sections, 4 instructors" in user.words
        await user.press("shift+tab", "down", "enter", "end", "enter")
        assert "3 sections, 3 instructors" in user.words and "1 pair of similar names" in user.words
        await user.press("tab", "tab", "tab")
        assert "Is A. Oak the same person as Ann Oak?" in user.words
        await user.press("enter")
        assert "2 instructors" in user.words and not (tmp_path / "new").exists()
        await user.press("i", "enter")
        assert "each section counts 1" in user.words
        await user.press("o", "end", "space", "d")
        assert "Reviewed." in user.words
        assert user.state.workspace.situation.abilities.teachers["GEO 101"] == {"Ann Oak", "Bo Elm"}
    records = load_term(tmp_path / "new").records
    assert {name: each.contract for name, each in records.faculty.items()} == {"Ann Oak": "2", "Bo Elm": "1"}
    assert "guesses" not in records.settings.extras


async def test_a_file_that_cannot_be_used_says_why(tmp_path):
    (tmp_path / "e.csv").write_bytes(b"%PDF-1.7")
    async with using(tmp_path) as user:
        await user.press(*TO_IMPORT, *"e.cs", "enter")
        assert "There is no such file" in user.words
        await user.press("v", "enter")
        await user.press("i", "enter", "tab")
        assert "This is a PDF" in user.words
