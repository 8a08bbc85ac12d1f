"""Read and write several files of a shared folder as one."""

from collections.abc import Iterable, Mapping
from pathlib import Path

from core.errors import ChangedOnDisk
from core.files.disk import read_file, write_file


def snapshot(folder: Path, names: Iterable[str]) -> dict[str, bytes]:
    """Those of the named files that exist, as of one moment."""
    return {name: read_file(folder / name) for name in names if (folder / name).exists()}


def commit(folder: Path, files: Mapping[str, bytes | None], expected: Mapping[str, bytes | None]) -> None:
    """Write all the files or none; None is a file that is absent. Raises ChangedOnDisk unless all is as expected."""
    found = snapshot(folder, expected)
    if changed := [name for name, data in expected.items() if found.get(name) != data]:
        raise ChangedOnDisk(f"{', '.join(changed)} changed on disk, so nothing was written.")
    for name, data in files.items():
        if data is None:
            (folder / name).unlink(missing_ok=True)
        else:
            write_file(folder / name, data)
