"""The action that docs/code.md adds works as it says."""

import re
from pathlib import Path

from tui.app import ACTIONS

PAGE = Path(__file__).parents[2] / "docs" / "code.md"


async def test_the_action_and_its_test(tmp_path, monkeypatch):
    example = {}
    for block in re.findall(r"^```python\n(.*?)^```", PAGE.read_text(), re.DOTALL | re.MULTILINE):
        exec(block, example)
    monkeypatch.setattr("tui.app.ACTIONS", [example["FREE_FRIDAYS"], *ACTIONS])
    await example["test_free_fridays"](tmp_path)
