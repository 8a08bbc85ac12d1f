"""Link the sections that go together, and mark those that only clash, so that the schedule breaks no rule."""

from collections import defaultdict
from collections.abc import Iterable
from dataclasses import dataclass

from core.importer.sections.companions import companions
from core.importer.sections.offerings import ExportOffering
from core.importer.sections.overlaps import Overlap, OverlappingPair, declared_pairs, overlapping_pairs
from core.term.records import GUESSED
from core.text import natural

_ONE_CLASS = (Overlap.CROSS_LISTED, Overlap.SAME_TITLE)
_GUESSED = (Overlap.SAME_TITLE, Overlap.TWO_ROOMS)


@dataclass(frozen=True)
class Linking:
    links: dict[str, str]  # The link of each section that has one.
    classes: list[list[str]]  # Sections that are one class, with one load.
    companions: list[list[str]]  # A class and its lab or support section.
    clashes: list[OverlappingPair]  # Overlaps that are not one class.

    @property
    def double_booked(self) -> set[str]:
        return {id for pair in self.clashes if pair.kind is not Overlap.TWO_ROOMS for id in pair.ids}


def link_sections(offerings: list[ExportOffering], has_own_links: bool) -> Linking:
    """A file of restaff's own that has its links gets no more."""
    pairs = overlapping_pairs(offerings)
    if has_own_links:
        links = {each.section.id: each.section.link for each in offerings if each.section.link}
        unlinked = [pair._replace(kind=Overlap.DOUBLE_BOOKED) for pair in pairs if not _share(links, pair)]
        return Linking(links, [], [], unlinked)
    pairs += declared_pairs(offerings)
    classes = _components(pair.ids for pair in pairs if pair.kind in _ONE_CLASS)
    together = companions(offerings)
    guesses = [*together, *(pair.ids for pair in pairs if pair.kind in _GUESSED)]
    guessed = {id for ids in guesses for id in ids}
    links = {}
    for group in _components([*classes, *guesses]):
        name = group[0]
        if not guessed.isdisjoint(group):
            name += GUESSED
        links |= dict.fromkeys(group, name)
    class_of = {id: group[0] for group in classes for id in group}
    return Linking(links, classes, together, [pair for pair in pairs if not _share(class_of, pair)])


def _share(groups: dict[str, str], pair: OverlappingPair) -> bool:
    one, other = pair.ids
    return one in groups and groups[one] == groups.get(other)


def _components(groups: Iterable[list[str]]) -> list[list[str]]:
    """Groups that share a member, joined."""
    neighbours = defaultdict(list)
    for first, *others in groups:
        for other in others:
            neighbours[first].append(other)
            neighbours[other].append(first)
    seen = set()
    components = []
    for start in neighbours:
        if start in seen:
            continue
        seen.add(start)
        members = [start]
        for member in members:  # The list grows as it is walked.
            new = set(neighbours[member]) - seen
            seen |= new
            members += new
        components.append(sorted(members, key=natural))
    return components


def counted_once(loads: dict[str, float], classes: list[list[str]]) -> dict[str, float]:
    """In each cross-listed class, the heaviest section carries the load and the others none."""
    counted = dict(loads)
    for group in classes:
        heaviest = max(group, key=loads.__getitem__)
        counted |= {id: 0.0 for id in group if id != heaviest}
    return counted
