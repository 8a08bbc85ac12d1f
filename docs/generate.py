"""Rewrite the parts of the manual that come from the program: `make docs`."""

import asyncio
import os
import re
import tempfile
from collections.abc import Iterable
from pathlib import Path

import typer

from tests.screens import sample, using
from tests.terms import SAMPLES
from tui.cli.commands import cli
from tui.features.editor.editor import Editor
from tui.features.publishing.emails import Emails
from tui.features.publishing.history import History
from tui.features.scenarios.page import Scenarios
from tui.kit.actions import Action

DOCS = Path(__file__).parent
MARK = "<!-- Below this line, make docs writes from the program. -->\n"
PLACES = {
    "section": "On a section",
    "person": "On a person",
    "Week": "In the Week view",
    "what-if": "On a what-if",
    "move": "On a move of the plan",
    "concession": "On a concession",
    "fix": "On a fix",
}


def _table(heading: str, actions: Iterable[Action]) -> str:
    rows = [f"| `{action.key_name}` | {action.help or action.label} |\n" for action in actions if action.key]
    return f"\n## {heading}\n\n| Key | Does |\n| --- | --- |\n{''.join(rows)}"


async def key_tables() -> str:
    async with using(SAMPLES / "mathematics") as user:
        actions, tabs = user.main.actions(), Editor(user.state).tabs
    tables = [_table("Anywhere on the main screen", (each for each in actions if not each.on))]
    tables += [_table(heading, (each for each in actions if place in each.on)) for place, heading in PLACES.items()]
    tables.append(
        _table("Elsewhere in the panes", (each for each in actions if each.on and not PLACES.keys() & each.on))
    )
    tables += [
        _table(page.__name__.replace("Emails", "E-mails"), page.ACTIONS) for page in (Emails, History, Scenarios)
    ]
    tables.append(_table("The term's data", [*Editor.ACTIONS, *tabs[0].actions()]))
    tables += [
        _table(f"The term's data: {tab.NAME}", tab.actions()) for tab in tabs if tab.NAME in ("Can teach", "Times")
    ]
    keyed = {each.label for each in actions if each.key}
    unkeyed = dict.fromkeys(each.label for each in actions if each.label not in keyed and each.listed)
    return "".join(tables) + "\n## In the palette, with no key\n\n" + "".join(f"- {label}\n" for label in unkeyed)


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
    async with using(sample(scratch)) as user:
        await user.type("/161", "enter", "end", "x", "s")
        await user.press("k", "j")
        picture = user.app.export_screenshot(title="restaff", simplify=True)
    picture = re.sub(r"@font-face \{.*?\}\s*", "", picture, flags=re.DOTALL)  # Fetches nothing when it is viewed.
    return picture.replace("Fira Code,", "DejaVu Sans Mono, Menlo, Consolas,").replace(
        "<svg ", '<svg xml:space="preserve" ', 1
    )


def main() -> None:
    with tempfile.TemporaryDirectory() as scratch:
        os.environ["RESTAFF_HOME"] = scratch
        for page, generated in {"keys.md": asyncio.run(key_tables()), "commands.md": command_tables()}.items():
            (DOCS / page).write_text(with_generated(DOCS / page, generated))
        (DOCS / "screenshot.svg").write_text(asyncio.run(screenshot(Path(scratch))))


if __name__ == "__main__":
    main()
