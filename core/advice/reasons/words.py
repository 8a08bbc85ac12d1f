"""Facts that cannot all hold, in a coordinator's words. Like facts share a sentence."""

from collections import Counter, defaultdict
from collections.abc import Collection, Iterator

from core.advice.phrases import NAMED, agreeing, alike, demand, few, people_words
from core.advice.reasons import times
from core.advice.reasons.facts import Fact
from core.advice.reasons.loads import load_limits, too_little, too_much
from core.advice.reasons.supposition import PERSONAL, Supposition
from core.rules.catalogue import RULES, STANDING_RULES
from core.rules.limits import LIMITS
from core.scenario.situation import Seat, Situation
from core.text import listing, natural, sentence

_MOST_LETTERS = 360  # About five lines of the results pane. Longer reasons give way to their gist.


def reasons(situation: Situation, facts: list[Fact]) -> list[str]:
    given = Supposition(situation, facts)
    sentences = list(_in_full(given))
    if sum(map(len, sentences)) > _MOST_LETTERS:
        sentences = list(_gist(given))
    return [sentence(text) for text in sentences]


def nobody_can_teach(situation: Situation, courses: Collection[str]) -> list[str]:
    sentences = []
    if situation.is_practical:
        refused = [id for id in situation.must_fill if situation.after.sections[id].course in courses]
        sentences.append(_must_be_staffed(situation, few(refused)))
    sentences.append(_who_can_teach(Supposition(situation, []), courses))
    return [sentence(text) for text in sentences]


def _in_full(given: Supposition) -> Iterator[str]:
    shortage = too_much(given)
    if shortage:
        if given.situation.is_practical:
            yield from _staffed(given)
        if given.restricted:
            yield _who_can_teach(given, given.restricted)
        yield shortage
        return

    surplus = too_little(given)
    if surplus:
        yield surplus
    yield from _staffed(given)
    yield from _locks(given)
    yield from _pins(given)
    yield from _qualified(given)
    yield from _repertoires(given)
    yield from times.unavailable(given)
    if not surplus:
        yield from load_limits(given)
    yield from times.clashes(given)
    yield from _personal_limits(given)
    yield from _swap_cap(given)
    yield from _links(given)


def _gist(given: Supposition) -> Iterator[str]:
    """What cannot be done, what the user has pinned, the scarcest course, and the kinds of rule that do the rest."""
    people = given.bound_by(PERSONAL)
    if "staffed" in given.rules:
        yield f"There is no way to staff {_section_words(given, given.sections['staffed'])}"
    elif given.people["min_load"]:
        yield too_little(given) or f"There is no way to give {few(given.people['min_load'], most=3)} a full load"
    else:
        yield "These rules cannot all be kept"
    yield from _pins(given)

    untold = given.rules - {"staffed", "assign", "forbid"}
    whose = few(people, most=3)
    if given.restricted and "staffed" in given.rules:
        course = _scarcest(given)
        yield _who_can_teach(given, [course])
        untold -= {"qualified"}
        if people and people <= given.teachers(course):
            whose = "them"
    if untold:
        yield _what_it_comes_down_to(untold, whose)


def _what_it_comes_down_to(rules: frozenset[str], whose: str) -> str:
    if "max_load" in rules and rules <= {"min_load", "max_load", "link"}:
        words = f"However the sections are shared among {whose}, somebody's contract is broken"
        if "link" in rules:
            return f"{words}, since linked sections go to one person"
        return words
    topics = listing(dict.fromkeys(rule.topic for rule in RULES.values() if rule.name in rules))
    if whose:
        return f"For {whose}, it comes down to {topics}"
    return f"It comes down to {topics}"


def _scarcest(given: Supposition) -> str:
    """The course with the fewest teachers; first of all, one that has lost a teacher."""
    teachers, leavers = given.situation.candidates, _leavers(given)
    return min(given.restricted, key=lambda course: (not teachers(course) & leavers, len(teachers(course)), course))


def _section_words(given: Supposition, ids: Collection[str]) -> str:
    sections = [given.after.sections[id] for id in sorted(ids, key=natural)]
    if len(sections) > NAMED:
        return f"{len(sections)} sections of {few({section.course for section in sections}, most=3)}"
    if any(RULES[name].is_about_times for name in given.rules):
        return listing(f"{section.id} ({section.meets.label})" for section in sections)
    return listing(section.id for section in sections)


def _staffed(given: Supposition) -> Iterator[str]:
    for seats, ids in alike(given.sections["staffed"], lambda id: len(given.after.sections[id].holders)):
        which = _section_words(given, ids)
        if seats == 1:
            yield _must_be_staffed(given.situation, which)
        else:
            yield demand("co_teaching", [which], str(seats)) + agreeing(ids, "", " each")


