"""Tiny terms, written inline."""

from pathlib import Path
from textwrap import dedent

from core.scenario.changes import read_change
from core.scenario.replay import replay_strictly
from core.term.term import load_term, parse_term

SAMPLES = Path(__file__).parent.parent / "sample_data"


def source(**files):
    """`sections="..."` is sections.csv, and `term="..."` is term.toml."""
    return {
        "term.toml" if name == "term" else f"{name}.csv": dedent(text).lstrip("\n").encode()
        for name, text in files.items()
    }


def term(**files):
    return parse_term(Path("unsaved"), source(**files))


def write_term(folder, **files):
    folder.mkdir(parents=True, exist_ok=True)
    for name, data in source(**files).items():
        (folder / name).write_bytes(data)
    return load_term(folder)


def change(kind, **fields):
    return read_change({"kind": kind, **fields})


def situation(*changes, **files):
    return replay_strictly(term(**files).records, changes)
