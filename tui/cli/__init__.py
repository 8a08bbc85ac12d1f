"""The `restaff` command: every failure ends here as a sentence and an exit status."""

import os
import sys
import traceback
from datetime import datetime
from pathlib import Path

from core.errors import RestaffError, SolverError, Stopped, explain
from core.files.disk import write_file
from core.files.home import home
from core.text import plain
from tui.cli.opening import open_app, open_demo
from tui.cli.statuses import BAD_INPUT, FAILED, INTERRUPTED


def main(arguments: list[str] | None = None) -> None:
    try:
        _run(sys.argv[1:] if arguments is None else arguments)
    except (KeyboardInterrupt, Stopped):
        _end("Stopped.", INTERRUPTED)
    except (RestaffError, OSError) as error:
        _end(explain(error), FAILED if isinstance(error, SolverError) else BAD_INPUT)
    except Exception as error:
        apology = f"restaff met an error of its own ({type(error).__name__}). Your files and draft are safe."
        _end(f"{apology} {_log(error)}", FAILED)
    sys.exit(0)


def _run(arguments: list[str]) -> None:
    for name in ("stdin", "stdout", "stderr"):
        if getattr(sys, name) is None:  # Closed by the caller, as with 2>&-.
            setattr(sys, name, Path(os.devnull).open("r+"))  # noqa: SIM115
    for stream in (sys.stdout, sys.stderr):
        if hasattr(stream, "reconfigure"):  # A name that the terminal's encoding lacks is no reason to stop.
            stream.reconfigure(errors="replace")
    match arguments:
        case []:
            open_app(Path())
        case ["demo"]:
            open_demo("mathematics")
        case [folder] if _names_a_folder(folder):
            open_app(Path(folder))
        case _:
            from tui.cli.commands import cli

            cli(arguments, prog_name="restaff")


def _names_a_folder(word: str) -> bool:
    """A term opens without waiting for the commands to be imported."""
    if word.startswith("-"):
        return False
    if Path(word, "sections.csv").exists():
        return True
    from tui.cli.commands import command_names

    return word not in command_names()


def _end(message: str, status: int) -> None:
    print("\n".join(map(plain, message.splitlines())), file=sys.stderr)
    sys.exit(status)


def _log(error: Exception) -> str:
    path = home() / "logs" / f"{datetime.now():%Y%m%d-%H%M%S}-{os.getpid()}.log"
    cause = getattr(error, "error", None) or error  # Textual wraps what a thread raised.
    details = "".join(traceback.format_exception(cause))
    try:
        write_file(path, f"{sys.argv}\nPython {sys.version}\n\n{details}".encode(errors="replace"))
    except OSError as problem:
        return f"It could not write a log: {explain(problem)}"
    return f"The details are in {path}"
