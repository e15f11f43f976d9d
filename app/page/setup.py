"""What a page needs once, whatever its scene."""

from functools import cache

from .. import limits
from ..drawing.styles import looks
from ..editing.forms import menus
from ..editing.tools import toolbar
from ..examples import EXAMPLES
from ..lessons import LESSONS, read_lesson
from ..resources import folder
from ..scenes.view import LAYERS, PARTS
from ..wire.setup import Setup


@cache
def setup() -> Setup:
    return {
        "looks": looks(),
        "plotly": f"{folder()}plotly.js",
        "fileLimit": limits.FILE_BYTES,
        "firstExample": next(iter(EXAMPLES.paths)),
        "lessons": [
            {"name": name, "title": read_lesson(LESSONS.read(name)).title} for name in LESSONS.paths
        ],
        "parts": list(PARTS.items()),
        "layers": [{"name": name, "label": label} for name, (label, _) in LAYERS.items()],
        "tools": toolbar(),
        "menus": menus(),
    }
