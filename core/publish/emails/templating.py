"""The templates: restaff's own, or those that a term keeps in its `templates` folder."""

import json
import subprocess
import sys
from collections.abc import Mapping, Sequence
from functools import lru_cache
from importlib.resources import files
from pathlib import Path
from typing import Any, NamedTuple

from core import limits
from core.errors import Fault, InputError
from core.files.disk import read_file, write_file
from core.files.encoding import decode
from core.publish.emails import sandbox
from core.text import plain, sentence

FOLDER = "templates"
NAMES = ("ask", "confirm", "retract", "chair")
_CPU_SECONDS = 2  # And one more for each `_BYTES_A_SECOND` of values.
_BYTES_A_SECOND = 2**20
_RUNAWAY = "This template does not finish. Look for a loop in it, or delete it to use restaff's own"

Values = Mapping[str, Any]


class Wording(NamedTuple):
    subject: str
    body: str


def has_own_templates(folder: Path) -> bool:
    return any(_path(folder, name).exists() for name in NAMES)


def copy_templates(folder: Path) -> list[Path]:
    """Give the term a copy of each template that it lacks, to change as it likes."""
    for name in NAMES:
        if not _path(folder, name).exists():
            write_file(_path(folder, name), _built_in(name).encode())
    return [_path(folder, name) for name in NAMES]


def split_subject(text: str) -> Wording:
    """Raises ValueError with a sentence for the user."""
    first, *rest = text.strip().splitlines() or [""]
    label, _, subject = first.partition(":")
    if label.strip().casefold() != "subject":
        raise ValueError("The first line must start with 'Subject:'.")
    body = "\n".join(plain(line).rstrip() for line in rest)
    return Wording(plain(subject).strip(), body.strip("\n") + "\n")


def fill_templates(folder: Path, jobs: Sequence[tuple[str, Values]]) -> list[Wording]:
    """Each job is a template's name and its values. Raises InputError, with the file and line at fault."""
    filled = {}
    for name in dict.fromkeys(name for name, _ in jobs):
        batch = [_as_plain_text(values) for wanted, values in jobs if wanted == name]
        try:
            filled[name] = [split_subject(text) for text in _fill(_path(folder, name), batch)]
        except ValueError as error:
            raise InputError(Fault(sentence(str(error)), str(_path(folder, name)))) from None
    return [filled[name].pop(0) for name, _ in jobs]


def _fill(path: Path, batch: list[Values]) -> list[str]:
    built_in = _built_in(path.stem)
    template = built_in
    if path.exists():
        template, _ = decode(read_file(path, limits.TOML_BYTES), str(path))
    if template == built_in:
        return [sandbox.fill(template, values) for values in batch]
    answer = _fill_in_child(json.dumps({"template": template, "values": batch}))
    if "error" in answer:
        raise ValueError(answer["error"])
    return list(answer["texts"])


@lru_cache(maxsize=len(NAMES) * 2)
def _fill_in_child(job: str) -> Mapping[str, Any]:
    """A colleague may have written the template, and only a process can be stopped whatever it is doing."""
    seconds = _CPU_SECONDS + len(job) // _BYTES_A_SECOND
    command = [sys.executable, "-P", sandbox.__file__, str(seconds)]
    child = subprocess.run(command, input=job, capture_output=True, text=True, check=False)
    if child.returncode:
        return {"error": _RUNAWAY}
    answer: Mapping[str, Any] = json.loads(child.stdout)
    return answer


def _as_plain_text(value: Any) -> Any:
    """No name or title can then break a line, in a subject or anywhere else."""
    if isinstance(value, str):
        return plain(value)
    if isinstance(value, list):
        return [_as_plain_text(item) for item in value]
    if isinstance(value, Mapping):
        return {key: _as_plain_text(item) for key, item in value.items()}
    return value


def _path(folder: Path, name: str) -> Path:
    return folder / FOLDER / f"{name}.txt"


def _built_in(name: str) -> str:
    return files(__package__).joinpath(FOLDER, f"{name}.txt").read_text(encoding="utf-8")
