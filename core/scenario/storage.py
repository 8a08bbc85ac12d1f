"""Scenario files."""

from collections.abc import Iterable, Mapping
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


def changes_in(values: Mapping[str, Any], file: str) -> tuple[Change, ...]:
    """The `[[change]]` tables of a TOML file. Raises InputError with every fault."""
    tables = values.get("change", [])
    if not isinstance(tables, list) or not all(isinstance(table, dict) for table in tables):
        raise InputError(Fault("Each change must start with the line [[change]].", file))
    faults = [
        Fault(f"[[{key}]] is not understood. Each change must start with the line [[change]].", file)
        for key, value in values.items()
        if key != "change" and any(isinstance(each, dict) and "kind" in each for each in _several(value))
    ]
    if "kind" in values:
        faults.append(Fault("The first change lacks its [[change]] line.", file))
    faults += [
        Fault(f"'{key}' stands above the first [[change]] line, so it belongs to no change.", file)
        for key in ("section", "instructor", "cancel", "leave")
        if key in values and "kind" not in values
    ]
    changes = []
    for place, table in enumerate(tables, 1):
        try:
            fields = {plain_key(key): value for key, value in table.items()}
            changes.append(read_change(fields if len(fields) == len(table) else table))
        except InputError as error:
            faults += [Fault(f"change {place}, {fault.column}: {fault.message}", file) for fault in error.faults]
    if faults:
        raise InputError(faults)
    return tuple(changes)


def _several(value: Any) -> list[Any]:
    return value if isinstance(value, list) else [value]


def load_scenario(file: str | PathLike[str]) -> tuple[Change, ...]:
    """Read a scenario file. Raises InputError with every fault."""
    values = read_toml(read_file(Path(file), limits.TOML_BYTES), str(file))
    tables = [key for key, value in values.items() if isinstance(value, list | dict) and key != "reply"]
    if tables and "change" not in values:
        message = f"[{tables[0]}] is not understood. Each change starts with the line [[change]]."
        raise InputError(Fault(message, str(file)))
    return changes_in(values, str(file))


def scenario_bytes(changes: Iterable[Change], **heading: Any) -> bytes:
    """A scenario file; `heading` goes above the changes."""
    import tomlkit

    tables = [change.as_dict() for change in changes]
    return tomlkit.dumps(heading | ({"change": tables} if tables else {})).encode()


def scenario_path(folder: Path, name: str) -> Path:
    """Where a term keeps the scenario of this name."""
    return saved_scenarios(folder).get(name) or folder / FOLDER / f"{file_stem(name)}.toml"


def saved_scenarios(folder: Path) -> dict[str, Path]:
    return {
        path.stem: path
        for path in sorted((folder / FOLDER).glob("[!.]*.[tT][oO][mM][lL]"), key=lambda path: natural(path.stem))
    }


def find_scenario(folder: Path, wanted: str) -> Path:
    """A scenario given as a file, or by the name that it is saved under."""
    saved = saved_scenarios(folder)
    for path in (Path(wanted), folder / wanted, saved.get(wanted.removesuffix(".toml"))):
        with suppress(OSError):  # A name too long to be a file's.
            if path and path.exists() and not path.is_dir():
                return path
    raise InputError(Fault(f"There is no such scenario file.{did_you_mean(Path(wanted).stem, saved)}", wanted))
