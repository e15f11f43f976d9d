"""What a page needs once, whatever its scene."""

from functools import cache

from .. import limits
from ..bundle.files import folder
from ..drawing.styles import looks
from ..editing.forms import menus
from ..editing.tools import toolbar
from ..examples import EXAMPLES
from ..examples.gallery import gallery
from ..lessons import LESSONS
from ..scenes.view import LAYERS, PARTS
from ..wire.setup import Setup

GOAL = "Find a point that lies in every set: a point of Q."


@cache
def setup() -> Setup:
    return {
        "looks": looks(),
        "plotly": f"{folder()}plotly.js",
        "fileLimit": limits.FILE_BYTES,
        "goal": GOAL,
        "firstExample": f"#example={next(iter(EXAMPLES.paths))}",
        "gallery": gallery(),
        "lessons": [
            {"title": LESSONS.read(name)["title"], "address": f"#lesson={name}"}
            for name in LESSONS.paths
        ],
        "ownLessons": [],
        "parts": list(PARTS.items()),
        "layers": [{"name": name, "label": label} for name, (label, _) in LAYERS.items()],
        "tools": toolbar(),
        "menus": menus(),
    }
