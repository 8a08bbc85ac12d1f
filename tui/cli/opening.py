"""Start the app. This is kept free of typer, whose import would delay the first screen."""

import gc
import sys
from pathlib import Path

from core.errors import Fault, InputError
from core.text import plain


def open_app(folder: Path) -> None:
    if folder.is_file():
        problem = "This is a file, and a term is a folder. To make a term from it, use restaff import."
        raise InputError(Fault(problem, str(folder)))
    if not (sys.stdin.isatty() and sys.stdout.isatty()):
        raise InputError("The app needs a terminal. Over SSH use ssh -t; for scripts, see restaff --help.")
    gc.disable()  # Importing makes many objects and no garbage.
    from core.workspace.places import finish_demo, is_demo
    from tui.app import Restaff

    app = Restaff(folder)
    gc.freeze()
    gc.enable()
    app.run()
    if app.failure:
        raise app.failure
    if is_demo(app.folder) and sys.stdout.isatty():
        finish_demo(app.folder)
        print(plain(f"The demo's scratch copy stays in {app.folder} until the next demo."))


def open_demo(name: str) -> None:
    from core.workspace.places import demo_folder

    open_app(demo_folder(name))
