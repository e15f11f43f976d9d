"""The graph z = f(x, y) of a level set's f, whose tangent plane at xᵏ meets z = 0 in the cutter."""

from collections.abc import Iterator
from dataclasses import replace
from functools import partial

import numpy as np

from gbip_core import Trace
from gbip_core.arrays import Array, norm, unit
from gbip_core.cutters.level_set import SubgradientProjection

from ..geometry.meshes import grid_triangles
from ..geometry.regions import Region, region
from ..geometry.walls import Bounds, Flat, Wall, Window, tangents
from .backdrop import Shape, meet
from .framing import Frame, fit_action
from .marks import Marks, Stage
from .proof import run_marks
from .steps import Steps


def _at_height(points: Array, height: Array | float = 0.0) -> Array:
    return np.concatenate(
        [points, np.broadcast_to(np.asarray(height)[..., None], (*points.shape[:-1], 1))], axis=-1
    )


class Epigraph(Wall):
    """The region above z = f(x, y)/shrink."""

    def __init__(self, graph: "Graph", window: Window) -> None:
        self.graph, self.window = graph, window

    def slope(self, points: Array) -> tuple[Array, Array]:
        world = self.window.world(points)
        value, gradient = self.graph.cutter.evaluate(world[..., :2])
        depth = (value / self.graph.shrink - world[..., 2]) / self.window.half
        return np.nan_to_num(depth, nan=1e6), _at_height(gradient / self.graph.shrink, -1.0)

    def surface(self, bounds: Bounds) -> Array:
        axis = np.linspace(-1, 1, 45)
        floor = _at_height(np.stack(np.meshgrid(axis, axis), axis=-1))
        triangles = grid_triangles(_at_height(floor[..., :2], self.depth(floor)))
        return triangles[(abs(triangles) < 1e5).all(axis=(1, 2))]


class Graph:
    """Heights are divided by `shrink`, so that f(x⁰) fits. That leaves the cutter as it is."""

    def __init__(self, trace: Trace, index: int, cutter: SubgradientProjection) -> None:
        self.trace, self.index, self.cutter = trace, index, cutter
        center, size = fit_action(trace, 1.0)
        top = float(np.nan_to_num(cutter.violation(trace.iterates[0]), posinf=0))
        self.shrink = float(f"{top / (0.8 * size):.1g}") if top > 0.8 * size else 1.0
        self.frame = Frame((*center, 0.3 * size), 1.45 * size)

    @property
    def note(self) -> str:
        return "Height: z = f(x, y)" + f"/{self.shrink:g}" * (self.shrink != 1)

    def shapes(self, model: object, window: Window) -> Iterator[Shape]:
        floor = Flat(np.array([0.0, 0.0, 1.0]), -window.center[2] / window.half)
        plane: list[Wall] = [floor, Flat(-floor.normal, -floor.offset)]
        source = model, self.shrink
        yield Shape("floor", "always", "z = 0", None, partial(region, plane, 3))
        yield Shape(
            "set", "sets", "f", source, partial(region, [Epigraph(self, window)], 3), self.index
        )

        def level_set() -> Region:
            flat = meet((self.cutter,), Window(window.center[:2], window.half), None, False)
            return Region(rings=[_at_height(ring, floor.offset) for ring in flat.rings])

        yield Shape("q", "q", f"Q_{{{self.index + 1}}}", source, level_set)

    def marks(self, steps: Steps) -> Iterator[Marks]:
        for marks in run_marks(self.trace):
            if marks.kind != "ball":
                yield replace(marks, at=_at_height(marks.at))
        pairs = np.flatnonzero(steps.cuts & (steps.sets == self.index))
        rows, moves = steps.rows[pairs], steps.moves[pairs]
        x, k, sets = steps.x[rows], steps.k[rows], steps.sets[pairs]
        foot, image = _at_height(x), _at_height(x + moves)
        top = _at_height(x, self.cutter.violation(x) / self.shrink)
        side = (
            _at_height(tangents(unit(moves))[:, 0])
            * np.maximum(norm(moves), 0.12 * self.frame.size)[:, None]
        )
        high, low = top + 0.15 * (top - image), image - 0.15 * (top - image)
        own = partial(Marks, layer="cuts", step=k, set=sets)
        yield own("segment", "average", at=foot, to=top)
        yield own("point", "image", at=top, label="f(x^{{k}})")
        cut = partial(own, stage=Stage.CUTS)
        corners = np.stack([low - side, low + side, high + side, high - side], axis=1)
        yield cut("face", "tangent", at=corners, label="tangent plane")
        yield cut("segment", "tangent", at=top, to=image)
        yield cut("segment", "cutter", at=image - 2.5 * side, to=image + 2.5 * side, label="cutter")
        yield cut("point", "image", at=image, label="T_{{i}}(x^{{k}})")
        land = partial(Marks, layer="always", step=steps.k, stage=Stage.ITERATE)
        yield land("segment", "iterate", at=_at_height(steps.x), to=_at_height(steps.next))
        yield land("point", "iterate", at=_at_height(steps.next), label="x^{{k+1}}")
