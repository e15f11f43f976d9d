"""The look of each role, for every painter: the canvas, SVG and Plotly."""

from ..wire.setup import Looks, Role
from .colors import SET_COLORS, THEMES, VARIANT_COLORS
from .key import ABOUT, KEY, STAGE_NAMES, WORDS

VARIANT_DASHES = [[], [9, 4], [2, 4], [12, 4, 2, 4], [5, 5], [16, 5]]

# `color` names a theme entry; "set" and "variant" take the mark's own number. `fill` is an opacity,
# and `width`, `dash` and a point's `size` are in pixels. `ahead` is the opacity of the part of a
# path that is still to come, and `glass` that of a surface in space.
ROLES: dict[str, Role] = {
    "set": {"color": "set", "width": 2, "fill": 0.07, "glass": 0.3},
    "q": {"color": "gold", "text": "ochre", "width": 1.5, "fill": 0.5, "size": 7},
    "q-hat": {
        "color": "gold",
        "text": "ochre",
        "width": 2.5,
        "fill": 0.16,
        "glass": 0.4,
        "dash": [7, 5],
        "size": 7,
    },
    "contour": {"color": "error", "width": 1, "opacity": 0.35, "fill": 0, "glass": 0.12},
    "seam": {"color": "muted", "width": 1.2, "opacity": 0.7, "fill": 0},
    "floor": {"color": "muted", "width": 1, "fill": 0.05, "glass": 0.16},
    "bound": {"color": "bound", "width": 2},
    "exit": {"color": "bad", "width": 3, "size": 8, "hollow": True},
    "sigma": {"color": "proof", "width": 1.8, "dash": [8, 5], "size": 4.5},
    "fejer": {"color": "proof", "width": 1.8, "fill": 0.04, "size": 8},
    "fejer-next": {"color": "proof", "width": 1.2, "dash": [4, 4]},
    "witness": {"color": "bad", "width": 3, "size": 5.5},
    "path": {"color": "ink", "width": 1.5, "size": 3},
    "unperturbed": {"color": "muted", "width": 1.6, "dash": [5, 4], "size": 2.5, "ahead": 0.8},
    "variant": {"color": "variant", "width": 2.4, "size": 3, "ahead": 0.6},
    "governing": {"color": "variant", "width": 1, "size": 1.5, "ahead": 0.4},
    "start": {"color": "ink", "width": 3, "size": 8, "hollow": True},
    "iterate": {"color": "ink", "width": 3.2, "size": 5.5},
    "cutter": {"color": "set", "width": 2.2, "dash": [11, 7], "fill": 0.2},
    "tangent": {"color": "error", "width": 1.8, "fill": 0.14},
    "level": {"color": "set", "width": 1.8, "dash": [2, 4]},
    "image": {"color": "set", "width": 2.2, "size": 5.5},
    "average": {"color": "muted", "text": "ink", "width": 1.6, "dash": [2, 4], "size": 4.5},
    "relaxation": {"color": "ink", "width": 3.2},
    "ball": {"color": "set", "width": 1, "opacity": 0.6, "fill": 0.08},
    "landing": {"color": "error", "width": 1.8, "fill": 0.12},
    "aim": {"color": "muted", "width": 1.8, "size": 3.5, "hollow": True},
    "error": {"color": "error", "width": 2.4},
    "pointed": {"color": "error", "width": 3, "size": 7, "hollow": True},
}


def looks() -> Looks:
    """All that the page's painter needs to know beside the marks."""
    return {
        "themes": THEMES,
        "roles": {name: {**role, "about": ABOUT.get(name)} for name, role in ROLES.items()},
        "counts": {"set": len(SET_COLORS["light"]), "variant": len(VARIANT_COLORS["light"])},
        "dashes": VARIANT_DASHES,
        "stages": STAGE_NAMES,
        "words": WORDS,
        "key": KEY,
    }


def color_name(role: str, number: int | None = None) -> str:
    name = ROLES[role]["color"]
    if name not in ("set", "variant"):
        return name
    return (
        f"{name}{(number or 0) % len((SET_COLORS if name == 'set' else VARIANT_COLORS)['light'])}"
    )
