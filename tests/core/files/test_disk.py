import os

import pytest

from core.errors import InputError
from core.files.disk import read_file, write_file
from tests.disks import contents, disk_full_from


def test_a_file_keeps_its_mode_and_the_link_to_it(tmp_path):
    real, link = tmp_path / "real", tmp_path / "link"
    real.write_bytes(b"old")
    real.chmod(0o604)
    os.utime(real, (0, 0))
    link.symlink_to(real)
    write_file(link, b"new")
    assert link.is_symlink() and real.read_bytes() == b"new"
    assert real.stat().st_mode & 0o777 == 0o604 and real.stat().st_mtime > 0


@pytest.mark.parametrize(("folder", "file"), [(0o755, 0o600), (0o1777, 0o600), (0o770, 0o660)])
def test_a_new_file_follows_the_umask_unless_its_folder_is_shared(tmp_path, folder, file):
    tmp_path.chmod(folder)
    umask = os.umask(0o077)
    try:
        write_file(tmp_path / "inner" / "new", b"")
    finally:
        os.umask(umask)
    assert (tmp_path / "inner" / "new").stat().st_mode & 0o777 == file


@pytest.mark.parametrize("step", range(3))
def test_a_full_disk_keeps_the_old_file_and_names_it(tmp_path, step):
    (tmp_path / "file").write_bytes(b"old")
    with disk_full_from(step), pytest.raises(OSError, match="No space") as failure:
        write_file(tmp_path / "file", b"new")
    assert failure.value.filename == str(tmp_path / "file")
    assert contents(tmp_path) == {"file": b"old"}


def test_a_read_only_file_is_not_replaced(tmp_path):
    (tmp_path / "file").touch(0o444)
    with pytest.raises(OSError, match="read-only"):
        write_file(tmp_path / "file", b"new")
    assert contents(tmp_path) == {"file": b""}


def test_a_pipe_is_written_to_and_not_replaced(tmp_path):
    os.mkfifo(tmp_path / "pipe")
    reader = os.open(tmp_path / "pipe", os.O_RDONLY | os.O_NONBLOCK)
    write_file(tmp_path / "pipe", b"new")
    assert os.read(reader, 9) == b"new"
    os.close(reader)


def test_a_file_past_the_limit_is_refused(tmp_path):
    (tmp_path / "file").write_bytes(b"12345")
    assert read_file(tmp_path / "file", 5) == b"12345"
    with pytest.raises(InputError, match="larger than the limit"):
        read_file(tmp_path / "file", 4)
