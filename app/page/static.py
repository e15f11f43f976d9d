"""Static files, compressed once and cached for good under an address that holds their hash."""

import gzip
import hashlib
from functools import cache, lru_cache
from importlib.metadata import distribution, version
from pathlib import Path

import flask

from ..resources import assets

blueprint = flask.Blueprint("static", __name__)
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


def head() -> str:
    """The tags that load the page. Preloading spares the modules a round trip for each import."""
    tags = {
        ".mjs": '<link rel="modulepreload" href="{}">',
        ".css": '<link rel="stylesheet" href="{}">',
        ".svg": '<link rel="icon" href="{}">',
    }
    folder = f"/_gbip/static/{_stamp()}/"
    links = [tags[path.suffix].format(folder + name) for name, path in assets().items()]
    return "\n".join([*links, f'<script type="module" src="{folder}main.mjs"></script>'])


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


def compressed(response: flask.Response) -> flask.Response:
    response.headers["X-Content-Type-Options"] = "nosniff"
    response.vary.add("Accept-Encoding")
    request = flask.request
    if (
        response.status_code != 200
        or response.direct_passthrough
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
