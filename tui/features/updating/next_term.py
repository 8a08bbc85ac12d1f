"""From the open term to the import of the one after it."""

from tui.features.importing.file_page import ask_for_file
from tui.features.importing.preview import Preview
from tui.kit.term_page import TermPage


def start_next_term(page: TermPage) -> None:
    page.state.catch_up()
    earlier = page.state.workspace.term
    hint = "Next term's export. Its instructors may be blank. You will see a preview first."
    ask_for_file(page, "Start the next term", hint, lambda path: page.open(Preview(path, None, earlier)))
