"""The rules of docs/architecture.md on what may import what."""

import ast
import subprocess
import sys
from pathlib import Path

import pytest

ROOT = Path(__file__).parents[1]
# Each part of app/ may import only those before it.
ORDER = [
    *("limits", "errors", "resources"),
    *("formulas", "scenes", "wire", "shelf", "geometry", "drawing", "editing", "compare"),
    *("examples", "lessons", "exports", "api", "page", "wsgi", "cli", "__init__"),
]


def sources(folder):
    return sorted(path.relative_to(ROOT) for path in (ROOT / folder).rglob("*.py"))


def imports(path):
    """Each as the parts of its full name, from the top of the checkout."""
    for node in ast.walk(ast.parse((ROOT / path).read_text(encoding="utf-8"))):
        if isinstance(node, ast.Import):
            yield from (tuple(alias.name.split(".")) for alias in node.names)
        elif isinstance(node, ast.ImportFrom):
            base = path.parts[: -node.level] if node.level else ()
            module = node.module.split(".") if node.module else ()
            yield from ((*base, *module, alias.name) for alias in node.names)


@pytest.mark.parametrize("path", sources("gbip_core"), ids=str)
def test_the_core_uses_only_numpy_and_the_standard_library(path):
    assert {name[0] for name in imports(path)} <= {"gbip_core", "numpy", *sys.stdlib_module_names}


@pytest.mark.parametrize("path", sources("app"), ids=str)
def test_the_app_depends_one_way_by_relative_imports(path):
    own, names = path.parts[1].removesuffix(".py"), list(imports(path))
    assert {name[1] for name in names if name[0] == "app"} <= set(ORDER[: ORDER.index(own) + 1])
    assert "gbip_lab" not in {name[0] for name in names}
    assert own == "page" or not {"dash", "flask"} & {name[0] for name in names}


def test_importing_the_core_loads_nothing_but_numpy():
    code = "import sys; old = set(sys.modules); import gbip_core; print(*set(sys.modules) - old)"
    loaded = subprocess.check_output([sys.executable, "-c", code], text=True).split()
    packages = {name.partition(".")[0] for name in loaded} - sys.stdlib_module_names
    assert {name for name in packages if "cython" not in name} == {"gbip_core", "numpy"}
