"""Data moves one way, core knows nothing of terminals, and no modules import each other in a circle."""

import ast
import pkgutil
import re
import subprocess
import sys
from collections import Counter
from functools import cache
from graphlib import TopologicalSorter
from pathlib import Path

import pytest

ROOT = Path(__file__).parent.parent
STAGES = {
    "core": [
        {"errors", "limits", "text"},
        {"times", "files"},
        {"model.problem", "model.program", "model.clashes"},
        {"rules"},
        {"term"},
        {"scenario"},
        {"plan"},
        {"model"},
        {"solver"},
        {"advice"},
        {"importer", "publish", "workspace"},
        {"api"},
    ],
    "tui": [{"later"}, {"rendering"}, {"state"}, {"kit"}, {"panes", "features"}, {"app"}, {"cli"}],
}
LATE_NAME = re.compile(r'"((?:core|tui)\.[\w.]+:\w+)"')  # As given to `later` and `opens`.


def module_name(path):
    return ".".join(path.relative_to(ROOT).with_suffix("").parts).removesuffix(".__init__")


MODULES = {module_name(path): path for package in STAGES for path in ROOT.glob(f"{package}/**/*.py")}


@cache
def imports(path):
    """Every module that the file names: also in functions, under TYPE_CHECKING, and for `later`."""
    source = path.read_text()
    found = {name.partition(":")[0] for name in LATE_NAME.findall(source)}
    for node in ast.walk(ast.parse(source)):
        if isinstance(node, ast.Import):
            found.update(alias.name for alias in node.names)
        elif isinstance(node, ast.ImportFrom):
            assert node.level == 0, f"{path} has a relative import."
            for alias in node.names:
                submodule = f"{node.module}.{alias.name}"
                found.add(submodule if submodule in MODULES else node.module)
    return found


def within(name, package):
    return f"{name}.".startswith(f"{package}.")


def links(source, target):
    """(importer, imported) for each import of the one package by the other."""
    importers = [name for name in MODULES if within(name, source)]
    assert importers, f"There is no {source}."
    return [(name, used) for name in importers for used in imports(MODULES[name]) if within(used, target)]


def stage(name):
    """A module that is listed by its own name comes before the rest of its package."""
    package = name.partition(".")[0]
    for place, rooms in enumerate(STAGES[package]):
        if any(within(name, f"{package}.{room}") for room in rooms):
            return place
    assert name == package, f"Give {name} a place in STAGES."
    return len(STAGES[package])


@pytest.mark.parametrize("package", STAGES)
def test_no_stage_imports_a_later_one(package):
    inner = links(package, package)
    assert len(inner) > 100
    assert [(name, used) for name, used in inner if stage(used) > stage(name)] == []


def test_there_is_no_circle_of_imports():
    graph = {name: imports(path) & MODULES.keys() for name, path in MODULES.items()}
    order = list(TopologicalSorter(graph).static_order())  # Raises CycleError, which names the circle.
    assert order.index("tui.state.state") < order.index("tui.app")


@pytest.mark.parametrize(
    ("source", "targets"),
    [
        ("core", ["tui", "textual", "rich", "typer"]),
        ("core.model", ["core.plan"]),
        ("core.plan", ["core.rules"]),
        ("tui.features", ["tui.panes"]),
        ("tui.panes", ["tui.features"]),
        ("tui.rendering", ["textual"]),
        ("tui.state", ["textual.app", "textual.screen", "textual.widget", "textual.widgets"]),
    ],
)
def test_these_know_nothing_of_those(source, targets):
    assert [link for target in targets for link in links(source, target)] == []


def test_the_brute_force_has_its_own_rules():
    assert [name for name in imports(ROOT / "tests/brute.py") if within(name, "core.rules")] == []


def test_no_class_name_is_used_twice():
    uses = Counter()
    for path in MODULES.values():
        uses.update(re.findall(r"^class ([A-Z]\w*)", path.read_text(), re.MULTILINE))
    assert [name for name, times in uses.items() if times > 1] == []


def test_every_late_name_exists():
    names = {name for path in MODULES.values() for name in LATE_NAME.findall(path.read_text())}
    assert len(names) > 10
    assert [name for name in names if not callable(pkgutil.resolve_name(name))] == []


def loaded_by(code):
    script = f"{code}; import sys; print(*sys.modules)"
    return set(subprocess.check_output([sys.executable, "-c", script], cwd=ROOT, text=True).split())


def test_the_first_screen_waits_for_no_heavy_library():
    loaded = loaded_by("import tui.cli, tui.app")
    assert "textual" in loaded
    heavy = {"mip", "numpy", "typer", "jinja2", "xlsxwriter", "fastexcel", "filelock", "tomlkit", "rapidfuzz"}
    assert loaded.isdisjoint(heavy)


def test_the_solvers_process_does_without_polars():
    loaded = loaded_by("from core.solver.worker import ready; ready(None)")
    assert "mip" in loaded and "polars" not in loaded
