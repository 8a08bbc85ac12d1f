"""Take back what a plan wrote, and keep what was corrected since."""

from core.publish.rollback.preparing import Rollback, prepare_rollback

__all__ = ["Rollback", "prepare_rollback"]
