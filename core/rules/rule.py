"""What the record of a rule holds."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from typing import Any, NamedTuple, Protocol

from core.model.program import Constraint, Program
from core.rules.remedies import Remedy
from core.times.week import Meets


class FormField(NamedTuple):
    """How a rule's setting is asked for on a form, and headed in a table."""

    label: str
    hint: str
    heading: str = ""


@dataclass(frozen=True, kw_only=True)
class Rule:
    """All that the model, the advice and the forms know of a rule.

    The check of a finished plan (`core/plan/breaches.py`) and the tests' brute force are written apart, on purpose.
    """

    name: str
    """The same in a row of the model, in a `Breach`, in the manual and, if it has one, for its column or setting."""

    constraint: Callable[[Program], Iterator[Constraint]] | None
    """Its rows. None if it decides which variables exist instead: see `core/model/options.py`."""

    topic: str
    """A word or two for it, in a list of what stands in the way: `unavailable times`."""

    demand: str
    """What it asks, as a reason for there being no plan. It follows one name or several: `{be} locked to {what}`."""

    trouble: str
    """What is wrong while it is broken, as the reason for a move. `core/advice/chains/words.py` fills the blanks.

    `{name}` is the person, `{limit}` their limit in words, and `{then}` is `then ` after an earlier move, or nothing.
    """

    remedy: Remedy | None
    """How a fix may relax it. None if it is never relaxed."""

    field: FormField | None = None

    is_about_times: bool = False
    """Whether a reason that names it should say when its sections meet."""


@dataclass(frozen=True, kw_only=True)
class StandingRule(Rule):
    """A rule that binds everybody, and has no setting. Each of its rows must name its person."""


class HeldSection(Protocol):
    """What a personal limit may ask of a section."""

    @property
    def course(self) -> str: ...

    @property
    def meets(self) -> Meets: ...

    @property
    def link(self) -> str: ...

    def runs_with(self, other: Any) -> bool: ...


@dataclass(frozen=True, kw_only=True)
class Limit(Rule):
    """A rule that a whole number sets for one person: a column of `faculty.csv`, and a field of the `limit` what-if."""

    field: FormField

    words: Callable[[int], str]
    """The number with its unit: `2 preps`."""

    measure: Callable[[Sequence[HeldSection]], int]
    """The tightest limit that someone with these sections would keep: 3, if they are of three courses."""

    is_maximum: bool = True

    since_format: int = 2
    """In a term of an earlier format, a column of this name is the user's own."""

    def describe(self, value: int) -> str:
        """`at most 2 preps`."""
        if self.is_maximum:
            return f"at most {self.words(value)}"
        return self.words(value)
