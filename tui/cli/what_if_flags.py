"""The what-ifs that a command takes as flags, beyond `--cancel` and `--leave`."""

from collections.abc import Iterator
from typing import TYPE_CHECKING, Annotated, NamedTuple

import typer

from core.errors import Fault, InputError

if TYPE_CHECKING:
    from core.scenario.changes import Change

OnlyTimesOption = Annotated[
    list[str] | None,
    typer.Option("--only-times", metavar="NAME=TIMES", help="Someone can teach only then: 'Ann Oak=TR 8-12'."),
]
ReleaseOption = Annotated[
    list[str] | None,
    typer.Option("--release", metavar="NAME[=LOAD]", help="Someone has one course release, or this much load."),
]
FillAllOption = Annotated[bool, typer.Option("--fill-all", help="Staff every unstaffed section, as in a blank term.")]


class MoreWhatIfs(NamedTuple):
    only_times: list[str] | None = None
    release: list[str] | None = None
    fill_all: bool = False

    def changes(self) -> Iterator[tuple[str, "Change"]]:
        """Each what-if, after the flag that gave it."""
        for typed in self.only_times or ():
            name, _, times = typed.partition("=")
            if not times.strip():
                raise InputError(Fault("Give a name and the times, like 'Ann Oak=TR 8:00-12:00'.", "--only-times"))
            yield _read("--only-times", kind="only", instructor=name, when=times)
        for typed in self.release or ():
            name, _, load = typed.partition("=")
            yield _read("--release", kind="release", instructor=name, load=load)
        if self.fill_all:
            yield _read("--fill-all", kind="fill", section="*")


NO_MORE_WHAT_IFS = MoreWhatIfs()


def _read(flag: str, **fields: str) -> tuple[str, "Change"]:
    from core.scenario.changes import read_change

    try:
        return flag, read_change(fields)
    except InputError as error:
        raise InputError(Fault(f"{fault.column}: {fault.message}", flag) for fault in error.faults) from None
