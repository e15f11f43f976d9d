"""Give a Dash app the lab's script and routes, and change nothing else about it."""

import io
from contextlib import suppress

import dash
import flask

from .. import limits
from . import routes, static

RULE = "_gbip/<path:route>"
METHODS = ("GET", "POST")
LARGEST_REQUEST = 2 * limits.FILE_BYTES  # a scene of the largest size, and a little about it

# An app of their own keeps the routes' limits, headers and error pages from the host's.
_routes = flask.Flask(__name__, static_folder=None)
_routes.config["MAX_CONTENT_LENGTH"] = LARGEST_REQUEST
_routes.register_blueprint(routes.blueprint)
_routes.register_blueprint(static.blueprint)
_routes.after_request(static.compressed)
_routes.after_request(static.unsniffed)


def _forward(route: str) -> flask.Response:
    """This is a view of the host, so whatever guards the host's views guards the lab's too."""
    request = flask.request
    environ = request.environ | {"PATH_INFO": f"/_gbip/{route}".encode().decode("latin-1")}
    if 0 < (request.content_length or 0) <= LARGEST_REQUEST:
        environ["wsgi.input"] = io.BytesIO(request.get_data())  # a guard may have read it
    with _routes.request_context(environ):
        return _routes.full_dispatch_request()


def install() -> None:
    dash.hooks.script([{"namespace": "gbip_lab.assets", "relative_package_path": "loader.js"}])
    dash.hooks.route(RULE, METHODS)(_forward)
    # Hooks miss an app that is made already. With none, Dash 3 raises a plain Exception; and Flask
    # refuses an app that has begun to serve, which the loader then reports.
    with suppress(Exception):
        app = dash.get_app()
        if isinstance(app.server, flask.Flask):
            rule = app.config.routes_pathname_prefix + RULE
            app.server.add_url_rule(rule, rule, _forward, methods=METHODS)
