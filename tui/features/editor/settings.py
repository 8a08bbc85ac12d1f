"""The tab for term.toml's settings."""

from dataclasses import replace
from typing import Any

from core.term.layout import SETTINGS, SETTINGS_FILE
from core.term.records import OBJECTIVES, Settings
from core.workspace.corrections import with_settings
from tui.features.editor.saving import CorrectingPage, Correction
from tui.features.editor.tab import Tab
from tui.kit.actions import Action
from tui.kit.fields import field
from tui.kit.form import Field
from tui.kit.rows import Rows
from tui.rendering.tables import Row

_WHEN_EMPTY = {"name": "the folder's", "one_swap_per_course": "no", "time_limit": "the usual"}


class SettingsTab(Tab):
    NAME = "Settings"
    ABOUT = "The term's settings, for everyone who opens it. On the main screen, o picks the objective for you alone."
    widget: Rows

    def __init__(self, editor: CorrectingPage) -> None:
        super().__init__(editor)
        self.widget = Rows()

    def _fields(self) -> list[Field]:
        fields = []
        for column in SETTINGS:
            each = field(column.name, getattr(self.records.settings, column.name))
            if column.name == "objective":
                each = replace(each, choices=OBJECTIVES, closed=True)
            fields.append(each)
        return fields

    def redraw(self) -> None:
        rows = []
        for each in self._fields():
            value = each.value or _WHEN_EMPTY.get(each.name, "")
            rows.append(Row((each.label, value), each))
        self.widget.show(rows)

    def detail(self) -> str:
        here: Field | None = self.widget.value
        return here.hint if here else ""

    def actions(self) -> list[Action]:
        return [self.action("Edit the settings", self._edit, "enter m", "Edit")]

    def _edit(self) -> None:
        here: Field | None = self.widget.value
        start = here.name if here else ""
        self.editor.ask("settings", self._fields(), self._correction, SETTINGS_FILE, start=start)

    def _correction(self, typed: dict[str, Any]) -> Correction:
        values = {name: getattr(Settings(), name) for name in typed}
        values |= {name: value for name, value in typed.items() if value is not None}
        return Correction(with_settings(self.records, **values), "the settings")
