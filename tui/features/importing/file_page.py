"""A screen about one file, which is read again whenever the user settles something about it."""

import os
from collections.abc import Callable, Mapping, Sequence
from dataclasses import replace
from functools import partial
from pathlib import Path
from typing import Any, Generic, TypeVar

from textual.app import ComposeResult

from core.errors import RestaffError, explain
from core.files.sheets import Sheet, read_sheets
from core.importer.names import Likeness
from core.importer.options import Options
from core.importer.questions import ImportQuestion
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
        self.path = path
        self.options = options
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
        own = self.ACTIONS
        if self.obstacle or self.found is None:
            own = [_CHOOSE]
        return [*own, FILTER, PALETTE, HELP, BACK]

    def context(self) -> set[str]:
        if callable(self.rows.value):
            return {"choice"}
        return set()

    def sheets(self, path: Path, encoding: str) -> list[Sheet]:
        if (path, encoding) not in self._books:
            self._books[path, encoding] = read_sheets(path, encoding)
        return self._books[path, encoding]

    def start_at_top(self) -> None:
        self.rows.filter = ""
        self.rows.cursor = 0

    def settle(self, options: Options, news: str = "", or_else: Callable[[], object] = lambda: None) -> None:
        """Read the file with these options. If that fails, the last good reading stays, and `or_else` is called."""

        def read(_: object) -> T:
            return self.work_out(self.sheets(self.path, options.encoding), options)

        def done(found: T) -> None:
            if self.obstacle:
                self.start_at_top()
            self.options = options
            self.found = found
            self.obstacle = None
            self.changed(news)

        def failed(error: RestaffError | OSError) -> None:
            if isinstance(error, ImportQuestion) or self.found is None:
                self.options = options
                self.obstacle = error
                self.start_at_top()
                self.changed()
            else:
                or_else()
                self.fail(error)

        self.start("Reading", read, done, failed)

    def redraw(self) -> None:
        if isinstance(self.obstacle, ImportQuestion):
            self.rows.border_title = "A question"
            self.rows.show(self._question_rows(self.obstacle))
        elif self.obstacle:
            self.rows.border_title = "This file cannot be used"
            self.rows.show([note(line, WARNING) for line in explain(self.obstacle).splitlines()])
        elif self.found is not None:
            self.present(self.found)

    def _question_rows(self, question: ImportQuestion) -> list[Row]:
        rows = [note(question.text, "bold"), note(), *self.choices(question)]
        if question.others:
            rows += [note(), note("Other columns", "bold"), *self._answer_rows(question, question.others)]
        return rows

    def choices(self, question: ImportQuestion) -> list[Row]:
        return self._answer_rows(question, question.choices)

    def _answer_rows(self, question: ImportQuestion, answers: Mapping[str, str]) -> list[Row]:
        rows = []
        for choice, about in answers.items():
            answer = partial(self.settle, question.answered(self.options, choice))
            rows.append(Row((choice, about), answer, styles=("", QUIET)))
        return rows

    def name_rows(self, alike: Sequence[Likeness]) -> list[Row]:
        """Merged names, which Enter parts again, and similar ones, which it merges."""
        rows = []
        for name, other in self.options.merge:
            part_them = partial(self._merge, name, "")
            rows.append(Row((f"{name} is {other}",), part_them, name, prefix="[x] "))
        for name, other in alike:
            merge_them = partial(self._merge, name, other)
            rows.append(Row((f"Is {name} the same person as {other}?",), merge_them, name, prefix="[ ] "))
        return rows

    def _merge(self, name: str, into: str) -> None:
        """Into nobody, it is a person of its own again."""
        merges = [(each, other) for each, other in self.options.merge if each != name]
        news = f"{name} is a separate person again."
        if into:
            merges.append((name, into))
            news = f"Merged {name} into {into}"
        self.settle(replace(self.options, merge=tuple(merges)), news)


def part(heading: str, lines: Sequence[object], style: str = "") -> list[Row]:
    """A heading over some remarks, or nothing if there are none."""
    if not lines:
        return []
    remarks = [note(str(line), style, prefix="  ") for line in lines]
    return [note(), note(heading, "bold"), *remarks]


def ask_for_file(page: Page, title: str, hint: str, then: Callable[[Path], object]) -> None:
    def existing(typed: str) -> Path:
        path = Path(os.path.expanduser(typed))  # noqa: PTH111 - pathlib's raises for an unknown user.
        if not os.path.isfile(path):  # noqa: PTH113 - and for a name that is too long.
            raise ValueError("There is no such file. Tab completes a name.")
        return path

    def submit(values: dict[str, Any]) -> Callable[[], object]:
        return lambda: then(values["file"])

    field = Field("file", "File", "", hint, existing, required=True, path=True)
    page.open(Form(title, [field], submit, "Read it"))
