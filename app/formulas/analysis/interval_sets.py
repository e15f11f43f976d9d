"""A typed set whose every cut and point is confirmed with interval arithmetic."""

from collections.abc import Sequence
from fractions import Fraction
from functools import cached_property, reduce

import numpy as np

from gbip_core import Cutter
from gbip_core.extending import Array, Careful, unit

from ..quadratics import as_quadratic, hessian
from ..tree import Node, constant
from .enclosures import Bounds, Enclosure
from .interval_arithmetic import ZERO, Interval

NUDGE = 1e-25  # of a point's size: far below rounding, yet enough to leave a kink


class IntervalSet(Careful):
    def __init__(self, quick: Cutter, f: Node, dimension: int) -> None:
        super().__init__(quick)
        self.node, self.bounds = f, Bounds(f, dimension)
        self.work = len(self.bounds.tape)
        self._last: tuple[bytes, Enclosure] | None = None

    def _at(self, x: Array) -> Enclosure:
        """Enclose f at x. The same x is often asked twice."""
        last = self._last  # read once, since another thread may replace it
        if last is None or last[0] != x.tobytes():
            last = self._last = (x.tobytes(), self.bounds(x.tolist()))
        return last[1]

    def move(self, x: Array) -> Array:
        here = self._at(x)
        if here.inside:
            return np.zeros(len(x))
        if (step := _step(here)) is None and here.defined and not self.proves_empty(x):
            way = np.cos(np.arange(1, len(x) + 1)) * NUDGE * (np.abs(x).max() or 1)
            nudged = [Interval.of(value) + nudge for value, nudge in zip(x, way, strict=True)]
            step = _step(self.bounds(nudged))
        return np.full(len(x), np.nan) if step is None else step

    def proves_empty(self, x: Array) -> bool:
        here = self._at(x)
        return self.quick.cuts_are_valid and here.outside and all(g.zero for g in here.gradient)

    @cached_property
    def is_empty(self) -> bool:  # type: ignore[override]
        return self.bounds.is_always_positive()

    def holds(self, point: Sequence[Fraction]) -> bool:
        return self.bounds(point).inside

    def surrounds(self, x: Array, radius: float) -> bool:
        if not (here := self._at(x)).inside:
            return False
        spread = Interval.of((-radius, radius))
        box = [spread + value for value in x.tolist()]
        if (around := self.bounds(box)).inside:
            return True
        # The mean value theorem is tighter where large terms cancel.
        rise = sum((slope * spread for slope in around.gradient), ZERO)
        return around.defined is True and (here.value + rise).nonpositive

    def touches(self, x: Array, radius: float) -> bool:
        if not self.has_no_asymptote:
            return False
        if (here := self._at(x)).inside:
            return True
        # Newton's step reaches a plane exactly; twice that reaches the zero of a square.
        share = here.value / sum((slope * slope for slope in here.gradient), ZERO)
        step = [share * slope for slope in here.gradient]
        return max(abs(part).high for part in step) <= radius and any(
            self.bounds(-part * times + value for part, value in zip(step, x, strict=True)).inside
            for times in (2, 1)
        )

    @cached_property
    def has_no_asymptote(self) -> bool:
        """Whether f is piecewise linear, or a convex quadratic with a least value."""
        if _is_piecewise_linear(self.node):
            return True
        if (quadratic := as_quadratic(self.node)) is None or not self.quick.cuts_are_valid:
            return False
        n = self.bounds.dimension
        slope = np.array([float(quadratic.get((axis,), 0)) for axis in range(n)])
        sizes, axes = np.linalg.eigh(hessian(quadratic, n))
        return bool((np.abs(unit(slope) @ axes[:, sizes <= 1e-14 * sizes[-1]]) < 1e-14).all())


def _is_piecewise_linear(node: Node) -> bool:
    if node.op in ("+", "-", "negative", "abs", "max", "min"):
        return all(map(_is_piecewise_linear, node.args))
    if node.op in ("*", "/") and constant(node.args[1]) is not None:
        return _is_piecewise_linear(node.args[0])
    if node.op == "*" and constant(node.args[0]) is not None:
        return _is_piecewise_linear(node.args[1])
    return node.op == "variable" or constant(node) is not None


def _step(at: Enclosure) -> Array | None:
    """The move of (2.2), if its direction is known to far better than rounding."""
    if not at.defined:
        return None
    # Dividing first keeps what would overflow or underflow in range.
    largest = reduce(Interval.max, map(abs, at.gradient), ZERO)
    ratios = [slope / largest for slope in at.gradient]
    if not all(ratio.exact is not None or (ratio - ratio).high < 1e-20 for ratio in ratios):
        return None
    direction = np.array([float(ratio) for ratio in ratios])
    return -max((at.value / largest).low, 0.0) / (direction @ direction) * direction
