"""One HTML file that plays a run: the page's own stage and player, with the picture inside."""

import base64
import html
import posixpath
import re
from importlib.metadata import distribution

from ..drawing.picture import Picture
from ..drawing.styles import looks
from ..resources import assets, styles
from ..scenes.scene import Scene
from ..scenes.view import View
from ..wire import to_json

IMPORT = re.compile(r'from "(\.[^"]+(?<!\.d\.ts))"')  # types are imported only in comments
PAGE = """<!DOCTYPE html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>{title}</title>
<link rel="icon" href="data:,">
<style>body {{ margin: 0 }} {styles}</style>
<script type="importmap">{imports}</script>
</head>
<body>
<div id="page" class="gbip-lab page"></div>
<script id="run" type="application/json">{run}</script>
{libraries}
<script type="module">
import {{ play }} from "gbip/offline.mjs";
play(document.getElementById("page"), document.getElementById("run"));
</script>
</body>
</html>
"""


def _embedded(content: object) -> str:
    """JSON that no text in it can break out of."""
    return to_json(content).decode().replace("<", r"\u003c")


def _address(source: bytes) -> str:
    return "data:text/javascript;charset=utf-8;base64," + base64.b64encode(source).decode()


def _gather(name: str, imports: dict[str, str]) -> None:
    """Add a module and all that it imports, under names that need no folder."""

    def renamed(match: re.Match[str]) -> str:
        target = posixpath.normpath(posixpath.join(posixpath.dirname(name), match[1]))
        if f"gbip/{target}" not in imports:
            _gather(target, imports)
        return f'from "gbip/{target}"'

    imports[f"gbip/{name}"] = ""  # claimed first, so that a cycle of imports ends
    source = IMPORT.sub(renamed, assets()[name].read_text(encoding="utf-8"))
    imports[f"gbip/{name}"] = _address(source.encode())


def _library(name: str) -> str:
    """A script that comes with Dash."""
    files = distribution("dash").files or ()
    path = max(file for file in files if file.match(f"dash/deps/{name}@18.*.min.js"))
    return f'<script src="{_address(path.read_binary())}"></script>'


def page_text(scene: Scene) -> str:
    view, imports = scene.view or View(), dict[str, str]()
    _gather("offline.mjs", imports)
    picture = Picture(scene, view, aspect=1.8, purpose="file")
    run = {
        "setup": {"looks": looks()},
        "scene": scene.dump(),
        "view": view.model_dump(mode="json"),
        "picture": picture.dump(),
    }
    return PAGE.format(
        title=html.escape(scene.title or "GBIP Lab"),
        styles=styles(),
        imports=_embedded({"imports": imports}),
        run=_embedded(run),
        libraries=_library("react") + _library("react-dom"),
    )
