"""d(x⁰, Q), and whether Q is empty.

The limit of a run is not the nearest point of Q. So x⁰ is projected onto all the cuts gathered so
far, and the sets cut again there. The distances rise to d(x⁰, Q); inconsistent cuts prove Q empty.
"""

import math
from dataclasses import dataclass

import numpy as np

from .arrays import Array, dot, frozen, norm
from .family import Family
from .polyhedron import Polyhedron

MAX_ROUNDS = 300
MAX_EVALUATIONS = 20_000
MAX_PIVOTS = 1500


@dataclass(frozen=True, eq=False)
class Nearest:
    """What is established about Q: lower ≤ d(x⁰, Q) ≤ upper, and a point of Q if one was found."""

    nonempty: bool | None
    lower: float
    upper: float = math.inf
    point: Array | None = None
    is_nearest: bool = False

    @property
    def distance(self) -> float | None:
        return self.lower if self.is_nearest else None


EMPTY = Nearest(False, math.inf)


def find_nearest(family: Family, x0: Array) -> Nearest:
    family = family.tightest
    trusted = [cutter for cutter in family.cutters if cutter.cuts_are_valid]
    with np.errstate(all="ignore"):
        known = _cut_down(family if len(trusted) == len(family) else Family(trusted), x0)
        if known.nonempty is False or (known.point is not None and _holds(family, known.point)):
            return known
        # A cut that may remove part of Q proves nothing, but a point found with it can be checked.
        point = _cut_down(family, x0).point if len(trusted) < len(family) else None
        point = _search(family, x0) if point is None else point
    if point is None:
        return Nearest(None, known.lower)
    return Nearest(True, known.lower, math.dist(point, x0), frozen(point))


def _holds(family: Family, x: Array) -> bool:
    return not family.outside(x).any()


def _cut_down(family: Family, x0: Array) -> Nearest:
    cuts = Polyhedron(x0)
    points: list[Array] = []
    last_depth = math.inf
    for _ in range(min(MAX_ROUNDS, 20 + MAX_EVALUATIONS // (len(family) + 1))):
        points.append(x := cuts.point)
        moves, tolerances = family.moves(x), family.tolerances(x)
        depths = norm(moves)
        undefined = ~np.isfinite(depths)
        if any(family.cutters[i].proves_empty(x) for i in np.flatnonzero(undefined)):
            return EMPTY
        deep = (depths > tolerances) & ~undefined
        if not deep.any():
            return (
                Nearest(None, math.dist(x, x0)) if undefined.any() else _arrive(points, last_depth)
            )
        last_depth = float((depths / tolerances)[deep].max())
        normals = -moves[deep] / depths[deep, None]
        cuts.cut(normals, dot(normals, x + moves[deep]), tolerances.min() / 2, MAX_PIVOTS)
        if cuts.gap is not None and cuts.gap > 10 * tolerances.max():
            return EMPTY
        if cuts.gap is not None or cuts.pivots >= MAX_PIVOTS or not np.isfinite(cuts.point).all():
            break
    return Nearest(None, math.dist(points[-1], x0))


def _arrive(points: list[Array], last_depth: float) -> Nearest:
    """Judge the last point, which is in every set up to rounding.

    `last_depth` is how far outside the point before it was, in units of that rounding.
    """
    distance = math.dist(points[-1], points[0])
    if last_depth > 1e3:
        return Nearest(True, distance, distance, frozen(points[-1]), is_nearest=True)
    strides = norm(np.diff(points, axis=0))
    if len(strides) > 6 and strides[-1] > max(0.6 * strides[-6], 1e-5):
        return Nearest(None, distance)  # still under way: the sets may only meet at infinity
    # Where sets only touch, the distances are still rising when rounding hides the gap.
    rise = abs(distance - math.dist(points[-2], points[0]))
    return Nearest(True, distance, distance + 10 * rise, frozen(points[-1]), is_nearest=True)


def _search(family: Family, x0: Array) -> Array | None:
    """Look for a point strictly inside every level set, by over-relaxed sweeps from many starts."""
    spread = np.geomspace(0.1, 10, 24)[:, None] * (1 + norm(x0))
    x = x0 + spread * np.random.default_rng(0).standard_normal((len(spread), len(x0)))
    level_sets = [cutter for cutter in family.cutters if not cutter.is_projection]
    for _ in range(40 if level_sets else 0):
        for cutter in family.cutters:
            x = x + (1.0 if cutter.is_projection else 1.5) * cutter.move(x)
        found = ~family.outside(x).any(axis=-1)
        for cutter in level_sets:
            found &= cutter.violation(x) < 0
        if found.any():
            return x[found][norm(x[found] - x0).argmin()]
    return None
