"""The Schedule's list of people, each with their load, contract and sections."""

import polars as pl

from core.term.frames import Frames, natural_order
from core.term.records import Person
from core.text import natural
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
    sections = _sections(picture, person)
    teaches = " ".join(f"{sign}{id}" for id, sign in sections.items())
    mark = _mark(picture, person, teaches_otherwise=any(sections.values()))
    cells = (mark or " ", name, picture.load_change(name), _contract(picture, person), teaches)
    style = MARK_STYLES.get(mark, "")
    if person.away and not mark:
        style = QUIET
    return Row(cells, Target("person", person=name), name, style)


def _mark(picture: Picture, person: Person, teaches_otherwise: bool) -> str:
    was = picture.before.faculty.get(person.name)
    if person.away:
        return "" if was and was.away else "x"
    if was is None:
        return "+"
    if not person.accepts(picture.loads[person.name]):
        return "!"
    if was.contract != person.contract or teaches_otherwise:
        return "~"
    return ""


def _contract(picture: Picture, person: Person) -> str:
    was = picture.before.faculty.get(person.name)
    if person.away:
        return "away" if was and was.away else "leaves"
    if was is None:
        return person.contract
    return arrow(was.contract, person.contract)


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
