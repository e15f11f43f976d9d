"""Find the points where floats say f ≤ 0 and may be wrong.

eˣ is 0 below x = −745, and 1 − tanh(x) is 0 above x = 19, yet both are positive. Cheap tests on
floats pick out such points, and interval arithmetic decides them.
"""

import math
import operator
import sys
from functools import cached_property
from typing import Any

import numpy as np

from gbip_core.extending import Array, norm

from .analysis.enclosures import Bounds
from .evaluate import Function
from .functions import Formula
from .tree import Node, constant

SMALLEST, LARGEST = sys.float_info.min, sys.float_info.max
KINKS = {"abs", "max", "min"}
PLAIN = KINKS | {"+", "-", "*", "negative", "sin", "cos"}
# A result of 0 from these is exact, or is a cancellation.
NEVER_UNDERFLOW = {operator.add, operator.sub, np.maximum, np.minimum, np.log, np.arccos}
ROUNDING = 4 * sys.float_info.epsilon
BLURRED = 1e-3  # of 1 + ‖x‖: an edge that rounding can shift this far is not known
AT_EDGE = 1e-12  # of 1 + ‖x‖: a point whose true move is this short counts as inside
MOST_DECIDED = 256  # points in one call, since intervals are slow. The others stay unknown


def is_plain(node: Node) -> bool:
    """Whether it has no function that flattens out, or that leaves the floats' range early."""
    if not node.args or constant(node) is not None:
        return True
    last = constant(node.args[-1])
    is_mild = (node.op == "/" and last is not None) or (node.op == "^" and last == 2)
    return (is_mild or node.op in PLAIN) and all(map(is_plain, node.args))


def _has_kink(node: Node) -> bool:
    return node.op in KINKS or any(map(_has_kink, node.args))


def _is_exact_zero(apply: Formula, first: Any, last: Any) -> Any:
    """Whether a result of 0 comes from an argument of 0, as in 0 · x. Not so in ln(e⁰ + eˣ)."""
    return (apply is not np.logaddexp) & ((first == 0) | (last == 0))


def _kept_in_range(apply: Formula, args: list[Any]) -> Any:
    """Apply an operation, rounding an underflow away from 0 and an overflow away from infinity."""
    result = apply(*args)
    if apply in NEVER_UNDERFLOW:
        return result
    kept = np.copysign(np.clip(np.abs(result), SMALLEST, LARGEST), result)
    return np.where(_is_exact_zero(apply, args[0], args[-1]), result, kept)


class FloatLimits:
    """The tests for one f."""

    def __init__(self, f: Function) -> None:
        self.f, self.has_kink = f, _has_kink(f.node)
        self.watched = [entry for entry in f.tape if entry[1] not in NEVER_UNDERFLOW]
        self._last = b"", False  # a run that has arrived asks about one point at every step

    def _is_clear(self, values: list[Any]) -> bool:
        """For one point's slots, whether all are in range and f is not lost among them."""
        most = min(abs(float(values[self.f.result])) / ROUNDING, LARGEST)
        for slot, apply, args in self.watched:
            if not SMALLEST <= abs(values[slot]) <= most:
                first, last = values[args[0]], values[args[-1]]
                if values[slot] or not _is_exact_zero(apply, first, last):
                    return False
        return most > 0

    @np.errstate(all="ignore")
    def checked(self, x: Array, values: list[Any]) -> Array:
        """f at x, from its slots. It is NaN where it reads ≤ 0 and x is not known to be inside."""
        value = values[self.f.result].T
        if x.ndim == 1:
            return value * np.nan if value <= 0 and not self.confirms(x, values) else value
        sizes = np.abs([values[slot].T for slot, _, _ in self.watched] or [value])
        most = np.minimum(-value / ROUNDING, LARGEST)
        suspects = (value <= 0) & ~((sizes.min(axis=0) >= SMALLEST) & (sizes.max(axis=0) <= most))
        if np.count_nonzero(suspects):
            value = value.copy()
            value[suspects] = np.where(self._misleads(x[suspects]), np.nan, value[suspects])
        return value

    def confirms(self, x: Array, values: list[Any]) -> bool:
        """For one point at which f reads ≤ 0, whether it is taken to be inside."""
        if self._is_clear(values):
            return True
        last = self._last  # read once, since another thread may replace it
        if last[0] != x.tobytes():
            last = self._last = x.tobytes(), not self._misleads(x[None])[0]
        return last[1]

    def _misleads(self, points: Array) -> Array:
        if not (is_doubted := self._is_doubted(points)).any():
            return is_doubted
        distinct, places = np.unique(points[is_doubted], axis=0, return_inverse=True)
        is_unknown = np.ones(len(distinct), dtype=bool)
        is_unknown[:MOST_DECIDED] = [not self._is_inside(p) for p in distinct[:MOST_DECIDED]]
        is_doubted[is_doubted] = is_unknown[places.ravel()]
        return is_doubted

    def _is_doubted(self, points: Array) -> Array:
        """Whether rounding the other way puts each point outside, or f is near 0 and flat."""
        values = self.f.forward(points)
        is_zero = values[self.f.result] == 0
        for slot, apply, args in self.f.tape:
            values[slot] = _kept_in_range(apply, [values[arg] for arg in args])
        is_doubted = ~(values[self.f.result] <= 0)
        is_doubted |= math.ulp(1) * self.f.cancellation(points) > BLURRED * (1 + norm(points))
        if is_zero.any() and not self.has_kink:  # with one, f may well be 0 all over its set
            is_doubted |= is_zero & (norm(self.f.with_gradient(points)[1]) == 0)
        return is_doubted

    def _is_inside(self, point: Array) -> bool:
        here = self._bounds(point.tolist())
        if here.inside or not here.defined:
            return here.inside
        move = min((abs(here.value) / abs(slope)).high for slope in here.gradient)
        return move <= AT_EDGE * (1 + math.hypot(*point))

    @cached_property
    def _bounds(self) -> Bounds:
        return Bounds(self.f.node, self.f.dimension)
