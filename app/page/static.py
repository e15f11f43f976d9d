"""Static files, compressed once and cached for good under an address that holds their hash."""

import gzip
import hashlib
from functools import cache, lru_cache
from importlib.metadata import distribution, version
from pathlib import Path

import flask

from ..resources import assets, styles
from ..wire import to_json
from .setup import setup

blueprint = flask.Blueprint("static", __name__)
ENTRY = "entry.mjs"
# Stated here, since many Windows machines call scripts text/plain.
MEDIA_TYPES = {
    ".mjs": "text/javascript",
    ".js": "text/javascript",
    ".css": "text/css",
    ".svg": "image/svg+xml",
}
WORTH_COMPRESSING = 64_000  # bytes; for a smaller answer the time counts more than the size


@cache
def _files() -> dict[str, Path]:
    plotly = distribution("plotly").locate_file("plotly/package_data/plotly.min.js")
    return assets() | {"plotly.js": Path(str(plotly))}


@cache
def _stamp() -> str:
    content = b"".join(path.read_bytes() for path in assets().values())
    return hashlib.blake2s(content + version("plotly").encode(), digest_size=6).hexdigest()


def _modules() -> list[str]:
    return [f"static/{_stamp()}/{name}" for name in assets() if name.endswith(".mjs")]


def links(base: str) -> str:
    """Tags with which a full page fetches the lab's files while Dash's own are on their way."""
    tags = [f'<link rel="modulepreload" href="{base}{name}">' for name in [ENTRY, *_modules()]]
    return "\n".join([*tags, f'<link rel="icon" href="{base}static/{_stamp()}/icon.svg">'])


@cache
def _entry() -> str:
    """Naming every module spares them a round trip for each import."""
    arguments = f"{to_json(setup()).decode()}, {to_json(styles()).decode()}"
    lines = [f'import "./{name}";' for name in _modules()]
    lines += [f'import {{ component }} from "./static/{_stamp()}/main.mjs";']
    return "\n".join([*lines, f"export default component({arguments}, import.meta.url);"])


@blueprint.get(f"/_gbip/{ENTRY}")
def entry() -> flask.Response:
    """The one file with a fixed address, and so the one that a browser must ask for anew."""
    response = flask.Response(_entry(), mimetype=MEDIA_TYPES[".mjs"])
    response.cache_control.no_cache = True
    return response


@blueprint.get("/_gbip/static/<stamp>/<path:name>")
def static_file(stamp: str, name: str) -> flask.Response:
    path = _files().get(name) or flask.abort(404)
    response = flask.Response(path.read_bytes(), mimetype=MEDIA_TYPES[path.suffix])
    if stamp == _stamp():
        response.headers["Cache-Control"] = "public, max-age=31536000, immutable"
    return response


@lru_cache(maxsize=256)
def _compressed_file(content: bytes) -> bytes:
    return gzip.compress(content, 6)


def unsniffed(response: flask.Response) -> flask.Response:
    response.headers["X-Content-Type-Options"] = "nosniff"
    return response


def compressed(response: flask.Response) -> flask.Response:
    response.vary.add("Accept-Encoding")
    request = flask.request
    if (
        response.status_code != 200
        or response.direct_passthrough
        or response.content_encoding
        or not request.accept_encodings["gzip"]
    ):
        return response
    if request.method == "GET":
        response.set_data(_compressed_file(response.get_data()))
    elif (response.content_length or 0) > WORTH_COMPRESSING:
        response.set_data(gzip.compress(response.get_data(), 1))
    else:
        return response
    response.content_encoding = "gzip"
    return response
