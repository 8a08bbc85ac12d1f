"""Who may use a file: kept when it is replaced, and shared with colleagues when it is new."""

import errno
import os
import stat
from collections.abc import Iterable
from contextlib import suppress
from pathlib import Path
from typing import NamedTuple

_READ = stat.S_IRUSR | stat.S_IRGRP | stat.S_IROTH
_WRITE = stat.S_IWUSR | stat.S_IWGRP | stat.S_IWOTH
_OWNER = stat.S_IRUSR | stat.S_IWUSR
_WRITE_FOR_READ = {stat.S_IRGRP: stat.S_IWGRP, stat.S_IROTH: stat.S_IWOTH}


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
    """Whether its group works in it together."""
    return bool(folder.stat().st_mode & stat.S_IWGRP) and not _is_common_ground(folder)


def _is_common_ground(folder: Path) -> bool:
    """Such as /tmp, where everyone works but nobody together."""
    mode = folder.stat().st_mode
    return bool(mode & stat.S_ISVTX and mode & stat.S_IWOTH)


def access_in(folder: Path, beside: Iterable[Path] = ()) -> Access:
    """For a new file: the folder's group, and no more readable than the folder and the files `beside` it."""
    place = folder.stat()
    neighbours = [path.stat() for path in beside if path.exists()]
    mode = place.st_mode & _READ
    for neighbour in neighbours:
        mode &= neighbour.st_mode

    if is_shared(folder):
        for read, write in _WRITE_FOR_READ.items():
            if mode & read and place.st_mode & write:
                mode |= write
        return Access(_OWNER | mode, place.st_gid)
    for neighbour in neighbours:
        if not neighbour.st_mode & stat.S_IROTH:  # Kept for one group, which the new file may not widen.
            return Access(_OWNER | mode, neighbour.st_gid)
    return Access(_OWNER | mode, place.st_gid)


def join_group(path: Path) -> None:
    """Give something new its folder's group, but not the right to write that the umask meant for the user's own."""
    own, group = path.stat(), path.parent.stat().st_gid
    if own.st_gid != group and not _is_common_ground(path.parent):
        Access(stat.S_IMODE(own.st_mode) & ~stat.S_IWGRP, group).give(path)


def make_folder(path: Path, *, like_parent: bool = False) -> None:
    """Make a folder and those above it. Inside a shared folder they are shared too, whatever the user's umask."""
    if path.is_dir():
        return
    make_folder(path.parent, like_parent=like_parent)
    path.mkdir(exist_ok=True)
    if like_parent or is_shared(path.parent):
        parent = path.parent.stat()
        mode = stat.S_IMODE(parent.st_mode) | stat.S_IRWXU
        Access(mode & ~stat.S_ISVTX, parent.st_gid).give(path)  # With the sticky bit, only an owner replaces a file.
    else:
        join_group(path)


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
    return os.access(path, os.W_OK) and bool(path.stat().st_mode & _WRITE)
