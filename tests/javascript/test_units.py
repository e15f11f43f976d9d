"""The JavaScript's own tests, which need no browser."""

import re
import shutil
import subprocess
from pathlib import Path

import playwright
import pytest

HERE = Path(__file__).parent
ASSETS = HERE.parents[1] / "assets"
# Playwright brings a Node of its own, so a fresh machine needs none.
NODE = shutil.which("node", path=Path(playwright.__file__).with_name("driver")) or "node"


@pytest.mark.parametrize("path", sorted(HERE.glob("*.test.mjs")), ids=lambda path: path.name)
def test_in_node(path):
    done = subprocess.run([NODE, path], capture_output=True, encoding="utf-8", timeout=120)
    assert done.returncode == 0, done.stdout + done.stderr


def test_only_the_painter_has_modules_that_are_not_type_checked():
    unchecked = [
        path
        for path in ASSETS.rglob("*.*js")
        if not path.read_text(encoding="utf-8").startswith("// @ts-check\n")
    ]
    assert {path.parent.name for path in unchecked} <= {"stage"}


def test_the_state_touches_no_document():
    for path in (ASSETS / "state").glob("*.mjs"):
        code = re.sub(r"//.*|/\*[\s\S]*?\*/", "", path.read_text(encoding="utf-8"))
        assert not re.findall(r"\b(?:document|window|localStorage|location|React)\.", code), path
