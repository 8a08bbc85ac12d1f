"""Fill templates in Jinja's sandbox. Run as a program, it does so under caps on time and memory."""

import json
import resource
import sys
import traceback
from collections.abc import Mapping
from contextlib import suppress
from functools import lru_cache
from typing import Any

from jinja2 import StrictUndefined, TemplateSyntaxError
from jinja2.sandbox import ImmutableSandboxedEnvironment

_MEMORY = 512 * 2**20
_LONGEST_DRAFT = 500_000  # Characters. A summary of 2,000 moves is shorter.
_ENVIRONMENT = ImmutableSandboxedEnvironment(undefined=StrictUndefined, trim_blocks=True, lstrip_blocks=True)
_compile = lru_cache(maxsize=8)(_ENVIRONMENT.from_string)


def fill(template: str, values: Mapping[str, Any]) -> str:
    """Raises ValueError, with the line at fault."""
    try:
        text = _compile(template).render(values)
    except TemplateSyntaxError as error:
        raise ValueError(f"line {error.lineno}: {error.message}") from None
    except MemoryError:
        raise ValueError("This template needs too much memory. Look for a loop or a repetition in it") from None
    except Exception as error:  # A template is a small program, and can fail in any way.
        raise ValueError(_place_of(error) + str(error)) from None
    if len(text) > _LONGEST_DRAFT:
        raise ValueError(f"This template writes more than {_LONGEST_DRAFT:,} characters. Look for a loop in it")
    return text


def _place_of(error: Exception) -> str:
    for frame in reversed(traceback.extract_tb(error.__traceback__)):
        if frame.filename == "<template>":
            return f"line {frame.lineno}: "
    return ""


def main(seconds: int) -> None:
    """The system ends this process when its time is up, even if restaff has gone by then."""
    caps = {resource.RLIMIT_CORE: 0, resource.RLIMIT_DATA: _MEMORY, resource.RLIMIT_CPU: seconds}
    for limit, most in caps.items():
        with suppress(ValueError, OSError):  # A lower cap is already set.
            resource.setrlimit(limit, (most, most))
    job = json.load(sys.stdin)
    try:
        texts = [fill(job["template"], values) for values in job["values"]]
        json.dump({"texts": texts}, sys.stdout)
    except ValueError as error:
        json.dump({"error": str(error)}, sys.stdout)


if __name__ == "__main__":
    main(int(sys.argv[1]))
