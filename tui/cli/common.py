"""Options and output that several commands share."""

import json
import os
import re
import sys
from enum import StrEnum
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any, TextIO

import typer
from rich.console import Console, RenderableType

from core.errors import Fault, InputError
from tui.cli.statuses import CLOSED_PIPE
from tui.cli.what_if_flags import NO_MORE_WHAT_IFS, MoreWhatIfs
from tui.rendering.text import lines

if TYPE_CHECKING:
    from core.scenario.situation import Situation
    from core.term.term import Term


class Format(StrEnum):
    text = "text"
    json = "json"


class Goal(StrEnum):
    balanced = "balanced"
    minimal = "minimal"
    practical = "practical"


Folder = Annotated[Path, typer.Argument(metavar="DIR", help="The term's folder.", show_default=False)]
FormatOption = Annotated[Format, typer.Option("--format", help="Print for people, or for programs.")]
ScenarioOption = Annotated[
    list[str] | None,
    typer.Option("--scenario", metavar="FILE", help="A scenario file, or the name of a saved one. Repeatable."),
]
CancelOption = Annotated[list[str] | None, typer.Option("--cancel", metavar="ID", help="Cancel a section. Repeatable.")]
LeaveOption = Annotated[list[str] | None, typer.Option("--leave", metavar="NAME", help="Someone leaves. Repeatable.")]
ObjectiveOption = Annotated[
    Goal | None,
    typer.Option(
        "--objective",
        help="practical: as a chair would, with concessions. balanced: few swaps and good times. "
        "minimal: fewest swaps. Default: the term's.",
    ),
]
TimeLimitOption = Annotated[
    float | None,
    typer.Option("--time-limit", metavar="S", help="Seconds to search before settling for the best so far."),
]
YesOption = Annotated[bool, typer.Option("--yes", help="Do not ask for confirmation.")]


def open_situation(
    folder: Path,
    scenarios: list[str] | None = None,
    cancel: list[str] | None = None,
    leave: list[str] | None = None,
    objective: Goal | None = None,
    time_limit: float | None = None,
    more: MoreWhatIfs = NO_MORE_WHAT_IFS,
) -> tuple["Term", "Situation"]:
    """The term, and its situation under the command's options. The objective and time limit override the term's."""
    from core.publish.history import cancellations
    from core.scenario.changes import read_change
    from core.scenario.replay import replay
    from core.scenario.storage import find_scenario, load_scenario
    from core.term.term import load_term
    from core.term.values import read_objective

    if time_limit is not None and not 0 < time_limit < float("inf"):
        raise InputError("--time-limit must be more than 0 seconds.")
    term = load_term(folder)
    show(*(f"Warning: {fault}" for fault in term.warnings), error=True)

    changes = []
    sources = []  # For each what-if, where it came from and how a fault in it starts.
    for name in scenarios or ():
        file = find_scenario(folder, name)
        for place, change in enumerate(load_scenario(file), 1):
            changes.append(change)
            sources.append((str(file), f"change {place} ({change.kind}): "))
    for section in dict.fromkeys(cancel or ()):
        changes.append(read_change({"kind": "cancel", "section": section}))
        sources.append(("--cancel", ""))
    for name in dict.fromkeys(leave or ()):
        changes.append(read_change({"kind": "leave", "instructor": name}))
        sources.append(("--leave", ""))
    for flag, change in more.changes():
        changes.append(change)
        sources.append((flag, ""))

    situation = replay(term.records, changes, partial(cancellations, folder))
    faults = []
    for place, reason in situation.skipped.items():
        source, opening = sources[place]
        faults.append(Fault(opening + reason, source))
    if faults:
        raise InputError(faults)
    return term, situation.solved_with(read_objective(objective) if objective else None, time_limit)


def show(*things: RenderableType, error: bool = False) -> None:
    """Print for people. A plain string is users' text, never markup, and is not wrapped."""
    stream = sys.stderr if error else sys.stdout
    console = Console(file=stream, highlight=False, emoji=False, width=None if stream.isatty() else 160)
    _write(stream, "".join(_printed(console, thing) for thing in things))


def _printed(console: Console, thing: RenderableType) -> str:
    with console.capture() as printed:
        if isinstance(thing, str):
            console.print(lines(thing), soft_wrap=True)
        else:
            console.print(thing)
    if isinstance(thing, str):
        return printed.get()
    return re.sub(r"(?m) +$", "", printed.get())  # A Table fills its lines out with spaces.


def show_json(value: Any) -> None:
    _write(sys.stdout, json.dumps(value, indent=2) + "\n")


def _write(stream: TextIO, words: str) -> None:
    """Left to itself, typer would answer a closed pipe with status 1, which here means that there is no plan."""
    try:
        stream.write(words)
        stream.flush()
    except BrokenPipeError:
        os.dup2(os.open(os.devnull, os.O_WRONLY), stream.fileno())
        sys.exit(CLOSED_PIPE)
