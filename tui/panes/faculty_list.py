"""The Schedule's list of people, each with their load, contract and sections."""

import polars as pl

from core.term.frames import Frames, natural_order
from core.term.records import Person
from core.text import amount, natural
from tui.panes.picture import CHANGED_FIRST, MARK_STYLES, Picture, arrow
from tui.rendering.tables import Row
from tui.rendering.text import QUIET
from tui.state.target import Target

HEADINGS = ("", "Name", "Load", "Contract", "Teaches")
BY_NAME = "name"
ORDERS = {
    BY_NAME: [],
    "spare load": [pl.col("away"), pl.col("load") - pl.col("max_load")],
    CHANGED_FIRST: [~pl.col("changed")],
}


def faculty_rows(picture: Picture, order: str) -> list[Row]:
    rows = {name: _row(picture, person) for name, person in picture.after.faculty.items()}
    changed = [name for name, row in rows.items() if row.cells[0].strip()]
    loads = Frames(picture.after, picture.assignment).loads
    loads = loads.with_columns(changed=pl.col("name").is_in(changed))
    in_order = loads.sort(*ORDERS[order], natural_order("name"), "name")
    return [rows[name] for name in in_order["name"]]


def _row(picture: Picture, person: Person) -> Row:
    name = person.name
    old_load = sum(load for _, load in picture.before.published_teaching.get(name, ()))
    load = 0.0 if person.away else picture.loads[name]
    was = picture.before.faculty.get(name)
    sections = _sections(picture, person)

    if person.away and was and was.away:
        mark, contract = "", "away"
    elif person.away:
        mark, contract = "x", "leaves"
    elif was is None:
        mark, contract = "+", person.contract
    else:
        contract = arrow(was.contract, person.contract)
        mark = ""
        if not person.accepts(load):
            mark = "!"
        elif was.contract != person.contract or any(sections.values()):
            mark = "~"

    teaches = " ".join(f"{sign}{id}" for id, sign in sections.items())
    cells = (mark or " ", name, arrow(amount(old_load), amount(load)), contract, teaches)
    style = MARK_STYLES.get(mark, QUIET if person.away else "")
    return Row(cells, Target("person", person=name), name, style)


def _sections(picture: Picture, person: Person) -> dict[str, str]:
    """Each section that they had or have, with a sign if it is lost, gained or moved."""
    old = {section.id: section for section, _ in picture.before.published_teaching.get(person.name, ())}
    new = {section.id: section for section, _ in picture.teaching.get(person.name, ())}
    signs = {}
    for id in sorted(old | new, key=natural):
        if person.away or id not in new:
            signs[id] = "-"
        elif id not in old:
            signs[id] = "+"
        elif old[id].meets != new[id].meets:
            signs[id] = "~"
        else:
            signs[id] = ""
    return signs
