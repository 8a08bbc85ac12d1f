"""restaff's public Python API. Only the names listed here are promised; every submodule is private."""

from typing import TYPE_CHECKING

from core.errors import InputError, RestaffError, SolverError

if TYPE_CHECKING:
    from core.api import load_scenario, load_term, solve, swap_table

__all__ = ["InputError", "RestaffError", "SolverError", "load_scenario", "load_term", "solve", "swap_table"]


def __getattr__(name: str) -> object:
    """Loaded on first use: the solver's process imports this package too, and has no need of polars."""
    if name not in __all__:
        raise AttributeError(f"module 'core' has no attribute '{name}'")
    from core import api

    return getattr(api, name)
