"""Seeded terms of any size: departments of about 75 sections, a lawful published schedule, and a late upset."""

from dataclasses import replace
from math import sqrt
from random import Random

from core.scenario.changes import Change
from core.term.records import Conflict, Course, Person, Preference, Qualification, Records, Section
from core.times.parse import parse_meets

KINDS = {
    "flat": "loads in courses; every preference and penalty is 1",
    "uneven": "loads in courses; uneven preferences and penalties",
    "credits": "as uneven, with loads of 3 or 4 credit hours",
    "imported": "as credits, with labs, links, locks, co-teachers, personal limits and no list of qualifications",
}
_HOURS = ("8:00-8:50", "9:00-9:50", "10:00-10:50", "11:00-11:50", "12:00-12:50", "13:00-13:50", "14:00-14:50")
_BLOCKS = ("8:00-9:15", "9:30-10:45", "11:00-12:15", "12:30-13:45", "14:00-15:15", "15:30-16:45", "18:30-19:45")
TIMES = [
    parse_meets(text)
    for text in (
        *(f"MWF {hour}" for hour in _HOURS),
        *(f"TR {block}" for block in _BLOCKS),
        *(f"MTWR {hour}" for hour in _HOURS[::2]),
        *("MWRF 9:00-9:50", "MTWF 11:00-11:50", "MWF 13:00-13:50; R 14:00-15:15"),
        *("MW 15:00-16:15", "MW 16:30-17:45", "MW 18:30-19:45"),
    )
]
_LAB_TIMES = [parse_meets(f"{day} {hours}") for day in "MTWRF" for hours in ("9:00-11:50", "14:00-16:50")]
_WINDOWS = [
    parse_meets(text)
    for text in ("MTWRF 7:00-9:00", "MTWRF 15:30-22:00", "MWF 11:00-13:00", "TR 7:00-22:00", "F 12:00-18:00")
]
_EARLY_AND_LATE = Conflict(parse_meets("MTWRF 7:00-9:20"), parse_meets("MTWRF 18:00-22:00"))


def generate(sections, kind, seed=0):
    """(records, changes). A large upset may leave no plan."""
    maker = _Maker(Random(f"{sections} {kind} {seed}"), kind, 1 if kind == "imported" else round(sections / 75) or 1)
    while len(maker.sections) < sections:
        maker.add_person(sections - len(maker.sections))
    records = Records(
        maker.sections,
        maker.faculty,
        maker.courses,
        None if kind == "imported" else tuple(maker.qualifications),
        tuple(maker.preferences),
        (_EARLY_AND_LATE,),
    )
    return records, maker.upset(round(0.7 * sqrt(sections)))


class _Maker:
    def __init__(self, random, kind, departments):
        self.random, self.kind = random, kind
        self.sections, self.faculty, self.qualifications, self.preferences = {}, {}, [], []
        sizes = {"credits": (3, 3, 4), "imported": (1, 2, 3, 3, 3, 4)}.get(kind, (1,))
        self.departments = [
            [[f"D{at} {level}{number}1" for number in range(7 if level == 1 else 6)] for level in (1, 3, 4)]
            for at in range(departments)
        ]
        names = [course for levels in self.departments for level in levels for course in level]
        self.courses = {course: Course(course, load=self.random.choice(sizes)) for course in names}

    def add_person(self, most_sections):
        """One more person, and the sections that they teach."""
        random, name = self.random, f"Prof {len(self.faculty) + 1}"
        lower, *upper = self.departments[len(self.faculty) % len(self.departments)]
        full_time = random.random() < 0.58
        able = random.sample(lower, random.randint(4, 7)) + (random.choice(upper)[: random.randint(3, 6)] * full_time)
        choices = able + able[:4] * 2
        if random.random() < 0.27:
            able = list(dict.fromkeys(able + random.sample(random.choice(self.departments)[0], 2)))
        self.qualifications += [Qualification(name, course) for course in able]
        held = []
        for _ in range(min(3 if full_time else random.choice((0, 1, 1, 2, 2)), most_sections)):
            course = held[-1].course if held and random.random() < 0.3 else random.choice(choices)
            times = TIMES if self.kind != "imported" or self.courses[course].load > 2 else _LAB_TIMES
            free = [meets for meets in times if not any(_clash(meets, each.meets) for each in held)]
            held.append(Section(f"{course}-{len(self.sections) + len(held)}", course, random.choice(free), (name,)))
        self.faculty[name] = self._contract(name, full_time, held)
        for when in random.sample(_WINDOWS, random.randint(0, 3)) if self.kind != "flat" else ():
            busy = any(section.meets.overlaps(when) for section in held)
            self.preferences.append(Preference(name, when, random.choice((0.5, 2, 3) if busy else (0, 0.5, 2, 3))))
        if self.kind == "imported" and held:
            held = self._complicate(name, held)
        self.sections |= {section.id: section for section in held}

    def _contract(self, name, full_time, held):
        load = sum(self.courses[section.course].load for section in held)
        penalty = 1 if self.kind == "flat" else self.random.choice((1, 1, 2, 3))
        if self.kind in ("flat", "uneven"):
            return Person(name, *((load, load) if full_time else (0, 2)), swap_penalty=penalty)
        leeway = 1 if self.kind == "credits" else self.random.choice((0, 1))
        return Person(name, *((load, load + leeway) if full_time else (0, 8)), swap_penalty=penalty)

    def _complicate(self, name, held):
        person, roll = self.faculty[name], self.random.random()
        partners = [each for each in self.faculty.values() if not each.min_load and each is not person]
        if roll < 0.15:
            held[:2] = [replace(section, link=name) for section in held[:2]]
        elif roll < 0.25:
            held[0] = replace(held[0], locked=True)
        elif roll < 0.35:
            self.faculty[name] = replace(person, max_preps=max(len({section.course for section in held}), 2))
        elif roll < 0.45:
            self.faculty[name] = replace(person, max_days=len({day for each in held for day in each.meets.days}))
        elif roll < 0.55 and partners:
            partner, half = self.random.choice(partners), self.courses[held[0].course].load / 2
            held[0] = replace(held[0], instructors=(name, partner.name), meets=parse_meets(""))
            low = max(person.min_load - half, 0)
            self.faculty[name] = replace(person, min_load=low, max_load=person.max_load - half * bool(low))
            self.faculty[partner.name] = replace(partner, max_load=partner.max_load + half)
        return held

    def upset(self, size):
        """Mostly cancellations; some moves, some new sections, and a leaver or two."""
        random = self.random
        picked = random.sample(list(self.sections.values()), size)
        moved, added = picked[: size // 5], picked[size // 5 : 2 * size // 5]
        return [
            *(Change("cancel", section.id) for section in picked[2 * size // 5 :]),
            *(Change("move", section.id, meets=random.choice(TIMES)) for section in moved),
            *(Change("add", f"{each.id}b", course=each.course, meets=random.choice(TIMES)) for each in added),
            *(Change("leave", instructor=name) for name in random.sample(list(self.faculty), 1 + size // 20)),
        ]


def _clash(one, other):
    early, late = _EARLY_AND_LATE.first, _EARLY_AND_LATE.second
    return one.overlaps(other) or any(a.inside(early) and b.inside(late) for a, b in ((one, other), (other, one)))
