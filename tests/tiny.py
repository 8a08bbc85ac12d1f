"""Seeded random terms, small enough to try every plan, that between them use every rule and every kind of change."""

import csv
import io
from pathlib import Path
from random import Random

from core.scenario.changes import KINDS, read_change
from core.scenario.replay import replay
from core.term.term import parse_term

TIMES = (
    *("MWF 8:00-8:50", "MWF 9:00-9:50", "MW 9:30-10:45", "MWF 11:00-11:50", "MW 18:00-19:15", "F 13:00-15:50"),
    *("TR 8:00-9:15", "TR 9:30-10:45", "TR 14:00-15:15", "MWF 11:00-11:50; R 14:30-15:20", "T 18:00-20:50", ""),
)
WINDOWS = ("MTWRF 7:00-10:00", "MTWRF 17:00-22:00", "MWF 0:00-24:00", "TR 0:00-24:00", "F 12:00-18:00", *TIMES[:4])
DATES = (("2030-01-07", "2030-03-01"), ("2030-03-04", "2030-04-26"), ("2030-03-01", ""))
COURSES = ("ART 101", "ART 102", "ART 201", "ART 202")
LECTURE_AND_LAB = {"S0": "ART 301", "S1": "ART 301L"}
LOADS = ((1,), (3, 4), (1, 1.5, 3, 4), (1, 2, 3, 5), (0, 0.333333, 0.5, 1))
FIRST_KINDS = list(KINDS)[: list(KINDS).index("uncap") + 1]
PLAIN, ODD = (0.5, 1, 1, 2, 3), (0.333333, 0.666667, 0.000001, 1, 1.000001, 9999.999999)


def tiny_situation(seed, sections=6, people=4, shuffle=None, odd_numbers=True):
    """A term of up to this size after a few changes.

    About two in five have a plan. `shuffle` seeds another order of rows.
    """
    return _situation(_Maker(Random(seed), sections, people, odd_numbers), shuffle)


def tiny_practical(seed, sections=5, people=4, shuffle=None, odd_numbers=True):
    """As `tiny_situation`, in format 2 with all its columns, under `practical`. About five in six have a plan."""
    return _situation(_Format2Maker(Random(seed), sections, people, odd_numbers), shuffle)


def _situation(maker, shuffle):
    source = {f"{name}.csv": _written(rows, shuffle) for name, rows in maker.tables().items() if rows}
    source["term.toml"] = maker.settings().encode()
    return replay(
        parse_term(Path("unsaved"), source).records, [maker.change() for _ in range(maker.random.randint(0, 3))]
    )


def _written(rows, shuffle):
    if shuffle is not None:
        rows = Random(shuffle).sample(rows, len(rows))
    text = io.StringIO()
    writer = csv.DictWriter(text, sorted({column for row in rows for column in row}))
    writer.writeheader()
    writer.writerows(rows)
    return text.getvalue().encode()


