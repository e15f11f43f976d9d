"""Confirm a common point. Small residuals do not: y ≥ eˣ and y ≤ 0 come as close as one likes.

Shapes meet if they come within rounding of one point. A `Careful` set must hold all that is within
that rounding, or else hold exactly a point with few digits, which no asymptote hits by accident.
"""

import math
from collections.abc import Iterator
from fractions import Fraction

import numpy as np

from .approach import Approach, Source
from .arrays import Array, norm
from .cutters.careful import Careful, probes
from .family import Family
from .polyhedron import rounding


def reach(approach: Approach, x: Array) -> float:
    """The distance within which x and every set that admits it have a point in common."""
    ones = np.ones(len(x))
    return float(rounding(ones, np.array(approach.extent), x, approach.x0))


def _careful(approach: Approach) -> dict[int, Careful]:
    return {i: c for i, c in enumerate(approach.family.cutters) if isinstance(c, Careful)}


def _doubters(approach: Approach, x: Array) -> list[int]:
    """The sets that do not confirm x."""
    radius = reach(approach, x)
    return [
        i
        for i, cutter in _careful(approach).items()
        if not (cutter.touches(x, radius) or cutter.surrounds(x, radius))
    ]


def confirm(approach: Approach) -> Array | None:
    """A point of Q at or near where `approach` ended."""
    x = approach.point
    if approach.ending == "arrived":
        if not (doubters := _doubters(approach, x)):
            return x
        if (inner := _step_inside(approach, doubters)) is not None:
            return inner
    if careful := _careful(approach).values():
        for exact in _round_points(x, reach(approach, x), approach.distance):
            point = np.array(exact, dtype=float)
            radius = reach(approach, point)
            if all(c.holds(exact) or c.touches(point, radius) for c in careful) and approach.admits(
                point
            ):
                return point
    return None


def _step_inside(approach: Approach, doubters: list[int]) -> Array | None:
    """Step off the cuts that hold the point, or else approach again with smaller sets."""
    x, careful = approach.point, _careful(approach)
    size = reach(approach, x) or 1e-15  # which is 0 only if every number is
    margins = np.array([4, 100, 1e5]) * size * math.sqrt(len(x))
    if not approach.loose:
        inset = approach.cuts.inset(
            margins[0] * np.array([s.set in careful for s in approach.deciding])
        )
        if (
            math.dist(inset, x) < margins[1]
            and not _doubters(approach, inset)
            and approach.admits(inset)
        ):
            return inset
    for margin in margins:
        around = probes(x, margin)
        seeds = [
            Source(i, around[np.nan_to_num(careful[i].violation(around), nan=-np.inf).argmax()])
            for i in doubters
        ]
        inner = Approach.run(approach.family, approach.x0, approach.deciding + seeds, margin)
        if inner.ending != "arrived":
            return None
        if not _doubters(approach, inner.point):
            return inner.point
    return None


def _round_points(x: Array, radius: float, distance: float) -> Iterator[tuple[Fraction, ...]]:
    """x as decimals and as simple fractions, ever shorter, and all far coarser than `radius`."""
    exact, seen = [Fraction(value) for value in x.tolist()], set()
    finest = math.ceil(math.log10(radius)) + 3 if 0 < radius < math.inf else 0
    coarsest = math.log10(distance + math.hypot(*x) or 1) + 1
    for power in range(finest, min(finest + 16, math.ceil(coarsest) + 1)):
        grid = Fraction(10) ** power
        decimals = tuple(round(value / grid) * grid for value in exact)
        unit = grid * 10**6
        fractions = tuple((value / unit).limit_denominator(1000) * unit for value in exact)
        for point in (decimals, fractions):
            if point not in seen:
                seen.add(point)
                yield point


def search(approach: Approach, family: Family) -> Array | None:
    """Look for a point well inside every level set, by over-relaxed sweeps from many starts."""
    if not (careful := _careful(approach)):
        return None
    x0, rng = approach.x0, np.random.default_rng(0)
    # The starts are spread at the scene's own size, which its distance from the origin may be.
    near = np.nan_to_num(family.residuals(x0), posinf=0).max() or 1.0
    sizes = np.geomspace(0.1, 10, 16) * np.array([[near], [norm(x0) + approach.extent or 1.0]])
    x = x0 + sizes.reshape(-1, 1) * rng.standard_normal((sizes.size, len(x0)))
    tries = 0
    for _ in range(40):
        for i, cutter in enumerate(family.cutters):
            x = x + (1.5 if i in careful else 1.0) * cutter.move(x)
        inside = ~family.outside(x).any(axis=-1)
        for cutter in careful.values():
            inside &= cutter.violation(x) < 0
        for point in sorted(x[inside], key=lambda point: math.dist(point, x0))[:3]:
            if approach.admits(point) and not _doubters(approach, point):
                return point
            if (tries := tries + 1) > 8:
                return None
    return None
