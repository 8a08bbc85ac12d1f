"""The links that a newer schedule needs, and those that it breaks. Sections that did not change keep theirs."""

from collections import defaultdict
from collections.abc import Collection, Iterable, Mapping
from dataclasses import dataclass, field
from itertools import combinations

from core.importer.diff.differences import ExportDifference
from core.importer.diff.matching import people_of
from core.scenario.changes import Change
from core.term.records import GUESSED, Records, Section
from core.text import listing


@dataclass
class Relinking:
    links: dict[str, str] = field(default_factory=dict)  # The new link of each section that gains or loses one.
    differences: list[ExportDifference] = field(default_factory=list)


def relink(
    records: Records, wanted: Mapping[str, Section], changed: Collection[str], broken: Collection[str]
) -> Relinking:
    """`changed` names the sections that are new or have other times or people, and `broken` links that must go."""
    found = Relinking()
    still_running = [section for section in records.sections.values() if section.id in wanted]
    for link, ids in _groups(still_running).items():
        casts = {people_of(wanted[id]) for id in ids} - {frozenset()}
        is_restaffed = any(people_of(wanted[id]) != people_of(records.sections[id]) for id in ids)
        if link in broken or (is_restaffed and len(casts) > 1):
            text = f"{listing(ids)} are no longer taught together."
            found.differences.append(ExportDifference("link", ids[0], text, (Change("unlink", ids[0]),)))
            found.links |= dict.fromkeys(ids, "")

    used = {section.link for section in records.sections.values()}
    for link, ids in _groups(wanted.values()).items():
        group = [wanted[id] for id in ids]
        has_a_new_one = any(id not in records.sections for id in ids)
        is_needed = has_a_new_one or (any(id in changed for id in ids) and _overlap(group))
        name = _unused(ids[0], link, used)
        if is_needed and len(ids) > 1 and name not in broken:
            _join(found, records, ids, name)
    return found


def _groups(sections: Iterable[Section]) -> dict[str, list[str]]:
    groups = defaultdict(list)
    for section in sections:
        if section.link:
            groups[section.link].append(section.id)
    return groups


def _overlap(group: list[Section]) -> bool:
    return any(one.meets.overlaps(other.meets) for one, other in combinations(group, 2))


def _unused(id: str, exported_link: str, used: Collection[str]) -> str:
    """A link's name, after its first section. It is a guess if the export's is."""
    mark = GUESSED if exported_link.endswith(GUESSED) else ""
    name = f"{id}{mark}"
    number = 2
    while name in used:
        name = f"{id} ({number}){mark}"
        number += 1
    return name


def _join(found: Relinking, records: Records, ids: list[str], unused_name: str) -> None:
    """Give the sections one link: one that some of them keep, if there is any."""
    present = {id: found.links.get(id, records.sections[id].link) for id in ids if id in records.sections}
    name = next(filter(None, present.values()), unused_name)
    found.links |= {id: name for id in ids if present.get(id) != name}
    changes = tuple(Change("amend", id, link=name) for id, link in present.items() if link != name)
    if changes:
        found.differences.append(ExportDifference("link", ids[0], f"{listing(ids)} are now taught together.", changes))
