"""The paper's model, letter for letter, on CBC: a variable for every course, person and time slot.

It maximises the score and has no tie-breaks. The cap of 1 on T applies only under `one_swap_per_course`.
"""

from collections import Counter
from itertools import combinations, product

import mip

from core.term.records import EVERYONE, LOAD_TOLERANCE


def in_the_paper(situation):
    """Whether the paper's model can state this situation."""
    sections = [*situation.before.sections.values(), *situation.after.sections.values()]
    return not (
        any(each.link or each.locked or each.first_day or each.last_day or each.load is not None for each in sections)
        or any(len(each.holders) > 1 or not each.meets for each in sections)
        or any(
            (each.max_preps, each.max_days, each.min_break) != (None,) * 3 for each in situation.after.faculty.values()
        )
        or situation.assigned
        or situation.forbidden
    )


def best_score(situation, seconds=60.0):
    """(status, score), with the statuses of a Result."""
    before, after = situation.before, situation.after
    sections = [*before.sections.values(), *after.sections.values()]
    courses, slots = sorted({each.course for each in sections}), sorted({each.meets for each in sections})
    people = list(after.faculty)
    X = Counter((each.course, name, each.meets) for each in before.sections.values() for name in each.instructors)
    M = Counter((each.course, each.meets) for each in after.sections.values())
    H = {each.course: after.load(each) for each in sections}
    W = {(j, t): after.preference(j, t) for j, t in product(people, slots)}
    C = {(i, j): situation.can_teach(j, i) and not after.faculty[j].away for i, j in product(courses, people)}

    model = mip.Model(sense=mip.MAXIMIZE, solver_name=mip.CBC)
    model.verbose, model.max_mip_gap = 0, 0
    P = {  # The new schedule is binary.
        key: model.add_var(lb=-X[key], ub=1 - X[key], var_type=mip.INTEGER) for key in product(courses, people, slots)
    }
    most = 1 if after.settings.one_swap_per_course else mip.INF
    T = {key: model.add_var(ub=most, var_type=mip.INTEGER) for key in product(courses, people)}

    def new(some_courses, some_people, some_slots):
        keys = list(product(some_courses, some_people, some_slots))
        return mip.xsum(P[key] for key in keys) + sum(X[key] for key in keys)

    for i, j in product(courses, people):
        change = mip.xsum(P[i, j, t] for t in slots)
        model.add_constr(T[i, j] >= change)
        model.add_constr(T[i, j] >= -1 * change)
        model.add_constr(new([i], [j], slots) <= C[i, j] * sum(M[i, t] for t in slots))
    for i, t in product(courses, slots):
        model.add_constr(new([i], people, [t]) == M[i, t])
    for j in people:
        load = mip.xsum(H[i] * new([i], [j], slots) for i in courses)
        model.add_constr(load <= after.faculty[j].max_load + LOAD_TOLERANCE)
        model.add_constr(load >= after.faculty[j].min_load - LOAD_TOLERANCE)
        for t in slots:
            model.add_constr(new(courses, [j], [t]) <= (W[j, t] > 0))
        for pair in combinations(slots, 2):
            if _conflicting(after, j, *pair):
                model.add_constr(new(courses, [j], pair) <= 1)
    gain = mip.xsum(W[j, t] * variable for (_, j, t), variable in P.items())
    penalty = mip.xsum(situation.penalty(j, i) * variable for (i, j), variable in T.items())
    model.objective = after.settings.preference_weight * gain - penalty

    status = model.optimize(max_seconds=seconds)
    if status == mip.OptimizationStatus.OPTIMAL:
        return "optimal", round(model.objective_value, 6)
    hopeless = status in (mip.OptimizationStatus.INFEASIBLE, mip.OptimizationStatus.INT_INFEASIBLE)
    return "infeasible" if hopeless else "timeout", None


def _conflicting(records, name, one, other):
    return one.overlaps(other) or any(
        first.inside(rule.first) and second.inside(rule.second)
        for rule in records.conflicts
        if rule.instructor in ("", EVERYONE, name)
        for first, second in ((one, other), (other, one))
    )
