"""Make a plan the published schedule."""

from collections.abc import Iterable
from contextlib import suppress
from dataclasses import dataclass

from core.errors import ChangedOnDisk, InputError, RestaffError
from core.plan.breaches import breaches
from core.plan.plan import Plan
from core.publish.asking import Standing, not_agreed
from core.publish.emails.drafts import write_drafts
from core.publish.emails.edits import Edits
from core.publish.entry import Entry, plan_record
from core.publish.history import record
from core.scenario.replay import replay
from core.scenario.replies import Reply
from core.term.layout import FILES
from core.term.records import EVERYONE, is_glob
from core.term.term import Term


@dataclass(frozen=True, eq=False)
class Publication:
    """A plan and the files that it comes to, checked and ready to write."""

    plan: Plan
    old: Term
    new: Term
    replies: tuple[Reply, ...] = ()

    @property
    def files(self) -> list[str]:
        """Those that will change. With none, there is nothing to apply."""
        return [name for name in FILES if self.new.source.get(name) != self.old.source.get(name)]

    @property
    def spelled_out(self) -> bool:
        """Whether a wildcard, or the lack of qualifications.csv, gives way to rows for single people and courses."""
        old = self.old.records.qualifications
        new = self.new.records.qualifications
        if old is None or new is None:
            return new is not None
        kept = {(row.instructor, row.course) for row in new}
        gone = [row for row in old if (row.instructor, row.course) not in kept]
        return any(row.instructor == EVERYONE or is_glob(row.course) for row in gone)

    @property
    def not_agreed(self) -> list[Standing]:
        return not_agreed(self.plan, self.replies)

    def apply(self, why: str = "") -> Entry:
        """All or nothing. Raises ChangedOnDisk if the term is no longer the one that the plan was made for."""
        fields = plan_record(self.plan, self.replies, [each.name for each in self.not_agreed])
        entry = record(self.old.folder, self.old.source, self.new.source, why, fields)
        with suppress(RestaffError, OSError):  # The plan is published by now; at worst an edit is later shown outdated.
            self._keep_edits()
        return entry

    def _keep_edits(self) -> None:
        edits = Edits(self.old.folder)
        if edits.all:
            asking = write_drafts(self.old, self.plan, "ask", self.replies)
            confirming = write_drafts(self.old, self.plan, "confirm", self.replies)
            edits.mark_applied(asking + confirming)


def prepare(term: Term, plan: Plan, replies: Iterable[Reply] = ()) -> Publication:
    """Nothing is written. A plan that breaks a rule, or that the files could not hold exactly, is refused."""
    if plan.situation.before != term.records:
        raise ChangedOnDisk("The term has changed since this plan was made. Solve again.")
    new = term_after(term, plan)
    if new.records.schedule != plan.assignment:
        raise InputError("This plan was not applied: the term's files would not read back as the same schedule.")
    broken = breaches(plan.situation, plan.assignment) or breaches(replay(new.records), new.records.schedule)
    if broken:
        raise InputError(f"This plan was not applied, because it would break a rule. {broken[0].message}")
    return Publication(plan, term, new, tuple(replies))


def term_after(term: Term, plan: Plan) -> Term:
    # Replayed afresh, so that an objective or a time limit chosen for one solve does not become the term's.
    situation = replay(term.records, plan.situation.active)
    return term.revised(situation.settled(plan.assignment))
