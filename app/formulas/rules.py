"""Formulas as the core's objects: a rule for λ, and a cost to lower."""

import math
from decimal import ROUND_CEILING, ROUND_FLOOR, Context
from fractions import Fraction
from functools import lru_cache
from itertools import count

import numpy as np

import gbip_core as gbip
from gbip_core import Verdict
from gbip_core.extending import Array, told_apart

from . import tails
from .evaluate import Function
from .intervals import enclose
from .ranges import End
from .tree import Node, size

MOST_STRETCHES = 120
WORK = 4000  # stretches × the formula's size


class FormulaRelaxation(gbip.RelaxationRule):
    """λ_k as a formula in k, judged by bounds that hold for every k."""

    def __init__(self, node: Node) -> None:
        self.node, self.f = node, Function(node, 1)
        super().__init__(self._at)

    def _at(self, k: int) -> float:
        return float(self.f(np.array([float(k)])))

    def verdict(self) -> Verdict:
        return _judge(self.node) or super().verdict()


@lru_cache(maxsize=32)
def _judge(node: Node) -> Verdict | None:
    low, high = tails.limit_points(node)
    if high <= 0 or low >= 2:
        limit = f"tends to {_text(low)}" if low == high else None
        way = limit or ("ends up near or below 0" if high <= 0 else "ends up near or above 2")
        return Verdict(False, f"λₖ {way}, so it does not stay clear of 0 and 2")
    return _refute_early(node) or _bound_by_stretches(node)


def _text(value: End) -> str:
    return told_apart(float(value), 0, 2)[0]


def _refute_at(node: Node, k: int) -> Verdict | None:
    here = enclose(node, [k])
    if here.defined is False:
        return Verdict(False, f"λₖ is not defined at k = {k}")
    if here.defined and (here.value.nonpositive or (here.value - 2).nonnegative):
        return Verdict(False, f"λₖ = {_text(float(here.value))} at k = {k}")
    return None


def _refute_early(node: Node) -> Verdict | None:
    """Floats suggest a k, and intervals confirm it."""
    values = Function(node, 1)(np.arange(1000.0)[:, None])
    suspects = np.flatnonzero(~((values > 0) & (values < 2)))[:5].tolist()
    return next(filter(None, (_refute_at(node, k) for k in suspects)), None)


def _bound_by_stretches(node: Node) -> Verdict | None:
    """Split the whole numbers until each stretch is bounded inside (0, 2), or one k is not."""
    stretches: list[tuple[int, float]] = [(0, math.inf)]
    low: End = math.inf
    high: End = -math.inf
    for _ in range(min(MOST_STRETCHES, WORK // size(node))):
        first, last = stretches.pop()
        found = tails.bounds(node, (Fraction(first), last if last == math.inf else Fraction(last)))
        if found and 0 < found[0] <= found[1] < 2:
            low, high = min(low, found[0]), max(high, found[1])
        elif first == last:
            return _refute_at(node, first)
        else:
            middle = 4 * first + 1 if last == math.inf else int(first + last) // 2
            stretches += [(middle + 1, last), (first, middle)]
        if not stretches:
            ends = _rounded(Fraction(low), ROUND_FLOOR), _rounded(Fraction(high), ROUND_CEILING)
            return Verdict(True, "λₖ stays within [{}, {}] for every k".format(*ends))
    return None


def _rounded(bound: Fraction, outward: str) -> str:
    """To four digits, or as many as keep it below 2, so that what is printed is a bound too."""
    values = (Context(digits, outward).divide(*bound.as_integer_ratio()) for digits in count(4))
    return f"{next(value for value in values if value < 2):g}"


class FormulaDescent(gbip.Superiorize):
    """Superiorization of a typed cost, whose gradient takes a whole batch at once."""

    def __init__(self, cost: Function, strength: float) -> None:
        super().__init__(self.slopes, strength)
        self.cost = cost

    def slopes(self, x: Array) -> Array:
        return self.cost.with_gradient(x)[1]
