"""Whether a survey's numbers are scores, ranks or the codes of a legend."""

import re
from dataclasses import dataclass, field

from core.importer.survey import wording
from core.importer.survey.choices import Wish
from core.term.values import read_number
from core.text import amount

_RANKS_THAT_ASK = 5  # Forms make people rank everything, so a later rank does not ask for a course.
_HIGHEST_SCORE = 10
_UNRANKED = 99  # This and above stand for a blank.


def number_in(cell: str) -> float | None:
    """The number of `2`, `0,5`, `★★` or `3 - Strongly prefer`; otherwise None. Raises ValueError."""
    stars = cell.replace("\ufe0f", "").replace(" ", "")
    if re.fullmatch("[★⭐]+☆*", stars):
        return float(len(stars.rstrip("☆")))
    cell = re.sub(r"(?i)^(level|rating|score):? (?=\d)", "", cell)
    is_ordinal = re.match(r"(?i)\d+(st|nd|rd|th)\b", cell)
    if is_ordinal or not re.match(r"[-+−.,]?\d|[¼-¾]", cell):
        return None
    return read_number(re.sub(r"(?<=\d) ?[-–=(:.]? ?[^\W\d_]{2}.*", "", cell, flags=re.DOTALL))


def ranked(rank: float) -> Wish:
    return Wish(wording.score_of_rank(rank), is_lukewarm=rank > _RANKS_THAT_ASK)


@dataclass(frozen=True)
class Scale:
    are_ranks: bool = False
    legend: dict[float, float] = field(default_factory=dict)  # Numbers whose meaning the sheet gives.
    middle: float = 0.0  # Of a scale such as 1 to 5, on which even the least wish scores 1.
    most_points: float = 0.0  # Where numbers are points or percentages, too large to be scores: the highest.
    zero_is_silent: bool = False  # To give no points to something is not to refuse it.

    def wish(self, number: float) -> Wish | None:
        if number in self.legend:
            return Wish(self.legend[number])
        if self.zero_is_silent and not number:
            return None
        if self.most_points and number:
            score = wording.WILLING + (wording.KEEN - wording.WILLING) * number / self.most_points
            return Wish(round(score, 2))
        if not self.are_ranks or number == wording.NEVER:
            return Wish(number, is_lukewarm=number < self.middle)
        if number >= _UNRANKED:
            return None
        return ranked(max(number, 1))

    @property
    def is_bare(self) -> bool:
        return not (self.are_ranks or self.legend or self.most_points)

    @property
    def explanation(self) -> str:
        if self.are_ranks:
            return "Numbers are ranks: 1 is the first choice."
        if self.most_points:
            return f"Numbers are points: {amount(self.most_points)} scores 3, and fewer come closer to 1."
        if self.legend:
            pairs = [f"{amount(number)} scores {amount(score)}" for number, score in sorted(self.legend.items())]
            return f"Numbers mean what the sheet says: {', '.join(pairs)}."
        return "Numbers are scores: higher is keener, and 0 is never."


def find_scale(
    questions: list[str], cells: set[str], rows: list[list[float]], about_courses: bool, chosen: str
) -> Scale:
    """`rows` has each person's numbers, and `chosen` is the user's word on them, if any."""
    used = {number for row in rows for number in row}
    if not used:
        return Scale()
    middle = (min(used) + max(used)) / 2 if min(used) >= 1 else 0.0
    if chosen:
        return Scale(chosen == "ranks", middle=middle)

    if any(map(wording.shares_out_points, questions)):
        return Scale(most_points=max(used), zero_is_silent=True)

    legend: dict[float, float] = {}
    for text in [*questions, *sorted(cells)]:
        legend |= wording.legend_of(text)
    if about_courses and used <= legend.keys() and len(set(legend.values())) == len(legend):
        return Scale(legend=legend)

    falls = _falls(legend)
    if falls is None:
        falls = any(map(wording.asks_for_ranks, questions)) or (about_courses and _look_like_ranks(rows))
    refusals = {}
    for number, score in legend.items():
        dislikes_a_course = about_courses and not falls and score < wording.WILLING
        if number and (score == wording.NEVER or dislikes_a_course):
            refusals[number] = score
    if about_courses and not falls and max(used) > _HIGHEST_SCORE:
        return Scale(most_points=max(used))
    return Scale(falls, refusals, middle)


def _falls(legend: dict[float, float]) -> bool | None:
    """Whether a higher number is a weaker wish; None if the legend does not say."""
    positive = {number: score for number, score in legend.items() if number}
    if len(positive) > 1:
        return positive[min(positive)] > positive[max(positive)]
    if 1 in positive:
        return positive[1] > wording.WILLING
    if positive:
        return positive[max(positive)] < wording.WILLING
    return None


def _look_like_ranks(rows: list[list[float]]) -> bool:
    """Most people gave 1, 2, 3 and so on, each once."""
    answered = [sorted(row) for row in rows if row]
    counted_off = [row for row in answered if row == list(range(1, len(row) + 1))]
    return 2 * len(counted_off) > len(answered) and not any(0 in row for row in answered)
