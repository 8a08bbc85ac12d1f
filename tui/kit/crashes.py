"""Keep an unexpected error for the caller, in place of Textual's traceback, which would print users' data.

Textual has no public way to do that. Its two private methods are used only here, and `tests/tui/test_crashes.py`
fails if either changes.
"""

from typing import Any

from textual.app import App


class DiscreetApp(App[Any]):
    failure: Exception | None = None

    def crash(self, error: Exception) -> None:
        """End the app, with this as its `failure`."""
        self._handle_exception(error)

    def _handle_exception(self, error: Exception) -> None:
        self.failure = self.failure or error
        super()._handle_exception(error)

    def _print_error_renderables(self) -> None:
        """The command line logs `failure` instead."""
