"""The practical objective in the app: its sentence, its concessions, and people's replies."""

from core.term.term import load_term
from core.workspace.places import demo_folder
from tests.screens import sample, using
from tests.terms import SAMPLES, write_term

SECTIONS = """id,course,meets,instructor
A1,ART 101,M 9:00-10:00,Ann Oak
A2,ART 101,T 9:00-10:00,Bo Elm
A3,ART 101,W 9:00-10:00,Bo Elm
A4,ART 101,R 9:00-10:00,Cy Fir
"""


def department(folder, faculty="Ann Oak,1,1\nBo Elm,0,2\nCy Fir,1,1\n", sections=SECTIONS):
    write_term(folder, sections=sections, faculty=f"name,min_load,max_load\n{faculty}")
    (folder / "term.toml").write_text('format = 2\nobjective = "practical"\n')
    return folder


def taken(user):
    return [(swap.instructor, swap.section) for swap in user.state.plan.added]


async def test_a_concession_is_read_out_refused_and_agreed(tmp_path):
    async with using(department(tmp_path, "Ann Oak,1,1\nBo Elm,2,2\nCy Fir,1,1\n")) as user:
        await user.press("x", "s")
        assert "Nobody else is affected. Ann Oak is 1 section under contract. " in user.words
        assert "Score" not in user.screen and "Cost" not in user.screen
        await user.press("B")
        assert "4 Ann Oak falls 1 section short" in user.words
        await user.press("escape", "3", "n")
        assert user.changes[-1] == {"kind": "limit", "instructor": "Ann Oak", "max_underload": 0, "note": "refused"}
        assert "Ann Oak takes" in user.words and "Ann Oak is 1 section under" not in user.words
        await user.press("u", "s")
        await user.press("y")
        assert user.state.plan.concessions == () and "Agreed: Ann Oak." in user.words
        await user.press("s")
        assert taken(user) == [] and "Agreed: Ann Oak." in user.words


async def test_a_refusal_rules_out_what_was_refused(tmp_path):
    async with using(department(tmp_path)) as user:
        await user.press("x", "s", "3")
        [(_, first)] = taken(user)
        assert "Not asked: Ann Oak and Bo Elm." in user.words
        await user.press("n")
        for choice in ("This section", "This course", "This time", "Any more work", "Bo Elm said no to g Giving up"):
            assert choice in user.words
        await user.press("g")
        [(_, second)] = taken(user)
        assert {first, second} == {"A2", "A3"}
        await user.press("n", "c", "v")
        assert taken(user) == [] and "declined an earlier plan" in user.words


async def test_agreements_outlast_a_new_solve_and_a_restart(tmp_path):
    async with using(department(tmp_path)) as user:
        await user.press("x", "s", "3")
        agreed = taken(user)
        await user.press("y", "1")
        assert "Agreed: Ann Oak. Not asked: Bo Elm." in user.words
        await user.command("been asked")
        await user.press("2", "1", "end", "x", "s")
        assert set(agreed) <= set(taken(user))
        await user.press("u", "s")
    async with using(tmp_path) as user:
        await user.press("3", "v")
        assert "Ann Oak: load 1, contract 1 · agreed" in user.words
        assert "Bo Elm: load 2 → 1, contract 0-2 · asked" in user.words


async def test_the_objective_key_comes_round_and_says_what_each_is_for(tmp_path):
    async with using(department(tmp_path)) as user:
        for name, purpose in [("Balanced", "times they prefer"), ("Minimal", "fewest"), ("Practical", "overload")]:
            await user.press("o")
            [line] = [line for line in user.screen.splitlines() if line.startswith(f" {name}. ")]
            assert purpose in line and line.endswith(".")
        assert user.state.workspace.draft.objective is None


async def test_practical_is_offered_once_and_never_for_a_sample(tmp_path):
    folder = sample(tmp_path)
    for opened, is_offered in [(demo_folder("chemistry"), False), (SAMPLES / "chemistry", False), (folder, True)]:
        async with using(opened) as user:
            assert ("P shows what would change" in user.words) == is_offered
    async with using(folder) as user:
        assert "P shows" not in user.words
        await user.press("P")
        assert "upgraded to format 2" in user.words and load_term(folder).records.settings.format == 1
        await user.press("y")
        settings = load_term(folder).records.settings
        assert (settings.format, settings.objective) == (2, "practical")


async def test_one_key_staffs_a_blank_term(tmp_path):
    blank = "id,course,meets,instructor\nA1,ART 101,M 9:00-10:00,\nA2,ART 101,M 9:00-10:00,\n"
    async with using(department(tmp_path, "Ann Oak,1,1\nBo Elm,1,1\n", blank)) as user:
        assert "S staffs them" in user.words
        await user.press("S")
        assert sorted(name for name, _ in taken(user)) == ["Ann Oak", "Bo Elm"]
