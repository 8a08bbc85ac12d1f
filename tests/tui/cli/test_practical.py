import json

import pytest

from tests.core.model.test_as_a_chair import GEOLOGY
from tests.terms import write_term


@pytest.fixture
def geology(tmp_path):
    return write_term(tmp_path / "geology", **GEOLOGY).folder


def test_a_plan_leads_with_a_sentence_and_breaks_down_in_words(restaff, geology):
    lines = restaff("solve", geology, "--cancel", "A3", "--breakdown").out.splitlines()
    assert lines[0] == "Nobody else is affected. Ann is 1 credit under contract."
    assert lines[lines.index("To be agreed:") + 1] == "  Ann is 1 credit under contract."
    assert lines[-8:] == [
        "Cost  For",
        "1     Ann has 1 section fewer of GEO 390 (swap penalty)",
        "0.67  Ann loses 1 credit of work",
        "1.33  Ann falls 1 credit short",
        "3     In all",
        "",
        "Instructor  Load was  Load  Contract",
        "Ann         7         6     7",
    ]


def test_the_json_has_the_costs_and_the_concessions(restaff, geology):
    found = json.loads(restaff("solve", geology, "--leave", "Di", "--format", "json").out)
    assert {key: cost for key, cost in found["costs"].items() if cost} == {"swap_penalty": 1, "unstaffed": 9}
    assert found["cost"] == 10
    assert found["concessions"] == [
        {
            "kind": "unstaffed",
            "summary": "D1 is left for an outside hire.",
            "changes": [{"kind": "open", "section": "D1"}],
            "refusal": [{"kind": "fill", "section": "D1"}],
        }
    ]


@pytest.mark.parametrize(
    ("flags", "opening"),
    [
        (["--release", "Cy"], "Bo takes C1 from Cy."),
        (["--release", "Ann=1"], "A3 is left for an outside hire."),
        (["--only-times", "Cy=TR 8:00-18:00"], "Bo takes C1 from Cy. Cy goes from 6 to 3 credits."),
    ],
)
def test_what_people_say_can_be_given_as_flags(restaff, geology, flags, opening):
    assert restaff("solve", geology, *flags).out.splitlines()[0] == opening


@pytest.mark.parametrize(
    ("flags", "fault"),
    [
        (["--only-times", "Cy"], "--only-times: Give a name and the times"),
        (["--only-times", "Cy=soon"], "--only-times: when: 'soon' is not a meeting time"),
        (["--release", "Cy=lots"], "--release: load: 'lots' is not a number"),
        (["--release", "Zed"], "--release: Zed is not on the faculty"),
    ],
)
def test_a_bad_flag_is_named(restaff, geology, flags, fault):
    run = restaff("solve", geology, *flags)
    assert (run.code, run.err[: len(fault)]) == (2, fault)


def test_a_published_concession_leaves_check_clean(restaff, geology):
    assert restaff("apply", geology, "--cancel", "A3", "--leave", "Di", "--yes").code == 0
    found = json.loads(restaff("check", geology, "--format", "json").out)
    assert (found["errors"], found["warnings"]) == ([], [])
    assert restaff("solve", geology).out == "Best possible: nothing needs to change.\n"
