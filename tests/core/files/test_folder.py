import errno
import fcntl
import os
import shutil
import signal
import tempfile
import time
from itertools import count
from pathlib import Path

import pytest

from core.errors import ChangedOnDisk, InputError
from core.files import lock
from core.files.disk import write_file
from core.files.folder import commit, snapshot
from tests.disks import before_each_write, contents, disk_full_from, killed_at, start, succeeded

OLD = {"a.csv": b"old a \xff", "b.csv": b"old b", "gone.csv": b"old"}
NEW = {"a.csv": b"new a", "b.csv": b"new b", "history/1/note": b"new"}
NAMES = [*OLD, "history/1/note"]
STAFF, ANN, BEN, GUEST = 61000, 61001, 61002, 61003


def fill(folder):
    folder.mkdir(exist_ok=True)
    for name, data in OLD.items():
        (folder / name).write_bytes(data)
    return folder


def change(folder, old=OLD, new=NEW):
    commit(folder, {name: new.get(name) for name in NAMES}, {name: old.get(name) for name in NAMES})


def mode(path):
    return path.stat().st_mode & 0o7777


@pytest.fixture
def folder(tmp_path):
    return fill(tmp_path / "term")


@pytest.fixture
def shared():
    """Ann's term, which the staff group may write and anyone may read."""
    if os.geteuid():
        pytest.skip("Only root can act as several users.")
    with tempfile.TemporaryDirectory() as name:
        folder = fill(Path(name))
        for path in (folder, *folder.iterdir()):
            os.chown(path, ANN, STAFF)
            path.chmod(0o775 if path.is_dir() else 0o664)
        yield folder


def test_reading_creates_nothing(folder):
    assert snapshot(folder, NAMES) == OLD
    assert {path.name for path in folder.iterdir()} == OLD.keys()


def test_a_kill_at_any_write_leaves_the_old_files_or_the_new(tmp_path):
    outcomes = []
    for step in count():
        folder = fill(tmp_path / str(step))

        def doomed(folder=folder, step=step):
            with killed_at(step):
                change(folder)

        if succeeded(start(doomed)):
            break
        outcomes.append(found := snapshot(folder, NAMES))
        assert found in (OLD, NEW)
        assert {name: data for name, data in contents(folder).items() if name in NAMES} == found
        change(folder, found)
        assert contents(folder) == NEW
    assert OLD in outcomes and NEW in outcomes


def test_a_reader_sees_whole_files_at_every_step_of_a_write(folder):
    seen = []
    with before_each_write(lambda step: seen.append((snapshot(folder, NAMES), contents(folder)))):
        change(folder)
    assert all(found in (OLD, NEW) for found, _ in seen)
    assert any((raw["a.csv"], raw["b.csv"]) == (b"new a", b"old b") for _, raw in seen)


def test_a_reader_that_races_a_writer_sees_whole_files(folder):
    def back_and_forth():
        for _ in range(15):
            change(folder)
            change(folder, NEW, OLD)
        (folder / "done").touch()

    writer, deadline = start(back_and_forth), time.monotonic() + 30
    while not (folder / "done").exists() and time.monotonic() < deadline:
        assert snapshot(folder, NAMES) in (OLD, NEW)
    assert succeeded(writer)


def test_a_disk_that_fills_at_any_write_changes_nothing(tmp_path):
    for step in count():
        folder = fill(tmp_path / str(step))
        try:
            with disk_full_from(step):
                change(folder)
            break
        except OSError as error:
            assert "No space left on device, so nothing was changed" in error.strerror
        assert snapshot(folder, NAMES) == OLD
        assert contents(folder) == OLD
        assert not (folder / "history").exists()
    assert step > 10 and contents(folder) == NEW


def interrupt_half_way(folder):
    def die(step):
        if (folder / "a.csv").read_bytes() == NEW["a.csv"]:
            os.kill(os.getpid(), signal.SIGKILL)

    with before_each_write(die):
        change(folder)


def test_an_edit_made_after_a_crash_is_not_undone(folder):
    assert not succeeded(start(lambda: interrupt_half_way(folder)))
    (folder / "b.csv").write_bytes(b"typed")
    assert snapshot(folder, NAMES) == OLD | {"b.csv": b"typed"}


def test_a_save_from_a_spreadsheet_during_a_write_is_not_overwritten(folder):
    def save(step):
        if (folder / ".restaff-new-b.csv").exists():
            (folder / "a.csv").write_bytes(b"typed")

    with before_each_write(save), pytest.raises(ChangedOnDisk, match=r"a\.csv"):
        change(folder)
    assert contents(folder) == OLD | {"a.csv": b"typed"}


@pytest.mark.parametrize(
    "note",
    ["{", '{"format": 2, "files": {}}', '{"format": 1, "files": {"../x": {"before": "", "after_sha256": null}}}'],
)
def test_a_journal_that_cannot_be_trusted_is_refused(folder, note):
    write_file(folder / ".restaff/journal.json", note.encode())
    with pytest.raises(InputError, match="interrupted"):
        snapshot(folder, NAMES)
    assert list(folder.parent.iterdir()) == [folder]


def test_a_held_lock_gives_a_sentence(folder, monkeypatch):
    monkeypatch.setattr(lock, "WAIT_SECONDS", 0.01)
    with lock.locked(folder), pytest.raises(OSError, match="Someone else is saving this term"):
        change(folder)
    assert contents(folder) == OLD


