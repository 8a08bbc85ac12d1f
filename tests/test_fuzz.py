"""The fuzzer's checks hold for its sound inputs, so what it reports is about the damage."""

from benchmarks.fuzz import cells
from benchmarks.fuzz.files import FileReaders


def test_each_reader_passes_on_sound_input(tmp_path):
    readers = cells.SEEDS | FileReaders(tmp_path).seeds
    assert len(readers) > 20
    for reader, seeds in readers.items():
        reader(seeds[0])
