"""Runs inside Pyodide while a site is built: replace each module that is used by its bytecode.

The others stay as source, so a module that only rare work needs is slower but never missing.
"""

import json
import py_compile
import sys
from pathlib import Path

from ..examples import EXAMPLES
from ..service import worker  # noqa: F401 (so that it is compiled too)
from ..service.routes import answer


def _exercise() -> None:
    """Ordinary work, so that the modules which are imported late count as used."""
    for name in "two-discs", "three-sets", "kaczmarz", "three-cutters", "space":
        answer("draw", json.dumps({"scene": EXAMPLES.read(name), "race": True}).encode())
    answer("lessons/cutters")


def precompile(build: str) -> None:
    _exercise()
    for module in list(sys.modules.values()):
        name = str(getattr(module, "__file__", ""))
        _, is_standard, rest = name.partition(".zip/")
        source = Path(build, "stdlib", rest) if is_standard else Path(name)
        if source.suffix == ".py" and source.is_relative_to(build) and source.exists():
            py_compile.compile(
                str(source),
                cfile=str(source.with_suffix(".pyc")),
                dfile=str(source.relative_to(build)),
                doraise=True,
                optimize=0 if "/gbip_" in name else 2,  # others' docstrings are a tenth of it all
                invalidation_mode=py_compile.PycInvalidationMode.UNCHECKED_HASH,
            )
            source.unlink()
