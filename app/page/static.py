"""The lab's files. All but the entry are cached for good, at an address that holds their hash."""

import gzip
import re
from functools import cache
from importlib.metadata import distribution
from pathlib import Path

import flask

from ..joining import joined
from ..resources import assets, folder, styles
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
FILES = {
    "lab.mjs": lambda: joined("main.mjs").encode(),
    "icon.svg": lambda: assets()["icon.svg"].read_bytes(),
    "plotly.js": lambda: Path(
        str(distribution("plotly").locate_file("plotly/package_data/plotly.min.js"))
    ).read_bytes(),
    ENTRY: lambda: (
        f'import lab from "./{folder()}lab.mjs";\nexport default lab.component('
        f"{to_json(setup()).decode()}, {to_json(styles()).decode()}, import.meta.url);\n"
    ).encode(),
}
WORTH_COMPRESSING = 64_000  # bytes; for a smaller answer the time counts more than the size
NEARBY = re.compile(r"http://(localhost|127\.0\.0\.1|\[::1\])(:|$)")  # a page on this computer


def links(base: str) -> str:
    """Tags with which a full page fetches the lab's files while Dash's own are on their way."""
    tags = [f'<link rel="modulepreload" href="{base}{n}">' for n in (ENTRY, f"{folder()}lab.mjs")]
    return "\n".join([*tags, f'<link rel="icon" href="{base}{folder()}icon.svg">'])


@cache
def _content(name: str, is_zipped: bool) -> bytes:
    return gzip.compress(FILES[name](), 6) if is_zipped else FILES[name]()


def _file(name: str, caching: str) -> flask.Response:
    is_zipped = bool(flask.request.accept_encodings["gzip"])
    response = flask.Response(_content(name, is_zipped), mimetype=MEDIA_TYPES[Path(name).suffix])
    response.headers["Cache-Control"] = caching
    if is_zipped:
        response.content_encoding = "gzip"
    return response


@blueprint.get(f"/_gbip/{ENTRY}")
def entry() -> flask.Response:
    return _file(ENTRY, "no-cache")


@blueprint.get("/_gbip/static/<stamp>/<name>")
def static_file(stamp: str, name: str) -> flask.Response:
    if name not in FILES:
        flask.abort(404)
    is_current = folder() == f"static/{stamp}/"
    return _file(name, "public, max-age=31536000, immutable" if is_current else "no-cache")


def unsniffed(response: flask.Response) -> flask.Response:
    response.headers["X-Content-Type-Options"] = "nosniff"
    return response


def compressed(response: flask.Response) -> flask.Response:
    response.vary.add("Accept-Encoding")
    request, is_plain = (
        flask.request,
        not (response.direct_passthrough or response.content_encoding),
    )
    is_large = (response.content_length or 0) > WORTH_COMPRESSING
    is_worth_it = request.method == "GET" or (is_large and not NEARBY.match(request.origin or ""))
    if (
        response.status_code == 200
        and is_plain
        and is_worth_it
        and request.accept_encodings["gzip"]
    ):
        response.set_data(gzip.compress(response.get_data(), 6 if request.method == "GET" else 1))
        response.content_encoding = "gzip"
    return response
