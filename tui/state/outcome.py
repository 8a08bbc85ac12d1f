"""A result, and what else is worth saying about it."""

from dataclasses import dataclass
from typing import TYPE_CHECKING

from core.plan.plan import Result

if TYPE_CHECKING:
    from core.advice.chains import Chain
    from core.advice.diagnosis import Diagnosis


@dataclass(frozen=True)
class Outcome:
    result: Result
    chains: "tuple[Chain, ...]" = ()
    diagnosis: "Diagnosis | None" = None
    fewest: int | None = None  # How many sections the minimal plan reassigns, when this one moves more.
    fresh: frozenset[str] = frozenset()  # Sections that go otherwise than in the plan before, when others do not.
    origin: str = ""  # How a plan that is not the solver's first choice was picked.
