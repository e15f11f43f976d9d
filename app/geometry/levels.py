"""Constraints whose boundaries have no closed form, and are found by sampling g."""

from functools import cached_property

import numpy as np

from gbip_core.extending import Array

from ..formulas.evaluate import Function
from .constraints import Bounds, Constraint, Outline
from .contours import TOLERANCE, traced
from .grids import Grid, sample_grid
from .meshes import surface_net
from .polygons import Area, area_of
from .window import Window

HUGE = 1e100
MOST_NODES, MOST_WORK = 160_000, 8_000_000  # of a grid in the plane; work is nodes × operations


class Sampled(Constraint):
    """A constraint that is drawn from samples. A subclass writes `value` and `with_gradient`.

    All points are in the window's coordinates. `hint` is one in or near the set, so that a small
    set is not missed, and `cost` is about how many operations a value takes.
    """

    def __init__(self, hint: Array, cost: int) -> None:
        self.hint, self.cost = hint, cost

    def _sample(self, bounds: Bounds, counts: Array) -> Grid:
        """A grid over `bounds` and a margin, with a node at the hint."""
        low, high = bounds
        cell = (high - low) / counts
        # Slightly off, since a round number is where a formula such as sin(x)/x has no value.
        first = self.hint + (np.floor((low - self.hint) / cell) - 1 + 3e-6) * cell
        return sample_grid(self.value, first, cell, counts + 4)

    @cached_property
    def box(self) -> Bounds:
        """Bounds on the inside, shrunk until the set fills a third of them or is a sliver."""
        n = len(self.hint)
        low, high = super().bounds(n)
        count = 64 if n == 2 else 24
        for _ in range(6):
            grid = self._sample((low, high), np.full(n, count))
            if not grid.inside.any():
                break
            inside = np.array([grid.points[..., axis][grid.inside] for axis in range(n)])
            size, margin = high - low, 3 * (high - low) / count
            low = np.maximum(inside.min(axis=1) - margin, low)
            high = np.maximum(np.minimum(inside.max(axis=1) + margin, high), low + 1e-9)
            sides = high - low
            if (sides > size / 3).all() or sides.min() < sides.max() / 50:
                break
        return low, high

    @cached_property
    def area(self) -> Area:
        """The grid is made finer along each axis on which it meets many slivers."""
        counts = np.array([96, 96])
        room = min(MOST_NODES, MOST_WORK / (self.cost + 1))
        for slivers_a_line in 0.05, 2, 2:  # almost any sliver earns the first refinement
            grid = self._sample(self.box, counts)
            slivers = np.array([np.count_nonzero(grid.lone(axis)) for axis in range(2)])
            cell = float(((self.box[1] - self.box[0]) / counts).max())
            crowded = slivers > slivers_a_line * counts[::-1]
            factor = min(4, (room / counts.prod()) ** (1 / max(crowded.sum(), 1)))
            if not crowded.any() or factor < 1.5:
                break
            counts = np.where(crowded, counts * factor, counts).astype(int)
        return area_of(traced(self.value, grid, cell), min(TOLERANCE / 3, cell / 500))

    @cached_property
    def _sketch(self) -> Array:
        return self._mesh(self.bounds(3), 0.6)

    def surface(self, bounds: Bounds, detail: float) -> Array:
        """With less detail one mesh serves the set and Q all through a drag, unless Q is small."""
        if detail < 1 and 4 * np.ptp(bounds, axis=0).min() > np.ptp(self.bounds(3), axis=0).max():
            return self._sketch
        return self._mesh(bounds, detail)

    def _mesh(self, bounds: Bounds, detail: float) -> Array:
        grid = self._sample(bounds, np.full(3, round(30 * detail)))
        vertices, triangles = surface_net(grid.points, grid.inside, self.value)
        return self.snap(vertices, float((bounds[1] - bounds[0]).max()) / 20 / detail)[triangles]


class Level(Sampled):
    """{f ≤ level} for any f. It matters only within the bounds of the set that it is `part_of`."""

    def __init__(
        self,
        f: Function,
        window: Window,
        hint: Array,
        level: float = 0.0,
        part_of: Constraint | None = None,
    ) -> None:
        super().__init__(np.clip(window.local(hint), -1, 1), len(f.tape))
        self.f, self.window, self.level, self.part_of = f, window, level, part_of

    def value(self, points: Array) -> Array:
        values = self.f(self.window.world(points)) - self.level
        return np.maximum(np.fmin(values, HUGE), -HUGE)  # undefined is outside

    def with_gradient(self, points: Array) -> tuple[Array, Array]:
        value, gradient = self.f.with_gradient(self.window.world(points))
        return value - self.level, gradient * self.window.half

    def bounds(self, dimension: int) -> Bounds:
        return self.part_of.bounds(dimension) if self.part_of else self.box


class Joint(Sampled):
    """The inside of several constraints, traced as one."""

    def __init__(self, constraints: Outline) -> None:
        super().__init__(np.zeros(2), sum(getattr(c, "cost", 0) + 5 for c in constraints))
        self.constraints = constraints

    def value(self, points: Array) -> Array:
        return np.max([c.value(points) for c in self.constraints], axis=0)
