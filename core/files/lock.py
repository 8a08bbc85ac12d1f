"""One writer at a time in a shared folder. The system releases the lock of a process that dies."""

import errno
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

from core.files.access import access_in, make_folder, writable

OWN_FOLDER = ".restaff"
WAIT_SECONDS = 15.0


@contextmanager
def locked(folder: Path, *, wait: bool = True) -> Iterator[None]:
    """Raises OSError when someone else keeps the lock for too long."""
    from filelock import FileLock, Timeout

    path = folder / OWN_FOLDER / "lock"
    make_folder(path.parent, like_parent=True)
    with suppress(FileExistsError):
        path.touch(exist_ok=False)
        access_in(folder).give(path)
    if not writable(path):
        raise OSError(errno.EACCES, "This is read-only for you", str(path))
    lock = FileLock(path)
    try:
        lock.acquire(timeout=WAIT_SECONDS if wait else 0)
    except Timeout:
        raise OSError(errno.EBUSY, "Someone else is saving this term", str(folder)) from None
    try:
        yield
    finally:
        lock.release()
