import shutil
from pathlib import Path

import pytest

from core.errors import InputError
from core.publish.applying import prepare
from core.publish.emails.drafts import write_drafts
from core.publish.emails.edits import Edits
from core.publish.emails.templating import copy_templates
from core.publish.history import applied_plan
from core.term.term import load_term
from tests.plans import CHANGES, TAKERS, department, drafts_by_name, plan_for
from tests.terms import change

FIRST_RELEASE = Path(__file__).parents[2] / "format-1/term/templates"


def test_a_term_can_reword_its_templates(tmp_path):
    term, plan = department(tmp_path)
    before = write_drafts(term, plan, "confirm")
    (tmp_path / "templates").mkdir()
    (tmp_path / "templates/ask.txt").write_bytes(b"Subject: Hi\r\n\r\n{{ name }}: {{ goes | length }} \x96 bye")
    copy_templates(tmp_path)
    assert write_drafts(term, plan, "ask")[0].text == "Subject: Hi\n\nAnn Ash: 1 – bye\n"
    assert (tmp_path / "templates/confirm.txt").exists() and write_drafts(term, plan, "confirm") == before


@pytest.mark.parametrize(
    ("template", "fault"),
    [
        ("Subject: x\n{% if %}", "line 2: Expected an expression"),
        ("Subject: x\n\n{{ nmae }}", "line 3: 'nmae' is undefined"),
        ("Subject: x\n{{ name.__class__.__mro__ }}", "line 2: .*unsafe"),
        ("Dear {{ name }}", "must start with 'Subject:'"),
    ],
)
def test_a_faulty_template_names_its_file_and_line(tmp_path, template, fault):
    term, plan = department(tmp_path)
    copy_templates(tmp_path)[0].write_text(template)
    with pytest.raises(InputError, match=rf"ask\.txt: .*{fault}"):
        write_drafts(term, plan, "ask")


def test_an_edit_is_used_while_its_draft_holds_and_is_kept_when_it_does_not(tmp_path):
    term, plan = department(tmp_path)
    first = drafts_by_name(term, plan)["Ann Ash"]
    Edits(tmp_path).keep(first, "Subject: Mine\n\n{{ kept }}")
    other = plan_for(term, *CHANGES, takers=TAKERS | {"ART1-B": ("Birch, Ben",), "ART2-B": ("Ann Ash",)})
    second, edits = drafts_by_name(term, other)["Ann Ash"], Edits(tmp_path)
    assert edits.final(second) == second and "{{ kept }}" in edits.outdated(second).text
    assert edits.final(first).text == "Subject: Mine\n\n{{ kept }}\n" and edits.outdated(first) is None
    assert [edit.person for edit in edits.unused([])] == ["Ann Ash"]
    edits.discard(second)
    assert Edits(tmp_path).final(first) == first


def test_an_applied_plan_gives_the_same_drafts_again_and_keeps_their_edits(tmp_path):
    term, plan = department(tmp_path)
    drafts = write_drafts(term, plan, "confirm")
    Edits(tmp_path).keep(drafts[0], "Subject: Mine\n\nWords")
    entry = prepare(term, plan).apply()
    term, edits = load_term(tmp_path), Edits(tmp_path)
    assert write_drafts(term, applied_plan(tmp_path, entry), "confirm") == drafts
    assert edits.final(drafts[0]).subject == "Mine"
    later = drafts_by_name(term, plan_for(term, change("cancel", section="ART3-A")), "confirm")["Ann Ash"]
    assert edits.outdated(later) is None


def test_damaged_edits_are_reported_and_left_alone(tmp_path):
    edits = Edits(tmp_path)
    edits.mark_applied([])
    edits.file.write_text("{")
    with pytest.raises(InputError, match=r"emails\.json: Your edited e-mails are damaged"):
        Edits(tmp_path)


def test_a_template_written_for_the_first_release_gives_the_same_words(tmp_path):
    term, plan = department(tmp_path)
    shutil.copytree(FIRST_RELEASE, tmp_path / "templates")
    (tmp_path / "templates/chair.txt").write_text(
        "Subject: {{ summary }}\n\n{{ sections[0] }}\n{{ notes[0] }}\n"
        "{% for p in people[:1] %}{{ p.name, p.old_load, p.new_load, p.off_contract, p.new_preps }}{% endfor %}"
    )
    drafts = drafts_by_name(term, plan)
    for words in (
        "Dear Ann Ash,",
        "ART1-A has been cancelled. ART3-A has a new time.",
        "  - ART1-A, Drawing, MWF 9:00-9:50 (cancelled)\n",
        "  - ART1-B, Drawing, MW 11:00-11:50; F 14:00-15:00, Hall 2\n",
        "  Thursday\n    14:00-16:00 ART3-A, room to be confirmed, from Jan 11 until Mar 5, with Zoë Öberg\n",
        "Your load would stay at 1.6.",
    ):
        assert words in drafts["Ann Ash"].body
    assert drafts[""].body.splitlines() == [
        "ART1-A, MWF 9:00-9:50: cancelled (was Ann Ash)",
        "Lee Larch is not teaching this term.",
        "('Ann Ash', '1.6', '1.6', '', '')",
    ]


@pytest.mark.parametrize(
    ("template", "fault"),
    [
        ("{% for a in range(99999) %}{% for b in range(99999) %}{% endfor %}{% endfor %}", "does not finish"),
        ("{{ name * 10**10 }}", "too much memory"),
        ("{{ name * 10**6 }}", "writes more than"),
        ("{% macro again() %}{{ again() }}{% endmacro %}{{ again() }}", "recursion"),
    ],
)
def test_a_template_that_runs_away_is_stopped(tmp_path, monkeypatch, template, fault):
    monkeypatch.setattr("core.publish.emails.templating._CPU_SECONDS", 1)
    term, plan = department(tmp_path)
    copy_templates(tmp_path)[0].write_text(f"Subject: x\n{template}")
    with pytest.raises(InputError, match=rf"ask\.txt: .*{fault}"):
        write_drafts(term, plan, "ask")
