"""Data moves one way, and core knows nothing of terminals."""

import ast
import subprocess
import sys
from pathlib import Path

ROOT = Path(__file__).parent.parent
STAGES = [
    {"errors", "limits", "text"},
    {"times", "files"},
    {"term"},
    {"scenario"},
    {"plan"},
    {"model"},
    {"solver"},
    {"advice"},
    {"importer", "publish", "workspace"},
    {"api"},
    {"__init__"},
]


def imports(path):
    for node in ast.walk(ast.parse(path.read_text())):
        if isinstance(node, ast.Import):
            yield from (alias.name for alias in node.names)
        elif isinstance(node, ast.ImportFrom):
            yield from (f"{node.module}.{alias.name}" for alias in node.names)


def stage(name):
    return next(place for place, names in enumerate(STAGES) if name in names)


def core_imports():
    return [(path.relative_to(ROOT), name.split(".")) for path in ROOT.glob("core/**/*.py") for name in imports(path)]


def test_core_imports_nothing_of_the_terminal():
    assert [(path, name) for path, name in core_imports() if name[0] in ("tui", "textual", "rich", "typer")] == []


def test_no_stage_imports_a_later_one():
    inner = [(path, name[1]) for path, name in core_imports() if name[0] == "core"]
    assert len(inner) > 100
    assert [(path, name) for path, name in inner if stage(name) > stage(path.parts[1].removesuffix(".py"))] == []


def test_the_evaluator_shares_nothing_with_the_model():
    used = {".".join(name[:3]) for path, name in core_imports() if path.parts[1] == "model"}
    assert used and not {name for name in used if name.startswith("core.plan")}


def loaded_by(code):
    script = f"{code}; import sys; print(*sys.modules)"
    return set(subprocess.check_output([sys.executable, "-c", script], cwd=ROOT, text=True).split())


def test_the_first_screen_waits_for_no_heavy_library():
    loaded = loaded_by("import tui.cli, tui.app, tui.desk.keymap")
    assert "textual" in loaded
    heavy = {"mip", "numpy", "typer", "jinja2", "xlsxwriter", "fastexcel", "filelock", "tomlkit", "rapidfuzz"}
    assert loaded.isdisjoint(heavy)


def test_the_solvers_process_does_without_polars():
    loaded = loaded_by("from core.solver.worker import ready; ready(None)")
    assert "mip" in loaded and "polars" not in loaded
