"""Where one user's own files go: drafts, recent terms, demos and logs."""

import os
from hashlib import sha256
from pathlib import Path

from platformdirs import user_state_path

from core.text import file_stem


def home() -> Path:
    return Path(os.environ.get("RESTAFF_HOME") or user_state_path("restaff"))


def own_folder(term_folder: Path) -> Path:
    """This user's private folder for one term."""
    path = term_folder.resolve()
    fingerprint = sha256(os.fsencode(path)).hexdigest()[:12]
    return home() / "terms" / f"{file_stem(path.name)}-{fingerprint}"
