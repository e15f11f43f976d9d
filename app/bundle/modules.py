"""The browser's modules as one script, bundled when it is first asked for.

A hall that opens the page would otherwise make a hundred requests each. The modules keep to named
imports and to exports on declarations, with no cycle, so each can be a function that runs once.
"""

import posixpath
import re
from functools import cache

from .files import assets

IMPORT = re.compile(r'^import (?:\* as (\w+)|(\{[^}]*\})) from "([^"]+)";$', re.MULTILINE)
EXPORT = re.compile(r"^export (?=(?:async function|function\*?|class|const) (\w+))", re.MULTILINE)
STATEMENT = re.compile(r"^(?:import|export)\b.*", re.MULTILINE)


def _add(name: str, scripts: dict[str, str], importers: tuple[str, ...] = ()) -> None:
    if name in importers:
        raise ImportError(f"these modules import in a cycle: {', '.join(importers)}")

    def imported(match: re.Match[str]) -> str:
        target = posixpath.normpath(posixpath.join(posixpath.dirname(name), match[3]))
        if target not in scripts:
            _add(target, scripts, (*importers, name))
        return f'const {match[1] or match[2].replace(" as ", ": ")} = $modules["{target}"];'

    source = IMPORT.sub(imported, assets()[name].read_text(encoding="utf-8"))
    exports, source = ", ".join(EXPORT.findall(source)), EXPORT.sub("", source)
    if other := STATEMENT.search(source):
        raise ImportError(f"{name} has a form that cannot be bundled: {other[0]}")
    scripts[name] = f'$modules["{name}"] = (() => {{\n{source}return {{ {exports} }};\n}})();\n'


def linked(name: str) -> str:
    """A script that runs the module named and all that it imports, and keeps them in $modules."""
    scripts: dict[str, str] = {}
    _add(name, scripts)
    return f"const $modules = {{}};\n{''.join(scripts.values())}"


@cache
def bundled(name: str) -> str:
    """A module whose default export holds the exports of the one named."""
    return f'{linked(name)}export default $modules["{name}"];\n'
