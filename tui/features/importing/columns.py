"""The preview's tab of columns, and the menu that corrects one."""

from collections.abc import Callable
from functools import partial

from core.importer.codes import shortened
from core.importer.columns.fields import FIELDS, OWN_ONLY
from core.importer.columns.mapping import ColumnMap
from core.importer.columns.profile import ColumnProfile
from core.importer.options import Options
from core.text import listing
from tui.kit.dialogs import Menu
from tui.rendering.tables import Row
from tui.rendering.text import QUIET

COLUMN_HEADINGS = ("The file's column", "Read as", "For example")
_UNUSED = "not used"


def _fields_of(columns: ColumnMap, column: ColumnProfile) -> list[str]:
    return [field for field, places in columns.places.items() if column.place in places]


def column_rows(columns: ColumnMap, correct: Callable[[ColumnProfile], None]) -> list[Row]:
    """Those in use come first."""
    used = []
    unused = []
    for column in columns.layout.columns:
        name = shortened(column.name, 26)
        examples = shortened(column.examples, 32)
        action = partial(correct, column)
        if fields := _fields_of(columns, column):
            label = FIELDS[fields[0]].label
            used.append(Row((name, label, examples), action, column.place, styles=("", "bold", QUIET)))
        else:
            unused.append(Row((name, "-", examples), action, column.place, style=QUIET))
    return used + unused


def field_menu(columns: ColumnMap, column: ColumnProfile, options: Options, then: Callable[[Options], None]) -> Menu:
    """Each choice is the options with which the column is read as one field, and as no other."""

    def others_of(field: str) -> list[str]:
        return [name for name in columns.named(field) if name != column.name]

    present = _fields_of(columns, column)
    released = {field: others_of(field) for field in present}

    def choice(label: str, about: str, headers: dict[str, list[str]]) -> Row:
        return Row((label, about), options.with_columns(released | headers), label, styles=("", QUIET))

    rows = [choice(_UNUSED, "", {})]
    for name, field in FIELDS.items():
        if name in OWN_ONLY:
            continue
        rows.append(choice(field.label, field.about, {name: [column.name]}))
        others = others_of(name)
        if field.repeats and others:
            about = f"as well as {listing(others, most=2)}"
            rows.append(choice(f"another {field.label}", about, {name: [*others, column.name]}))
    menu = Menu(f"What does {shortened(column.name, 40)} hold?", rows, then, search=True)
    menu.choices.go_to(FIELDS[present[0]].label if present else _UNUSED)
    return menu
