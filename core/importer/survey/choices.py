"""What the user may settle about a survey, and what one answer comes to."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from enum import IntEnum

from core.errors import Fault, InputError
from core.importer.survey.wording import NEVER, PREFERRED, WILLING
from core.term.values import quoted, read_number


@dataclass(frozen=True)
class TickMeaning:
    ticked: float
    unticked: float


TICKS = {
    "prefer": TickMeaning(PREFERRED, WILLING),
    "available": TickMeaning(WILLING, NEVER),
    "unavailable": TickMeaning(NEVER, WILLING),
}


@dataclass(frozen=True)
class SurveyChoices:
    """Each is named after its flag. Empty means: work it out from the sheet."""

    ticks: str = ""  # A key of TICKS.
    numbers: str = ""  # `scores` or `ranks`.
    approve: bool = True  # Whether asking for a course approves someone for it.
    answers: Mapping[str, float] = field(default_factory=dict)  # The scores of words that are not known.


def read_answer_scores(texts: Iterable[str]) -> dict[str, float]:
    """From `WORDS=SCORE`. Raises InputError."""
    scores = {}
    for text in texts:
        words, sign, score = text.rpartition("=")
        if not sign or not words.strip():
            raise InputError(Fault(f"{quoted(text)} must be words and a score, joined by =.", "--answer"))
        try:
            scores[words] = read_number(score.strip())
        except ValueError as error:
            raise InputError(Fault(str(error), "--answer")) from None
    return scores


class Weight(IntEnum):
    """Where two questions ask about one thing, the weightier answer counts."""

    IMPLIED = 0  # By the lack of a tick.
    SAID = 1
    OBJECTED = 2  # In answer to a question about what someone does not want.


@dataclass(frozen=True)
class Wish:
    score: float
    weight: Weight = Weight.SAID
    is_lukewarm: bool = False  # A late rank or a low rating: whatever its score, it does not ask for the course.

    @property
    def asks_for_it(self) -> bool:
        return self.weight is Weight.SAID and self.score >= WILLING and not self.is_lukewarm

    def or_else(self, other: "Wish") -> "Wish":
        """The one that counts. Of two wishes the keener does, and otherwise the more cautious."""
        if self.weight != other.weight:
            return max(self, other, key=lambda wish: wish.weight)
        if self.weight is Weight.SAID:
            return max(self, other, key=lambda wish: wish.score)
        return min(self, other, key=lambda wish: wish.score)
