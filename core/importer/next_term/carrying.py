"""Import an export as the term after another."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

from core.files.disk import read_file
from core.files.sheets import Sheet
from core.importer import options as stored
from core.importer import review
from core.importer.diff.listing import inherited_options, read_kept_listing
from core.importer.diff.matching import people_of
from core.importer.names import alike
from core.importer.next_term import courses, people, teaching
from core.importer.next_term.contracts import standing_contracts
from core.importer.next_term.respelling import earlier_names, respelled
from core.importer.options import Options
from core.importer.proposal import Proposal, propose
from core.plan.breaches import breaches
from core.publish.emails.templating import FOLDER as TEMPLATES
from core.scenario.replay import replay
from core.term.layout import SECTIONS, TAUGHT
from core.term.records import NEWEST_FORMAT, Objective, Records, Settings
from core.term.term import Term
from core.text import count, listing

_MOST_NAMES = 30
_UNREVIEWED = "Unreviewed, from an earlier term: "
_OF_ONE_TERM = (stored.TABLE, review.TABLE, "calendar")  # Tables of term.toml.


@dataclass(frozen=True, kw_only=True)
class NextTerm(Proposal):
    old: Term
    new_people: list[str]
    missing_people: list[str]
    remarks: list[str]

    def carried_over(self) -> list[str]:
        """Who is new, who is missing, and what did not simply carry over."""
        kept = count(len(self.old.records.faculty), "person", "people")
        lines = [f"Kept: {kept}, with their contracts and wishes, and the prices and templates."]
        lines += self._comings_and_goings()
        lines += self.remarks
        if people.is_yet_to_be_staffed(self.records):
            lines.append("To staff it, press S in the app, or run restaff solve --fill-all --objective practical.")
        return lines

    def _comings_and_goings(self) -> list[str]:
        away = [name for name in self.missing_people if self.records.faculty[name].away]
        waiting = [name for name in self.missing_people if name not in away]
        if len(self.missing_people) == len(self.records.faculty):
            return [f"The file names nobody, and {count(len(waiting), 'person is', 'people are')} available to teach."]
        lines = [f"New: {listing(self.new_people, most=_MOST_NAMES) or 'nobody'}."]
        if waiting:
            lines.append(f"Missing from the file, and available to teach: {listing(waiting, most=_MOST_NAMES)}.")
        if away:
            lines.append(f"Missing from the file, and marked as away: {listing(away, most=_MOST_NAMES)}.")
        if not self.missing_people:
            lines.append("Missing: nobody.")
        return lines

    def carried_json(self) -> dict[str, object]:
        return {
            "new_people": self.new_people,
            "missing_people": self.missing_people,
            "carried_over": self.carried_over(),
        }

    def carried_files(self) -> dict[str, bytes]:
        """The templates, and the earlier term's own files revised, so that the user's columns and comments stay."""
        files = {}
        for path in sorted((self.old.folder / TEMPLATES).glob("[!.]*")):
            if path.is_file():
                files[f"{TEMPLATES}/{path.name}"] = read_file(path)
        if self.old.records.settings.format == NEWEST_FORMAT:
            revised = self.old.revised(self.records).source
            files |= {name: data for name, data in revised.items() if name not in (SECTIONS.file, TAUGHT.file)}
        return files


def propose_next_term(
    old: Term,
    sheets: Sequence[Sheet],
    options: Options,
    history: Sequence[Sequence[Sheet]] = (),
    objective: Objective | None = None,
) -> NextTerm:
    """Nothing is written. The export is read as the earlier term's was, unless the options say otherwise.

    With no objective, the earlier term's is kept. Raises ImportQuestion, or another InputError.
    """
    earlier = old.records
    proposal = _proposed(earlier, sheets, options, history)
    names = earlier_names(proposal.records, earlier)
    new = respelled(teaching.with_everyones_past(proposal, earlier), earlier, names)
    has_loads = proposal.export.columns.has("load", "credits")
    unlinked = courses.with_courses(new, earlier, read_kept_listing(old), has_loads)
    new = courses.with_links(unlinked, earlier)
    if not any(map(people_of, new.sections.values())):
        new = courses.up_for_staffing(new, earlier)

    standing = standing_contracts(old)
    roster = people.roster(new, earlier, standing.faculty)
    records = replace(
        new,
        faculty=roster.faculty,
        preferences=earlier.preferences,
        conflicts=earlier.conflicts,
        taught=teaching.history(old, new),
        settings=_settings(new.settings, earlier.settings, objective, names, roster.new),
    )
    records = replace(records, qualifications=teaching.qualifications(records, earlier))

    similar = [pair for pair in alike(roster.missing, roster.new) if pair.name in roster.new]
    proposal = replace(proposal, records=records, alike=[*similar, *proposal.alike])
    remarks = [*standing.notes, *roster.notes, *_about_links(unlinked, new), *_about_the_rules(records)]
    return NextTerm(**vars(proposal), old=old, new_people=roster.new, missing_people=roster.missing, remarks=remarks)


def _proposed(
    earlier: Records, sheets: Sequence[Sheet], options: Options, history: Sequence[Sequence[Sheet]]
) -> Proposal:
    inherited = replace(inherited_options(earlier, sheets), term="", sheet="", encoding="", part=())
    return propose(sheets, options, history, earlier=inherited, known_names=earlier.faculty)


def _settings(
    new: Settings, earlier: Settings, objective: Objective | None, names: dict[str, str], new_people: list[str]
) -> Settings:
    extras = {key: value for key, value in earlier.extras.items() if key not in _OF_ONE_TERM}
    if isinstance(extras.get("email"), dict):
        extras["email"] = {key: value for key, value in extras["email"].items() if key != "reply_by"}

    merges = stored.stored_options(new).merge + tuple(names.items())  # So that a later export is read alike.
    extras[stored.TABLE] = {**new.extras[stored.TABLE], **Options(merge=merges).as_table()}

    guesses = {}
    for name, how in review.open_guesses(Records(settings=earlier)).items():
        guesses[name] = _UNREVIEWED + how.removeprefix(_UNREVIEWED)
    if new_people and "contracts" not in guesses:
        guesses["contracts"] = f"Only the contracts of the new people are guesses: {listing(new_people, most=8)}."
    if guesses:
        extras[review.TABLE] = guesses
    return replace(earlier, name=new.name, objective=objective or earlier.objective, extras=extras, format=new.format)


def _about_links(before: Records, after: Records) -> list[str]:
    linked = [id for id, section in after.sections.items() if section.link != before.sections[id].link]
    if not linked:
        return []
    return [f"Linked as a guess, since their courses were taught together before: {listing(linked, most=6)}."]


def _about_the_rules(records: Records) -> list[str]:
    """Times at which people were unavailable may have been for one term only, and the export may go against a rule."""
    notes = []
    unavailable = {row.instructor for row in records.preferences if not row.score}
    names = listing(sorted(unavailable & records.faculty.keys()), most=8)
    if names:
        notes.append(f"Unavailable at the same times as before, which may have changed: {names}.")
    situation = replay(records).solved_with("minimal")
    for breach in breaches(situation, records.schedule):
        if breach.instructor and breach.rule != "min_load":
            notes.append(f"{breach.message} Solving will mend that.")
    return notes
