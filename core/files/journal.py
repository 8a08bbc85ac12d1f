"""The note that makes a write of several files all or nothing.

It holds what each file was before. While it exists the write has not happened: readers look through it at the old
files, and the next writer puts them back. Deleting it is the one step that makes the write count.
"""

import json
from collections.abc import Mapping
from contextlib import suppress
from pathlib import Path, PurePosixPath
from typing import Any, NamedTuple

from core import limits
from core.errors import Fault, InputError
from core.files.disk import digest
from core.files.lock import OWN_FOLDER

NAME = f"{OWN_FOLDER}/journal.json"
MOST_BYTES = 16 * limits.FILE_BYTES
FORMAT = 1


class Pending(NamedTuple):
    """One file of an unfinished write. None is a file that is absent."""

    before: bytes | None
    after_sha256: str | None

    def undone(self, found: bytes | None) -> bytes | None:
        """What the file should hold. If someone has edited it since, their work stands."""
        return self.before if digest(found) == self.after_sha256 else found


def journal_bytes(before: Mapping[str, bytes | None], after: Mapping[str, bytes | None]) -> bytes:
    files = {}
    for name, data in after.items():
        files[name] = {"before": _as_text(before[name]), "after_sha256": digest(data)}
    return json.dumps({"format": FORMAT, "files": files}, indent=1).encode()


def read_journal(data: bytes | None, folder: Path) -> dict[str, Pending]:
    if data is None:
        return {}
    with suppress(ValueError, LookupError, TypeError, AttributeError, RecursionError):
        found = json.loads(data)
        files = found["files"]
        if found["format"] == FORMAT and all(map(_stays_inside, files)):
            return {name: _pending(each) for name, each in files.items()}
    message = (
        "A save was interrupted, and this note of it is damaged or comes from a newer restaff. "
        "Upgrade restaff, or look over the term's files and then delete the note."
    )
    raise InputError(Fault(message, str(folder / NAME)))


def _pending(fields: Mapping[str, Any]) -> Pending:
    return Pending(_as_bytes(fields["before"]), fields["after_sha256"])


def _stays_inside(name: str) -> bool:
    path = PurePosixPath(name)
    return bool(path.parts) and not path.is_absolute() and ".." not in path.parts


def _as_text(data: bytes | None) -> str | None:
    """Any bytes, as text that JSON can hold."""
    if data is None:
        return None
    return data.decode(errors="surrogateescape")


def _as_bytes(text: str | None) -> bytes | None:
    if text is None:
        return None
    return text.encode(errors="surrogateescape")
