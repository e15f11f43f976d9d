"""Formulas as the core's objects: a rule for λ, and a cost to lower."""

import numpy as np

import gbip_core as gbip
from gbip_core.extending import Array

from .analysis.sequences import judge_relaxation
from .evaluate import Function
from .tree import Node


class FormulaRelaxation(gbip.RelaxationRule):
    """λ_k as a formula in k, judged by bounds that hold for every k."""

    def __init__(self, node: Node) -> None:
        self.node, self.f = node, Function(node, 1)
        super().__init__(self._at)

    def _at(self, k: int) -> float:
        return float(self.f(np.array([float(k)])))

    def verdict(self) -> gbip.Verdict:
        return judge_relaxation(self.node) or super().verdict()


class FormulaDescent(gbip.Superiorize):
    """Superiorization of a typed cost, whose gradient takes a whole batch at once."""

    def __init__(self, cost: Function, strength: float) -> None:
        super().__init__(self.slopes, strength)
        self.cost = cost

    def slopes(self, x: Array) -> Array:
        return self.cost.with_gradient(x)[1]
