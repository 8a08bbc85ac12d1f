"""Files that were probably meant to have another name."""

from collections.abc import Iterable, Iterator
from pathlib import Path

from core.errors import Fault

_SAVED_AS = ("", ".csv", ".txt", ".tsv", ".xlsx", ".xls", ".ods", ".toml")


def lookalikes(folder: Path, absent: Iterable[str]) -> Iterator[Fault]:
    """A fault for each absent file that is there as `Qualifications.CSV`, `qualification.csv` or a workbook."""
    present = sorted(path.name for path in folder.iterdir() if path.is_file())
    for wanted in absent:
        stem, suffix = Path(wanted).stem, Path(wanted).suffix
        endings = (
            [ending for other in _SAVED_AS for ending in (other, suffix + other)] if suffix == ".csv" else [suffix]
        )
        near = {start + ending for start in (stem, stem.removesuffix("s")) for ending in endings}
        for name in present:
            if name.casefold().strip() in near:
                how = "Save it as CSV, under the name" if name.casefold().endswith(("x", "xls", "ods")) else "Rename it"
                yield Fault(f"This file is not read. {how} {wanted}, or move it out of the folder.", name)
