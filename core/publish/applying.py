"""Make a plan the published schedule."""

from contextlib import suppress
from dataclasses import dataclass

from core.errors import ChangedOnDisk, InputError, RestaffError
from core.plan.breaches import breaches
from core.plan.plan import Plan
from core.publish.emails.drafts import TONES, write_drafts
from core.publish.emails.edits import Edits
from core.publish.history import Entry, plan_record, record
from core.scenario.replay import replay
from core.term.layout import FILES
from core.term.records import EVERYONE, is_glob
from core.term.term import Term


@dataclass(frozen=True, eq=False)
class Publication:
    """A plan and the files that it comes to, checked and ready to write."""

    plan: Plan
    old: Term
    new: Term

    @property
    def files(self) -> list[str]:
        """Those that will change. With none, there is nothing to apply."""
        return [name for name in FILES if self.new.source.get(name) != self.old.source.get(name)]

    @property
    def spelled_out(self) -> bool:
        """Whether a wildcard, or the lack of qualifications.csv, gives way to rows for single people and courses."""
        old, new = (term.records.qualifications for term in (self.old, self.new))
        if old is None or new is None:
            return new is not None
        gone = {(row.instructor, row.course) for row in old} - {(row.instructor, row.course) for row in new}
        return any(name == EVERYONE or is_glob(course) for name, course in gone)

    def apply(self, why: str = "") -> Entry:
        """All or nothing. Raises ChangedOnDisk if the term is no longer the one that the plan was made for."""
        entry = record(self.old.folder, self.old.source, self.new.source, why, plan_record(self.plan))
        with suppress(RestaffError, OSError):  # The plan is published by now; at worst an edit is later shown outdated.
            if (edits := Edits(self.old.folder)).all:
                edits.mark_applied([draft for tone in TONES for draft in write_drafts(self.old, self.plan, tone)])
        return entry


def prepare(term: Term, plan: Plan) -> Publication:
    """Nothing is written. A plan that breaks a rule, or that the files could not hold exactly, is refused."""
    if plan.situation.before != term.records:
        raise ChangedOnDisk("The term has changed since this plan was made. Solve again.")
    # Replayed afresh, so that an objective or a time limit chosen for one solve does not become the term's.
    situation = replay(term.records, plan.situation.active)
    new = term.revised(situation.settled(plan.assignment))
    if new.records.schedule != plan.assignment:
        raise InputError("This plan was not applied: the term's files would not read back as the same schedule.")
    if broken := breaches(situation, plan.assignment) or breaches(replay(new.records), new.records.schedule):
        raise InputError(f"This plan was not applied, because it would break a rule. {broken[0].message}")
    return Publication(plan, term, new)
