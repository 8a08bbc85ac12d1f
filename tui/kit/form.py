"""A form that completes names, and shows a mistake beside its field without losing what was typed."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from os.path import commonprefix
from pathlib import Path
from typing import Any

from textual import events
from textual.app import ComposeResult
from textual.binding import Binding
from textual.containers import Horizontal, VerticalScroll
from textual.widgets import Input, Static

from core.errors import Fault, InputError, RestaffError, explain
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
        if self.path:
            return _paths(typed)
        wanted = fold(typed)
        for fits in (str.__eq__, str.startswith, str.__contains__):
            if found := [each for each in self.choices if fits(fold(each).replace(".", ""), wanted.replace(".", ""))]:
                return [typed] if typed in found else found
        return []

    def parts(self, typed: str) -> list[str]:
        return [clean(part) for part in (typed.split(";") if self.several else [typed])]

    def completed(self, typed: str, insist: bool) -> str:
        """Each part that fits one choice becomes it. An open field is left as typed unless the user `insist`s."""
        if self.path:
            return commonprefix(self.matches(typed)) or typed if insist and typed else typed  # noqa: RUF071 (by letter)
        found = [(part, self.matches(part) if part and (self.closed or insist) else []) for part in self.parts(typed)]
        return "; ".join(fits[0] if len(fits) == 1 else part for part, fits in found)

    def meaning(self, typed: str) -> Any:
        """The value, or None if it is empty. Raises ValueError."""
        if typed == plain(self.value):  # What the field could not show is still there.
            typed = self.value
        if not (typed := self.completed(typed, insist=False)):
            if self.required:
                raise ValueError("Fill this in.")
            return None
        for part in filter(None, self.parts(typed)) if self.closed else ():
            if part not in self.choices:
                if fits := self.matches(part):
                    raise ValueError(f"Which one: {listing(fits, 'or', _MOST_SHOWN)}?")
                raise ValueError(sentence(f"There is no {part}") + did_you_mean(part, self.choices))
        return self.read(typed)


def _paths(typed: str) -> list[str]:
    folder, slash, start = typed.rpartition("/")
    try:
        entries = sorted(Path(folder + slash).expanduser().iterdir())
        shown = (each for each in entries if each.name.startswith(start) and (start or not each.name.startswith(".")))
        return [f"{folder}{slash}{each.name}{'/' * each.is_dir()}" for each in shown]
    except (OSError, RuntimeError, ValueError):
        return []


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
        self.KEYS = (("Enter", verb), ("Tab", "Complete, next" if len(fields) > 1 else "Complete"), ("Esc", "Back"))
        self.fields, self.submit, self.intro = {field.name: field for field in fields}, submit, intro
        self.inputs = {field.name: line_input(field.value, id=field.name) for field in fields}
        self.remarks = {name: Static(classes="remark") for name in self.fields}
        self.mistakes: dict[str, str] = {}
        self.start = start or next((each.name for each in fields if each.required and not each.value), fields[0].name)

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
        """Below the fields: what would fit, how a time was understood, or else the hint."""
        field, typed = self.fields[self._name_here], self.inputs[self._name_here].value
        last = field.parts(typed)[-1]
        fits = field.matches(last) if last or not field.hint else []
        guide = field.hint
        if fits and fits != [last]:
            shown = [Path(each).name + "/" * each.endswith("/") for each in fits] if field.path else fits
            guide = f"Tab: {shown[0]}" if len(fits) == 1 else listing(shown, "or", _MOST_SHOWN)
        elif typed and not field.choices:
            try:
                if isinstance(meaning := field.meaning(typed), Meets) and str(meaning) != typed:
                    guide = f"Read as {meaning.label}"
            except ValueError:
                pass
        self.query_one("#guide", Static).update(text(guide, QUIET))

    def _show_mistakes(self) -> None:
        for name, remark in self.remarks.items():
            remark.display = name in self.mistakes
            remark.update(lines(f"! {self.mistakes.get(name, '')}", WARNING))

    def action_complete(self) -> None:
        field, box = self.fields[self._name_here], self.inputs[self._name_here]
        typed = box.value
        box.value = plain(field.completed(typed, insist=True))
        if box.value != typed and (field.several or (field.path and field.matches(box.value) != [box.value])):
            box.cursor_position = len(box.value)
        else:
            self.action_leave(1)

    def action_leave(self, step: int) -> None:
        names = list(self.fields)
        self.set_focus(box := self.inputs[names[(names.index(self._name_here) + step) % len(names)]])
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
            self.set_focus(box := self.inputs[next(iter(self.mistakes))])
            box.select_on_focus = False

    def _try(self, values: dict[str, Any]) -> None:
        try:
            afterwards = self.submit(values)
        except (RestaffError, OSError) as error:
            faults = error.faults if isinstance(error, InputError) else [Fault(explain(error))]
            for fault in faults:
                known = fault.column in self.fields
                self.mistakes.setdefault(
                    fault.column if known else self._name_here, fault.message if known else str(fault)
                )
        else:
            self.dismiss(None)
            if callable(afterwards):
                afterwards()
