"""Give a Dash app the lab's script and routes, and change nothing else about it.

This is the adapter between Flask and `service`. Its view is one of the host's, so whatever guards
the host's views guards the lab's too.
"""

from collections.abc import Iterator
from contextlib import contextmanager, nullcontext, suppress
from threading import Lock

import dash
import flask

from ..service.routes import answer
from ..service.routing import LARGEST_REQUEST, TOO_LARGE_ANSWER, UnknownRouteError
from . import static

RULE = "_gbip/<path:route>"
METHODS = ("GET", "POST")
_drawing = Lock()


@contextmanager
def _one_at_a_time() -> Iterator[None]:
    """Threads that draw at once fight over the interpreter, and all take half as long again.

    The wait is short, so that a large scene does not hold up the small ones.
    """
    is_acquired = _drawing.acquire(timeout=0.1)
    try:
        yield
    finally:
        if is_acquired:
            _drawing.release()


def _answer(route: str) -> flask.Response:
    """A refusal has status 200: browsers log 400 as a fault of the page, which a slip is not."""
    request = flask.request
    if (request.content_length or 0) > LARGEST_REQUEST:
        return flask.Response(TOO_LARGE_ANSWER, 413, mimetype="application/json")
    is_bounded = request.content_length is not None
    body = request.get_data() if is_bounded else request.stream.read(LARGEST_REQUEST + 1)
    is_abandoned = request.environ.get("waitress.client_disconnected", lambda: False)
    try:
        with _one_at_a_time() if route == "draw" else nullcontext():
            return flask.Response(answer(route, body, is_abandoned), mimetype="application/json")
    except UnknownRouteError:
        return flask.Response("Not found", 404, mimetype="text/plain")


def _view(route: str) -> flask.Response:
    response = static.file_at(route) or _answer(route)
    response.headers["X-Content-Type-Options"] = "nosniff"
    return static.compressed(response)


def install() -> None:
    dash.hooks.script([{"namespace": "gbip_lab.assets", "relative_package_path": "loader.js"}])
    dash.hooks.route(RULE, METHODS)(_view)
    # Hooks miss an app that is made already. With none, Dash 3 raises a plain Exception; and Flask
    # refuses an app that has begun to serve, which the loader then reports.
    with suppress(Exception):
        app = dash.get_app()
        if isinstance(app.server, flask.Flask):
            rule = app.config.routes_pathname_prefix + RULE
            app.server.add_url_rule(rule, rule, _view, methods=METHODS)
