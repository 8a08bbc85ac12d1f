"""Facts that cannot all hold, in a coordinator's words. Like facts share a sentence."""

from collections import Counter, defaultdict
from collections.abc import Callable, Iterator
from itertools import combinations

from core.advice.facts import LIMITS, Fact, Supposition
from core.advice.phrases import agreeing, alike, few, in_sections, sections
from core.scenario.situation import Seat, Situation
from core.term.records import Section
from core.text import amount, count, listing, natural, sentence

_NAMED = 4  # More people or sections than this are counted rather than named.
_MOST_SENTENCES = 12


def tell(situation: Situation, facts: list[Fact]) -> list[str]:
    told = [sentence(text) for text in _Teller(situation, facts).sentences()]
    if len(told) > _MOST_SENTENCES:
        told[_MOST_SENTENCES - 1 :] = [f"{len(told) - _MOST_SENTENCES + 1} more facts like these play a part."]
    return told


def _clash(one: Section, other: Section) -> bool:
    return one.meets.overlaps(other.meets) and one.runs_with(other) and not (one.link and one.link == other.link)


class _Teller:
    def __init__(self, situation: Situation, facts: list[Fact]) -> None:
        self.situation, self.after = situation, situation.after
        self.given = Supposition(situation, facts)
        self.people, self.facts = self.given.people, self.given.facts
        self.rules = {fact.rule for fact in facts}
        self.needed = [self.after.sections[id] for id in sorted(self.given.sections["staffed"], key=natural)]
        self.counted = in_sections(self.after)

    def sentences(self) -> Iterator[str]:
        if shortage := self._shortage():
            yield from self._qualified(merged=True)
            yield shortage
            return
        surplus = self._surplus()
        yield from [surplus] if surplus else self._staffed()
        yield from self._pins()
        yield from self._qualified()
        yield from self._repertoires()
        yield from self._unavailable()
        if not surplus:
            yield from self._loads()
        yield from self._clashes()
        yield from self._other_limits()
        yield from self._links()

    def _who(self, names: set[str]) -> str:
        if len(names) <= _NAMED:
            return few(names)
        return f"{len(names)} people" + ("" if names == self.given.present else f" ({few(names, most=2)})")

    def _shortage(self) -> str:
        """More to teach than these people can carry, whatever the times."""
        if not {"staffed", "max_load"} <= self.rules <= {"staffed", "max_load", "qualified"}:
            return ""
        names, courses = self.people["max_load"], self.given.restricted
        most = sum(self.after.faculty[name].max_load for name in names)
        load = sum(
            self.after.load(section) * fraction
            for section in self.needed
            for place, fraction in enumerate(section.fractions)
            if self.situation.locks.get(Seat(section.id, place)) != ""
        )
        if load <= most or any(not self.given.teachers(section.course) <= names for section in self.needed):
            return ""
        who = "they" if courses and len(names) > 1 else f"{'the ' * (len(names) > _NAMED)}{self._who(names)}"
        if not self.counted:
            subject = agreeing(courses, "Its sections", "Those courses") if courses else "The sections"
            return f"{subject} add up to a load of {amount(load)}, but {who} can carry only {amount(most)}"
        if courses:
            need = f"{agreeing(courses, 'It has', 'Those courses have')} {sections(load)}"
        else:
            need = f"{sections(load)} {'needs' if load == 1 else 'need'} staffing"
        return f"{need}, but {who} can teach only {amount(most)}{agreeing(names, '', ' between them')}"

    def _surplus(self) -> str:
        """Less to teach than these people must have, whatever the times."""
        if self.rules & {*LIMITS, "staffed"} != {"min_load"}:
            return ""
        names = self.people["min_load"]
        least = sum(self.after.faculty[name].min_load for name in names)
        offered = {section.id: section for name in names for section in self.given.open_to(name)}
        load = sum(map(self.after.load, offered.values()))
        if load >= least:
            return ""
        wanted = sections(least) if self.counted else f"a load of {amount(least)}"
        need = f"{self._who(names)} must teach {wanted}{agreeing(names, '', ' between them')}"
        if not offered:
            return f"{need}, but there is nothing for them"
        return f"{need}, but can get only {amount(load)}" + (f" ({few(offered)})" if len(offered) < _NAMED else "")

    def _staffed(self) -> Iterator[str]:
        running = self.after.sections
        for seats, ids in alike((each.id for each in self.needed), lambda id: len(running[id].holders)):
            if len(ids) > _NAMED:
                which = f"{len(ids)} sections of {few({running[id].course for id in ids}, most=3)}"
            elif len(ids) == 1 or self.rules & {"available", "min_break", "conflict", "max_days"}:
                which = listing(f"{id} ({running[id].meets.label})" for id in ids)
            else:
                which = listing(ids)
            several = f"{seats} instructors{agreeing(ids, '', ' each')}"
            wanted = several if seats > 1 else agreeing(ids, "an instructor", "instructors")
            yield f"{which} {agreeing(ids, 'needs', 'need')} {wanted}"

    def _pins(self) -> Iterator[str]:
        def keepers(id: str) -> str:
            places = range(len(self.after.sections[id].holders))
            return listing(filter(None, (self.situation.locks.get(Seat(id, place)) for place in places)))

        for keeper, ids in alike(self.given.sections["lock"], keepers):
            yield f"{few(ids)} {agreeing(ids, 'is', 'are')} {f'locked to {keeper}' if keeper else 'to stay unstaffed'}"
        for rule, verb, joint in (("assign", "must", "and"), ("forbid", "must not", "or")):
            theirs = {
                name: few((fact.sections[0] for fact in self.facts[rule] if name in fact.people), joint)
                for name in self.people[rule]
            }
            yield from (f"{few(names)} {verb} teach {which}" for which, names in alike(theirs, theirs.get))

    def _qualified(self, merged: bool = False) -> Iterator[str]:
        teachers, restricted = self.situation.abilities.teachers, self.given.restricted
        leavers = {change.instructor for change in self.situation.active if change.kind == "leave"} - self.given.present
        linked = (
            len(restricted) > 1 and self.rules == {"staffed", "qualified"} and all(each.link for each in self.needed)
        )
        if linked and not set.intersection(*map(self.given.teachers, restricted)):
            yield f"Nobody can teach {'both' if len(restricted) == 2 else 'all of'} {few(restricted)}"
            return
        for _, courses in alike(restricted, lambda course: merged or frozenset(teachers[course])):
            able = {name for course in courses for name in teachers[course]}
            who = f"Only {self._who(here)}" if (here := able & self.given.present) else "Nobody"
            if gone := able & leavers:
                who = f"With {few(gone, most=2)} gone, {who[0].lower()}{who[1:]}"
                leavers -= gone
            yield f"{who} can teach {few(courses, 'or')}"

    def _repertoires(self) -> Iterator[str]:
        running = {section.course for section in self.after.sections.values()}

        def repertoire(name: str) -> str:
            courses = few(course for course in running if self.situation.can_teach(name, course))
            return f"only {courses}" if courses else "none of the courses that run"

        yield from (f"{few(names)} can teach {what}" for what, names in alike(self.people["qualified"], repertoire))

    def _unavailable(self) -> Iterator[str]:
        hours: dict[str, list[str]] = defaultdict(list)
        for fact in self.facts["available"]:
            hours["".join(fact.people)].append(str(fact.windows[0]))
        if "" in hours:
            yield f"Nobody is available {listing(hours.pop(''), 'or')}"
        for when, names in alike(hours, lambda name: listing(hours[name])):
            yield f"{few(names)} {agreeing(names, 'is', 'are')} unavailable {when}"

    def _loads(self) -> Iterator[str]:
        bound = self.people["min_load"] | self.people["max_load"]
        for words, names in alike(bound, self._contract):
            yield f"{few(names)} {words}{agreeing(names, '', ' each')}"
        offered = {section for name in bound for section in self.given.open_to(name)}
        if len({section.course for section in offered}) > 2 * _NAMED and not self.counted:
            yield f"A section counts {listing(map(amount, sorted(set(map(self.after.load, offered)))), 'or')}"
        elif offered and not self.counted:
            named = {section.id if len(offered) <= _NAMED else section.course: section for section in offered}
            parts = [
                f"{few(names, most=3)} {agreeing(names, 'counts {}', 'count {} each').format(amount(load))}"
                for load, names in alike(named, lambda name: self.after.load(named[name]))
            ]
            yield "; ".join(parts[:_NAMED]) + "; and so on" * (len(parts) > _NAMED)
        if self.rules & {*LIMITS} == {"min_load", "max_load"}:
            yield f"No {agreeing(bound, 'choice', 'sharing')} of the sections adds up to that"

    def _contract(self, name: str) -> str:
        """The ends of the person's contract that matter here."""
        person = self.after.faculty[name]
        if not person.max_load:
            return "can teach nothing, with a maximum load of 0"
        if name not in self.people["min_load"]:
            verb, bound, load = "can", "at most", person.max_load
        elif name not in self.people["max_load"]:
            verb, bound, load = "must", "at least", person.min_load
        else:
            exact = person.min_load == person.max_load
            verb, bound, load = "must", "exactly" if exact else f"{amount(person.min_load)} to", person.max_load
        return f"{verb} teach " + (f"{bound} {sections(load)}" if self.counted else f"a load of {bound} {amount(load)}")

    def _clashes(self) -> Iterator[str]:
        names = self.people["overlap"]
        pairs = (pair for name in names for pair in combinations(self.given.open_to(name), 2) if _clash(*pair))
        clashing = {section.id: section for pair in pairs for section in pair}
        if not clashing:
            return
        which = "Those sections" if clashing.keys() == self.given.sections["staffed"] else few(clashing)
        many = len(names) > _NAMED
        if all(_clash(*pair) for pair in combinations(clashing.values(), 2)):
            times = {section.meets for section in clashing.values()}
            meet = f"{'both' if len(clashing) == 2 else 'all'} meet {times.pop()}" if len(times) == 1 else "overlap"
            limit = "nobody can take two" if many else f"{few(names)} can take only one{agreeing(names, '', ' each')}"
            yield f"{which} {meet}, so {limit}"
        else:
            limit = "nobody can" if many else f"{few(names)} cannot"
            yield f"{which} clash among themselves, and {limit} be in two places at once"

    def _other_limits(self) -> Iterator[str]:
        faculty = self.after.faculty
        phrases: dict[str, Callable[[str], str]] = {
            "max_preps": lambda name: f"can have at most {count(faculty[name].max_preps or 0, 'prep')}",
            "max_days": lambda name: f"can teach at most {count(faculty[name].max_days or 0, 'day')} a week",
            "min_break": lambda name: f"must have {count(faculty[name].min_break or 0, 'minute')} between classes",
            "one_swap_per_course": lambda name: "may gain or lose only one section of each course",
        }
        for rule, phrase in phrases.items():
            yield from (f"{few(names)} {words}" for words, names in alike(self.people[rule], phrase))
        for first, second in dict.fromkeys(fact.windows for fact in self.facts["conflict"]):
            names = [fact.people[0] for fact in self.facts["conflict"] if fact.windows == (first, second)]
            yield f"{few(names)} may not mix {first} with {second}"
        for name in sorted(self.people["one_swap_per_course"], key=natural):
            held = Counter(each.course for each in self.situation.before.sections.values() if name in each.instructors)
            if several := few(f"{how_many} sections of {course}" for course, how_many in held.items() if how_many > 1):
                yield f"{name} has {several}" + (", and is leaving" if faculty[name].away else " as published")

    def _links(self) -> Iterator[str]:
        named = {id for rule in ("staffed", "lock", "assign") for id in self.given.sections[rule]}
        named |= {section.id for name in self.given.wanting for section in self.given.open_to(name)}
        groups = ([seat.section for seat in tie] for tie in self.situation.ties)
        linked = list(dict.fromkeys(few(ids) for ids in groups if named.intersection(ids)))
        if len(linked) > 2:
            yield f"Linked sections, such as {linked[0]}, go to one person"
        else:
            yield from (f"{ids} are linked, so they go to one person" for ids in linked)
