"""The templates: restaff's own, or those that a term keeps in its `templates` folder."""

import traceback
from collections.abc import Mapping
from functools import lru_cache
from importlib.resources import files
from pathlib import Path
from typing import Any

from jinja2 import StrictUndefined, TemplateSyntaxError
from jinja2.sandbox import ImmutableSandboxedEnvironment

from core import limits
from core.errors import Fault, InputError
from core.files.disk import read_file, write_file
from core.files.encoding import decode
from core.text import plain, sentence

FOLDER = "templates"
NAMES = ("ask", "confirm", "chair")
_ENVIRONMENT = ImmutableSandboxedEnvironment(undefined=StrictUndefined, trim_blocks=True, lstrip_blocks=True)
_compile = lru_cache(maxsize=8)(_ENVIRONMENT.from_string)


def template_path(folder: Path, name: str) -> Path:
    return folder / FOLDER / f"{name}.txt"


def template_text(folder: Path, name: str) -> str:
    path = template_path(folder, name)
    if path.exists():
        return decode(read_file(path, limits.TOML_BYTES), str(path))[0]
    return files(__package__).joinpath(FOLDER, path.name).read_text(encoding="utf-8")


def copy_templates(folder: Path) -> list[Path]:
    """Give the term a copy of each template that it lacks, to change as it likes."""
    for name in NAMES:
        if not template_path(folder, name).exists():
            write_file(template_path(folder, name), template_text(folder, name).encode())
    return [template_path(folder, name) for name in NAMES]


def split_subject(text: str) -> tuple[str, str]:
    """The subject and the body. Raises ValueError with a sentence for the user."""
    first, *rest = text.strip().splitlines() or [""]
    label, _, subject = first.partition(":")
    if label.strip().casefold() != "subject":
        raise ValueError("The first line must start with 'Subject:'.")
    return plain(subject).strip(), "\n".join(plain(line).rstrip() for line in rest).strip("\n") + "\n"


class Template:
    """Runs in a sandbox, since a colleague may have written it. Raises InputError, with the line at fault."""

    def __init__(self, folder: Path, name: str) -> None:
        self.file = str(template_path(folder, name))
        try:
            self.compiled = _compile(template_text(folder, name))
        except TemplateSyntaxError as error:
            raise InputError(Fault(sentence(f"line {error.lineno}: {error.message}"), self.file)) from None

    def fill(self, facts: Mapping[str, Any]) -> tuple[str, str]:
        """The subject and the body."""
        try:
            return split_subject(self.compiled.render(facts))
        except Exception as error:  # A template is a small program, and can fail in any way.
            frames = traceback.extract_tb(error.__traceback__)
            lines = [f"line {frame.lineno}: " for frame in frames if frame.filename == "<template>"]
            raise InputError(Fault(sentence("".join(lines[-1:]) + str(error)), self.file)) from None
