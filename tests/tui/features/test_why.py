from tests.screens import using
from tests.terms import write_term


async def test_why_this_concession(tmp_path):
    term = write_term(
        tmp_path / "art",
        sections="id,course,meets,instructor\nA,ART 1,M 9:00-10:00,[/b]Ann\nB,ART 1,M 11:00-12:00,Bo",
        faculty="name,min_load,max_load,seniority\n[/b]Ann,1,1,1\nBo,1,1,1",
        term='format = 2\nobjective = "practical"',
    )
    async with using(term.folder) as user:
        await user.press("x", "s")
        await user.press("3", "w")
        assert "Why this concession?" in user.words
        assert "> A is cancelled, so [/b]Ann loses it." in user.words
        assert "If it is refused: [/b]Ann takes B from Bo. Bo is 1 section under contract." in user.words
        assert "more for sections taken on." in user.words
