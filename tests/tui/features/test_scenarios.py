from core.scenario.storage import saved_scenarios
from tests.screens import both_sizes, sample, using


@both_sizes
async def test_save_copy_compare_switch_and_delete(tmp_path, size):
    folder = sample(tmp_path)
    async with using(folder, size) as user:
        await user.press("x", "c", "s", *"simulation-1", "enter")
        assert "There is already a scenario called simulation-1" in user.words
        await user.press("ctrl+u", *"mine", "enter", "j", "c", "enter", "d")
        assert list(saved_scenarios(folder)) == ["mine", "simulation-1", "simulation-2", "simulation-3"]
        await user.press("u", "end", "space", "k", "v")
        assert "mine-copy" in saved_scenarios(folder)
        assert "Comparing simulation-3 with simulation-2" in user.screen
        assert "New preps 1 0" in user.words and "Score -10 -2" in user.words
        await user.press("end")
        assert "MTH112-A to T.B. stays with G.T." in user.words
        await user.press("escape", "enter")
        assert "scenario: simulation-2 ·" in user.screen
        assert user.changes == [{"kind": "cancel", "section": "MTH161-E"}]
        await user.press("x")
        assert "scenario: simulation-2 (edited)" in user.screen
