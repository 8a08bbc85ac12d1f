"""In an import's preview: the choice of the term that the new one follows."""

import os
from collections.abc import Callable
from pathlib import Path
from typing import Any

from core.term.term import Term, holds_term, load_term
from tui.kit.form import Field, Form
from tui.kit.page import Page


def earlier_term_label(earlier: Term | None) -> str:
    if earlier is None:
        return "no term; choose one to keep its people, contracts and wishes"
    return f"{earlier.name} ({earlier.folder.name})"


def _term_folder(typed: str) -> Path:
    folder = Path(os.path.expanduser(typed))  # noqa: PTH111 - pathlib's raises for an unknown user.
    if not holds_term(folder):
        raise ValueError("There is no term in this folder. Tab completes a name.")
    return folder


def ask_for_earlier_term(page: Page, then: Callable[[Term | None], object]) -> None:
    def submit(typed: dict[str, Any]) -> Callable[[], object]:
        earlier = None
        if typed["folder"]:
            earlier = load_term(typed["folder"])
        return lambda: then(earlier)

    hint = "Its people, contracts, wishes, prices and templates are kept. Empty: start afresh."
    field = Field("folder", "Folder", "", hint, _term_folder, path=True)
    page.open(Form("The term before this one", [field], submit))
