"""The three stopping rules of Remark 3.8, and the two ways in which a run can break down."""

from dataclasses import dataclass

import numpy as np

from .arrays import ArgumentError, Array, nonnegative, norm
from .problem import Problem

# In order of precedence. Position 0 means that the run goes on.
REASONS = ("max_steps", "undefined", "diverged", "distance", "violation")
FAR = 1e12


@dataclass(frozen=True)
class Stop:
    max_steps: int = 200
    distance: float | None = None
    violation: float | None = None

    def __post_init__(self) -> None:
        if not isinstance(self.max_steps, int | np.integer) or self.max_steps < 0:
            raise ArgumentError("max_steps", "must be a whole number, 0 or more")
        for name, tolerance in ("distance", self.distance), ("violation", self.violation):
            if tolerance is not None:
                nonnegative(tolerance, name)

    def reasons(self, problem: Problem, x: Array) -> Array:
        """For each point, the position in REASONS of what ends a run there."""
        family, size = problem.family, norm(x)
        reasons = np.zeros(size.shape, dtype=int)
        if self.violation is not None:
            met = np.ones(size.shape, dtype=bool)
            for cutter in family.cutters:
                met &= cutter.violation(x) <= self.violation
            reasons[met] = REASONS.index("violation")
        if self.distance is not None:
            reasons[(family.distances(x) <= self.distance).all(axis=-1)] = REASONS.index("distance")
        scale = 1 + norm(problem.x0) + family.extents.max(initial=0)
        reasons[size > FAR * scale] = REASONS.index("diverged")
        reasons[~np.isfinite(x).all(axis=-1)] = REASONS.index("undefined")
        return reasons
