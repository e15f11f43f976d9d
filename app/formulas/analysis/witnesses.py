"""Look for points that refute a hypothesis. Floats only suggest them, and intervals confirm them.

Finding none proves nothing.
"""

from collections.abc import Iterator
from functools import cached_property

import numpy as np

from gbip_core.extending import Array, dot, norm

from ..evaluate import Function
from ..placement import placement
from ..quadratics import Quadratic, hessian
from .enclosures import Bounds
from .interval_arithmetic import Interval

SIZES = (2.0, 6.0, 0.3, 30.0, 1000.0, 1e-3, 1e-6, 1e6)  # of the clouds of samples, in f's own units
CLOUD = 120
TRIES = 4  # candidates of each kind that go to interval arithmetic
ROUNDING = 1e-12


def _best(scores: Array) -> Iterator[int]:
    """The positions of the few highest finite scores."""
    finite = np.flatnonzero(np.isfinite(scores))
    return map(int, finite[np.argsort(-scores[finite], kind="stable")[:TRIES]])


def _most_concave_steps(quadratic: Quadratic, dimension: int) -> Array:
    """Steps along the direction in which a quadratic curves down most."""
    direction = np.linalg.eigh(hessian(quadratic, dimension))[1][:, 0]
    return np.array([2, -2, 1000, -1000, 1e6, -1e6])[:, None] * direction


class Search:
    """Seeded samples around f's own centre. Half are round numbers, as poles often are."""

    def __init__(self, f: Function, quadratic: Quadratic) -> None:
        self.f, self.bounds = f, Bounds(f.node, f.dimension)
        self.center, self.scales = placement([f.node], f.dimension)
        sizes = np.repeat(SIZES, CLOUD)[:, None]
        offsets = sizes * np.random.default_rng(0).uniform(-1, 1, (len(sizes), f.dimension))
        grid = 10 ** np.floor(np.log10(sizes[::2] / 2))
        offsets[::2] = (offsets[::2] / grid).round() * grid
        offsets[0] = 0
        steps = [offsets * self.scales, _most_concave_steps(quadratic, f.dimension)]
        self.points = self.center + np.concatenate(steps)

    def _distance(self, points: Array) -> Array:
        return norm((points - self.center) / self.scales)

    def _remoteness(self, points: Array) -> Array:
        """A penalty for points so far from the centre that they would be out of view."""
        return 3 * np.log(np.maximum(self._distance(points), 3))

    @cached_property
    def _stepped(self) -> Array:
        """Samples after some long steps, which find a set that is too small or far to be hit."""
        x = self.points[1::4]
        for _ in range(25):
            value, gradient = self.f.with_gradient(x)
            step = (1.3 * value / dot(gradient, gradient))[:, None] * gradient
            x = np.where((value > 0)[:, None] & np.isfinite(step), x - step, x)
        return x

    @np.errstate(all="ignore")
    def removed_point(self) -> Array | None:
        """Rows x, T(x) and q, where q is in the set and the cut at x removes it."""
        found = self._removed_among(self.points, self.points[::2], self.points[1::4])
        if found is None:
            near = self._stepped
            around = near + 0.1 * (np.roll(near, 1, axis=0) - near)
            found = self._removed_among(np.vstack([self.points, around]), near, self.points[-6:])
        return found

    def _removed_among(self, x: Array, *members: Array) -> Array | None:
        q = np.vstack(members)
        q = q[self.f(q) <= 0]
        value, gradient = self.f.with_gradient(x)
        slope = norm(gradient)
        cuts = (value > 0) & np.isfinite(value / slope) & np.isfinite(slope)
        if not (len(q) and cuts.any()):
            return None
        x, normal = x[cuts], gradient[cuts] / slope[cuts, None]
        image = x - (value / slope)[cuts, None] * normal
        depth = normal @ (q - self.center).T - dot(normal, image - self.center)[:, None]
        depth[depth <= ROUNDING * (norm(image)[:, None] + norm(q))] = 0
        # A deep cut after a long step, near the centre, is the easiest to see.
        far = np.maximum(self._remoteness(x), self._remoteness(image))
        short = -3 * np.log(np.minimum(norm((x - image) / self.scales), 1))
        scores = np.log(depth) - np.maximum(far[:, None], self._remoteness(q)) - short[:, None]
        scores[np.isnan(scores)] = -np.inf
        # A q on the edge is tried last, since intervals may not confirm it.
        for j in _best(scores.max(axis=0) - 5 * (self.f(q) == 0)):
            if self.bounds(q[j].tolist()).inside:
                for i in _best(scores[:, j]):
                    if self._removes(x[i], q[j]):
                        return np.array([x[i], image[i], q[j]])
        return None

    def _removes(self, x: Array, q: Array) -> bool:
        """Whether f(x) + ⟨∇f(x), q − x⟩ > 0, which is (2.1) broken."""
        here = self.bounds(x.tolist())
        rises = (g * (Interval.of(b) - a) for g, a, b in zip(here.gradient, x, q, strict=True))
        return here.outside and sum(rises, here.value).positive

    @np.errstate(all="ignore")
    def undefined_point(self) -> Array | None:
        scores = np.where(np.isfinite(self.f(self.points)), np.nan, -self._distance(self.points))
        # Points a unit from the centre come first. Intervals tell a hole from an overflow.
        for i in (*_best(-abs(scores + 1)), *_best(scores)):
            if self.bounds(self.points[i].tolist()).defined is False:
                return np.array(self.points[i])
        return None

    @np.errstate(all="ignore")
    def flat_point(self) -> Array | None:
        """A point outside the set where the gradient is 0."""
        value, gradient = self.f.with_gradient(self.points)
        is_flat = (value > 0) & ~gradient.any(axis=1)
        for i in _best(np.where(is_flat, -self._distance(self.points), np.nan)):
            here = self.bounds(self.points[i].tolist())
            if here.outside and all(slope.zero for slope in here.gradient):
                return np.array(self.points[i])
        return None

    @np.errstate(all="ignore")
    def chord_below_graph(self) -> Array | None:
        """Rows a and b, with f above their chord halfway between them."""
        points = self.points
        ends = [(points[:-gap], points[gap:]) for gap in (1, 2)]
        ends.append((points, points + 0.05 * (np.roll(points, 1, axis=0) - points)))
        a, b = (np.concatenate(side) for side in zip(*ends, strict=True))
        at_a, at_b = self.f(a), self.f(b)
        lift = self.f((a + b) / 2) - (at_a + at_b) / 2
        lift[lift <= ROUNDING * (abs(at_a) + abs(at_b))] = 0
        for i in _best(np.log(lift) - 2 * np.maximum(self._remoteness(a), self._remoteness(b))):
            middle = [(Interval.of(s) + t) / 2 for s, t in zip(a[i], b[i], strict=True)]
            left, half, right = found = [self.bounds(p) for p in (a[i], middle, b[i])]
            is_above = (half.value * 2 - left.value - right.value).positive
            if is_above and all(at.defined for at in found):
                return np.array([a[i], b[i]])
        return None
