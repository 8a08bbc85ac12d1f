"""`restaff upgrade`."""

import typer

commands = typer.Typer()
