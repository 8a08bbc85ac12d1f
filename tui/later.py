"""The one place where the app imports a module late, so that the first screen does not wait for it."""

from collections.abc import Callable
from pkgutil import resolve_name
from typing import Any


def later(name: str) -> Callable[..., Any]:
    """Stands for the function or class `package.module:name`, whose module is imported at the first call."""

    def call(*arguments: Any, **keywords: Any) -> Any:
        return resolve_name(name)(*arguments, **keywords)

    return call
