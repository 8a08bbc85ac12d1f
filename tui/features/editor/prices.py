"""The tab for what `practical` charges: a preset in plain words, or each price."""

from functools import partial
from typing import Any

from core.term.layout import PRICES, SETTINGS_FILE
from core.term.prices import PRESETS, PRICE_WORDS, Preset, Prices
from core.term.values import written
from core.workspace.corrections import with_settings
from tui.features.editor.saving import CorrectingPage, Correction
from tui.features.editor.tab import Tab
from tui.kit.actions import Action
from tui.kit.form import Field
from tui.kit.rows import Rows
from tui.rendering.tables import Row, heading_row, note
from tui.rendering.text import QUIET, WARNING


class PricesTab(Tab):
    NAME = "Prices"
    ABOUT = (
        "The practical objective adds up a price for all that a plan asks of people, and takes the cheapest plan. "
        "Choose what matters most to your department, or set each price. Only their sizes beside each other count: "
        "one swap costs a person's swap penalty, usually 1."
    )
    widget: Rows

    def __init__(self, editor: CorrectingPage) -> None:
        super().__init__(editor)
        self.widget = Rows()

    @property
    def _prices(self) -> Prices:
        return self.records.settings.prices

    def redraw(self) -> None:
        self.widget.show([*self._preset_rows(), note(), *self._price_rows(), *self._objective_rows()])

    def _preset_rows(self) -> list[Row]:
        rows = [note("What matters most", "bold")]
        for preset in PRESETS:
            mark = "(x) " if preset.prices == self._prices else "( ) "
            choose = partial(self._choose, preset)
            rows.append(Row((f"{preset.name}. {preset.about}",), choose, key=preset.name, prefix=mark))
        return rows

    def _price_rows(self) -> list[Row]:
        rows = [heading_row("What it costs", "Price", "For")]
        for column in PRICES:
            words = PRICE_WORDS[column.name]
            price = written(getattr(self._prices, column.name))
            edit = partial(self._edit, column.name)
            cells = (words.label, price, words.charged_for)
            rows.append(Row(cells, edit, key=column.name, styles=("", "", QUIET)))
        return rows

    def _objective_rows(self) -> list[Row]:
        objective = self.records.settings.objective
        if objective == "practical":
            return []
        words = f"This term's objective is {objective}, which ignores prices. Enter here makes it practical."
        return [note(), Row((words,), self._make_practical, style=WARNING)]

    def detail(self) -> str:
        if any(preset.prices == self._prices for preset in PRESETS):
            return "Enter chooses a priority, or edits a price."
        return "These prices are your own. Choosing a priority replaces them."

    def actions(self) -> list[Action]:
        return [self.action("Choose the priority, or edit the price", self._enter, "enter space m", "Choose or edit")]

    def _enter(self) -> None:
        """Each row's value is what Enter does there."""
        if self.widget.value:
            self.widget.value()

    def _edit(self, start: str) -> None:
        fields = []
        for column in PRICES:
            words = PRICE_WORDS[column.name]
            usual = written(getattr(Prices(), column.name))
            hint = f"Points for {words.charged_for}. Empty for the usual, {usual}."
            price = written(getattr(self._prices, column.name))
            fields.append(Field(column.name, words.label, price, hint, column.read))
        self.editor.ask("prices", fields, self._with_typed, SETTINGS_FILE, start=start)

    def _with_typed(self, typed: dict[str, Any]) -> Correction:
        given = {name: price for name, price in typed.items() if price is not None}
        return Correction(with_settings(self.records, prices=Prices(**given)), "the prices")

    def _choose(self, preset: Preset) -> None:
        self.editor.correct(f"the prices that {preset.name.lower()}", with_settings, prices=preset.prices)

    def _make_practical(self) -> None:
        self.editor.correct("practical as the term's objective", with_settings, objective="practical")
