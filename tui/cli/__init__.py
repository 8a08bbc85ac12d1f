"""The `restaff` command. Command modules import the heavy libraries only when a command runs."""

import sys

import typer

from core.errors import InputError, RestaffError, explain
from tui.cli import advice, importing, publishing, solving
from tui.cli.common import BAD_INPUT, FAILED, show

cli = typer.Typer(add_completion=False, pretty_exceptions_enable=False, rich_markup_mode=None)
for module in (solving, importing, advice, publishing):
    cli.add_typer(module.commands)


@cli.callback()
def _restaff() -> None:
    """Repair a teaching schedule with the fewest swaps."""


def main(arguments: list[str] | None = None) -> None:
    try:
        cli(arguments, prog_name="restaff")
    except (RestaffError, OSError) as error:
        show(explain(error), error=True)
        sys.exit(BAD_INPUT if isinstance(error, InputError | OSError) else FAILED)
