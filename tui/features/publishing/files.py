"""A form that asks where to write an export or the e-mails."""

from collections.abc import Callable, Sequence
from pathlib import Path
from typing import Any

from core.errors import Fault, InputError
from tui.kit.form import Field, Form

Write = Callable[[Path, dict[str, Any]], object]


def file_form(
    title: str, suggestion: str, write: Write, *, hint: str, intro: str = "", more: Sequence[Field] = ()
) -> Form:
    """Suggests a name that is free, and replaces a file only on a second Enter."""
    warned: set[Path] = set()

    def submit(values: dict[str, Any]) -> object:
        path = values["path"]
        if path.is_file() and path not in warned:
            warned.add(path)
            raise InputError(Fault("This file exists. Press Enter again to replace it.", column="path"))
        return write(path, values)

    name = str(_free_name(Path(suggestion)))
    field = Field("path", "Save as", name, hint, _read_path, required=True, path=True)
    return Form(title, [field, *more], submit, intro=intro)


def _free_name(wanted: Path) -> Path:
    path = wanted
    copy = 1
    while path.exists():
        copy += 1
        path = wanted.with_stem(f"{wanted.stem}-{copy}")
    return path


def _read_path(typed: str) -> Path:
    try:
        return Path(typed).expanduser().absolute()
    except (RuntimeError, OSError):
        raise ValueError("There is no such folder.") from None
