"""A survey's answers as rows, for the app and the command line."""

from collections import defaultdict

from core.importer.survey.layout import Topic
from core.importer.survey.reading import Survey
from core.text import amount, listing, natural
from core.times.week import Meets
from tui.rendering.tables import Row

HEADINGS = ("Person", "Answer", "Times and courses")


def answer_rows(survey: Survey) -> list[Row]:
    """For each person, a row for each score that they gave, the keenest first."""
    rows = []
    for name, scores in survey.answers.items():
        topics: dict[tuple[float, str], list[str]] = defaultdict(list)
        for topic, score in scores.items():
            if score != 1 or not isinstance(topic, Meets):
                topics[score, _verb(topic, score)].append(_name(topic))
        shown_name = name
        for score, verb in sorted(topics, reverse=True):
            rows.append(Row((shown_name, verb, ", ".join(topics[score, verb])), tags=name))
            shown_name = ""
        if not topics:
            rows.append(Row((name, "no preference", "")))
    return rows


def _name(topic: Topic) -> str:
    return str(topic).replace(" 0:00-24:00", " all day")


def _verb(topic: Topic, score: float) -> str:
    if score > 1:
        return f"likes ({amount(score)})"
    if score == 1:
        return "willing"
    if score > 0:
        return f"dislikes ({amount(score)})"
    if isinstance(topic, Meets):
        return "unavailable"
    return "never"


def approvals(survey: Survey) -> list[str]:
    """A line for each person whom the survey approves for more courses."""
    courses = defaultdict(list)
    for name, course in survey.approved:
        courses[name].append(course)
    return [f"{name}: {listing(sorted(some, key=natural))}" for name, some in courses.items()]
