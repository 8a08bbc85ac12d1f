"""The cost of a plan under `practical`, one function for each kind of price. `tariffs.py` works out the amounts."""

from collections import defaultdict
from itertools import combinations, product
from math import gcd

from core.model.clashes import are_back_to_back
from core.model.problem import HUNDREDTH, LoadPrice, Tariff
from core.model.program import LinearRow, Program, Terms, Uses, weighted
from core.term.prices import BACK_TO_BACK_MINUTES


def prices(program: Program) -> Terms:
    """All of the cost but the swap penalty. Adds the variables and rows that it needs."""
    parts = [unstaffed(program)]
    for person, teacher in enumerate(program.problem.teachers):
        if teacher.tariff:
            for price in (take, new_course, new_day, back_to_back, load):
                parts.append(price(program, person, teacher.tariff))
    return weighted(*((1, part) for part in parts))


def unstaffed(program: Program) -> Terms:
    """Each job that is left open."""
    return {program.left_open[job]: price for job, price in program.problem.open_prices.items()}


def take(program: Program, person: int, tariff: Tariff) -> Terms:
    """Each section that the person newly takes."""
    return {variable: tariff.take[job] for job, variable in program.takes[person].items()}


def new_course(program: Program, person: int, tariff: Tariff) -> Terms:
    """`new_prep` and `unapproved`: each such course that the person teaches at all."""
    cost: Terms = {}
    for course, takes in program.by_course[person].items():
        if course not in tariff.course:
            continue
        if len(takes) == 1:  # To take its only job is to teach it.
            [teaches] = takes
        else:
            teaches = program.teaches(person, course, "new_course")
        cost[teaches] = cost.get(teaches, 0) + tariff.course[course]
    return cost


def new_day(program: Program, person: int, tariff: Tariff) -> Terms:
    """Each weekday on which the person must newly come in."""
    jobs_on: dict[int, list[int]] = defaultdict(list)
    for job, variable in program.takes[person].items():
        for day in program.days[job]:
            if day in tariff.day:
                jobs_on[day].append(variable)
    cost = {}
    for day, variables in sorted(jobs_on.items()):
        comes_in = program.variable(name=("comes_in", person, day))
        program.add([Uses("new_day", variables, comes_in, person)])
        cost[comes_in] = tariff.day[day]
    return cost


def back_to_back(program: Program, person: int, tariff: Tariff) -> Terms:
    """Each new pair of classes with next to no break, within one job or between two."""
    if not tariff.back_to_back:
        return {}
    jobs = program.problem.jobs
    cost = {}
    for job, variable in program.takes[person].items():
        pairs = _new_pairs(program, tariff, list(combinations(jobs[job].sections, 2)))
        cost[variable] = pairs * tariff.back_to_back

    for some, others in combinations(_alike_jobs(program, person), 2):
        pairs = _new_pairs(program, tariff, list(product(jobs[some[0]].sections, jobs[others[0]].sections)))
        if pairs:
            has_both = program.variable(name=("back_to_back", person, some[0], others[0]))
            terms = program.holds(person, some + others) | {has_both: -1}
            program.add([LinearRow("back_to_back", terms, high=1, person=person)])
            cost[has_both] = pairs * tariff.back_to_back
    return cost


def _new_pairs(program: Program, tariff: Tariff, pairs: list[tuple[int, int]]) -> int:
    """How many of these pairs of sections are back to back, and were not."""
    slots, sections = program.problem.slots, program.problem.sections
    found = 0
    for one, other in pairs:
        is_close = are_back_to_back(slots[sections[one].slot], slots[sections[other].slot], BACK_TO_BACK_MINUTES)
        if is_close and frozenset((one, other)) not in tariff.old_pairs:
            found += 1
    return found


def _alike_jobs(program: Program, person: int) -> list[list[int]]:
    """Jobs in the same slots clash, so the person takes at most one of them, and one variable serves them all.

    A job stands alone if it may overlap another, or may be in one of the person's old pairs.
    """
    problem = program.problem
    alone = {job for jobs in program.may_overlap(person) for job in jobs}
    groups: dict[object, list[int]] = defaultdict(list)
    for job in program.takes[person]:
        sections = [problem.sections[at] for at in problem.jobs[job].sections]
        is_theirs = any(incumbent.person == person for section in sections for incumbent in section.incumbents)
        if is_theirs or job in alone:
            groups[job].append(job)
        elif program.days[job]:
            groups[tuple(section.slot for section in sections)].append(job)
    return list(groups.values())


def load(program: Program, person: int, tariff: Tariff) -> Terms:
    """`lost_work`, `underload` and `overload`. At its least, this is `tariff.load_cost` of the person's load."""
    cost: Terms = {}
    for price in tariff.load:
        cost |= _past_the_mark(program, person, price)
    program.load_costs[person] = cost
    return cost


def _past_the_mark(program: Program, person: int, price: LoadPrice) -> Terms:
    """A variable counts the steps by which the load passes the mark. For a price below a mark, every sign is turned."""
    teacher, jobs = program.problem.teachers[person], program.problem.jobs
    loads = {variable: price.direction * jobs[job].load for job, variable in program.takes[person].items()}
    mark = price.direction * price.mark
    furthest = max(price.direction * teacher.min_load, price.direction * teacher.max_load)

    # Where every load is a whole number of hundredths, so is the excess, and it moves in steps of their divisor.
    step = HUNDREDTH
    divisor = gcd(*loads.values())
    if divisor % HUNDREDTH == 0:
        mark -= mark % HUNDREDTH
        furthest -= furthest % HUNDREDTH
        step = gcd(divisor, mark) or HUNDREDTH
    if not price.price or furthest <= mark:
        return {}

    most_steps = (furthest - mark + step - 1) // step
    steps = program.variable(most_steps, name=(price.key, person))
    divisor = gcd(divisor, step)
    terms = {variable: load // divisor for variable, load in loads.items() if load}
    terms[steps] = -step // divisor
    program.add([LinearRow(price.key, terms, high=mark // divisor, person=person)])
    return {steps: price.price * (step // HUNDREDTH)}