def _must_be_staffed(situation: Situation, which: str) -> str:
    if situation.is_practical:
        return f"{demand('staffed', [which])} without an outside hire"
    return demand("staffed", [which])


def _locks(given: Supposition) -> Iterator[str]:
    def keepers(id: str) -> str:
        places = range(len(given.after.sections[id].holders))
        return listing(filter(None, (given.situation.locks.get(Seat(id, place)) for place in places)))

    locked = given.sections["lock"]
    groups = list(alike(locked, keepers))
    if len(groups) > 2:
        yield f"{len(locked)} sections are locked ({few(locked, most=2)})"
        return
    for names, ids in groups:
        if names:
            yield demand("lock", ids, names)
        else:
            yield f"{few(ids)} {agreeing(ids, 'is', 'are')} to stay unstaffed"


def _pins(given: Supposition) -> Iterator[str]:
    for rule, joint in (("assign", "and"), ("forbid", "or")):
        sections = defaultdict(list)
        for fact in given.facts[rule]:
            sections[fact.person].append(fact.section)
        words = {name: few(ids, joint) for name, ids in sections.items()}
        for which, names in alike(words, words.__getitem__):
            yield demand(rule, names, which)


def _leavers(given: Supposition) -> set[str]:
    return {change.instructor for change in given.situation.active if change.kind == "leave"} - given.present


def _who_can_teach(given: Supposition, courses: Collection[str]) -> str:
    able = {name for course in courses for name in given.situation.candidates(course)}
    who = "nobody"
    if able & given.present:
        who = f"only {people_words(able & given.present, given.present)}"
    words = demand("qualified", [who], few(courses, "or"))
    gone = able & _leavers(given)
    if gone:
        return f"With {few(gone, most=2)} gone, {words}"
    return words[0].upper() + words[1:]


def _qualified(given: Supposition) -> Iterator[str]:
    teachers, courses = given.situation.candidates, given.restricted
    if not courses:
        return
    if "staffed" not in given.rules and not given.wanting:  # Only the people who are pinned can be at issue.
        pinned = given.people["assign"].union(*(given.after.sections[id].holders for id in given.sections["lock"]))
        for course in sorted(courses, key=natural):
            yield f"{few((pinned & given.present) - teachers(course))} cannot teach {course}"
    elif _nobody_teaches_all(given):
        yield f"Nobody can teach {'both' if len(courses) == 2 else 'all of'} {few(courses)}"
    else:
        for _, group in alike(courses, lambda course: frozenset(teachers(course))):
            yield _who_can_teach(given, group)


def _nobody_teaches_all(given: Supposition) -> bool:
    """Whether it is only that linked sections have no teacher in common."""
    if len(given.restricted) < 2 or given.rules != {"staffed", "qualified", "link"}:
        return False
    return not set.intersection(*map(given.teachers, given.restricted))


def _repertoires(given: Supposition) -> Iterator[str]:
    running = {section.course for section in given.after.sections.values()}

    def repertoire(name: str) -> str:
        courses = [course for course in running if name in given.situation.candidates(course)]
        if not courses:
            return "none of the courses that run"
        return f"only {few(courses, most=4)}"

    for what, names in alike(given.people["qualified"], repertoire):
        yield demand("qualified", names, what)


def _personal_limits(given: Supposition) -> Iterator[str]:
    for rule in STANDING_RULES:
        if rule.name != "overlap" and given.people[rule.name]:
            yield demand(rule.name, given.people[rule.name])

    for limit in LIMITS:
        values = {name: given.after.faculty[name].limits[limit.name] for name in given.people[limit.name]}
        for value, names in alike(values, values.__getitem__):
            yield demand(limit.name, names, limit.words(value))

    by_windows = defaultdict(list)
    for fact in given.facts["conflict"]:
        by_windows[fact.windows].append(fact.person)
    for (first, second), names in by_windows.items():
        yield demand("conflict", names, f"{first} with {second}")


def _swap_cap(given: Supposition) -> Iterator[str]:
    names = sorted(given.people["one_swap_per_course"], key=natural)
    if names:
        yield demand("one_swap_per_course", names)
    published = given.situation.before.sections.values()
    for name in names:
        held = Counter(section.course for section in published if name in section.instructors)
        several = few(f"{sections} sections of {course}" for course, sections in held.items() if sections > 1)
        if several and name in given.present:
            yield f"{name} has {several} as published"
        elif several:
            yield f"{name} has {several}, and is leaving"


def _links(given: Supposition) -> Iterator[str]:
    links = [few(fact.sections, most=3) for fact in given.facts["link"]]
    if len(links) > 2:
        yield f"Linked sections, such as {links[0]}, go to one person"
        return
    for ids in links:
        yield demand("link", [ids])
