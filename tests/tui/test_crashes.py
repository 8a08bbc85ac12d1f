import inspect

import pytest
from textual.app import App

from tui.kit.crashes import DiscreetApp

CHANGED = "Textual has changed how it reports an error: mend tui/kit/crashes.py."


@pytest.mark.parametrize(("name", "parameters"), [("_handle_exception", 2), ("_print_error_renderables", 1)])
def test_textual_still_has_the_private_methods(name, parameters):
    assert hasattr(App, name), CHANGED
    assert len(inspect.signature(getattr(App, name)).parameters) == parameters, CHANGED


async def test_an_error_is_kept_and_no_traceback_is_printed(capfd):
    class Failing(DiscreetApp):
        def on_mount(self):
            raise ZeroDivisionError("private")

    app = Failing()
    await app.run_async(headless=True)
    assert isinstance(app.failure, ZeroDivisionError), CHANGED
    assert capfd.readouterr() == ("", ""), CHANGED
