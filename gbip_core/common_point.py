"""Confirm a common point. Small residuals do not: y ≥ eˣ and y ≤ 0 come as close as one likes.

Shapes meet if they come within rounding of one point. A `Careful` set must contain the whole ball
of that radius, or contain exactly a point with few digits, which no asymptote hits by accident.
"""

import math
from collections.abc import Iterator
from fractions import Fraction

import numpy as np

from .arrays import Array, norm
from .cutters.careful import probes
from .family import Family
from .outer_approximation import OuterApproximation, Source
from .polyhedron import rounding


def rounding_radius(outer: OuterApproximation, x: Array) -> float:
    """The distance within which x and each set that holds x up to rounding share a point."""
    ones = np.ones(len(x))
    return float(rounding(ones, np.array(outer.extent), x, outer.x0))


def _unconfirmed(outer: OuterApproximation, x: Array) -> list[int]:
    """The sets that do not confirm x."""
    radius = rounding_radius(outer, x)
    return [
        i
        for i, cutter in outer.careful.items()
        if not (cutter.touches(x, radius) or cutter.surrounds(x, radius))
    ]


def confirm(outer: OuterApproximation) -> Array | None:
    """A point of Q at or near where `outer` ended."""
    x = outer.point
    if outer.status == "arrived":
        if not (unconfirmed := _unconfirmed(outer, x)):
            return x
        if (inner := _step_inside(outer, unconfirmed)) is not None:
            return inner
    if careful := outer.careful.values():
        for exact in _round_points(x, rounding_radius(outer, x), outer.distance):
            point = np.array(exact, dtype=float)
            radius = rounding_radius(outer, point)
            is_held = all(c.holds(exact) or c.touches(point, radius) for c in careful)
            if is_held and outer.is_feasible(point):
                return point
    return None


def _step_inside(outer: OuterApproximation, unconfirmed: list[int]) -> Array | None:
    """Step off the cuts that hold the point, or else solve again with smaller sets."""
    x, careful = outer.point, outer.careful
    size = rounding_radius(outer, x) or 1e-15  # which is 0 only if every number is
    margins = np.array([4, 100, 1e5]) * size * math.sqrt(len(x))
    if not outer.loose:
        is_careful = np.array([source.set in careful for source in outer.active_sources])
        inset = outer.cuts.inset(margins[0] * is_careful)
        is_near = math.dist(inset, x) < margins[1]
        if is_near and not _unconfirmed(outer, inset) and outer.is_feasible(inset):
            return inset
    for margin in margins:
        around = probes(x, margin)
        seeds = [
            Source(i, around[np.nan_to_num(careful[i].violation(around), nan=-np.inf).argmax()])
            for i in unconfirmed
        ]
        inner = OuterApproximation.run(outer.family, outer.x0, outer.active_sources + seeds, margin)
        if inner.status != "arrived":
            return None
        if not _unconfirmed(outer, inner.point):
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


def search(outer: OuterApproximation, family: Family) -> Array | None:
    """Look for a point well inside every level set, by over-relaxed sweeps from many starts."""
    if not (careful := outer.careful):
        return None
    x0, rng = outer.x0, np.random.default_rng(0)
    # The starts are spread at the scene's own size, which its distance from the origin may be.
    near = np.nan_to_num(family.residuals(x0), posinf=0).max() or 1.0
    sizes = np.geomspace(0.1, 10, 16) * np.array([[near], [norm(x0) + outer.extent or 1.0]])
    x = x0 + sizes.reshape(-1, 1) * rng.standard_normal((sizes.size, len(x0)))
    tries = 0
    for _ in range(40):
        for i, cutter in enumerate(family.cutters):
            x = x + (1.5 if i in careful else 1.0) * cutter.move(x)
        inside = ~family.outside(x).any(axis=-1)
        for cutter in careful.values():
            inside &= cutter.violation(x) < 0
        for point in sorted(x[inside], key=lambda point: math.dist(point, x0))[:3]:
            if outer.is_feasible(point) and not _unconfirmed(outer, point):
                return point
            tries += 1
            if tries > 8:
                return None
    return None
