"""Why a plan makes each of its moves. Start at `tracing`."""

from core.advice.chains.tracing import Chain, Step, chains

__all__ = ["Chain", "Step", "chains"]
