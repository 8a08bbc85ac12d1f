"""Scenario files."""

from collections.abc import Iterable, Iterator, Mapping
from contextlib import suppress
from os import PathLike
from pathlib import Path
from typing import Any

from core import limits
from core.errors import Fault, InputError
from core.files.disk import read_file
from core.files.toml import plain_key, read_toml
from core.scenario.changes import Change, read_change
from core.text import did_you_mean, file_stem, natural

FOLDER = "scenarios"
_HOW_TO_START = "Each change must start with the line [[change]]."


def changes_in(values: Mapping[str, Any], file: str) -> tuple[Change, ...]:
    """The `[[change]]` tables of a TOML file. Raises InputError with every fault."""
    tables = values.get("change", [])
    if not isinstance(tables, list) or not all(isinstance(table, dict) for table in tables):
        raise InputError(Fault(_HOW_TO_START, file))

    faults = [Fault(message, file) for message in _strays(values)]
    changes = []
    for place, table in enumerate(tables, 1):
        try:
            changes.append(read_change(_with_plain_keys(table)))
        except InputError as error:
            for fault in error.faults:
                faults.append(Fault(f"change {place}, {fault.column}: {fault.message}", file))
    if faults:
        raise InputError(faults)
    return tuple(changes)


def _strays(values: Mapping[str, Any]) -> Iterator[str]:
    """What was surely meant as a what-if, and is not under a `[[change]]` line."""
    for key, value in values.items():
        if key != "change" and _holds_a_what_if(value):
            yield f"[[{key}]] is not understood. {_HOW_TO_START}"
    if "kind" in values:
        yield "The first change lacks its [[change]] line."
        return
    for key in ("section", "instructor", "cancel", "leave"):
        if key in values:
            yield f"'{key}' stands above the first [[change]] line, so it belongs to no change."


def _holds_a_what_if(value: Any) -> bool:
    if isinstance(value, list):
        return any(_holds_a_what_if(item) for item in value)
    return isinstance(value, dict) and "kind" in value


def _with_plain_keys(table: dict[str, Any]) -> dict[str, Any]:
    """Unless two keys would become one: the odd one is then reported."""
    plain = {plain_key(key): value for key, value in table.items()}
    if len(plain) < len(table):
        return table
    return plain


def load_scenario(file: str | PathLike[str]) -> tuple[Change, ...]:
    """Read a scenario file. Raises InputError with every fault."""
    data = read_file(Path(file), limits.TOML_BYTES)
    values = read_toml(data, str(file))
    if "change" not in values:
        for key, value in values.items():
            if isinstance(value, list | dict) and key != "reply":
                message = f"[{key}] is not understood. Each change starts with the line [[change]]."
                raise InputError(Fault(message, str(file)))
    return changes_in(values, str(file))


def scenario_bytes(changes: Iterable[Change], **heading: Any) -> bytes:
    """A scenario file; `heading` goes above the changes."""
    import tomlkit  # Here, because the first screen would wait for it.

    document = dict(heading)
    tables = [change.as_dict() for change in changes]
    if tables:
        document["change"] = tables
    return tomlkit.dumps(document).encode()


def scenario_path(folder: Path, name: str) -> Path:
    """Where a term keeps the scenario of this name."""
    new = folder / FOLDER / f"{file_stem(name)}.toml"
    return saved_scenarios(folder).get(name, new)


def saved_scenarios(folder: Path) -> dict[str, Path]:
    """By name, in the order of their names."""
    paths = list((folder / FOLDER).glob("[!.]*.[tT][oO][mM][lL]"))
    paths.sort(key=lambda path: natural(path.stem))
    return {path.stem: path for path in paths}


def find_scenario(folder: Path, wanted: str) -> Path:
    """A scenario given as a file, or by the name that it is saved under."""
    saved = saved_scenarios(folder)
    by_name = saved.get(wanted.removesuffix(".toml"))
    for path in (Path(wanted), folder / wanted, by_name):
        with suppress(OSError):  # A name too long to be a file's.
            if path and path.exists() and not path.is_dir():
                return path
    hint = did_you_mean(Path(wanted).stem, saved)
    raise InputError(Fault(f"There is no such scenario file.{hint}", wanted))
