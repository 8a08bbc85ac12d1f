"""Recording what the people in a plan answered."""

from collections.abc import Callable
from functools import partial

from core.plan.plan import Plan
from core.publish.asking import standings, told
from core.publish.responses import Response, agreement, refusals
from core.text import listing, sentence
from tui.kit.dialogs import Menu
from tui.kit.term_page import TermPage
from tui.rendering.tables import Row, note


def _plan(page: TermPage) -> Plan:
    assert page.state.plan
    return page.state.plan


def _people_here(page: TermPage) -> list[str]:
    """Whom the row under the cursor is about: who gains the section, then who loses it. Not someone who leaves."""
    plan, target = page.state.plan, page.target
    if plan is None or "results" not in page.context():
        return []
    names = [target.person]
    if "Swaps" in page.context():
        names += [swap.instructor for swap in (*plan.added, *plan.removed) if swap.section == target.section]
    faculty = plan.situation.after.faculty
    return [name for name in dict.fromkeys(names) if name in plan.affected and not faculty[name].away]


def nobody_to_answer(page: TermPage) -> str:
    if page.state.no_plan():
        return page.state.no_plan()
    if _people_here(page):
        return ""
    if page.target.person and "results" in page.context():
        return f"{page.target.person} is leaving, and has nothing to answer."
    return "First put the cursor on a move, in pane 3."


def about_them(page: TermPage, words: str) -> str:
    """For a menu. `words` has {} for the people of the row."""
    names = _people_here(page)
    if not names:
        return ""
    return words.format(listing(names, "or"))


def _choose_people(page: TermPage, question: str, names: list[str], then: Callable[[list[str]], None]) -> None:
    if len(names) == 1:
        then(names)
        return
    everyone = standings(_plan(page), page.state.workspace.draft.replies)
    rows = []
    for number, name in enumerate(names, 1):
        cells = (str(number), name, everyone[name].words)
        rows.append(Row(cells, [name], key=str(number), styles=("bold",)))
    all_of_them = "Both" if len(names) == 2 else "All of them"
    rows.append(Row(("b", all_of_them, ""), names, key="b", styles=("bold",)))
    page.open(Menu(question, rows, lambda chosen: page.attempt(partial(then, chosen))))


def agreed(page: TermPage) -> None:
    everyone = standings(_plan(page), page.state.workspace.draft.replies)
    names = _people_here(page)
    waited_for = [name for name in names if everyone[name].answer != "agreed"]
    if waited_for:
        _choose_people(page, "Who agreed?", waited_for, partial(record_agreement, page))
    else:
        page.say(f"{listing(names)} agreed already. n records a change of mind.")


def record_agreement(page: TermPage, names: list[str]) -> None:
    """The plan already has all that they agree to, so it stays just as it is."""
    state = page.state
    responses = [agreement(_plan(page), name) for name in names]
    changes = [change for response in responses for change in response.changes]
    answers = [response.reply for response in responses]
    label = f"the agreement of {listing(names)}"
    news = f"{listing(names)} agreed."
    if changes:
        news += " Later solves will keep it."
    state.keeping_the_plan(partial(state.workspace.add, changes, label, answers), news)


def asked(page: TermPage) -> None:
    def record(names: list[str]) -> None:
        label = f"asking {listing(names)}"
        page.state.workspace.add([], label, told(_plan(page), names))
        page.state.edited(sentence(f"Noted as asked or told: {listing(names)}"))

    _choose_people(page, "Who has been asked or told?", _people_here(page), record)


def said_no(page: TermPage) -> None:
    """Ask what was refused, since that decides what may be offered next."""
    rows: list[Row] = []
    for name in _people_here(page):
        rows.append(note(f"{name} said no to", "bold"))
        for response in refusals(_plan(page), name, page.target.section):
            is_free = all(row.key != response.key for row in rows)
            key = response.key if is_free else None
            rows.append(Row((key or " ", response.label), response, key, styles=("bold",)))
    page.open(Menu("What was refused?", rows, lambda chosen: page.attempt(partial(_record_refusal, page, chosen))))


def _record_refusal(page: TermPage, response: Response) -> None:
    state, name = page.state, response.reply.instructor
    state.workspace.add(response.changes, f"the refusal by {name}", [response.reply])
    if response.changes:
        state.edited(f"{name} said no. {sentence(response.label)} u undoes it.", solve=True)
    else:
        state.edited(f"Noted: {name} said no. The plan stays as it is.")
