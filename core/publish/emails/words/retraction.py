"""The sentences of a letter that takes back earlier news."""

from typing import Any

from core.publish.emails.words.phrasebook import Phrasebook, agreeing, capitalised
from core.publish.news import News
from core.scenario.replies import Reply
from core.term.records import Section
from core.text import amount, listing

_MOST_NAMED = 2
_SORRY = "I am sorry for the confusion."
_SORRY_FOR_WORK = "I am sorry for the confusion, and for any time that you have already spent preparing."


def after_rollback(news: News, book: Phrasebook) -> dict[str, Any]:
    """`news` leads from the plan that was rolled back to the schedule as it stands."""
    altered = [each.section for each in news.altered]
    sentences = ["The recent change to your teaching has been withdrawn, so please disregard what you were told."]
    if news.taken:
        sentences.append(f"You will teach {_named(news.taken, book)} after all.")
    if news.lost:
        sentences.append(f"You will not be taking on {_named(news.lost, book)}.")
    if altered:
        verb = agreeing(altered, "goes back to how it was", "go back to how they were")
        sentences.append(f"{capitalised(book.yours(altered, news.untouched))} {verb}.")

    if not news.teaching:
        workload = "That leaves you with no classes this term."
    elif amount(news.old_load) == amount(news.new_load):
        workload = f"Your load stays at {book.load(news.new_load)}."
    else:
        workload = f"Your load goes back to {book.load(news.new_load)}."
    return {
        "topic": f"correction about {book.courses(news.taken + news.lost + altered)}",
        "opening": " ".join(sentences),
        "workload": workload,
        "closing": _SORRY_FOR_WORK if news.lost else _SORRY,
    }


def _named(sections: list[Section], book: Phrasebook) -> str:
    return listing(map(book.name, sections), most=_MOST_NAMED)


def after_another_plan(reply: Reply, mentioned: list[Section], book: Phrasebook) -> dict[str, Any]:
    """For someone who was told of a plan that has given way to one that leaves them alone."""
    about = book.courses(mentioned) or "your teaching"
    closing = _SORRY
    if reply.answer == "declined":
        opening = f"Thank you for your answer about {about}. I have found another way, so nothing changes for you."
        closing = "There is nothing more that you need to do."
    elif reply.answer == "agreed":
        opening = f"Thank you for agreeing to help with {about}. The plan has changed, so it is no longer needed."
    else:
        opening = f"Please disregard my message about {about}. The plan has changed, and your teaching stays as it is."
    return {"topic": f"no change after all about {about}", "opening": opening, "workload": "", "closing": closing}
