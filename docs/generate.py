"""Rewrite the parts of the manual that come from the program: `make docs`."""

import asyncio
import os
import re
import tempfile
from collections.abc import Iterable
from pathlib import Path

import typer

from tests.screens import using
from tests.terms import SAMPLES
from tui.cli.commands import cli
from tui.features.editor.editor import Editor
from tui.features.publishing.emails import Emails
from tui.features.publishing.history import History
from tui.features.scenarios.page import Scenarios
from tui.kit.action_lists import for_anywhere, for_here
from tui.kit.actions import Action

DOCS = Path(__file__).parent
MARK = "<!-- Below this line, make docs writes from the program. -->\n"
PLACES = {
    "section": "On a section",
    "person": "On a person",
    "Week": "In the Week view",
    "what-if": "On a what-if",
    "move": "On a move of the plan, or a person in it",
    "concession": "On a concession",
    "fix": "On a fix",
    "Sections": "In the lists of sections and faculty",
    "just published": "Just after publishing",
}
PAGES = {"E-mails": Emails, "History": History, "Scenarios": Scenarios}
TABS_WITH_THEIR_OWN_KEYS = ("Can teach", "Times", "Prices")


def _table(heading: str, actions: Iterable[Action]) -> str:
    rows = [f"| `{action.key_name}` | {action.help or action.label} |\n" for action in actions if action.key]
    if not rows:
        return ""
    return f"\n## {heading}\n\n| Key | Does |\n| --- | --- |\n{''.join(rows)}"


def _main_screen_tables(actions: list[Action]) -> list[str]:
    tables = [_table("Anywhere on the main screen", for_anywhere(actions))]
    for place, heading in PLACES.items():
        tables.append(_table(heading, for_here(actions, {place})))
    elsewhere = [action for action in actions if action.on and PLACES.keys().isdisjoint(action.on)]
    return [*tables, _table("Elsewhere in the panes", elsewhere)]


def _editor_tables(editor: Editor) -> list[str]:
    """The tabs that are plain tables share their keys."""
    tables = [_table("The term's data", [*Editor.ACTIONS, *editor.tabs[0].actions()])]
    for tab in editor.tabs:
        if tab.NAME in TABS_WITH_THEIR_OWN_KEYS:
            tables.append(_table(f"The term's data: {tab.NAME}", tab.actions()))
    return tables


def _palette_list(actions: list[Action]) -> str:
    keyed = {action.label for action in actions if action.key}
    unkeyed = dict.fromkeys(action.label for action in actions if action.listed and action.label not in keyed)
    return "\n## In the palette, with no key\n\n" + "".join(f"- {label}\n" for label in unkeyed)


async def key_tables() -> str:
    async with using(SAMPLES / "mathematics") as user:
        actions = user.main.actions()
        editor = Editor(user.state)
    tables = _main_screen_tables(actions)
    tables += [_table(heading, page.ACTIONS) for heading, page in PAGES.items()]
    tables += _editor_tables(editor)
    return "".join(tables) + _palette_list(actions)


def command_tables() -> str:
    parts = []
    for name, command in typer.main.get_command(cli).commands.items():
        arguments = " ".join(each.metavar for each in command.params if each.param_type_name == "argument")
        parts.append(f"\n### `restaff {name} {arguments}`\n\n{command.help}\n")
        options = [each for each in command.params if each.param_type_name == "option"]
        if options:
            parts.append("\n| Option | Meaning |\n| --- | --- |\n")
        for option in options:
            usage = option.get_help_record(typer.Context(command))[0].replace("|", "\\|")
            parts.append(f"| `{usage}` | {option.help} |\n")
    return "".join(parts)


def with_generated(page: Path, generated: str) -> str:
    return page.read_text().partition(MARK)[0] + MARK + generated


async def screenshot(scratch: Path) -> str:
    folder = scratch / "geology"
    options = ["--objective", "practical", "--merge", "Pumice, L.=Pumice, Lena"]
    cli(["import", str(SAMPLES / "exports" / "geology.csv"), str(folder), *options], standalone_mode=False)
    async with using(folder) as user:
        await user.press("v", "x", "left", "s")
        await user.press("3")
        picture = user.app.export_screenshot(title="restaff", simplify=True)
    picture = re.sub(r"@font-face \{.*?\}\s*", "", picture, flags=re.DOTALL)  # Fetches nothing when it is viewed.
    picture = picture.replace("Fira Code,", "DejaVu Sans Mono, Menlo, Consolas,")
    return picture.replace("<svg ", '<svg xml:space="preserve" ', 1)


def main() -> None:
    with tempfile.TemporaryDirectory() as scratch:
        os.environ["RESTAFF_HOME"] = scratch
        for page, generated in {"keys.md": asyncio.run(key_tables()), "commands.md": command_tables()}.items():
            (DOCS / page).write_text(with_generated(DOCS / page, generated))
        (DOCS / "screenshot.svg").write_text(asyncio.run(screenshot(Path(scratch))))


if __name__ == "__main__":
    main()
