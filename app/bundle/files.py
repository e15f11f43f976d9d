"""The browser's files, in a checkout and once installed."""

import hashlib
from functools import cache
from importlib.metadata import PackagePath, distribution, version
from importlib.resources import files
from pathlib import Path

ENDINGS = (".mjs", ".js", ".css", ".svg")


@cache
def assets() -> dict[str, Path]:
    """Each script, style sheet and icon, by its path within assets/."""
    root = Path(str(files("gbip_lab.assets")))
    found = sorted(path for path in root.rglob("*") if path.suffix in ENDINGS)
    return {path.relative_to(root).as_posix(): path for path in found}


def react_scripts() -> list[PackagePath]:
    """React and React DOM, which come with Dash, for pages that Dash does not serve."""
    shipped = distribution("dash").files or ()
    return [
        max(file for file in shipped if file.match(f"dash/deps/{name}@18.*.min.js"))
        for name in ("react", "react-dom")
    ]


def plotly_script() -> bytes:
    path = distribution("plotly").locate_file("plotly/package_data/plotly.min.js")
    return Path(str(path)).read_bytes()


@cache
def folder() -> str:
    """Where they are served, beside the routes. The name changes whenever they do."""
    content = b"".join(path.read_bytes() for path in assets().values()) + version("plotly").encode()
    return f"static/{hashlib.blake2s(content, digest_size=6).hexdigest()}/"


def styles() -> str:
    """Every sheet but the root's own is nested in the root, so that no rule can reach a host."""
    sheets = {n: p.read_text(encoding="utf-8") for n, p in assets().items() if p.suffix == ".css"}
    root = sheets.pop("styles/root.css")
    return f"{root}.gbip-lab {{{''.join(sheets.values())}}}"
