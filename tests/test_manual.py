"""The manual is true: its commands run, its walk can be followed, and its tables match the program."""

import re
import shlex
import shutil

import pytest

from core.term.term import load_term
from docs.generate import DOCS, command_tables, key_tables, with_generated
from tests.screens import using
from tests.terms import SAMPLES

PAGES = [DOCS.parent / "README.md", *sorted(DOCS.glob("*.md"))]
KEYS = {"Enter": "enter", "Esc": "escape", "End": "end", "ctrl+p": "ctrl+p"}


def blocks(page, language):
    return re.findall(rf"^```{language}\n(.*?)^```", page.read_text(), re.DOTALL | re.MULTILINE)


def commands(page):
    lines = (shlex.split(line, comments=True) for block in blocks(page, "sh") for line in block.splitlines())
    return [line[1:] for line in lines if line[:1] == ["restaff"]]


@pytest.fixture
def clone(tmp_path, monkeypatch):
    shutil.copytree(SAMPLES, tmp_path / SAMPLES.name)
    monkeypatch.chdir(tmp_path)


@pytest.mark.parametrize("page", [page for page in PAGES if commands(page)], ids=lambda page: page.name)
def test_the_commands_run(page, restaff, clone, monkeypatch):
    monkeypatch.setattr("tui.cli.open_app", load_term)
    for arguments in commands(page):
        run = restaff(*arguments)
        assert run.code == 0 or (run.code == 1 and "What would work" in run.out), (arguments, run.err)


def test_the_python_example_runs(clone, capsys):
    (example,) = blocks(DOCS / "python.md", "python")
    exec(example, {})
    assert "\noptimal" in capsys.readouterr().out


async def test_the_first_day_can_be_followed(tmp_path, restaff, clone):
    importing, (folder,) = commands(DOCS / "first-day.md")
    assert restaff(*importing).code == 0
    steps = re.findall(r"^\| (`.*`) \| (.*) \|$", (DOCS / "first-day.md").read_text(), re.MULTILINE)
    assert len(steps) > 10
    async with using(tmp_path / folder) as user:
        for pressed, seen in steps:
            await user.press(
                *(key for each in re.findall("`(.*?)`", pressed) for key in ([KEYS[each]] if each in KEYS else each))
            )
            phrases = [each for each in re.findall("`(.*?)`", seen) if len(each) > 1]
            assert phrases and all(phrase in user.words for phrase in phrases), (pressed, user.screen)


async def test_the_generated_tables_are_current():
    for page, generated in {"keys.md": await key_tables(), "commands.md": command_tables()}.items():
        assert (DOCS / page).read_text() == with_generated(DOCS / page, generated), "Run make docs."


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links_and_paths_lead_somewhere(page):
    links = [page.parent / link for link in re.findall(r"\]\((?!http)([^)#]+)", page.read_text())]
    paths = [DOCS.parent / path for path in re.findall(r"`((?:core|tui|tests|benchmarks)/[\w/.-]+)`", page.read_text())]
    assert [each for each in links + paths if not each.exists()] == []
