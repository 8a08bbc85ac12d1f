import pytest

from core.errors import InputError
from core.scenario.changes import KINDS
from core.scenario.storage import find_scenario, load_scenario, scenario_bytes
from tests.terms import SAMPLES, change

CANCEL = '[[change]]\nkind = "cancel"\nsection = "A-1"\n'


def load(tmp_path, data):
    (tmp_path / "s.toml").write_bytes(data)
    return load_scenario(tmp_path / "s.toml")


@pytest.mark.parametrize(
    "data",
    [
        CANCEL.encode("utf-16"),
        CANCEL.replace("\n", "\r").encode("utf-8-sig"),
        "[[change]]\nKind\xa0= “Cancel”\nSection = “ A-1 ”\n".encode(),
        f"```toml\n{CANCEL}```\n".encode(),
    ],
)
def test_a_scenario_survives_other_editors(tmp_path, data):
    assert load(tmp_path, data) == (change("cancel", section="A-1"),)


def test_what_is_written_reads_back(tmp_path):
    changes = (
        change("add", section='"B"', course="Zoë 1", meets="SU 2:00-3:00", first_day="2026-01-02", load=1.5),
        change("hire", instructor="“Bo” Oak", max_load=2, courses=["A 1", "B*"], note="a\\b", off=True),
    )
    assert load(tmp_path, scenario_bytes(changes)) == changes


@pytest.mark.parametrize(
    ("text", "fault"),
    [
        (CANCEL.replace("change", "changes"), r"\[changes\] is not understood"),
        (CANCEL.replace("[[change]]", "[change]"), "must start with the line"),
        (CANCEL.replace("[[change]]", ""), "lacks its"),
        ('[[cancel]]\nsection = "A-1"', r"\[cancel\] is not understood"),
        ('cancel = "A-1"', "belongs to no change"),
        (CANCEL.replace("section", "secton"), "change 1, secton: .* Did you mean section"),
        ('[[change]]\nkind = "add"\nsection = "B"\ncourse = "X"\nfirst_day = "1/2/2026"', "could be read two ways"),
    ],
)
def test_a_slip_is_never_an_empty_scenario(tmp_path, text, fault):
    with pytest.raises(InputError, match=fault):
        load(tmp_path, text.encode())


def test_a_name_too_long_for_a_file(tmp_path):
    with pytest.raises(InputError, match="no such scenario"):
        find_scenario(tmp_path, "x" * 5000)


def test_the_manual_lists_every_kind_with_its_fields():
    manual = (SAMPLES.parent / "docs" / "what-ifs.md").read_text()
    for name, kind in KINDS.items():
        assert " ".join(f"| `{name}` | {', '.join(kind.required)} | {', '.join(kind.optional)} |".split()) in manual
