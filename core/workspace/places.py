"""Terms to start from: the user's recent ones, and scratch copies of the samples."""

import json
import shutil
from contextlib import suppress
from pathlib import Path

import sample_data
from core.errors import InputError
from core.files.disk import write_file
from core.files.home import home, own_folder
from core.text import listing

SAMPLES = {
    "mathematics": "the paper's department, with no slack",
    "chemistry": "credit hours, preferences and labs",
}
_SAMPLES_FOLDER = Path(sample_data.__file__).parent
_MOST_RECENT = 8
_IN_USE = "demo-in-use"


def recent_terms() -> list[Path]:
    """Those that still exist, latest first."""
    try:
        folders = [Path(name) for name in json.loads((home() / "recent.json").read_bytes())]
        return [folder for folder in folders if folder.is_dir()]
    except (OSError, ValueError, TypeError):
        return []


def remember(folder: Path) -> None:
    folders = list(dict.fromkeys([folder.resolve(), *recent_terms()]))[:_MOST_RECENT]
    with suppress(OSError):  # A convenience, not worth an error.
        write_file(home() / "recent.json", json.dumps(list(map(str, folders))).encode())


def is_demo(folder: Path) -> bool:
    return folder.resolve().parent == (home() / "demo").resolve()


def is_sample(folder: Path) -> bool:
    """A scratch copy, or a sample where it is installed."""
    return is_demo(folder) or folder.resolve().parent == _SAMPLES_FOLDER.resolve()


def offer_once(folder: Path, offer: str) -> bool:
    """True only the first time that this user could be made this offer about this term."""
    record = own_folder(folder) / f"{offer}-offered"
    if record.exists():
        return False
    with suppress(OSError):  # Then it is offered again, which does no harm.
        write_file(record, b"")
    return True


def demo_folder(name: str) -> Path:
    """A fresh copy of a sample, unless the last one was cut off before its user quit."""
    if name not in SAMPLES:
        raise InputError(f"There is no sample called '{name}'. Choose {listing(SAMPLES, 'or')}.")
    folder = home() / "demo" / name
    if not ((own_folder(folder) / _IN_USE).exists() and folder.is_dir()):
        for old in (folder, own_folder(folder)):
            shutil.rmtree(old, ignore_errors=True)
        source = _SAMPLES_FOLDER / name
        for file in (*source.glob("*.csv"), *source.glob("**/*.toml")):
            write_file(folder / file.relative_to(source), file.read_bytes())
        write_file(own_folder(folder) / _IN_USE, b"")
    return folder


def finish_demo(folder: Path) -> None:
    (own_folder(folder) / _IN_USE).unlink(missing_ok=True)
