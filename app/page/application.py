"""Put the Dash app together."""

import gc

import flask
from dash import Dash

from .. import limits
from ..scenes.model import Json
from . import routes, static
from .layout import layout

INDEX = """<!DOCTYPE html>
<html lang="en">
<head>{%metas%}<title>{%title%}</title>{%css%}HEAD</head>
<body>
<noscript>GBIP Lab needs JavaScript.</noscript>
{%app_entry%}{%config%}{%scripts%}{%renderer%}
</body>
</html>"""


def create_application(opening: Json | None = None) -> flask.Flask:
    """`opening` is the scene that the page opens on, in place of the user's last work."""
    server = flask.Flask(__name__, static_folder=None)
    # A request holds a scene of the largest size, and a little about it.
    server.config["MAX_CONTENT_LENGTH"] = 2 * limits.FILE_BYTES
    server.register_blueprint(routes.blueprint)
    server.register_blueprint(static.blueprint)
    server.after_request(static.compressed)
    page = Dash(
        __name__,
        server=server,  # type: ignore[arg-type]
        title="GBIP Lab",
        update_title=None,
        include_assets_files=False,
        index_string=INDEX.replace("HEAD", static.head()),
        add_log_handler=False,
    )
    server.view_functions["/_dash-update-component"] = lambda: flask.abort(404)  # no callbacks
    page.renderer = ""  # main.mjs starts it, once the panels' modules have loaded
    page.layout = layout(opening)
    gc.freeze()  # so that collections skip the libraries' objects, and cause no long pause
    return server
