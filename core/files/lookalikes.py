"""Files that were probably meant to have another name."""

from collections.abc import Iterable, Iterator
from pathlib import Path

from core.errors import Fault

_WORKBOOKS = (".xlsx", ".xls", ".ods")
_SAVED_AS = ("", ".csv", ".txt", ".tsv", ".toml", *_WORKBOOKS)


def lookalikes(folder: Path, absent: Iterable[str]) -> Iterator[Fault]:
    """A fault for each absent file that is there as `Qualifications.CSV`, `qualification.csv` or a workbook."""
    present = sorted(path.name for path in folder.iterdir() if path.is_file())
    for wanted in absent:
        near = _near_names(Path(wanted))
        for name in present:
            if name.casefold().strip() in near:
                yield Fault(f"This file is not read. {_remedy(name)} {wanted}, or move it out of the folder.", name)


def _near_names(file: Path) -> set[str]:
    endings = [file.suffix]
    if file.suffix == ".csv":
        for other in _SAVED_AS:
            endings += [other, file.suffix + other]
    stems = (file.stem, file.stem.removesuffix("s"))
    return {stem + ending for stem in stems for ending in endings}


def _remedy(name: str) -> str:
    if name.casefold().endswith(_WORKBOOKS):
        return "Save it as CSV, under the name"
    return "Rename it"