def test_modes_and_links_survive(folder, tmp_path):
    (folder / "a.csv").chmod(0o640)
    (folder / "b.csv").rename(tmp_path / "elsewhere.csv")
    (folder / "b.csv").symlink_to(tmp_path / "elsewhere.csv")
    change(folder)
    assert mode(folder / "a.csv") == 0o640
    assert mode(folder / "history/1/note") == 0o640, "no more readable than the files that it may quote"
    assert (folder / "b.csv").is_symlink() and (tmp_path / "elsewhere.csv").read_bytes() == b"new b"


@pytest.mark.parametrize("name", ["", "b.csv"])
def test_what_is_read_only_is_not_written(folder, name):
    (folder / name).chmod(0o555)
    with pytest.raises(OSError, match="read-only for you, so nothing was changed") as refusal:
        change(folder)
    assert refusal.value.filename == str(folder / name)
    assert snapshot(folder, NAMES) == OLD and {path.name for path in folder.iterdir()} == OLD.keys()


def test_a_folder_that_vanished_is_not_made_again(folder):
    shutil.rmtree(folder)
    with pytest.raises(OSError, match="no longer there"):
        change(folder)
    assert not folder.exists()


def test_a_new_folder_is_made(tmp_path):
    change(tmp_path / "new" / "term", {})
    assert contents(tmp_path / "new" / "term") == NEW


def test_colleagues_share_what_each_writes(shared):
    assert succeeded(start(lambda: change(shared), BEN, [STAFF]))
    assert succeeded(start(lambda: write_file(shared / "scenarios/x.toml", b""), BEN, [STAFF]))
    assert {(path.stat().st_gid, mode(path)) for path in shared.rglob("*")} == {(STAFF, 0o664), (STAFF, 0o775)}
    assert succeeded(start(lambda: change(shared, NEW, OLD), ANN, [STAFF]))
    assert snapshot(shared, NAMES) == OLD


def test_after_a_crash_a_guest_reads_the_old_files_and_a_colleague_writes(shared):
    def look():
        assert snapshot(shared, NAMES) == OLD
        with pytest.raises(OSError, match="This term is read-only for you"):
            change(shared)

    assert not succeeded(start(lambda: interrupt_half_way(shared), BEN, [STAFF]))
    assert succeeded(start(look, GUEST))
    assert (shared / "a.csv").read_bytes() == NEW["a.csv"]
    assert succeeded(start(lambda: change(shared), ANN, [STAFF]))
    assert contents(shared) == NEW


def test_a_write_that_would_lose_the_group_is_refused(shared):
    def refused():
        with pytest.raises(OSError, match="a group that you are not in"):
            change(shared)

    assert succeeded(start(refused, ANN))
    assert contents(shared) == OLD


def test_history_takes_the_folders_group_not_that_of_the_file_beside_it(shared):
    for path in shared.iterdir():
        os.chown(path, ANN, ANN)
        path.chmod(0o660)
    shared.chmod(0o770)

    def colleague():
        assert (shared / "history/1/note").read_bytes() == b"new"
        commit(shared, {"history/2/note": b"more"}, {})

    assert succeeded(start(lambda: change(shared), ANN, [STAFF]))
    assert {path.stat().st_gid for path in (shared / "history").rglob("*")} == {STAFF}
    assert succeeded(start(colleague, BEN, [STAFF]))
    assert not succeeded(start(lambda: (shared / "history/1/note").read_bytes(), GUEST))


@pytest.mark.parametrize(("parent", "expected"), [(0o750, 0o750), (0o770, 0o770), (0o3770, 0o2770)])
def test_a_new_term_takes_the_group_of_the_folder_that_it_is_in(shared, parent, expected):
    shared.chmod(parent)
    term = shared / "years" / "fall"

    def make():
        os.umask(0o007)
        change(term, {})
        write_file(term / "scenarios/x.toml", b"")

    def look():
        assert snapshot(term, NAMES) == NEW
        assert (term / "scenarios/x.toml").read_bytes() == b""

    assert succeeded(start(make, ANN, [STAFF]))
    assert {path.stat().st_gid for path in (shared / "years").rglob("*")} == {STAFF}
    assert mode(term) == expected
    assert succeeded(start(look, BEN, [STAFF]))


@pytest.fixture(params=[errno.ENOSYS, errno.ENOLCK, errno.EOPNOTSUPP])
def no_flock(request, monkeypatch):
    def refuse(*arguments):
        raise OSError(request.param, os.strerror(request.param))

    monkeypatch.setattr(fcntl, "flock", refuse)
    monkeypatch.setattr(lock, "WAIT_SECONDS", 0.2)


def test_without_flock_one_writer_still_keeps_out_another(folder, no_flock):
    with lock.locked(folder), pytest.raises(OSError, match="Someone else is saving this term"):
        change(folder)
    change(folder)
    assert contents(folder) == NEW


def test_without_flock_a_colleague_gets_past_the_lock_of_a_killed_save(shared, folder, no_flock):
    assert not succeeded(start(lambda: interrupt_half_way(folder)))
    change(folder)  # As root first, which also loads the modules that other users may be unable to read.
    assert not succeeded(start(lambda: interrupt_half_way(shared), BEN, [STAFF]))
    assert (shared / ".restaff/lock-held").exists()
    assert succeeded(start(lambda: change(shared), ANN, [STAFF]))
    assert contents(shared) == NEW


def test_without_flock_another_machines_lock_is_obeyed_until_it_is_stale(folder, no_flock):
    held = folder / ".restaff/lock-held"
    write_file(held, b"4242\nanother-machine\n")
    with pytest.raises(OSError, match="Someone else is saving this term"):
        change(folder)
    long_ago = time.time() - 2 * lock.STALE_SECONDS
    os.utime(held, (long_ago, long_ago))
    change(folder)
    assert contents(folder) == NEW
