"""Give a Dash app the lab's script and routes, and change nothing else about it.

The lab's view is one of the host's, so whatever guards the host's views guards the lab's too.
"""

from contextlib import suppress
from typing import Any

import dash
import flask

from . import asgi
from .responses import respond

FOLDER = "_gbip/"
RULE = FOLDER + "<path:route>"
METHODS = ("GET", "POST")
ASGI_MOUNTS = {"fastapi": asgi.mount_on_fastapi, "quart": asgi.mount_on_quart}


def _flask_view(route: str) -> Any:  # FastAPI does not start if a view names Flask's response
    return respond(route, flask.request)


def _mount_if_asgi(app: dash.Dash) -> None:
    backend = getattr(app, "backend", None)  # older versions of Dash have only Flask
    if backend and backend.server_type in ASGI_MOUNTS:
        ASGI_MOUNTS[backend.server_type](app.server, app.config.routes_pathname_prefix + FOLDER)


def install() -> None:
    dash.hooks.script([{"namespace": "gbip_lab.assets", "relative_package_path": "loader.js"}])
    # Only a route hook reaches a Flask server that `init_app` brings later. Dash gives that route
    # to the other backends too, where the one from the setup hook comes first and hides it.
    dash.hooks.route(RULE, METHODS)(_flask_view)
    dash.hooks.setup()(_mount_if_asgi)
    # Hooks miss an app that is made already. With none, Dash 3 raises a plain Exception; and Flask
    # refuses an app that has begun to serve, which the loader then reports.
    with suppress(Exception):
        app = dash.get_app()
        _mount_if_asgi(app)
        if isinstance(app.server, flask.Flask):
            rule = app.config.routes_pathname_prefix + RULE
            app.server.add_url_rule(rule, rule, _flask_view, methods=METHODS)
