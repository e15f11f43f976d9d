"""The three stopping rules of Remark 3.8, and the two ways in which a run can break down."""

import math
from dataclasses import dataclass
from functools import partial

import numpy as np

from .arrays import EPS, ArgumentError, Array, dot, in_chunks, nonnegative, norm, unit
from .family import Family
from .problem import Problem

# In order of precedence. Position 0 means that the run goes on.
REASONS = ("max_steps", "undefined", "diverged", "distance", "violation")
FAR = 1e12  # times the scene's size
MAX_NORM = 1e140  # a little farther, squares overflow
ROUNDOFF = 4 * EPS  # the relative error of one projection


def first_stop(reasons: Array) -> int:
    """Return the position of the first reason to stop, or else the last position."""
    return int(np.argmax(reasons > 0)) if reasons.any() else len(reasons) - 1


def within(family: Family, x: Array, tolerance: float, roundoffs: float = 1) -> Array:
    """For each set, whether x is within `tolerance` of it, or as near as floats can place it."""
    distances, roundoff = family.distances(x), roundoffs * ROUNDOFF
    met = distances <= tolerance
    lengths = norm(x)
    if roundoff * (lengths.max(initial=0) + family.extents.max(initial=0)) <= tolerance:
        return met  # rounding is finer than the tolerance everywhere
    doubtful = ~met & (distances <= roundoff * (lengths[..., None] + family.extents))
    if np.count_nonzero(doubtful):
        points, pairs = x.reshape(-1, x.shape[-1]), np.argwhere(doubtful.reshape(-1, len(family)))
        sizes = in_chunks(partial(_sizes, family, points), pairs, x.shape[-1])
        met[doubtful] = distances[doubtful] <= roundoff * sizes
    return met


def _sizes(family: Family, points: Array, pairs: Array) -> Array:
    """The size of the numbers that place a point in a set, for each pair of their positions."""
    x, sets = points[pairs[:, 0]], pairs[:, 1]
    # A large coordinate adds rounding only to distances that are measured along it.
    directions = np.abs(unit(family.tightest.paired_moves(x, sets)))
    return dot(directions, np.abs(x)) + family.extents[sets]


def horizon(problem: Problem, starts: Array) -> float:
    """The ‖x‖ past which a run from `starts` may have diverged."""
    sizes = norm(starts)[..., None] + problem.family.extents + problem.family.distances(starts)
    return min(FAR * float(sizes[np.isfinite(sizes)].max(initial=0)) or MAX_NORM, MAX_NORM)


def _has_diverged(problem: Problem, x: Array, far: float) -> Array:
    """Whether each point is past the horizon, with neither a far set nor a far Q to explain it."""
    size = norm(x)
    if np.count_nonzero(diverged := size > far):
        nearest = problem.nearest
        distance_to_q = nearest.upper if nearest.nonempty else nearest.lower
        diverged &= size > min(FAR * distance_to_q if math.isfinite(distance_to_q) else 0, MAX_NORM)
        diverged &= (size > MAX_NORM) | ~within(problem.family, x, 0).all(axis=-1)
    return diverged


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
        reasons[_has_diverged(problem, x, far)] = REASONS.index("diverged")
        if not (finite := np.isfinite(x)).all():  # far quicker than row by row
            reasons[~finite.all(axis=-1)] = REASONS.index("undefined")
        return reasons
