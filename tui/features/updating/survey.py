"""A survey's answers, before they are written to the term's preferences."""

from collections import defaultdict
from pathlib import Path

from core.files.sheets import Sheet
from core.importer.options import Options
from core.importer.survey import TICKS, Survey, read_survey
from core.text import amount
from tui.features.importing.file_page import FilePage, ask_for_file, part
from tui.kit.actions import Action
from tui.kit.term_page import TermPage
from tui.rendering.tables import Row, note
from tui.state.state import State

_MEANINGS = {
    "prefer": "A tick means that they like the slot; they can still teach in the others.",
    "available": "A tick means that they can teach then, and in no unticked slot.",
    "unavailable": "A tick means that they cannot teach then.",
}


class SurveyPage(FilePage[Survey]):
    ABOUT = (
        "Each answer becomes a row of preferences.csv, and replaces that person's earlier score for the same slot. "
        "0 is unavailable, 1 is neutral, and higher is better."
    )
    ACTIONS = [
        Action(
            "Write",
            lambda page: page.write(),
            "w",
            "Write the answers to the term",
            why_not=lambda page: "" if page.found.answers else "No row names anyone on the faculty.",
            footer="Write",
        ),
        Action(
            "What a tick means",
            lambda page: page.turn_ticks(),
            "t",
            "A tick means prefer, available or unavailable",
            why_not=lambda page: "" if page.found.has_ticks else "The sheet holds scores, not ticks.",
            footer="Tick's meaning",
        ),
        Action(
            "Merge", lambda page: page.rows.value(), "enter space", "One person, or two", ("choice",), footer="Merge"
        ),
    ]

    def __init__(self, path: Path, state: State) -> None:
        super().__init__(path, Options())
        self.state = state
        self.ticks = "prefer"

    def heading(self) -> str:
        return f"Preference survey · {self.path.name}"

    def detail(self) -> str:
        return "Nothing is written until you press w." if self.found else ""

    def work_out(self, sheets: list[Sheet], options: Options) -> Survey:
        return read_survey(self.state.workspace.term.records, sheets, options, self.ticks)

    def present(self, found: Survey) -> None:
        self.rows.border_title = found.summary
        rows = [note(_MEANINGS[self.ticks], "bold")] if found.has_ticks else []
        rows += [*self.name_rows(found.alike), *part("Notes", found.notes)]
        rows += [note()] * bool(rows)
        for name, scores in found.answers.items():
            slots = defaultdict(list)
            for when, score in zip(found.slots, scores, strict=True):
                if score is not None and score != 1:
                    slots[score].append(str(when))
            said = [f"{_verb(score)} {', '.join(slots[score])}" for score in sorted(slots, reverse=True)]
            rows += [Row((name * (not at), words)) for at, words in enumerate(said or ["no preference"])]
        self.rows.show(rows)

    def turn_ticks(self) -> None:
        meanings = list(TICKS)
        self.ticks = meanings[(meanings.index(self.ticks) + 1) % len(meanings)]
        self.settle(self.options)

    def write(self) -> None:
        """Reads the sheet once more, against the term as it stands now."""
        self.state.catch_up()
        found = self.work_out(self.sheets(self.path, self.options.encoding), self.options)
        self.state.workspace.correct(found.records, "the survey's answers")
        self.dismiss(None)
        self.state.edited(f"Saved to preferences.csv. {found.summary} u undoes it.")


def _verb(score: float) -> str:
    return f"{'likes' if score > 1 else 'dislikes'} ({amount(score)})" if score else "unavailable"


def start_survey(page: TermPage) -> None:
    hint = "A row for each person and a column for each time slot, holding ticks or scores."
    ask_for_file(page, "Read a preference survey", hint, lambda path: page.open(SurveyPage(path, page.state)))
