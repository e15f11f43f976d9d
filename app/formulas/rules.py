"""Formulas as the core's objects: a rule for λ, and a cost to lower."""

import math

import numpy as np

import gbip_core as gbip
from gbip_core.arrays import Array
from gbip_core.verdict import Verdict

from .evaluate import Function
from .quadratics import as_linear
from .ranges import range_of
from .tree import Node


class FormulaRelaxation(gbip.RelaxationRule):
    """λ_k as a formula in k, judged by bounds that hold for every k."""

    def __init__(self, node: Node) -> None:
        self.node, self.f = node, Function(node, 1)
        super().__init__(lambda k: float(self.f(np.array([float(k)]))))

    def verdict(self) -> Verdict:
        low, high = self._bounds(math.inf)
        if high <= 0 or low >= 2:
            limit = f"tends to {low + 0.0:g}" if low == high else "ends up outside (0, 2)"
            return Verdict(False, f"λₖ {limit}, so it does not stay clear of 0 and 2")
        # The first values are taken one by one, since bounds are tighter on a tail.
        first = self.f(np.arange(1000.0)[:, None])
        if (bad := np.flatnonzero(~((first > 0) & (first < 2)))).size:
            return Verdict(False, f"λₖ = {first[bad[0]]:.4g} at k = {bad[0]}")
        low, high = self._bounds(len(first))
        low, high = min(low, first.min()), max(high, first.max())
        if 0 < low <= high < 2 and _defined_from(self.node, len(first)):
            return Verdict(True, f"λₖ stays within [{low:.4g}, {high:.4g}] for every k")
        return super().verdict()

    def _bounds(self, start: float) -> tuple[float, float]:
        """Bounds on λ_k for k ≥ start; for an infinite start, on its limit points."""
        if self.node.op == "/":  # a ratio of linear terms is monotone past its pole
            top, bottom = (as_linear(arg, 1) for arg in self.node.args)
            if top and bottom and bottom[0][0] and start > -bottom[1] / bottom[0][0]:
                limit = top[0][0] / bottom[0][0]
                first = limit if start == math.inf else self.function(int(start))
                return min(first, limit), max(first, limit)
        return range_of(self.node, (start, math.inf))


def _defined_from(node: Node, start: float) -> bool:
    """Whether an expression in k is defined for every whole k ≥ start."""
    if not node.args:
        return True
    low, high = range_of(node.args[-1 if node.op == "/" else 0], (start, math.inf))
    if node.op == "/":
        defined = low > 0 or high < 0
    elif node.op == "^" and low <= 0:
        exponent = as_linear(node.args[1], 1)
        defined = exponent is not None and all(
            c >= 0 and c % 1 == 0 for c in (*exponent[0], exponent[1])
        )
    else:
        defined = node.op != "tan" and (low > 0 or node.op not in ("sqrt", "ln"))
    return defined and all(_defined_from(arg, start) for arg in node.args)


class FormulaDescent(gbip.Superiorize):
    """Superiorization of a typed cost, whose gradient takes a whole batch at once."""

    def __init__(self, cost: Function, strength: float) -> None:
        super().__init__(lambda x: cost.with_gradient(x)[1], strength)
        self.cost = cost

    def slopes(self, x: Array) -> Array:
        return self.cost.with_gradient(x)[1]
