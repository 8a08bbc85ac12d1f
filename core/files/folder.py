"""Read and write several files of a shared folder as one."""

import errno
import os
import time
from collections.abc import Iterable, Mapping
from contextlib import suppress
from pathlib import Path

from core import limits
from core.errors import ChangedOnDisk, Fault, InputError
from core.files import journal
from core.files.access import Access, access_in, make_folder, writable
from core.files.disk import behind_links, read_file, stage, sync
from core.files.lock import OWN_FOLDER, locked
from core.text import listing

_READ_ATTEMPTS = 100
_ADVICE = {
    errno.ENOSPC: "Free some space and try again",
    errno.EDQUOT: "Free some space and try again",
    errno.EBUSY: "Try again in a moment",
    errno.EACCES: "Ask its owner for write access, or work on a copy of the term's folder",
}


def snapshot(folder: Path, names: Iterable[str]) -> dict[str, bytes]:
    """Those of the named files that exist, as of one moment. Needs no write access, and waits for no lock."""
    names = list(names)
    if os.path.lexists(folder / journal.NAME) and writable(folder):
        # Unless its writer is still at work, mend the files themselves: other programs do not read the journal.
        with suppress(OSError), locked(folder, wait=False):
            _undo(folder)
    for _ in range(_READ_ATTEMPTS):
        before = stamps(folder, names)
        found = {name: _read(folder / name) for name in names}
        pending = _pending(folder)
        if stamps(folder, names) == before:
            for name in found.keys() & pending.keys():
                found[name] = pending[name].undone(found[name])
            return {name: data for name, data in found.items() if data is not None}
        time.sleep(0.01)
    raise InputError(Fault("The files keep changing while they are read. Try again in a moment.", str(folder)))


def stamps(folder: Path, names: Iterable[str]) -> list[tuple[int, ...]]:
    """A value that changes whenever one of the files does, without reading any."""
    found: list[tuple[int, ...]] = []
    for name in names:
        try:
            status = (folder / name).stat()
            found.append((status.st_ino, status.st_size, status.st_mtime_ns, status.st_ctime_ns))
        except OSError:
            found.append(())
    return found


def commit(folder: Path, files: Mapping[str, bytes | None], expected: Mapping[str, bytes | None]) -> None:
    """Write all the files or none; None is a file that is absent.

    Raises ChangedOnDisk unless all is as expected, and OSError if it cannot write. Either way nothing has changed.
    """
    try:
        if not folder.is_dir() and any(data is not None for data in expected.values()):
            raise OSError(errno.ENOENT, "The term's folder is no longer there")
        _require_writable(folder, files)
        make_folder(folder)
        with locked(folder):
            _undo(folder)
            try:
                _write(folder, files, expected)
            except BaseException:
                with suppress(OSError):  # The journal then stays, and readers still see the old files.
                    _undo(folder)
                raise
    except OSError as error:
        raise _in_words(error, folder) from None


def _in_words(error: OSError, folder: Path) -> OSError:
    words = f"{error.strerror}, so nothing was changed"
    if error.errno in _ADVICE:
        words += f". {_ADVICE[error.errno]}"
    if error.errno in (errno.EACCES, errno.EPERM) and error.filename:
        return OSError(error.errno, words, error.filename)
    return OSError(error.errno, words, str(folder))


def _require_writable(folder: Path, names: Iterable[str]) -> None:
    if not writable(folder):
        raise OSError(errno.EACCES, "This term is read-only for you", str(folder))
    for name in (OWN_FOLDER, *names):
        for path in (folder / name, behind_links(folder / name).parent):
            if not writable(path):
                raise OSError(errno.EACCES, "This is read-only for you", str(path))


def _write(folder: Path, files: Mapping[str, bytes | None], expected: Mapping[str, bytes | None]) -> None:
    """All that takes space is done before the first file is touched."""
    _check(folder, expected)
    access = access_in(folder, [folder / name for name in expected])
    before = {name: _read(folder / name) for name in files}
    note = folder / journal.NAME
    _stage(note, journal.journal_bytes(before, files), access)
    _put_in_place(note)
    for name, data in files.items():
        if data is not None:
            _stage(folder / name, data, access)
    _check(folder, expected)  # Again, because a spreadsheet takes no lock.
    for name, data in files.items():
        if data is None:
            (folder / name).unlink(missing_ok=True)
            sync((folder / name).parent)
        else:
            _put_in_place(folder / name)
    note.unlink()
    sync(note.parent)


def _undo(folder: Path) -> None:
    """Take back a write that did not finish, if there is one. The caller holds the lock."""
    note, pending = folder / journal.NAME, _pending(folder)
    for name in (journal.NAME, *pending):
        _staged(folder / name).unlink(missing_ok=True)
    for name, file in pending.items():
        path = folder / name
        found = _read(path)
        wanted = file.undone(found)
        if wanted is None:
            if found is not None:
                path.unlink()
            for parent in Path(name).parents[:-1]:
                with suppress(OSError):  # Goes only if it is empty.
                    (folder / parent).rmdir()
        elif wanted != found:
            _stage(path, wanted, access_in(folder))
            _put_in_place(path)
    note.unlink(missing_ok=True)


def _check(folder: Path, expected: Mapping[str, bytes | None]) -> None:
    changed = [name for name, data in expected.items() if _read(folder / name) != data]
    if changed:
        raise ChangedOnDisk(f"Someone changed {listing(changed, most=4)} in the meantime, so nothing was written.")


def _staged(path: Path) -> Path:
    target = behind_links(path)
    return target.with_name(f".restaff-new-{target.name}")


def _stage(path: Path, data: bytes, access: Access) -> None:
    make_folder(path.parent, like_parent=True)
    _staged(path).unlink(missing_ok=True)
    stage(_staged(path), behind_links(path), data, access)


def _put_in_place(path: Path) -> None:
    target = behind_links(path)
    _staged(path).replace(target)
    sync(target.parent)


def _pending(folder: Path) -> dict[str, journal.Pending]:
    note = folder / journal.NAME
    if not os.path.lexists(note):
        return {}
    return journal.read_journal(_read(note, journal.MOST_BYTES), folder)


def _read(path: Path, most: int = limits.FILE_BYTES) -> bytes | None:
    """None if there is no such file. One that cannot be read is an error, never taken for absent."""
    try:
        return read_file(path, most)
    except InputError as error:
        if isinstance(error.__context__, FileNotFoundError | NotADirectoryError):
            return None
        raise
