"""What the words and marks of a survey say. Questions and answers are read with the same vocabulary."""

import re
from functools import lru_cache

from core.importer.codes import tidy

NEVER = 0.0
RELUCTANT = 0.5
WILLING = 1.0
PREFERRED = 2.0
KEEN = 3.0

# fmt: off
CROSSES = {"x", "xx", "×", "✗", "✘", "✕", "✖", "❌", "☒"}
CHECK_MARKS = {"v", "✓", "✔", "☑", "✅", "√", "🗸", "👍", "ü", "þ"}  # The last two are ticks in Wingdings.
YES = {
    "y", "yes", "yes please", "yep", "yeah", "sure", "true", "t", "checked", "selected", "on", "tick", "[x]",
    "*", "+", "o", "•", "●", "○", "■", "ja", "j", "oui", "si", "sí", "sim", "wahr", "vrai", "verdadero",
}
NO = {"n", "no", "nope", "no thanks", "nein", "non", "não"}
UNTICKED = {"false", "f", "☐", "[ ]", "[]", "unchecked", "not selected", "off", "falsch", "faux", "falso"}
SILENT = {"", "-", "--", "n/a", "na", "none", "not applicable", "no answer", "-99"}  # Qualtrics writes the last.
SILENT |= {"none of the above", "none of these"}
_ORDINALS = ("first", "second", "third", "fourth", "fifth", "sixth", "seventh", "eighth", "ninth", "tenth")
# fmt: on

_LIKING = (
    r"prefer(s|red|ences?)?|like(ly)?|want(ed)?|wish(es)?|ideal|great|good|interest(ed)?|agree|happy|high|enjoy"
    r"|keen|request(s|ed)?|desir(ed?|able)|satisfied|convenient"
)
_STRESS = r"strong(ly)?|very|highly|extremely|really|most"  # Before an unknown word, it may stress a dislike.
# The first that matches counts, so "would prefer not" is read before "prefer".
_PHRASES = (
    (WILLING, r"no (strong )?(preference|opinion)|not mind|not care|indifferent|neutral|neither"),
    (
        NEVER,
        r"can ?not|(can|could|will) (you )?not|unable|unavailable|unwilling|unqualified|unacceptable|impossible"
        r"|not (be )?(able|available|willing|qualified|possible|acceptable)|(absolutely|definitely) not|no way"
        r"|never|refuse|conflicts?|busy|not work|^(do|would) not teach$",
    ),
    (
        RELUCTANT,
        r"if (\w+ ){0,2}(needed|necessary|required|need be|must|have to)|not|no|dislikes?|avoid|maybe|last resort"
        r"|least|lowest|worst|disagree|low|poor|reluctant(ly)?|in a pinch|uninterested|uncomfortable|unsure"
        r"|unlikely|dissatisfied|unsatisfied|unhappy|inconvenient|undesirable|difficult|bad|hate",
    ),
    (WILLING, r"somewhat|slightly|moderately"),
    (KEEN, rf"love|highest|best|favou?rites?|excellent|eager|({_STRESS})( (\w+ )?({_LIKING}|much)|\W*$)"),
    (PREFERRED, rf"{_LIKING}|^p$"),
    (
        WILLING,
        r"willing|ok(ay)?|fine|fair|availab(le|ility)|acceptable|can|able|could|qualified|comfortable|medium"
        r"|possible|open to|workable|works?|back-?up|fallback|alternates?|^w$",
    ),
)
_PATTERNS = [(score, re.compile(rf"(?<!\w)(?:{phrases})(?!\w)")) for score, phrases in _PHRASES]
_NUMBERED_CHOICE = re.compile(r"\b(\d\d?)(?:st|nd|rd|th)\b|(?:\b(?:choice|preference|rank|priority) ?#?|^#)(\d\d?)\b")
_LEGEND = re.compile(r"(?<![\w:.])(\d\d?) ?(?:=|:|-|\(|is\b|being\b|means\b|for\b|if\b) ?([^\d,;()]+)")
_SAYS_NO_WISH = re.compile(
    r"(?i)\b(at (least|most)|or not|(if|but|and) not|(most|best|highest)\b.{0,20} to (the )?(least|worst|lowest))\b"
)
_ABOUT_POINTS = re.compile(r"\b(distribute|allocate|divide|spread)\b.*\bpoints\b")
_SEASON = re.compile(r"\b(fall|autumn|winter|spring|summer)\b")
_ABOUT_RANKS = re.compile(r"\b(rank(s|ed|ing)?|order|priorit\w+)\b")
_ABOUT_THE_PAST = re.compile(r"\b(taught|past|previous(ly)?|currently|last (term|year|semester)|experience)\b")
_ABOUT_ANYTHING = re.compile(
    r"\b(comments?|notes?|remarks?|anything (else|more|further|other)|explain|why|how many|number of)\b"
)
_LONGEST = 600


