"""The Perturbations pane: the what-ifs, in order."""

from core.scenario.cautions import cautions
from core.scenario.situation import Situation
from core.scenario.words import describe
from core.text import count
from tui.panes.pane import Pane
from tui.rendering.tables import Row, note
from tui.rendering.text import QUIET, WARNING
from tui.state.state import State
from tui.state.target import Target


class Perturbations(Pane):
    NAME = "Perturbations"
    NUMBER = 2
    KINDS = ("what-if",)
    ABOUT = (
        "Your what-ifs, replayed in order over the term; where two disagree, the later one wins. They touch no file "
        "until you publish a plan, and they are saved for you after every edit. [x] is on, [ ] is switched off, and "
        "[!] no longer applies, so it is passed over until you mend or delete it."
    )

    def __init__(self, state: State) -> None:
        super().__init__(state, id="perturbations")

    def redraw(self) -> None:
        situation = self.state.workspace.situation
        rows = [_row(situation, place) for place in range(len(situation.changes))]
        grew = len(rows) > sum(row.selectable for row in self.all)
        warnings = [note(caution, WARNING, prefix="  ! ") for caution in cautions(situation)]
        self.show(rows + warnings, empty="No what-ifs yet. On a section, x cancels it and Enter lists the rest.")
        if grew:
            self.action_step(len(rows) - 1 - self.cursor)
        remark = count(len(rows), "what-if") if rows else ""
        if situation.skipped:
            remark += f", {len(situation.skipped)} flagged"
        self.retitle(remark)


def _row(situation: Situation, place: int) -> Row:
    change = situation.changes[place]
    words = describe(change, situation.before)
    if change.note:
        words += f" · {change.note}"
    target = Target("what-if", change.section, change.instructor, change.course, place)
    if change.off:
        return Row((words,), target, style=QUIET, prefix="[ ] ")
    if place in situation.skipped:
        words += f" · No longer applies: {situation.skipped[place]}"
        return Row((words,), target, style=WARNING, prefix="[!] ")
    return Row((words,), target, prefix="[x] ")
