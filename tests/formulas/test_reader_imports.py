"""The reader's modules import each other one way, and nothing of the analysis."""

from graphlib import TopologicalSorter

from ..test_imports import imports, sources

READER = ("app", "formulas", "reading")
PATHS = {path.with_suffix("").parts: path for path in sources("/".join(READER))}


def test_the_reader_has_no_import_circle():
    graph = {
        module: {other for name in imports(path) for other in PATHS if name[: len(other)] == other}
        for module, path in PATHS.items()
    }
    TopologicalSorter(graph).prepare()  # raises CycleError


def test_the_reader_does_not_import_the_analysis():
    imported = {name[:3] for path in PATHS.values() for name in imports(path)}
    assert ("app", "formulas", "analysis") not in imported
