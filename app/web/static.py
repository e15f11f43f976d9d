"""The lab's files. All but the entry are cached for good, at an address that holds their hash."""

import gzip
import re
from functools import cache
from pathlib import Path

import flask

from ..bundle.files import assets, folder, plotly_script, styles
from ..bundle.modules import bundled
from ..service.setup import setup
from ..wire import to_json

ENTRY = "entry.mjs"
# Stated here, since many Windows machines call scripts text/plain.
MEDIA_TYPES = {
    ".mjs": "text/javascript",
    ".js": "text/javascript",
    ".css": "text/css",
    ".svg": "image/svg+xml",
}
FILES = {
    "lab.mjs": lambda: bundled("main.mjs").encode(),
    "icon.svg": lambda: assets()["icon.svg"].read_bytes(),
    "plotly.js": plotly_script,
    ENTRY: lambda: (
        f'import lab from "./{folder()}lab.mjs";\nexport default lab.component('
        f"{to_json(setup()).decode()}, {to_json(styles()).decode()}, import.meta.url);\n"
    ).encode(),
}
FOR_GOOD = "public, max-age=31536000, immutable"
WORTH_COMPRESSING = 64_000  # bytes; for a smaller answer the time counts more than the size
NEARBY = re.compile(r"http://(localhost|127\.0\.0\.1|\[::1\])(:|$)")  # a page on this computer


def links(base: str) -> str:
    """Tags with which a full page fetches the lab's files while Dash's own are on their way."""
    tags = [f'<link rel="modulepreload" href="{base}{n}">' for n in (ENTRY, f"{folder()}lab.mjs")]
    return "\n".join([*tags, f'<link rel="icon" href="{base}{folder()}icon.svg">'])


@cache
def _content(name: str, is_zipped: bool) -> bytes:
    return gzip.compress(FILES[name](), 6) if is_zipped else FILES[name]()


def file_at(route: str, request: flask.Request) -> flask.Response | None:
    """The file that a route names, if it names one."""
    where, _, name = route.rpartition("/")
    if name not in FILES or not (route == ENTRY or where.startswith("static/")):
        return None
    is_zipped = bool(request.accept_encodings["gzip"])
    response = flask.Response(_content(name, is_zipped), mimetype=MEDIA_TYPES[Path(name).suffix])
    is_current = route == folder() + name
    response.headers["Cache-Control"] = FOR_GOOD if is_current else "no-cache"
    if is_zipped:
        response.content_encoding = "gzip"
    return response


def _is_worth_compressing(response: flask.Response, request: flask.Request) -> bool:
    if response.status_code != 200 or response.direct_passthrough or response.content_encoding:
        return False
    is_large = (response.content_length or 0) > WORTH_COMPRESSING
    return request.method == "GET" or (is_large and not NEARBY.match(request.origin or ""))


def compressed(response: flask.Response, request: flask.Request = flask.request) -> flask.Response:
    response.vary.add("Accept-Encoding")
    if request.accept_encodings["gzip"] and _is_worth_compressing(response, request):
        level = 6 if request.method == "GET" else 1  # a GET's answer is cached
        response.set_data(gzip.compress(response.get_data(), level))
        response.content_encoding = "gzip"
    return response
