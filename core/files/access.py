"""Who may use a file: kept when it is replaced, and shared with colleagues when it is new."""

import errno
import os
import stat
from collections.abc import Iterable
from contextlib import suppress
from pathlib import Path
from typing import NamedTuple


class Access(NamedTuple):
    mode: int
    group: int

    def give(self, path: Path) -> None:
        """As far as this user and this file system allow."""
        with suppress(OSError):
            os.chown(path, -1, self.group)
        with suppress(OSError):
            path.chmod(self.mode)


def is_shared(folder: Path) -> bool:
    """Whether its group works in it together. A folder such as /tmp is common ground, not shared work."""
    return folder.stat().st_mode & (stat.S_IWGRP | stat.S_ISVTX) == stat.S_IWGRP


def access_in(folder: Path, beside: Iterable[Path] = ()) -> Access:
    """For a new file: open to whoever can use the folder, but to nobody who cannot read the files `beside`."""
    found = [path.stat() for path in (*beside, folder) if path.exists()]
    readers = 0o444
    for each in found:
        readers &= each.st_mode
    writers = (readers >> 1) & found[-1].st_mode if is_shared(folder) else 0
    return Access(0o600 | readers | writers, found[0].st_gid)


def make_folder(path: Path, *, like_parent: bool = False) -> None:
    """Make a folder and those above it. Inside a shared folder they are shared too, whatever the user's umask."""
    if path.is_dir():
        return
    make_folder(path.parent, like_parent=like_parent)
    path.mkdir(exist_ok=True)
    if like_parent or is_shared(path.parent):
        parent = path.parent.stat()
        Access(stat.S_IMODE(parent.st_mode) | stat.S_IRWXU, parent.st_gid).give(path)


def keep_owner(old: Path, new: Path) -> None:
    """Only root can keep a file's owner. Losing its group could lock colleagues out, so that is refused."""
    was, now = old.stat(), new.stat()
    if was.st_uid != now.st_uid:
        with suppress(OSError):
            os.chown(new, was.st_uid, -1)
    if was.st_gid != now.st_gid:
        try:
            os.chown(new, -1, was.st_gid)
        except PermissionError:
            raise OSError(errno.EPERM, "This file belongs to a group that you are not in", str(old)) from None


def writable(path: Path) -> bool:
    """Whether this user may change it, or make it. What is marked read-only for everyone is so for root too."""
    path = Path(os.path.realpath(path))
    while not os.path.lexists(path):
        path = path.parent
    return os.access(path, os.W_OK) and bool(path.stat().st_mode & 0o222)
