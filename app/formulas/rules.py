"""Formulas as the core's objects: a level set's cutter, a rule for λ, and a cost to lower."""

import math
from functools import cached_property

import numpy as np

import gbip_core as gbip
from gbip_core.arrays import Array
from gbip_core.cutters.level_set import SubgradientProjection
from gbip_core.verdict import Verdict, point_text

from . import witnesses
from .convexity import Facts, analyse
from .evaluate import Function
from .placing import placement
from .quadratics import as_linear
from .ranges import range_of
from .tree import Node


class FormulaSet(SubgradientProjection):
    """The subgradient projection of a typed f, with verdicts that are proved or witnessed."""

    def __init__(self, f: Node, dimension: int) -> None:
        self.node, self.dimension, self.f = f, dimension, Function(f, dimension)
        self.center, self.scales = placement([f], dimension)
        self.extent = math.hypot(*self.center)

    def evaluate(self, x: Array) -> tuple[Array, Array]:
        return self.f.with_gradient(x)

    def violation(self, x: Array) -> Array:
        return self.f(x)

    @cached_property
    def facts(self) -> Facts:
        return analyse(self.node)

    @cached_property
    def inner_point(self) -> Array:
        """A point of the set, if over-relaxed steps from its centre find one; or the centre."""
        x = self.center
        with np.errstate(all="ignore"):
            for _ in range(40):
                if self.f(x) <= 0:
                    return x
                x = x + 1.5 * self.move(x)
        return self.center

    @property
    def cuts_are_valid(self) -> bool:
        return self.facts.convex

    @cached_property
    def cuts(self) -> Verdict:  # type: ignore[override]
        facts = self.facts
        if facts.convex and facts.total:
            how = "its Hessian" if facts.is_quadratic else "composition rules"
            return Verdict(True, f"f is convex, by {how}")
        points = witnesses.sample_points(self.center)
        if not facts.convex:
            likely = witnesses.curving_down(facts.quadratic, self.center)
            chord = witnesses.sagging_chord(self.f, np.concatenate([points, likely]))
            if chord is not None:
                a, middle, b = self.f(chord)
                ends = f"from {point_text(chord[0])} to {point_text(chord[2])}"
                values = f"f = {middle:.4g} is above the chord's {(a + b) / 2:.4g}"
                values = values.replace("-", "−")
                return Verdict(False, f"f is not convex: halfway {ends}, {values}", chord)
        if not facts.total and (hole := witnesses.undefined_point(self.f, points)) is not None:
            return Verdict(False, f"f is not defined at {point_text(hole)}", hole[None])
        claim = "defined everywhere" if facts.convex else "convex"
        return Verdict(None, f"no rule proves that f is {claim}, and no sample refutes it")

    @cached_property
    def continuous(self) -> Verdict:  # type: ignore[override]
        if not (self.facts.convex and self.facts.total):
            return Verdict(
                None, "T is only known to be continuous for a convex f defined everywhere"
            )
        if self.facts.smooth or self.facts.smooth_where_positive:
            return Verdict(True, "f is convex, and differentiable outside its set")
        return Verdict(None, "f may have a kink, across which T can jump (Remark 5.9)")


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
