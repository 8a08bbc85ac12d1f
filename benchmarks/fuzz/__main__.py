import random
import sys
import tempfile
from pathlib import Path

from benchmarks.fuzz import cells
from benchmarks.fuzz.files import FileReaders
from benchmarks.fuzz.running import fuzz


def main(seconds: str = "20", seed: str = "0", *only: str) -> None:
    failures = 0
    with tempfile.TemporaryDirectory() as folder:
        readers = cells.SEEDS | FileReaders(Path(folder)).seeds
        for reader, seeds in readers.items():
            if reader.__name__ in only or not only:
                failures += fuzz(reader, seeds, float(seconds), random.Random(seed))
    sys.exit(bool(failures))


main(*sys.argv[1:])
