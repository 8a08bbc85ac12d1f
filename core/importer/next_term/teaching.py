"""What people have taught, and so what they are approved for, in the new term."""

from dataclasses import replace

from core.importer.codes import term_in
from core.importer.diff.matching import people_of
from core.importer.options import stored_options
from core.importer.proposal import Proposal, past_teaching
from core.term.qualifications import Pair, abilities
from core.term.records import Qualification, Records, Taught
from core.term.term import Term
from core.text import natural


def with_everyones_past(proposal: Proposal, earlier: Records) -> Records:
    """An import keeps the history only of those whom its export names. The earlier term's people need theirs too."""
    new = proposal.records
    everyone = replace(new, faculty={**earlier.faculty, **new.faculty})
    taught, past_courses = past_teaching(proposal.export, everyone)
    return replace(new, taught=taught, courses={**new.courses, **past_courses})


def history(old: Term, new: Records) -> tuple[Taught, ...]:
    """The earlier term's schedule comes first, as the latest."""
    term = term_in(old.name) or stored_options(old.records.settings).term or old.name
    latest = [Taught(name, course, term) for name, course in _held(old.records)]
    latest.sort(key=lambda row: (natural(row.instructor), natural(row.course)))
    return tuple(dict.fromkeys([*latest, *old.records.taught, *new.taught]))


def _held(records: Records) -> set[Pair]:
    pairs = set()
    for section in records.sections.values():
        for name in people_of(section):
            pairs.add((name, section.course))
    return pairs


def qualifications(new: Records, earlier: Records) -> tuple[Qualification, ...] | None:
    """The earlier rows, and one for whatever else the export gives people. A refusal stands.

    Past teaching approves only the new people: the others' approvals may have been reviewed since.
    """
    if earlier.qualifications is None:
        return None
    able = abilities(replace(new, qualifications=earlier.qualifications))
    held = _held(new)
    gained = []
    for row in new.qualifications or ():
        pair = (row.instructor, row.course)
        is_approved = row.instructor in able.teachers.get(row.course, ())
        if is_approved or pair in able.scores:
            continue
        if pair in held or row.instructor not in earlier.faculty:
            gained.append(row)
    return (*earlier.qualifications, *gained)
