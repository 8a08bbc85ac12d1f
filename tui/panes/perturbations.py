"""The Perturbations pane: the draft's changes, in order."""

from core.scenario.words import describe
from core.text import count
from tui.panes.pane import Pane
from tui.rendering.tables import Row
from tui.rendering.text import QUIET, WARNING
from tui.state.state import State
from tui.state.target import Target


class Perturbations(Pane):
    NAME = "2 Perturbations"
    ABOUT = (
        "Your what-ifs, replayed in order over the term; where two disagree, the later one wins. They touch no file "
        "until you publish a plan, and they are saved for you after every edit. [x] is on, [ ] is switched off, and "
        "[!] no longer applies, so it is passed over until you mend or delete it."
    )

    def __init__(self, state: State) -> None:
        super().__init__(state, id="perturbations")

    def redraw(self) -> None:
        situation = self.state.workspace.situation
        grew = len(situation.changes) > len(self.all)
        rows = []
        for place, change in enumerate(situation.changes):
            words, prefix, style = describe(change, situation.before), "[x] ", ""
            words += f" · {change.note}" * bool(change.note)
            if change.off:
                prefix, style = "[ ] ", QUIET
            elif place in situation.skipped:
                words, prefix, style = f"{words} · No longer applies: {situation.skipped[place]}", "[!] ", WARNING
            target = Target("change", change.section, change.instructor, change.course, place)
            rows.append(Row((words,), target, style=style, prefix=prefix))
        self.show(rows, empty="No what-ifs yet. On a section, x cancels it and Enter lists the rest.")
        if grew:
            self.action_step(len(rows))
        flagged = f"{len(situation.skipped)} flagged" if situation.skipped else ""
        self.retitle(", ".join(filter(None, [count(len(rows), "change") if rows else "", flagged])))
