"""The scores that one key gives to a time or a course, and how a grid shows them."""

from typing import NamedTuple

from core.text import amount


class Score(NamedTuple):
    key: str
    value: float
    of_a_time: str
    of_a_course: str


SCORES = (
    Score("0", 0.0, "unavailable", "will never teach"),
    Score("-", 0.5, "disliked", "dislikes"),
    Score("1", 1.0, "neutral", "does not mind"),
    Score("2", 2.0, "liked", "likes"),
    Score("3", 3.0, "loved", "loves"),
)


def named_score(value: float) -> Score | None:
    return next((score for score in SCORES if score.value == value), None)


def score_mark(value: float) -> str:
    """One character."""
    if 0 < value < 1:
        return "-"
    if len(amount(value)) > 1:
        return "+"
    return amount(value)
