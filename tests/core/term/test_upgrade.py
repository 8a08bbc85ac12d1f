import json
from itertools import count

import pytest

from core.errors import ChangedOnDisk
from core.term.prices import Prices
from core.term.term import load_term
from core.term.upgrade import prepare_upgrade, source_before_upgrade, upgraded, with_objective
from tests.disks import contents, killed_at, start, succeeded
from tests.terms import write_term

CLASHING = {
    "sections": "Fall\nid;course;meets;instructor;Enrolled (census);Mode;own_Mode\nA1;ART 101;;Ann;lots;F2F;x\n",
    "faculty": "name,min_load,max_load,seniority,restaff_agreed_load,agreed_load\nAnn,2,2,tenured,1,no\n",
    "qualifications": "instructor,course,score\nAnn,ART 101,0\n",
    "taught": "our own notes",
    "term": '# Ours.\nname = "Art"\n\n[prices]\n# Per sheet.\noverload = "paper"\n',
}


def visible(folder):
    return {name: data for name, data in contents(folder).items() if not name.startswith(".restaff")}


def test_what_would_clash_is_renamed_and_means_nothing_new(tmp_path, restaff):
    (tmp_path / "Taught.xlsx").write_bytes(b"a workbook")
    old = write_term(tmp_path, **CLASHING)
    ran = restaff("upgrade", tmp_path)
    assert ran.code == 0
    assert "In faculty.csv, your column seniority becomes own_seniority." in ran.out
    assert visible(tmp_path) == {
        "sections.csv": b"Fall\nid;course;meets;instructor;own_Enrolled (census);own_own_Mode;own_Mode\n"
        b"A1;ART 101;;Ann;lots;F2F;x\n",
        "faculty.csv": b"name,min_load,max_load,own_seniority,agreed_load,own_agreed_load\nAnn,2,2,tenured,1,no\n",
        "qualifications.csv": b"instructor,course,own_score\nAnn,ART 101,0\n",
        "own_taught.csv": b"our own notes",
        "own_Taught.xlsx": b"a workbook",
        "term.toml": b'# Ours.\nname = "Art"\nformat = 2\n\n[own_prices]\n# Per sheet.\noverload = "paper"\n',
    }
    new = load_term(tmp_path)
    assert (new.records.faculty, new.records.sections) == (old.records.faculty, old.records.sections)
    assert (new.records.settings.prices, new.warnings) == (Prices(), ())
    assert upgraded(old.source) == upgraded(new.source) == new.source


def test_with_no_clash_only_term_toml_is_written_and_a_second_upgrade_does_nothing(tmp_path, restaff):
    old = write_term(tmp_path, sections='id,course,meets,instructor\n"A1",ART,,\n', faculty="name,min_load,max_load")
    first = json.loads(restaff("upgrade", tmp_path, "--format", "json").out)
    assert first == {"format": 2, "upgraded": True, "objective": "balanced", "renamed": []}
    again = restaff("upgrade", tmp_path)
    assert (again.code, "already format 2" in again.out) == (0, True)
    assert visible(tmp_path) == {**old.source, "term.toml": b"format = 2\n"}


def test_a_term_with_errors_is_left_alone(tmp_path, restaff):
    write_term(tmp_path, **CLASHING)
    (tmp_path / "courses.csv").write_text("course,load\nART 101,heavy\n")
    before = contents(tmp_path)
    ran = restaff("upgrade", tmp_path)
    assert (ran.code, "courses.csv, row 2, column load" in ran.err) == (2, True)
    assert contents(tmp_path) == before


def test_an_edit_in_the_meantime_stops_it(tmp_path):
    prepared = prepare_upgrade(write_term(tmp_path, **CLASHING), "practical")
    assert prepared.new.records.settings.objective == "practical"
    (tmp_path / "taught.csv").write_text("more notes")
    with pytest.raises(ChangedOnDisk):
        prepared.apply()
    assert load_term(tmp_path).records.settings.format == 1


def test_a_kill_at_any_write_leaves_one_format_or_the_other(tmp_path):
    whole = write_term(tmp_path / "whole", **CLASHING)
    before = visible(whole.folder)
    prepare_upgrade(whole).apply()
    after = visible(whole.folder)
    formats = set()
    for step in count():
        prepared = prepare_upgrade(write_term(tmp_path / str(step), **CLASHING))

        def doomed(prepared=prepared, step=step):
            with killed_at(step):
                prepared.apply()

        if succeeded(start(doomed)):
            break
        term = load_term(prepared.old.folder)
        formats.add(term.records.settings.format)
        if term.records.settings.format == 1:
            assert visible(term.folder) == before
            prepare_upgrade(term).apply()
        assert visible(term.folder) == after
    assert formats == {1, 2}


def test_the_old_files_are_known_until_the_term_changes_again(tmp_path):
    old = write_term(tmp_path, **CLASHING)
    new = prepare_upgrade(old).apply()
    assert source_before_upgrade(new) == old.source
    changed = with_objective(new, "minimal")
    assert source_before_upgrade(changed) == changed.source
