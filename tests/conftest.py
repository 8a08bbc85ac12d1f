import os
from types import SimpleNamespace

import pytest
from hypothesis import Phase, settings

from tui.cli import main

settings.register_profile(
    "quick", max_examples=40, deadline=None, derandomize=True, database=None, phases=[Phase.explicit, Phase.generate]
)
settings.register_profile("thorough", max_examples=2000, deadline=None)
settings.load_profile(os.environ.get("HYPOTHESIS_PROFILE", "quick"))


@pytest.fixture(autouse=True)
def own_home(tmp_path_factory, monkeypatch):
    """Drafts, logs and recent terms stay out of the real home folder."""
    monkeypatch.setenv("RESTAFF_HOME", str(tmp_path_factory.mktemp("home")))


@pytest.fixture
def restaff(capsys):
    """Run a command in this process: gives its `code`, `out` and `err`."""

    def run(*arguments):
        with pytest.raises(SystemExit) as exit:
            main([str(argument) for argument in arguments])
        return SimpleNamespace(code=exit.value.code or 0, **capsys.readouterr()._asdict())

    return run
