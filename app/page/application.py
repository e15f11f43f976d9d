"""The full page: a plain Dash app with one lab."""

import gc
import mimetypes
from typing import NamedTuple

import flask
from dash import Dash

from ..component import Lab
from ..scenes.model import Json
from ..web import static
from .cache import cache_responses

# The last script is in the oldest JavaScript, since it speaks to browsers that run no other.
INDEX = """<!DOCTYPE html>
<html lang="en">
<head>{%metas%}<title>{%title%}</title>{%css%}LINKS<style>body { margin: 0 }</style></head>
<body>
<noscript>GBIP Lab needs JavaScript. In a frame's sandbox, add allow-scripts and allow-same-origin.
</noscript>
{%app_entry%}{%config%}{%scripts%}{%renderer%}
<script>
var why = window.gbip_lab ? gbip_lab.obstacle
  : "GBIP Lab did not start: this browser is too old, or the page's scripts did not arrive.";
if (why) document.body.innerHTML = '<p role="alert" style="margin: 2em">' + why + "</p>";
</script>
</body>
</html>"""


class Options(NamedTuple):
    """The page opens on `opening` in place of the user's last work, and links go to `share_at`."""

    opening: Json | None = None
    share_at: str | None = None


class Page(Lab):
    """A lab that has the window to itself, with its address, its keyboard and `window.gbip`."""

    _type = "Page"

    def __init__(self, options: Options) -> None:
        super().__init__(id="gbip-lab", scene=options.opening)
        self._prop_names.append("shareAt")
        self.shareAt = options.share_at


def create_page(options: Options) -> Dash:
    server = flask.Flask(__name__, static_folder=None)
    server.after_request(static.compressed)
    page = Dash(
        __name__,
        server=server,  # type: ignore[arg-type]
        title="GBIP Lab",
        update_title=None,
        include_assets_files=False,
        add_log_handler=False,
    )
    page.index_string = INDEX.replace("LINKS", static.links(page.get_relative_path("/_gbip/")))
    page.layout = Page(options)
    return page


def create_application(options: Options | None = None) -> flask.Flask:
    """For a process that does nothing but serve the page."""
    for ending, media_type in static.MEDIA_TYPES.items():
        mimetypes.add_type(media_type, ending)  # for Dash's own scripts
    page = create_page(options or Options())
    # Dash serves a script only once it has written it into a page, and the first requests that a
    # process gets may well be for scripts.
    with page.server.test_request_context(page.config.routes_pathname_prefix):
        page.index()
    cache_responses(page.server)
    gc.set_threshold(20_000)  # most of a request's objects are gone before a collection is due
    gc.freeze()  # so that collections skip the libraries' objects, and cause no long pause
    page.server.config["ROUTES_PREFIX"] = page.config.routes_pathname_prefix
    page.server.config["REQUESTS_PREFIX"] = page.config.requests_pathname_prefix
    return page.server
