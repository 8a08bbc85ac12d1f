"""What a plan does to someone's work: their load, a new course, a new day on campus."""

from dataclasses import dataclass

from core.publish.emails.words.phrasebook import Phrasebook, agreeing, capitalised, is_online
from core.publish.emails.words.times import days_in_words
from core.publish.news import News
from core.scenario.situation import Situation
from core.term.records import Section
from core.text import amount, listing


@dataclass
class Workload:
    news: News
    situation: Situation  # Before anyone agreed, so that a concession is still named as one.
    book: Phrasebook
    is_settled: bool

    def sentences(self) -> list[str]:
        if self.news.leaving:
            return []
        sentences = [self._load(), self._contract()]
        if not self.is_settled:
            sentences += [*self._new_courses(), self._new_days()]
        return [sentence for sentence in sentences if sentence]

    @property
    def _is_certain(self) -> bool:
        news = self.news
        return self.is_settled or not (news.taken or news.altered or news.asked_to_give_up)

    def _load(self) -> str:
        news, book = self.news, self.book
        if not news.teaching:
            words = self._verb("That leaves", "That would leave") + " you with no classes this term"
        elif not news.lost and not news.kept:
            words = self._verb("Your load is ", "Your load would be ") + book.load(news.new_load)
        elif amount(news.old_load) == amount(news.new_load):
            words = self._verb("Your load stays at ", "Your load would stay at ") + book.load(news.new_load)
        else:
            words = self._verb("Your load goes ", "Your load would go ") + book.load_change(
                news.old_load, news.new_load
            )

        asked_for_less = not self.situation.work_at_stake(news.name) or news.ruled_out
        if not news.loses_work or asked_for_less:
            return f"{words}."
        if not news.teaching:
            return f"{words}, and I am very sorry about that."
        if news.cancelled:  # The opening has said sorry.
            return f"{words}."
        return f"{words}, and I am sorry about the loss of work."

    def _verb(self, certain: str, supposed: str) -> str:
        return certain if self._is_certain else supposed

    def _contract(self) -> str:
        news = self.news
        if not news.off_contract:
            return ""
        person = self.situation.before.faculty[news.name]
        if news.off_contract == "overload":
            excess = self.book.load(news.new_load - person.max_load)
            if self.is_settled:
                return f"That is an overload of {excess}, and I am grateful to you for taking it on."
            return f"That is an overload of {excess}, which needs your agreement."
        shortfall = self.book.load(person.min_load - news.new_load)
        if self.is_settled:
            return f"That is {shortfall} under your contract."
        return f"That is {shortfall} under your contract. Would you accept that for this term?"

    def _new_courses(self) -> list[str]:
        news = self.news
        held = {section.course for section in news.kept + news.lost}
        new = [course for course in dict.fromkeys(each.course for each in news.taken) if course not in held]
        taught = {row.course for row in self.situation.before.taught if row.instructor == news.name}
        unapproved = [course for course in new if not self.situation.can_teach(news.name, course)]
        approved = [course for course in new if course not in unapproved]
        familiar = [course for course in approved if course in taught]
        unfamiliar = [course for course in approved if course not in taught]

        sentences = []
        if unapproved:
            them = agreeing(unapproved, "it", "them")
            doubt = f"please tell me frankly whether you would be comfortable teaching {them}"
            sentences.append(f"{self._new_to_you(unapproved)}, so {doubt}.")
        if held and unfamiliar:  # Someone who joins expects every course to be new.
            sentences.append(f"{self._new_to_you(unfamiliar)} this term.")
        if held and familiar:
            past = f"you have taught {agreeing(familiar, 'it', 'them')} before"
            sentences.append(f"{self._new_to_you(familiar)} this term, though {past}.")
        return sentences

    def _new_to_you(self, courses: list[str]) -> str:
        titles = listing(self.book.title(course) for course in courses)
        return f"{capitalised(titles)} would be {agreeing(courses, 'a new course', 'new courses')} for you"

    def _new_days(self) -> str:
        before = self.situation.before.published_teaching.get(self.news.name, ())
        had = _days_on_campus([section for section, _ in before])
        new = _days_on_campus(self.news.teaching) - had
        if not had or not new:
            return ""
        return f"It would also mean coming in on {days_in_words(new)}."


def _days_on_campus(sections: list[Section]) -> set[int]:
    return {day for section in sections if not is_online(section) for day in section.meets.days}
