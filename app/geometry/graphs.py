"""The surface z = f(x, y), cut open along its creases and poles and where its domain ends."""

from functools import partial

import numpy as np

from gbip_core.extending import Array, unit

from ..formulas.evaluate import Function
from ..formulas.level_sets import FormulaSet
from .meshes import Field, clip, grid_triangles, weld
from .pieces import seams
from .regions import Patch, Region
from .window import Window

NODES = 45  # along a side
MOST_SEAMS = 8


def at_height(points: Array, height: Array | float = 0.0) -> Array:
    heights = np.broadcast_to(height, points.shape[:-1])
    return np.concatenate([points, heights[..., None]], axis=-1)


def _floor(tip: Array) -> Array:
    """Triangles that cover the window, with a corner where a cone would have its tip."""
    axes = np.tile(np.linspace(-1, 1, NODES), (2, 1))
    for axis, place in zip(axes, tip, strict=True):
        if abs(place) < 1:
            axis[1 + abs(axis[1:-1] - place).argmin()] = place
    return grid_triangles(at_height(np.stack(np.meshgrid(*axes), axis=-1)))


def _above(triangles: Array, value: Field, least: float, sign: int = 1) -> Array:
    """The part where sign·value > least. Each new corner is just inside, so f may jump there."""
    return clip(triangles, lambda points: 1.0 - (sign * value(points) > least), rounds=32)


@np.errstate(all="ignore")
def graph(shape: FormulaSet, shrink: float, window: Window) -> Region:
    """The mesh of z = f(x, y)/shrink."""
    plane = Window(window.center[:2], window.half)

    def value(f: Function, points: Array) -> Array:
        return f(plane.world(points[..., :2]))

    def height(points: Array) -> Array:
        return (value(shape.f, points) / shrink - window.center[2]) / window.half

    def normals(points: Array) -> Array:
        gradient = shape.evaluate(plane.world(points[..., :2]))[1]
        return np.nan_to_num(unit(at_height(gradient / shrink, -1.0)))

    floor = _floor(plane.local(shape.center))
    for seam in seams(shape.node)[:MOST_SEAMS]:
        side = partial(value, Function(seam, 2))
        # Stop just short of the seam, so that a logarithm's rim is level.
        gap = 1e-9 * np.median(np.nan_to_num(abs(side(floor)))) if len(floor) else 0
        floor = np.concatenate([_above(floor, side, gap), _above(floor, side, gap, sign=-1)])
    floor = _above(_above(floor, height, -1), height, -1, sign=-1)  # within the window
    if not len(floor):
        return Region()
    vertices, faces, edges = weld(at_height(floor[..., :2], height(floor)), normals(floor))
    return Region(patches=[Patch(vertices, normals(vertices), faces, edges, "sheet")])
