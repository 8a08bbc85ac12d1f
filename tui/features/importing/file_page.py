"""A screen about one file, which is read again whenever the user settles something about it."""

import os
from collections.abc import Callable, Sequence
from dataclasses import replace
from pathlib import Path
from typing import Any, Generic, TypeVar

from textual.app import ComposeResult

from core.errors import RestaffError, explain
from core.files.sheets import Sheet, read_sheets
from core.importer.names import Likeness
from core.importer.options import Options, Question
from tui.kit.actions import Action
from tui.kit.form import Field, Form
from tui.kit.page import BACK, FILTER, HELP, PALETTE, Page
from tui.kit.rows import Rows
from tui.rendering.tables import Row, note
from tui.rendering.text import QUIET, WARNING

T = TypeVar("T")
_CHOOSE = Action("Choose", lambda page: page.rows.value(), "enter", "Give this answer", ("choice",), footer="Choose")


class FilePage(Page, Generic[T]):
    """Give it `work_out` and `present`. A row whose value is a function calls it on Enter."""

    def __init__(self, path: Path, options: Options) -> None:
        super().__init__()
        self.path, self.options = path, options
        self.rows = Rows()
        self.found: T | None = None
        self.obstacle: RestaffError | OSError | None = None  # A question, or why the file cannot be used.
        self._books: dict[tuple[Path, str], list[Sheet]] = {}

    def work_out(self, sheets: list[Sheet], options: Options) -> T:
        """Runs in a thread."""
        raise NotImplementedError

    def present(self, found: T) -> None:
        raise NotImplementedError

    def body(self) -> ComposeResult:
        yield self.rows

    def on_mount(self) -> None:
        self.settle(self.options)

    def actions(self) -> list[Action]:
        own = [_CHOOSE] if self.obstacle or self.found is None else self.ACTIONS
        return [*own, FILTER, PALETTE, HELP, BACK]

    def context(self) -> set[str]:
        return {"choice"} if callable(self.rows.value) else set()

    def sheets(self, path: Path, encoding: str) -> list[Sheet]:
        if (path, encoding) not in self._books:
            self._books[path, encoding] = read_sheets(path, encoding)
        return self._books[path, encoding]

    def settle(self, options: Options, news: str = "", or_else: Callable[[], object] = lambda: None) -> None:
        """Read the file with these options. If that fails, the last good reading stays, and `or_else` is called."""

        def done(found: T) -> None:
            self.rows.filter = "" if self.obstacle else self.rows.filter
            self.options, self.found, self.obstacle = options, found, None
            self.changed(news)

        def failed(error: RestaffError | OSError) -> None:
            if isinstance(error, Question) or self.found is None:
                self.options, self.obstacle = options, error
                self.rows.filter, self.rows.cursor = "", 0
                self.changed()
            else:
                or_else()
                self.fail(error)

        self.start("Reading", lambda _: self.work_out(self.sheets(self.path, options.encoding), options), done, failed)

    def redraw(self) -> None:
        if isinstance(question := self.obstacle, Question):
            self.rows.border_title = "A question"
            self.rows.show([note(question.text, "bold"), note(), *self.choices(question)])
        elif self.obstacle:
            self.rows.border_title = "This file cannot be used"
            self.rows.show([note(line, WARNING) for line in explain(self.obstacle).splitlines()])
        elif self.found is not None:
            self.present(self.found)

    def choices(self, question: Question) -> list[Row]:
        def answer(choice: str) -> Callable[[], None]:
            return lambda: self.settle(question.answered(self.options, choice))

        return [
            Row((choice or "(none)", about), answer(choice), styles=("", QUIET))
            for choice, about in question.choices.items()
        ]

    def name_rows(self, alike: Sequence[Likeness]) -> list[Row]:
        """Similar names, which Enter merges, and merged ones, which it parts again."""

        def toggle(pair: tuple[str, str]) -> Callable[[], None]:
            kept = tuple(each for each in self.options.merge if each[0] != pair[0])
            if pair in self.options.merge:
                return lambda: self.settle(replace(self.options, merge=kept), f"{pair[0]} is a separate person again.")
            return lambda: self.settle(replace(self.options, merge=(*kept, pair)), f"Merged {pair[0]} into {pair[1]}")

        return [
            Row(
                (f"{name} is {other}" if merged else f"Is {name} the same person as {other}?",),
                toggle((name, other)),
                name,
                prefix="[x] " if merged else "[ ] ",
            )
            for merged, pairs in ((True, self.options.merge), (False, alike))
            for name, other in pairs
        ]


def part(heading: str, lines: Sequence[object]) -> list[Row]:
    """A heading over some remarks, or nothing if there are none."""
    return [note(), note(heading, "bold"), *(note(str(line), prefix="  ") for line in lines)] if lines else []


def ask_for_file(page: Page, title: str, hint: str, then: Callable[[Path], object]) -> None:
    def existing(typed: str) -> Path:
        path = Path(os.path.expanduser(typed))  # noqa: PTH111 - pathlib's raises for an unknown user.
        if not os.path.isfile(path):  # noqa: PTH113 - and for a name that is too long.
            raise ValueError("There is no such file. Tab completes a name.")
        return path

    def submit(values: dict[str, Any]) -> Callable[[], object]:
        return lambda: then(values["file"])

    page.open(Form(title, [Field("file", "File", "", hint, existing, required=True, path=True)], submit, "Read it"))
