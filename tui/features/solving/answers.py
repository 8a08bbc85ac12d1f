"""Answering a result: refusing or granting a concession, and adopting a fix."""

from dataclasses import replace

from core.advice.diagnosis import Fix
from core.plan.concessions import Concession
from core.plan.words import upheaval
from core.publish.responses import AGREED
from core.scenario.words import describe
from tui.features.solving import replies
from tui.kit.dialogs import Confirm
from tui.kit.term_page import TermPage
from tui.rendering.swaps import swap_table
from tui.rendering.tables import note

_DIALOG_WIDTH = 76


def _concession(page: TermPage) -> Concession:
    assert page.state.plan
    return page.state.plan.concessions[page.target.place]


def refuse(page: TermPage) -> None:
    refusal = [replace(change, note="refused") for change in _concession(page).refusal]
    page.state.add(refusal, solve=True, remark="u undoes it.")


def grant(page: TermPage) -> None:
    """The plan stays as it is, and has one concession less."""
    state, concession = page.state, _concession(page)
    if concession.kind in ("overload", "underload"):  # Whoever agrees to a load agrees to the classes in it.
        replies.record_agreement(page, [concession.instructor])
        return
    changes = [replace(change, note=AGREED) for change in concession.changes]
    label = f"the agreement that {concession.summary}"
    state.keeping_the_plan(lambda: state.workspace.add(changes, label), f"Agreed: {concession.summary} u undoes it.")


def _fix(page: TermPage) -> Fix:
    assert page.state.outcome and page.state.outcome.diagnosis
    return page.state.outcome.diagnosis.fixes[page.target.place]


def adopt_fix(page: TermPage) -> None:
    page.state.add(_fix(page).changes, solve=True)


def preview_fix(page: TermPage) -> None:
    fix = _fix(page)
    rows = [note(describe(change, page.state.workspace.term.records), prefix="+ ") for change in fix.changes]
    rows += [note(), note(f"Then {upheaval(fix.plan)}.", "bold")]
    if fix.plan.affected:
        rows += [replace(row, selectable=False) for row in swap_table(fix.plan).rows(_DIALOG_WIDTH)]

    def adopt() -> None:
        page.attempt(lambda: page.state.add(fix.changes, solve=True))

    page.open(Confirm("This fix and its plan", rows, "Adopt it", adopt))
