"""The page's layout. Each panel is a Dash component, with its React side in assets/panels."""

from typing import Any

from dash import html
from dash.development.base_component import Component

from .. import limits
from ..drawing.styles import looks
from ..editing.forms import menus
from ..editing.tools import toolbar
from ..examples import EXAMPLES
from ..lessons import LESSONS, read_lesson
from ..scenes.model import Json
from ..scenes.view import LAYERS, PARTS


class Panel(Component):
    _namespace = "gbipPanels"

    def __init__(self, name: str, **props: Any) -> None:
        self._type, self._prop_names = name, ["children", *props]
        self._valid_wildcard_attributes = []
        super().__init__(**props)


def layout(opening: Json | None) -> Component:
    lessons = [{"name": n, "title": read_lesson(LESSONS.read(n)).title} for n in LESSONS.paths]
    layers = [{"name": name, "label": label} for name, (label, _) in LAYERS.items()]
    left = [Panel("SetList"), Panel("MethodForm", menus=menus())]
    middle = [
        Panel("Stage", children=Panel("Toolbar", tools=toolbar(), layers=layers)),
        Panel("Player"),
    ]
    right = [Panel("Lesson"), Panel("Results")]
    return Panel(
        "Lab",
        looks=looks(),
        fileLimit=limits.FILE_BYTES,
        opening=opening,
        firstExample=next(iter(EXAMPLES.paths)),
        children=[
            Panel("Header", lessons=lessons, parts=list(PARTS.items())),
            html.Aside(left, className="side left", **_named("Scene")),
            html.Main(middle),
            html.Aside(right, className="side right", **_named("Results")),
        ],
    )


def _named(label: str) -> dict[str, Any]:
    return {"aria-label": label}
