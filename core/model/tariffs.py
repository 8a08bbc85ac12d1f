"""The prices of `practical`, worked out for each person and job as whole numbers.

Each price is rounded to a thousandth. It is then multiplied by a section's worth in hundredths, so that the prices
for a hundredth of a load are whole as well.
"""

from dataclasses import replace
from itertools import combinations

from core.model.clashes import are_back_to_back
from core.model.numbering import Numbering, at_least, at_most, slot_of
from core.model.problem import LoadPrice, Problem, Tariff, Teacher
from core.scenario.situation import Situation
from core.term.likelihood import likelihoods
from core.term.prices import BACK_TO_BACK_MINUTES, LEAST_LIKING
from core.term.records import EVERYONE, Section
from core.times.week import DAYS

_THOUSANDTHS = 1000


def priced(problem: Problem, situation: Situation, numbering: Numbering) -> Problem:
    """The problem with a tariff for each teacher, and the price of leaving each job open."""
    pricer = _Pricer(problem, situation, numbering)
    return replace(
        problem,
        teachers=tuple(teacher._replace(tariff=pricer.tariff(teacher)) for teacher in problem.teachers),
        open_prices=pricer.open_prices(),
        cost_unit=pricer.whole(1.0),
    )


class _Pricer:
    def __init__(self, problem: Problem, situation: Situation, numbering: Numbering) -> None:
        self.problem = problem
        self.situation = situation
        self.numbering = numbering
        self.prices = situation.after.settings.prices
        self.worth = round(situation.section_worth * 100)
        self.have_wishes = {row.instructor for row in situation.after.preferences}
        self.have_wishes.update(name for name, _ in situation.abilities.scores)
        self.usual_take = [self._take(EVERYONE, section) for section in numbering.sections]

    def whole(self, price: float) -> int:
        return round(price * _THOUSANDTHS) * self.worth

    def open_prices(self) -> dict[int, int]:
        """unstaffed: for each seat of the job that is not spare."""
        prices = {}
        for job, seats in enumerate(self.numbering.jobs):
            if all(self.situation.may_stay_open(seat) for seat in seats):
                needed = [seat for seat in seats if seat not in self.situation.spare]
                prices[job] = len(needed) * self.whole(self.prices.unstaffed)
        return prices

    def tariff(self, teacher: Teacher) -> Tariff:
        name = teacher.name
        published = [section for section, _ in self.situation.before.published_teaching.get(name, ())]
        courses = self.problem.courses
        back_to_back = 0
        old_pairs: frozenset[frozenset[int]] = frozenset()
        if self.situation.after.faculty[name].back_to_back == "avoid":
            back_to_back = self.whole(self.prices.back_to_back)
            old_pairs = self._old_pairs(published)
        return Tariff(
            swap={course: self.whole(self.situation.penalty(name, courses[course])) for course in teacher.penalty},
            take=self._takes(teacher, published),
            course=self._courses(teacher),
            day=self._days(published),
            back_to_back=back_to_back,
            old_pairs=old_pairs,
            load=self._loads(name),
        )

    def _take(self, name: str, section: Section) -> int:
        time_score = self.situation.after.preference(name, section.meets)
        liking = time_score * self.situation.abilities.score(name, section.course)
        return self.whole(self.prices.take / max(liking, LEAST_LIKING))

    def _takes(self, teacher: Teacher, published: list[Section]) -> dict[int, int]:
        """take: for each section of the job that was not theirs."""
        own = {self.numbering.section_at.get(section.id) for section in published}
        has_wishes = teacher.name in self.have_wishes
        prices = {}
        for job in teacher.options:
            price = 0
            for at in self.problem.jobs[job].sections:
                if at in own:
                    continue
                if has_wishes:
                    price += self._take(teacher.name, self.numbering.sections[at])
                else:
                    price += self.usual_take[at]
            prices[job] = price
        return prices

    def _courses(self, teacher: Teacher) -> dict[int, int]:
        """new_prep and unapproved: each is paid once for a course, however many sections of it they take."""
        new_prep = self.whole(self.prices.new_prep)
        least, most = self.prices.unapproved
        likely = likelihoods(self.situation.whole)
        prices = {}
        for at in teacher.penalty:
            course = self.problem.courses[at]
            if at not in teacher.held:
                prices[at] = new_prep
            if not self.situation.can_teach(teacher.name, course):
                unapproved = most - (most - least) * likely.of(teacher.name, course)
                prices[at] = prices.get(at, 0) + self.whole(unapproved)
        return prices

    def _days(self, published: list[Section]) -> dict[int, int]:
        """new_day: only for someone who was teaching."""
        if not published or not self.prices.new_day:
            return {}
        old_days = {day for section in published for day in section.meets.days}
        return {day: self.whole(self.prices.new_day) for day in range(len(DAYS)) if day not in old_days}

    def _old_pairs(self, published: list[Section]) -> frozenset[frozenset[int]]:
        section_at = self.numbering.section_at
        running = [section for section in published if section.id in section_at]
        pairs = set()
        for one, other in combinations(running, 2):
            if are_back_to_back(slot_of(one), slot_of(other), BACK_TO_BACK_MINUTES):
                pairs.add(frozenset((section_at[one.id], section_at[other.id])))
        return frozenset(pairs)

    def _loads(self, name: str) -> tuple[LoadPrice, ...]:
        """These are prices for a section's worth, so for a hundredth they are not multiplied by the worth."""
        if self.situation.after.faculty[name].away:
            return ()
        limits = self.situation.load_limits(name)
        at_stake = self.situation.work_at_stake(name)
        lost_work = self.prices.lost_work * (1 + self.situation.seniority(name))
        return (
            LoadPrice("lost_work", -1, at_least(at_stake), round(lost_work * _THOUSANDTHS)),
            LoadPrice("underload", -1, at_least(limits.low), round(self.prices.underload * _THOUSANDTHS)),
            LoadPrice("overload", 1, at_most(limits.high), round(self.prices.overload * _THOUSANDTHS)),
        )
