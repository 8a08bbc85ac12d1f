"""Write a file for someone else, never over the term's own."""

from pathlib import Path

from core.errors import Fault, InputError
from core.files.disk import behind_links, write_file
from core.importer.options import KEPT_EXPORT
from core.publish.entry import FOLDER
from core.term.layout import FILES


def write_outside_term(folder: Path, path: Path, data: bytes) -> None:
    target = behind_links(path)
    own = {behind_links(folder / name) for name in (*FILES, KEPT_EXPORT)}
    if target in own or target.is_relative_to(behind_links(folder / FOLDER)):
        raise InputError(Fault("This is one of the term's own files. Choose another name.", str(path)))
    write_file(path, data)
