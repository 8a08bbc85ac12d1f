import random
import sys
import tempfile
from pathlib import Path

from benchmarks.fuzz.readers import Readers
from benchmarks.fuzz.running import fuzz


def main(seconds: str = "20", seed: str = "0", *only: str) -> None:
    failures = 0
    with tempfile.TemporaryDirectory() as folder:
        for reader, seeds in Readers(Path(folder)).seeds.items():
            if reader.__name__ in only or not only:
                failures += fuzz(reader, seeds, float(seconds), random.Random(seed))
    sys.exit(bool(failures))


main(*sys.argv[1:])
