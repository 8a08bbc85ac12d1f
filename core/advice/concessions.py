"""`with_changes` is in `core.scenario.replay`."""

from core.scenario.replay import with_changes

__all__ = ["with_changes"]
