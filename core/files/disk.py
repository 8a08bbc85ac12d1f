"""Read and write single files safely."""

import errno
import os
import shutil
from contextlib import suppress
from hashlib import sha256
from pathlib import Path

from core import limits
from core.errors import Fault, InputError
from core.files.access import Access, access_in, is_shared, join_group, keep_owner, make_folder, writable


def read_file(path: Path, most: int = limits.FILE_BYTES) -> bytes:
    """A file's bytes. Raises InputError when it is missing, unreadable or too large."""
    try:
        with path.open("rb") as file:
            data = file.read(most + 1)
    except OSError as error:
        raise InputError(Fault(f"Cannot be read: {error.strerror}.", str(path))) from None
    if len(data) > most:
        raise InputError(Fault(f"The file is larger than the limit of {most // 2**20} MB.", str(path)))
    return data


def write_file(path: Path, data: bytes) -> None:
    """Replace a file whole, or not at all, keeping its mode, its group and a symbolic link to it. Raises OSError."""
    try:
        if path.is_char_device() or path.is_fifo():  # Such as /dev/stdout, which must not be replaced.
            path.write_bytes(data)
            return
        target = behind_links(path)
        if not (writable(target) and writable(target.parent)):
            raise OSError(errno.EACCES, "This is read-only for you")
        make_folder(target.parent)
        staged = target.with_name(f".restaff-{os.urandom(6).hex()}")
        access = access_in(target.parent) if is_shared(target.parent) else None
        try:
            stage(staged, target, data, access)
            staged.replace(target)
        finally:
            staged.unlink(missing_ok=True)
    except OSError as error:
        raise OSError(error.errno, error.strerror, str(path)) from None
    sync(target.parent)


def digest(data: bytes | None) -> str | None:
    """Stands for a file's content. None is a file that is absent."""
    if data is None:
        return None
    return sha256(data).hexdigest()


def behind_links(path: Path) -> Path:
    return Path(os.path.realpath(path))


def stage(staged: Path, target: Path, data: bytes, access: Access | None) -> None:
    """Put on disk the file that will take the target's place. `access` is for a new target; None is the umask's."""
    replacing = target.exists()
    mode = 0o600 if replacing or access else 0o666  # Private until it is given its own.
    handle = os.open(staged, os.O_WRONLY | os.O_CREAT | os.O_EXCL, mode)
    with os.fdopen(handle, "wb") as file:
        if replacing:
            keep_owner(target, staged)
            with suppress(PermissionError):  # A Windows share has one mode for all its files.
                shutil.copystat(target, staged)  # Access control lists come with the mode.
                os.utime(staged)
        elif access:
            access.give(staged)
        else:
            join_group(staged)
        file.write(data)
        file.flush()
        os.fsync(handle)


def sync(folder: Path) -> None:
    """Make a folder's renames outlast a power cut, where the file system can."""
    with suppress(OSError):
        handle = os.open(folder, os.O_RDONLY)
        try:
            os.fsync(handle)
        finally:
            os.close(handle)
