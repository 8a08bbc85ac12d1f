"""The sentences of a letter that asks someone about a plan, or confirms it."""

from dataclasses import dataclass
from typing import Any

from core.publish.asking import Standing
from core.publish.differences import Difference, share_of
from core.publish.emails.words.phrasebook import Phrasebook, agreeing, capitalised
from core.publish.emails.words.reasons import Reasons
from core.publish.emails.words.workload import Workload
from core.publish.news import News
from core.term.records import Section
from core.text import listing


@dataclass
class Letter:
    news: News
    reasons: Reasons
    standing: Standing
    workload: Workload
    book: Phrasebook
    is_settled: bool  # It confirms, where otherwise it would ask.
    reply_by: str

    def values(self) -> dict[str, Any]:
        return {
            "topic": self._topic(),
            "opening": " ".join(self._opening()),
            "reason": " ".join(self._reason_alone()),
            "workload": " ".join(self.workload.sentences()),
            "closing": " ".join(self._closing()),
            "request": self.news.is_a_request,
            "joining": self._is_joining,
            "leaving": self.news.leaving,
        }

    @property
    def lacks_a_reason(self) -> bool:
        news = self.news
        if news.leaving or news.cancelled or news.altered or news.ruled_out or self._is_joining:
            return False
        return not self.reasons.sentences(self.is_settled)

    @property
    def _is_joining(self) -> bool:
        return not self.news.lost and not self.news.kept

    @property
    def _knows_of_the_cancellation(self) -> bool:
        return set(self.news.cancellation_lines) <= set(self.standing.earlier_news)

    # The subject line

    def _topic(self) -> str:
        news, courses = self.news, self.book.courses
        if news.leaving:
            return f"cover for {courses(news.lost)}"
        if news.cancelled and not news.taken:
            sections = agreeing(news.cancelled, "your section of {} is", "your sections of {} are")
            return f"{sections.format(courses(news.cancelled))} cancelled"
        if self.is_settled:
            return self._settled_topic()
        if not self._knows_of_the_cancellation:
            return f"a cancellation, and could you teach {courses(news.taken)}?"
        if news.taken and news.off_contract == "overload":
            return f"could you teach {courses(news.taken)} as an overload?"
        if news.taken and _courses(news.taken) == _courses(news.given_up):
            return f"could you switch sections of {courses(news.taken)}?"
        if news.taken:
            return f"could you teach {courses(news.taken)}?"
        if news.asked_to_give_up:
            return f"could you give up {courses(news.asked_to_give_up)}?"
        return self._settled_topic()

    def _settled_topic(self) -> str:
        news, courses = self.news, self.book.courses
        if news.taken:
            return f"you will be teaching {courses(news.taken)}"
        if news.given_up:
            return f"{courses(news.given_up)} comes off your schedule"
        altered = [each.section for each in news.altered]
        if all(each.retimed for each in news.altered):
            return f"a new time for {courses(altered)}"
        return f"your share of {courses(altered)}"

    # The first paragraph: what changes, and why

    def _opening(self) -> list[str]:
        if self.news.leaving:
            return [self._cover()]
        sentences = []
        if self.standing.earlier_answer == "declined":
            sentences.append("Thank you for your answer; I have had another look.")
        elif self.standing.earlier_answer:
            sentences.append("The plan has changed, so this replaces my earlier message.")
        alterations = self._new_times()
        alterations += [self._new_share(each) for each in self.news.altered if not each.retimed]
        reasons = self.reasons.sentences(self.is_settled, self._last_named())
        exchange = self._ruled_out() + self._exchange() + reasons
        if self.news.cancelled:  # What replaces it must follow it at once.
            return sentences + self._cancellation() + exchange + alterations
        return sentences + alterations + exchange

    def _cover(self) -> str:
        sections = agreeing(self.news.lost, "this section", "these sections")
        if self.is_settled:
            return f"As you will not be teaching this term, I have taken your name off {sections}:"
        return f"As you will not be teaching this term, I am arranging cover for {sections}:"

    def _cancellation(self) -> list[str]:
        cancelled = self.news.cancelled
        if not cancelled:
            return []
        if self._knows_of_the_cancellation:
            return [f"As you know, {self._yours(cancelled)} {agreeing(cancelled, 'is', 'are')} cancelled."]
        if self.is_settled:
            start, verb = "I am sorry to confirm", agreeing(cancelled, "has been", "have been")
        else:
            start, verb = "I am sorry to tell you", agreeing(cancelled, "is being", "are being")
        typed = dict.fromkeys(self.reasons.typed_for_cancelling)
        return [f"{start} that {self._yours(cancelled)} {verb} cancelled.", *typed]

    def _new_times(self) -> list[str]:
        moved = [each.section for each in self.news.altered if each.retimed]
        if not moved:
            return []
        subject = capitalised(self._yours(moved))
        if self.is_settled:
            return [f"{subject} {agreeing(moved, 'has a new time', 'have new times')}."]
        if len(moved) > 1:
            return [f"{subject} are moving to new times. Could you still teach them?"]
        return [f"{subject} is moving to a new time. Could you still teach it?"]

    def _new_share(self, difference: Difference) -> str:
        assert difference.was
        old = share_of(difference.was, self.news.name)
        new = share_of(difference.section, self.news.name)
        title = self.book.title(difference.section.course)
        if self.is_settled:
            return f"Your share of {title} goes from {old:.0%} to {new:.0%}."
        return f"Would you agree to your share of {title} going from {old:.0%} to {new:.0%}?"

    def _ruled_out(self) -> list[str]:
        lost = [section for section in self.news.given_up if section.id in self.news.ruled_out]
        if not lost:
            return []
        verb = "have taken" if self.is_settled else "am taking"
        why = f"As {agreeing(lost, 'it is', 'they are')} outside the times at which you can teach"
        return [f"{why}, I {verb} {self._yours(lost)} off your schedule."]

    def _exchange(self) -> list[str]:
        """The request itself."""
        deed = self._deed()
        if not deed:
            return []
        replaces_a_loss = self.news.taken and self.news.lost and not self.news.asked_to_give_up
        if self.is_settled and self.standing.answer == "agreed":
            return [f"Thank you for agreeing to {deed}; that is now settled."]
        if self.is_settled and replaces_a_loss:
            return [f"You will {deed} instead."]
        if self.is_settled:
            return [f"I am writing to confirm that you will {deed}."]
        if replaces_a_loss:
            deed += " instead"
        if self.news.off_contract == "overload":
            deed += ", as an overload"
        if self.news.altered and not self.news.cancelled:
            return [f"If so, would you also be willing to {deed}?"]
        return [f"Would you be willing to {deed}?"]

    def _deed(self) -> str:
        taken, given_up = self.news.taken, self.news.asked_to_give_up
        if taken and given_up:
            return self._swap(taken, given_up)
        if given_up:
            return f"give up {self._yours(given_up)}"
        if len(taken) == 1 and _courses(taken) == _courses(self.news.lost):
            return "teach another section of the same course"
        if len(taken) == 1 and _courses(taken) <= _courses(self.news.kept):
            return f"teach another section of {self.book.title(taken[0].course)}"
        if taken:
            return f"teach {self.book.some(taken)}"
        return ""

    def _swap(self, taken: list[Section], given_up: list[Section]) -> str:
        if len(_courses(taken)) > 1 or len(_courses(given_up)) > 1:
            return "make the exchange of sections set out below"
        if _courses(taken) == _courses(given_up) and len(taken) == len(given_up):
            return f"exchange {self._yours(given_up)} for {agreeing(taken, 'another', 'others')}"
        return f"teach {self.book.some(taken)} in place of {self._yours(given_up)}"

    def _last_named(self) -> list[str]:
        """The sections that a following `it` or `they` could only mean."""
        news = self.news
        if news.taken and news.asked_to_give_up:
            return []
        return [section.id for section in news.taken or news.asked_to_give_up or news.given_up]

    def _yours(self, sections: list[Section]) -> str:
        had = self.news.kept + self.news.lost
        return self.book.yours(sections, [section for section in had if section not in sections])

    def _reason_alone(self) -> list[str]:
        """For a template with an opening of its own."""
        if self.news.leaving:
            return ["You are not teaching this term."]
        sentences = []
        cancelled = [section.id for section in self.news.cancelled]
        if cancelled:
            sentences.append(f"{listing(cancelled)} {agreeing(cancelled, 'has', 'have')} been cancelled.")
            sentences += dict.fromkeys(self.reasons.typed_for_cancelling)
        if self.news.ruled_out:
            sentences.append("The times at which you can teach have changed.")
        moved = [each.section.id for each in self.news.altered if each.retimed]
        if moved:
            sentences.append(f"{listing(moved)} {agreeing(moved, 'has a new time', 'have new times')}.")
        return sentences + self.reasons.sentences(self.is_settled)

    # The last paragraph

    def _closing(self) -> list[str]:
        if self.news.leaving:
            return ["There is nothing that you need to do. If this is not what you expected, please let me know."]
        if self.is_settled:
            return ["If anything here looks wrong, please tell me as soon as you can."]
        if not self.news.is_a_request:
            return ["There is nothing that you need to do, but I would be glad to talk it over."]
        sentences = ["Could you let me know as soon as you can?"]
        if self.reply_by:
            sentences = [f"Could you let me know by {self.reply_by}?"]
        if self.reasons.is_optional:
            sentences.append("The schedule also works as it stands, so do feel free to say no.")
        elif self.news.taken or self.news.given_up or self.news.altered:
            sentences.append("If it does not work for you, please say so, and I will look for another way.")
        else:
            sentences.append("If you would rather have a full load, please say so, and I will look for a section.")
        return sentences


def _courses(sections: list[Section]) -> set[str]:
    return {section.course for section in sections}
