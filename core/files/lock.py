"""One writer at a time in a shared folder."""

import errno
import fcntl
import time
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

from core.files.access import access_in, make_folder, writable

OWN_FOLDER = ".restaff"
WAIT_SECONDS = 15.0
STALE_SECONDS = 120.0  # No save takes this long.

_NO_FLOCK = (errno.ENOSYS, errno.ENOLCK, errno.EOPNOTSUPP, errno.EINVAL)


@contextmanager
def locked(folder: Path, *, wait: bool = True) -> Iterator[None]:
    """Raises OSError when someone else keeps the lock for too long.

    The system releases the `flock` of a process that dies. Where there is no `flock`, as on some NFS mounts, the lock
    is a file that only one writer can create.
    """
    import filelock  # Here, because the first screen would wait for it.

    path = _lock_file(folder)
    lock: filelock.BaseFileLock
    if _has_flock(path):
        lock = filelock.FileLock(path)
    else:
        marker = path.with_name("lock-held")
        _remove_if_stale(marker)
        lock = filelock.SoftFileLock(marker, mode=0o644)
    try:
        lock.acquire(timeout=WAIT_SECONDS if wait else 0)
    except filelock.Timeout:
        raise OSError(errno.EBUSY, "Someone else is saving this term", str(folder)) from None
    try:
        yield
    finally:
        lock.release()


def _lock_file(folder: Path) -> Path:
    """Made here, so that colleagues can open it too."""
    path = folder / OWN_FOLDER / "lock"
    make_folder(path.parent, like_parent=True)
    with suppress(FileExistsError):
        path.touch(exist_ok=False)
        access_in(folder).give(path)
    if not writable(path):
        raise OSError(errno.EACCES, "This is read-only for you", str(path))
    return path


def _has_flock(path: Path) -> bool:
    with path.open("rb") as file:
        try:
            fcntl.flock(file, fcntl.LOCK_SH | fcntl.LOCK_NB)
        except OSError as error:
            return error.errno not in _NO_FLOCK
    return True


def _remove_if_stale(marker: Path) -> None:
    """filelock takes over from a dead process only on its own machine, and only by a call that NFS lacks."""
    with suppress(FileNotFoundError, FileExistsError):
        made = marker.stat().st_mtime_ns
        if time.time() - made / 1e9 > STALE_SECONDS:
            # Of two who find the same stale marker, only one makes this. The other would remove a live one.
            marker.with_name(f"lock-broken-{made}").mkdir()
            marker.unlink()
