import asyncio
import shutil
from contextlib import nullcontext

import pytest

from core.publish.applying import prepare
from core.publish.history import read_history
from core.term.term import load_term, read_source
from tests.disks import disk_full_from
from tests.plans import department, odd_department, plan_for
from tests.screens import sample, using
from tests.terms import change

CANCEL_BENS = ("down", "x")


@pytest.fixture
def term(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    return department(tmp_path / "term")[0]


async def test_from_a_cancellation_to_saved_drafts(term, tmp_path, monkeypatch):
    async with using(term.folder) as user:
        await user.press("e")
        assert "There is no plan yet" in user.words
        await user.press(*CANCEL_BENS, "s")
        await user.press("e")
        assert "Dear Ben," in user.words and "No e-mail address. Press a." in user.words
        await user.press("a", *"b@example.edu", "enter", "t", "c")
        assert "I am sorry to confirm" in user.words
        assert user.app.clipboard.startswith("To: b@example.edu\nSubject: Art, Spring 2027: your section of ART 1")
        assert load_term(term.folder).records.faculty["Birch, Ben"].email == "b@example.edu"

        shown = []
        with monkeypatch.context() as patch:
            patch.setattr(user.app, "suspend", nullcontext)
            patch.setattr("typer.getchar", lambda: "")
            patch.setattr("builtins.print", lambda words, **options: shown.append(words))
            await user.press("v")
        assert user.app.clipboard in shown[0]

        await user.press("down")
        assert "Dear Una," in user.words
        await user.press("s", "enter")
        saved = tmp_path / "emails-Art-Spring-2027"
        assert {path.name for path in saved.iterdir()} == {"Birch-Ben.eml", "chair-summary.eml"}
        await user.press("escape", "u", "u", "u", "e")
        assert "The result is stale" in user.words


async def test_an_edit_outlasts_a_restart_and_is_flagged_when_the_plan_changes(term, tmp_path):
    async with using(term.folder) as user:
        await user.press(*CANCEL_BENS, "s")
        await user.press("e", "enter", *"[/b]Hi ")
    async with using(term.folder) as user:
        await user.press("s", "e")
        async with asyncio.timeout(30):
            while "e-mails · asking" not in user.words:  # `e` waits for the solve.
                await user.pilot.pause(0.05)
        assert "[/b]Hi Dear Ben," in user.words
        await user.press("escape", "u")
        user.state.add([change("move", section="ART1-B", meets="F 8:00-9:00")], solve=True)
        await user.settle()
        await user.press("e")
        assert "has changed since you edited it" in user.words and "moving to a new time" in user.words
        await user.press("d")
        assert "since you edited" not in user.words
        await user.press("u", "s", *"all.mbox", "enter")
        assert "outdated edit was not used" in user.words and "[/b]Hi" not in (tmp_path / "all.mbox").read_text()
        await user.press("y", "s", *"all.mbox", "enter")
        assert "Press Enter again to replace it" in user.words
        await user.press("enter")
        assert "[/b]Hi" in (tmp_path / "all.mbox").read_text()


async def test_publish_then_mail_export_and_roll_back_from_the_history(term, tmp_path):
    async with using(term.folder, (160, 50)) as user:
        await user.press(*CANCEL_BENS, "s")
        await user.press("p", *"[/b]", "enter")
        assert read_source(term.folder) == term.source
        await user.press("y")
        assert "Published as plan 1" in user.words and user.changes == []
        assert "ART1-B" not in load_term(term.folder).records.sections
        await user.press("e")
        assert "plan 1 · confirming" in user.words and "Dear Ben," in user.words
        await user.press("escape")
        await user.command("history")
        assert "Why: [/b]" in user.words and "(cancelled)" in user.words
        await user.press("x", *"list.csv", "tab", *"reg", "enter")
        assert "102,ART1-B,ART 1,Cancelled" in (tmp_path / "list.csv").read_text(encoding="utf-8")
        (term.folder / "sections.csv").write_text("typed")
        await user.press("r", "enter")
        assert "would discard what was edited" in user.words
        await user.press("y")
        assert read_source(term.folder) == term.source
        assert user.changes == [{"kind": "cancel", "section": "ART1-B"}]


async def test_a_publication_that_fails_says_why_and_keeps_the_draft(term):
    async with using(term.folder) as user:
        await user.press(*CANCEL_BENS, "s")
        term.folder.chmod(0o555)
        await user.press("p")
        assert "This term is read-only for you" in user.words
        term.folder.chmod(0o755)
        await user.press("p", *"few", "enter")
        with disk_full_from(3):
            await user.press("y")
        assert "No space left on device, so nothing was changed" in user.words and "Why few" in user.words

        rival = prepare(term, plan_for(term, change("move", section="ART1-C", meets="F 8:00-9:00")))
        rival.apply()
        await user.press("enter", "y")
        assert "has changed, so nothing was written" in user.words
        assert read_source(term.folder) == rival.new.source and len(read_history(term.folder)) == 1

        await user.press("escape", "s")
        await user.press("p", "enter")
        shutil.rmtree(term.folder)
        await user.press("y")
        assert "folder is no longer there" in user.words
        assert user.changes == [{"kind": "cancel", "section": "ART1-B"}]


async def test_odd_text_is_shown_as_text_and_drafts_go_when_the_term_changes(tmp_path):
    term, _ = odd_department(tmp_path, "[/b]\x1b[31m\n{{ x }}")
    async with using(term.folder) as user:
        user.state.add([change("leave", instructor="Bo")], solve=True)
        await user.settle()
        await user.press("e")
        assert "dear [/b]\ufffd[31m," in user.words.lower()
        await user.press("f", *"Pat", "down", *"Bo", "enter", "end")
        assert "To: bo@example.edu" in user.words
        (term.folder / "courses.csv").write_text("course,title\nC,Other\n")
        await user.press("c")
        assert "The result is stale" in user.words and "Dear" not in user.words and not user.app.clipboard


async def test_an_edit_stays_in_use_when_the_signer_is_named(tmp_path):
    async with using(sample(tmp_path, "chemistry"), (160, 50)) as user:
        await user.press("x", "s")
        await user.press("e", "enter", "end", *" PS", "escape", "f", *"boron", "enter")
        assert " PS" in user.words and "Thank you, Boris Boron" in " ".join(user.words.split())
        assert "In your own words" in user.words and "not used" not in user.words


async def test_only_those_whose_news_has_changed_get_another_draft(term, tmp_path):
    async with using(term.folder) as user:
        await user.press(*CANCEL_BENS, "s")
        await user.press("e", "s", "enter")
        assert "told" in user.words
        await user.press("escape")
        user.state.add([change("move", section="ART1-C", meets="F 8:00-9:00")], solve=True)
        await user.settle()
        await user.press("e", "s")
        assert "Left out, having had this news: Birch, Ben" in user.words
        await user.press(*"second", "enter")
        assert {path.name for path in (tmp_path / "second").iterdir()} == {"Una-Upas.eml", "chair-summary.eml"}
        await user.press("escape", "p")
        assert "Not agreed yet: Una Upas (asked)." in user.words
        await user.press("escape", "e", "down", "m")
        assert "has not had this news" in user.words
        assert [reply.instructor for reply in user.state.workspace.draft.replies] == ["Una Upas"]


async def test_undo_after_publishing_offers_the_rollback_and_then_the_retractions(term):
    async with using(term.folder) as user:
        await user.press(*CANCEL_BENS, "s")
        await user.press("p", "enter", "y", "u", "enter", "y")
        assert read_source(term.folder) == term.source
        await user.press("e")
        assert "plan 1 · retracting" in user.words and "Back on your schedule" in user.words
        await user.press("escape")
        await user.command("history")
        await user.press("down", "e")
        assert "Plan 1 was rolled back, so it cannot be mailed" in user.words
        await user.press("e")
        assert "plan 1 · retracting" in user.words


async def test_a_rollback_returns_the_replies_with_the_what_ifs(term):
    async with using(term.folder) as user:
        await user.press(*CANCEL_BENS, "s")
        await user.press("e", "m", "escape")
        replies = user.state.workspace.draft.replies
        assert [reply.instructor for reply in replies] == ["Birch, Ben"]
        await user.press("p", "enter", "y")
        assert user.state.workspace.draft.replies == ()
        await user.press("u", "enter", "y")
        assert user.state.workspace.draft.replies == replies


async def test_a_calendar_asks_for_the_dates_once(term, tmp_path):
    async with using(term.folder) as user:
        await user.press("x", "s")
        await user.press("e", "t", "i")
        assert "When is the term?" in user.words
        await user.press(*"2027-01-11", "tab", *"2027-01-01", "enter")
        assert "is before its first" in user.words
        await user.press("backspace", "backspace", *"29", "enter", "s", *"all.mbox", "enter")
        assert 'filename="teaching.ics"' in (tmp_path / "all.mbox").read_text()
        await user.press("escape")
        await user.command("export a calendar")
        await user.press("enter")
        assert "UNTIL=20270129" in (tmp_path / "Art-Spring-2027.ics").read_text()


async def test_the_screen_answers_keys_while_a_template_runs_away(term, monkeypatch):
    monkeypatch.setattr("core.publish.emails.templating._CPU_SECONDS", 1)
    (term.folder / "templates").mkdir()
    (term.folder / "templates/ask.txt").write_text("Subject: {{ 9 ** (9 ** 9) }}")
    async with using(term.folder) as user:
        await user.press(*CANCEL_BENS, "s")
        await user.press("e", "s", wait=False)
        assert user.app.screen.job
        await user.settle()
        assert "does not finish" in user.words
