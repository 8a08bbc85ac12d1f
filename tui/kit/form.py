"""A form that completes names, and shows a mistake beside its field without losing what was typed."""

from collections.abc import Callable, Sequence
from contextlib import suppress
from dataclasses import dataclass
from os.path import commonprefix
from pathlib import Path
from typing import Any

from textual import events
from textual.app import ComposeResult
from textual.binding import Binding
from textual.containers import Horizontal, VerticalScroll
from textual.widgets import Input, Static

from core.errors import InputError, RestaffError, explain
from core.files.cells import clean
from core.text import did_you_mean, fold, listing, plain, sentence
from core.times.week import Meets
from tui.kit.dialogs import Dialog, line_input
from tui.rendering.text import QUIET, WARNING, lines, text

_MOST_SHOWN = 5


@dataclass(frozen=True)
class Field:
    name: str
    label: str
    value: str = ""
    hint: str = ""
    read: Callable[[str], Any] = str  # Raises ValueError with a sentence. Never given an empty text.
    required: bool = False
    choices: Sequence[str] = ()  # Completed from any part that fits only one.
    closed: bool = False  # Nothing but a choice will do.
    several: bool = False  # A list, separated by semicolons.
    path: bool = False  # Completed from the disk.

    def matches(self, typed: str) -> list[str]:
        """The choices that are this; failing that, those that start with it; failing that, those that hold it."""
        if self.path:
            return _paths(typed)
        if typed in self.choices:
            return [typed]
        wanted = _loosely(typed)
        for fits in (str.__eq__, str.startswith, str.__contains__):
            found = [choice for choice in self.choices if fits(_loosely(choice), wanted)]
            if found:
                return found
        return []

    def parts(self, typed: str) -> list[str]:
        if self.several:
            return [clean(part) for part in typed.split(";")]
        return [clean(typed)]

    def completed(self, typed: str, insist: bool) -> str:
        """Each part that fits one choice becomes it. An open field is left as typed unless the user `insist`s."""
        if self.path:
            if insist and typed:
                return commonprefix(self.matches(typed)) or typed  # noqa: RUF071 (by letter)
            return typed
        parts = self.parts(typed)
        if self.closed or insist:
            parts = [self._sole_match(part) for part in parts]
        return "; ".join(parts)

    def _sole_match(self, part: str) -> str:
        found = self.matches(part)
        if part and len(found) == 1:
            return found[0]
        return part

    def meaning(self, typed: str) -> Any:
        """The value, or None if it is empty. Raises ValueError."""
        if typed == plain(self.value):  # What the field could not show is still there.
            typed = self.value
        typed = self.completed(typed, insist=False)
        if not typed:
            if self.required:
                raise ValueError("Fill this in.")
            return None
        if self.closed:
            for part in self.parts(typed):
                self._check_choice(part)
        return self.read(typed)

    def _check_choice(self, part: str) -> None:
        if not part or part in self.choices:
            return
        found = self.matches(part)
        if found:
            raise ValueError(f"Which one: {listing(found, 'or', _MOST_SHOWN)}?")
        raise ValueError(sentence(f"There is no {part}") + did_you_mean(part, self.choices))

    def guide(self, typed: str) -> str:
        """To show as they type: what would fit, how a time was understood, or else the hint."""
        last = self.parts(typed)[-1]
        if self.hint and not last:
            return self.hint
        found = self.matches(last)
        if found and found != [last]:
            if self.path:
                found = [_last_part(path) for path in found]
            if len(found) == 1:
                return f"Tab: {found[0]}"
            return listing(found, "or", _MOST_SHOWN)
        if typed and not self.choices:
            with suppress(ValueError):
                meaning = self.meaning(typed)
                if isinstance(meaning, Meets) and str(meaning) != typed:
                    return f"Read as {meaning.label}"
        return self.hint


def _loosely(name: str) -> str:
    return fold(name).replace(".", "")


def _last_part(path: str) -> str:
    if path.endswith("/"):
        return f"{Path(path).name}/"
    return Path(path).name


def _paths(typed: str) -> list[str]:
    """The files and folders that start so. Hidden ones must be asked for by their dot."""
    folder, slash, start = typed.rpartition("/")
    found = []
    with suppress(OSError, RuntimeError, ValueError):
        for entry in sorted(Path(folder + slash).expanduser().iterdir()):
            hidden = entry.name.startswith(".") and not start
            if entry.name.startswith(start) and not hidden:
                ending = "/" if entry.is_dir() else ""
                found.append(f"{folder}{slash}{entry.name}{ending}")
    return found


