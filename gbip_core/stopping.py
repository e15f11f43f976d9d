"""The three stopping rules of Remark 3.8, and the two ways in which a run can break down."""

import math
from dataclasses import dataclass

import numpy as np

from .arrays import ArgumentError, Array, dot, nonnegative, norm, unit
from .family import Family
from .problem import Problem

# In order of precedence. Position 0 means that the run goes on.
REASONS = ("max_steps", "undefined", "diverged", "distance", "violation")
FAR = 1e12  # times the scene's size
EDGE = 1e140  # of the floats: a little farther, squares overflow
GRAIN = 4 * float(np.finfo(float).eps)  # what one projection may be off by, relative to its numbers


def within(family: Family, x: Array, tolerance: float, grains: float = 1) -> Array:
    """For each set, whether x is within `tolerance` of it, or as near as floats can place it."""
    distances, grain = family.distances(x), grains * GRAIN
    met = distances <= tolerance
    lengths = norm(x)
    if grain * (lengths.max(initial=0) + family.extents.max(initial=0)) <= tolerance:
        return met  # rounding is finer than the tolerance everywhere
    doubtful = ~met & (distances <= grain * (lengths[..., None] + family.extents))
    if np.count_nonzero(doubtful):
        rows = doubtful.any(axis=-1)
        # A large coordinate blurs only the distances that are measured along it.
        headings = np.abs(unit(family.tightest.moves(x[rows])))
        sizes = dot(headings, np.abs(x[rows])[..., None, :]) + family.extents
        met[rows] |= distances[rows] <= grain * sizes
    return met


def horizon(problem: Problem, starts: Array) -> float:
    """The ‖x‖ past which a run from `starts` may have flown off."""
    sizes = norm(starts)[..., None] + problem.family.extents + problem.family.distances(starts)
    return min(FAR * float(sizes[np.isfinite(sizes)].max(initial=0)) or EDGE, EDGE)


def _flown(problem: Problem, x: Array, far: float) -> Array:
    """Whether each point is past the horizon, with neither a far set nor a far Q to explain it."""
    size = norm(x)
    if np.count_nonzero(flown := size > far):
        nearest = problem.nearest
        way = nearest.upper if nearest.nonempty else nearest.lower
        flown &= size > min(FAR * way if math.isfinite(way) else 0, EDGE)
        flown &= (size > EDGE) | ~within(problem.family, x, 0).all(axis=-1)
    return flown


@dataclass(frozen=True)
class Stop:
    """The stopping rules, as `run` takes them."""

    max_steps: int = 200
    distance: float | None = None
    violation: float | None = None

    def __post_init__(self) -> None:
        if not isinstance(self.max_steps, int | np.integer) or self.max_steps < 0:
            raise ArgumentError("max_steps", "must be a whole number, 0 or more")
        for name, tolerance in ("distance", self.distance), ("violation", self.violation):
            if tolerance is not None:
                nonnegative(tolerance, name)

    def reasons(self, problem: Problem, x: Array, far: float) -> Array:
        """For each point, the position in REASONS of what ends a run there; `far` is `horizon`."""
        family = problem.family
        reasons = np.zeros(x.shape[:-1], dtype=int)
        if self.violation is not None:
            met = np.ones(reasons.shape, dtype=bool)
            inside = within(family, x, 0)
            for i, cutter in enumerate(family.cutters):
                is_in = inside[..., i] & cutter.tightest.is_projection
                met &= (cutter.violation(x) <= self.violation) | is_in
            reasons[met] = REASONS.index("violation")
        if self.distance is not None:
            reasons[within(family, x, self.distance).all(axis=-1)] = REASONS.index("distance")
        reasons[_flown(problem, x, far)] = REASONS.index("diverged")
        if not (finite := np.isfinite(x)).all():  # far quicker than row by row
            reasons[~finite.all(axis=-1)] = REASONS.index("undefined")
        return reasons
