"""Every command, gathered under one name."""

from importlib.metadata import version
from pathlib import Path
from typing import Annotated

import typer
from typer.core import TyperGroup

from tui.cli import advice, importing, mailing, publishing, solving, updating, upgrading
from tui.cli.opening import open_app, open_demo

cli = typer.Typer(
    add_completion=False,
    pretty_exceptions_enable=False,
    rich_markup_mode=None,
    context_settings={"help_option_names": ["-h", "--help"]},
    subcommand_metavar="[DIR | COMMAND ...]",
)


@cli.callback(invoke_without_command=True)
def _restaff(
    context: typer.Context,
    show_version: Annotated[bool, typer.Option("--version", help="Print the version.")] = False,
) -> None:
    """Repair a teaching schedule with the fewest swaps.

    With no command, opens the app on the term in DIR, or in this folder.
    """
    if show_version:
        print(f"restaff {version('restaff')}")
        raise typer.Exit
    if context.invoked_subcommand is None:
        open_app(Path())


@cli.command()
def demo(
    name: Annotated[str, typer.Argument(metavar="[NAME]", help="mathematics or chemistry.")] = "mathematics",
) -> None:
    """Open a scratch copy of a sample."""
    open_demo(name)


for module in (solving, importing, updating, upgrading, advice, mailing, publishing):
    cli.add_typer(module.commands)


def command_names() -> list[str]:
    command = typer.main.get_command(cli)
    assert isinstance(command, TyperGroup)
    return list(command.commands)