class Form(Dialog[None]):
    """`submit` is given each value, None if empty. If it raises, the form stays open and shows why.

    To open another screen, it returns a function, which is called once the form has closed.
    """

    BINDINGS = [
        Binding("enter", "submit", priority=True),
        Binding("tab", "complete", priority=True),
        Binding("down", "leave(1)", priority=True),
        Binding("shift+tab,up", "leave(-1)", priority=True),
    ]
    AUTO_FOCUS = ""

    def __init__(
        self,
        title: str,
        fields: Sequence[Field],
        submit: Callable[[dict[str, Any]], object],
        verb: str = "Save",
        intro: str = "",
        start: str = "",
    ) -> None:
        """The cursor starts in the field named `start`, else in the first empty one that is required."""
        super().__init__(title)
        tab = "Complete, next" if len(fields) > 1 else "Complete"
        self.KEYS = (("Enter", verb), ("Tab", tab), ("Esc", "Back"))
        self.fields = {field.name: field for field in fields}
        self.submit = submit
        self.intro = intro
        self.inputs = {field.name: line_input(field.value, id=field.name) for field in fields}
        self.remarks = {name: Static(classes="remark") for name in self.fields}
        self.mistakes: dict[str, str] = {}
        to_fill = [field for field in fields if field.required and not field.value]
        self.start = start or (to_fill or fields)[0].name

    def body(self) -> ComposeResult:
        width = max(len(field.label) for field in self.fields.values()) + 2
        if self.intro:
            yield Static(lines(self.intro), classes="intro")
        with VerticalScroll(can_focus=False):
            for name, field in self.fields.items():
                with Horizontal(classes="field"):
                    label = Static(text(field.label))
                    label.styles.width = width
                    yield label
                    yield self.inputs[name]
                self.remarks[name].styles.margin = (0, 0, 0, width)
                self.remarks[name].display = False
                yield self.remarks[name]
        yield Static(id="guide")

    def on_mount(self) -> None:
        self.set_focus(self.inputs[self.start])

    @property
    def _name_here(self) -> str:
        return next((name for name, each in self.inputs.items() if each is self.focused), self.start)

    def on_descendant_focus(self, event: events.DescendantFocus) -> None:
        self._guide()

    def on_input_changed(self, event: Input.Changed) -> None:
        if self.mistakes.pop(event.input.id or "", None) is not None:
            self._show_mistakes()
        self._guide()

    def _guide(self) -> None:
        name = self._name_here
        guide = self.fields[name].guide(self.inputs[name].value)
        self.query_one("#guide", Static).update(text(guide, QUIET))

    def _show_mistakes(self) -> None:
        for name, remark in self.remarks.items():
            remark.display = name in self.mistakes
            remark.update(lines(f"! {self.mistakes.get(name, '')}", WARNING))

    def action_complete(self) -> None:
        field = self.fields[self._name_here]
        box = self.inputs[field.name]
        typed = box.value
        box.value = plain(field.completed(typed, insist=True))
        is_part_of_a_path = field.path and field.matches(box.value) != [box.value]
        if box.value != typed and (field.several or is_part_of_a_path):
            box.cursor_position = len(box.value)
        else:
            self.action_leave(1)

    def action_leave(self, step: int) -> None:
        names = list(self.fields)
        place = (names.index(self._name_here) + step) % len(names)
        box = self.inputs[names[place]]
        self.set_focus(box)
        box.cursor_position = len(box.value)

    def action_submit(self) -> None:
        values, self.mistakes = {}, {}
        for name, field in self.fields.items():
            try:
                values[name] = field.meaning(self.inputs[name].value)
            except ValueError as error:
                self.mistakes[name] = str(error)
        if not self.mistakes:
            self._try(values)
        if self.mistakes:
            self._show_mistakes()
            first_wrong = self.inputs[next(iter(self.mistakes))]
            self.set_focus(first_wrong)
            first_wrong.select_on_focus = False

    def _try(self, values: dict[str, Any]) -> None:
        try:
            afterwards = self.submit(values)
        except InputError as error:
            for fault in error.faults:
                if fault.column in self.fields:
                    self.mistakes.setdefault(fault.column, fault.message)
                else:
                    self.mistakes.setdefault(self._name_here, str(fault))
        except (RestaffError, OSError) as error:
            self.mistakes[self._name_here] = explain(error)
        else:
            self.dismiss(None)
            if callable(afterwards):
                afterwards()
