"""Ways to watch, break and share a disk."""

import errno
import os
import signal
import warnings
from contextlib import contextmanager
from itertools import count
from unittest.mock import patch

WRITES = ("open", "mkdir", "fsync", "replace", "unlink", "chmod", "chown", "rmdir")


def contents(folder):
    """Every file but the lock, as other programs see it."""
    files = (path for path in folder.rglob("*") if path.is_file() and path.name != "lock")
    return {path.relative_to(folder).as_posix(): path.read_bytes() for path in files}


@contextmanager
def before_each_write(action, calls=WRITES):
    """Call `action(step)` before each system call that can change the disk, but not for the action's own."""
    steps, busy = count(), []

    def watched(real):
        def call(*arguments, **options):
            if not busy:
                busy.append(True)
                try:
                    action(next(steps))
                finally:
                    busy.clear()
            return real(*arguments, **options)

        return call

    with patch.multiple(os, **{name: watched(getattr(os, name)) for name in calls}):
        yield


def disk_full_from(first):
    """From this step on, nothing that can take space succeeds."""

    def fail(step):
        if step >= first:
            raise OSError(errno.ENOSPC, os.strerror(errno.ENOSPC))

    return before_each_write(fail, ("open", "mkdir", "fsync", "replace"))


def killed_at(last):
    return before_each_write(lambda step: step == last and os.kill(os.getpid(), signal.SIGKILL), ("fsync", "replace"))


def start(work, user=None, groups=()):
    """Run `work` in a process of its own, perhaps as another user with a strict umask."""
    import filelock  # noqa: F401  # Another user may be unable to import it.

    with warnings.catch_warnings(action="ignore", category=DeprecationWarning):
        child = os.fork()
    if child:
        return child
    try:
        if user:
            os.setgroups(groups)
            os.setgid(user)
            os.setuid(user)
            os.umask(0o077)
        work()
    except BaseException as error:
        os.write(2, f"{error!r}\n".encode())
        os._exit(1)
    os._exit(0)


def succeeded(child):
    return os.waitpid(child, 0)[1] == 0