class _Maker:
    def __init__(self, random, sections, people, odd_numbers):
        self.random, self.pick = random, random.choice
        self.names = [f"Prof {at}" for at in range(random.randint(max(people - 2, 2), people))]
        self.ids = [f"S{at}" for at in range(random.randint(sections // 2, sections))]
        self.sizes = self.pick(LOADS)
        self.loads = {course: self.pick(self.sizes) for course in (*COURSES, *LECTURE_AND_LAB.values())}
        self.numbers = ODD if self.chance(0.2) and odd_numbers else PLAIN
        self.linked = {}
        self.paired = LECTURE_AND_LAB if self.chance(0.3) else {}  # Linked courses with no other sections.
        self.carried = dict.fromkeys(self.names, 0)
        self.odd = self.pick((0.05, 0.15, 0.3))  # How often a section or a person has something unusual.

    def chance(self, likelihood):
        return self.random.random() < likelihood

    def tables(self):
        pairs = [(name, course) for name in self.names for course in self.loads if self.chance(0.8)]
        windows = {
            (self.pick([*self.names, "*"]), self.pick(WINDOWS)) for _ in range(self.pick((0, 1, 2)) * len(self.names))
        }
        qualifications = [
            {"instructor": name, "course": course, "swap_penalty": self.pick(self.numbers) if self.chance(0.2) else ""}
            for name, course in pairs
        ] + [{"instructor": self.pick(["*", *self.names]), "course": "ART 1*"}] * self.chance(0.4)
        return {
            "sections": [self.section(id) for id in self.ids],
            "faculty": [self.person(name) for name in self.names],
            "courses": [{"course": course, "load": load} for course, load in self.loads.items()],
            "qualifications": qualifications * self.chance(0.6),
            "preferences": [
                {"instructor": name, "when": when, "score": self.score()} for name, when in sorted(windows)
            ],
            "conflicts": [
                {"first": self.pick(WINDOWS), "second": self.pick(WINDOWS), "instructor": self.pick(["", *self.names])}
                for _ in range(self.pick((0, 0, 1, 2)))
            ],
        }

    def score(self):
        return 0 if self.chance(0.1) else self.pick(self.numbers)

    def section(self, id):
        row = {"id": id, "course": self.paired.get(id) or self.pick(COURSES), "meets": self.pick(TIMES)}
        names = self.random.sample(self.names, 2 if self.chance(self.odd) else 0 if self.chance(0.1) else 1)
        weights = (3, 1) if len(names) == 2 and self.chance(0.5) else (1,) * len(names)
        row |= {"instructor": "; ".join(names), "share": "75; 25" if weights == (3, 1) else ""}
        if self.chance(self.odd):
            row["load"] = self.pick(self.sizes)
        if self.chance(self.odd):
            row["first_day"], row["last_day"] = self.pick(DATES)
        if id in self.paired or self.chance(1.5 * self.odd):
            row["link"] = "lab" if id in self.paired else self.pick("aab")
            if len(names) == 1 and self.chance(0.8):
                row["instructor"] = self.linked.setdefault(row["link"], names[0])
                names = [row["instructor"]]
        if self.chance(self.odd / 2):
            row["locked"] = "yes"
        for name, weight in zip(names, weights, strict=True):
            self.carried[name] += row.get("load", self.loads[row["course"]]) * weight / sum(weights)
        return row

    def person(self, name):
        load, step = round(self.carried[name], 2), max(self.sizes)
        low, high = self.pick(
            [(load, load), (max(load - step, 0), load + step), (0, load + step), (0, load + 2 * step)]
        )
        row = {"name": name, "min_load": low, "max_load": high, "swap_penalty": self.pick((0, 1, 1, *self.numbers))}
        return row | {field: value for field, value in self.limits().items() if self.chance(self.odd)}

    def limits(self):
        return {"max_preps": self.pick((1, 2)), "max_days": self.pick((2, 3, 4)), "min_break": self.pick((10, 15, 90))}

    def settings(self):
        weight = self.pick((1, 1, 1, 0, 0.1, *self.numbers))
        return f"format = 1\npreference_weight = {weight:f}\none_swap_per_course = {str(self.chance(0.15)).lower()}\n"

    def change(self):
        kind = self.pick([*FIRST_KINDS, "cancel", "cancel", "add", "leave"])
        step = max(self.sizes)
        fields = {
            "section": f"New{self.pick((1, 2))}" if kind == "add" else self.pick(self.ids),
            "instructor": "Newcomer" if kind == "hire" else self.pick(self.names),
            "course": self.pick(COURSES),
            "courses": self.random.sample(COURSES, 2),
            "meets": self.pick(TIMES),
            "when": self.pick(WINDOWS),
            "score": self.score(),
            "value": self.pick(self.numbers),
            "min_load": self.pick((0, 0, step)),
            "max_load": self.pick((1, 2, 3)) * step,
            "link": self.pick(("", "a")),
            **self.limits(),
        }
        optional = [field for field in KINDS[kind].optional if field in fields]
        wanted = [
            *KINDS[kind].required,
            *(optional and self.random.sample(optional, self.random.randint(1, len(optional)))),
        ]
        return read_change({"kind": kind} | {field: fields[field] for field in wanted})


class _Format2Maker(_Maker):
    def tables(self):
        tables = super().tables()
        pairs = [(name, course) for name in self.names for course in self.loads]
        tables["qualifications"] = [
            {"instructor": name, "course": course, "score": self.pick(("", "", "", 0, *self.numbers))}
            for name, course in pairs
            if self.chance(0.6)
        ]
        tables["taught"] = [
            {"instructor": name, "course": course, "term": self.pick(("Fall 2028", "Fall 2029"))}
            for name, course in pairs
            if self.chance(0.15)
        ]
        return tables

    def section(self, id):
        row = super().section(id)
        if self.chance(0.15):
            row |= {"instructor": "", "share": "", "optional": "yes"}
        return row | self.some(optional="yes") | self.some(2, double_booked="yes")

    def person(self, name):
        row = super().person(name) | self.some(2, **self.allowances())
        row |= self.some(3, seniority=self.pick((1, 2, 30)), back_to_back="avoid")
        return row | self.some(agreed_load=self.pick((0, row["max_load"] + max(self.sizes))))

    def allowances(self):
        return {field: self.pick((0, 1, 2 * max(self.sizes))) for field in ("max_overload", "max_underload")}

    def some(self, times_as_likely=1, **fields):
        return {field: value for field, value in fields.items() if self.chance(times_as_likely * self.odd)}

    def settings(self):
        keys = ("take", "new_prep", "new_day", "back_to_back", "lost_work", "underload", "overload", "unstaffed")
        prices = self.some(**{key: self.pick((0, 0.25, 7, *self.numbers)) for key in keys})
        lines = "".join(f"{key} = {price:f}\n" for key, price in prices.items())
        settings = super().settings().replace("format = 1", "format = 2")
        return f'{settings}objective = "practical"\n[prices]\n{lines}'

    def change(self):
        if self.chance(0.75):
            return super().change()
        name = self.pick(self.names)
        fields = self.pick(
            [
                {"kind": "only", "instructor": name, "when": self.pick(WINDOWS[:4])},
                {"kind": "release", "instructor": name, "load": self.pick(self.sizes)},
                {"kind": "no_more", "instructor": name},
                {"kind": "no_more", "instructor": name, "load": self.pick(self.sizes)},
                {"kind": "limit", "instructor": name, **self.allowances()},
                {"kind": "unlink", "section": self.pick(self.ids)},
            ]
        )
        return read_change(fields)
