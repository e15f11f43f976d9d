"""The quantities of chosen steps."""

import numpy as np

from gbip_core import Trace
from gbip_core.extending import Array, Setup, norm

from ..wire import pictures as wire


class Steps:
    """Arrays with a row for each step in `k`; those in the plural have one for each active pair.

    A pair is a step and a set with weight in it: `rows` holds its step's row, and `sets` its set.
    """

    @np.errstate(all="ignore")
    def __init__(self, trace: Trace, k: Array) -> None:
        self.k = k
        self.x, self.next = trace.iterates[k], trace.iterates[k + 1]
        self.lam, self.error = trace.lambdas[k], trace.errors[k]
        self.family = family = Setup.of(trace).problem.family
        weights = trace.weights[k]
        self.rows, self.sets = np.nonzero(weights)
        self.weights = weights[self.rows, self.sets]
        self.moves = family.paired_moves(self.x[self.rows], self.sets)
        self.residuals, self.radii = norm(self.moves), trace.radii[k][self.rows, self.sets]
        # A move no larger than rounding has no direction to draw.
        self.cuts = self.residuals > family.tolerances(self.x)[self.rows, self.sets]
        self.active = np.bincount(self.rows, minlength=len(k))
        self.pull = self._weighted_sum(self.moves)
        self.room = self._weighted_sum(self.radii[:, None] * self.cuts[:, None])[:, 0]
        self.relaxed = self.x + self.lam[:, None] * self.pull
        self.has_cut = np.bincount(self.rows[self.cuts], minlength=len(k)) > 0

    def _weighted_sum(self, values: Array) -> Array:
        total = np.zeros((len(self.k), values.shape[1]))
        np.add.at(total, self.rows, self.weights[:, None] * values)
        return total

    def dump(self, wording: list[int]) -> wire.Steps:
        """The numbers that the panels and the lens show."""
        return {
            "k": self.k,
            "lambda": self.lam,
            "pull": self.pull,
            "error": self.error,
            "room": self.room,
            "wording": wording,
            "pairs": {
                "step": self.k[self.rows],
                "set": self.sets,
                "weight": self.weights,
                "residual": self.residuals,
                "radius": self.radii,
                "cuts": self.cuts.tolist(),
            },
        }