@lru_cache(maxsize=2**12)
def plain_words(text: str) -> str:
    """In lower case, with contractions spelled out."""
    words = tidy(text[:_LONGEST]).casefold().replace("’", "'").strip("\ufe0f.!; ")
    words = re.sub(r"^[^\w\x00-\x7f]+ (?=\w)", "", words)  # A picture before the words.
    words = re.sub(r"\bcan'?t\b", "cannot", words).replace("won't", "will not")
    return words.replace("n't", " not")


def score_of(text: str) -> float | None:
    """The score that an answer such as `Willing if needed` stands for; None if no word of it is known."""
    words = plain_words(text)
    if words == "?":
        return RELUCTANT
    for score, pattern in _PATTERNS:
        if pattern.search(words):
            return score
    return None


def rank_of(text: str) -> int | None:
    """The 2 of `Second choice`, `2nd` or `Choice 2`."""
    words = plain_words(text)
    for rank, ordinal in enumerate(_ORDINALS, 1):
        if re.search(rf"^{ordinal}$|\b{ordinal}[ -](\w+ )?(choice|preference|pick|priority)", words):
            return rank
    if re.search(r"\btop (choice|pick)\b", words):
        return 1
    found = _NUMBERED_CHOICE.search(words)
    if found is None:
        return None
    return int(found[1] or found[2])


def score_of_rank(rank: float) -> float:
    """A first choice is preferred, and later ones come ever closer to neutral."""
    return round(1 + 1 / rank, 3)


def tone_of(question: str) -> float | None:
    """What it says of a time or a course to name it in answer to this question.

    A label after the question, as in `Your courses [Cannot teach]`, says most. Next comes the first sentence.
    """
    text, *labels = re.split(r" - |\[", tidy(question[:_LONGEST]))
    for part in [*reversed(labels), *re.split(r"[.?(]", text)]:
        score = score_of(_SAYS_NO_WISH.sub("", part))
        if score is not None:
            return min(score, PREFERRED)
    return None


def legend_of(text: str) -> dict[float, float]:
    """The score of each number that the text explains, as in `1 = prefer, 2 = willing`."""
    legend = {}
    for found in _LEGEND.finditer(plain_words(text)):
        meaning = found[2].strip(" .]")
        score = score_of(meaning)
        if meaning in NO:
            score = NEVER
        elif rank_of(meaning) == 1 or re.search(r"\btop\b", meaning):
            score = KEEN
        if score is not None:
            legend[float(found[1])] = score
    return legend


def asks_for_ranks(question: str) -> bool:
    return bool(_ABOUT_RANKS.search(plain_words(question)))


def shares_out_points(question: str) -> bool:
    return bool(_ABOUT_POINTS.search(plain_words(question)))


def season_of(text: str) -> str:
    """Empty unless the text names exactly one."""
    seasons: set[str] = {season.replace("autumn", "fall") for season in _SEASON.findall(plain_words(text))}
    if len(seasons) != 1:
        return ""
    return seasons.pop()


def asks_for_something_else(question: str) -> bool:
    """Whether a time or a course named in answer is no wish: a comment, say, or what someone has taught."""
    if " - Display Order" in question:  # Qualtrics records how it shuffled the choices.
        return True
    first_sentence = re.split(r"[.?(]", plain_words(question))[0]
    if _ABOUT_ANYTHING.search(first_sentence):
        return True
    is_about_the_future = re.search(r"\b(would|willing|like to|want to|prefer to)\b", first_sentence)
    return bool(_ABOUT_THE_PAST.search(first_sentence)) and not is_about_the_future
