"""Find the point of Q nearest x⁰ by outer approximation with cutting planes.

x⁰ is projected onto all the cuts gathered so far, and the sets cut again there. The distances rise
to d(x⁰, Q), and inconsistent cuts prove Q empty.
"""

import math
from collections.abc import Sequence
from functools import cached_property
from typing import Literal, NamedTuple

import numpy as np

from .arrays import EPS, Array, dot, norm, unit
from .cutters.careful import Careful
from .family import Family
from .polyhedron import ALLOWANCE, Planes, Polyhedron, max_rounding, rounding

MAX_ROUNDS = 300
MAX_EVALUATIONS = 20_000
MAX_CAREFUL_WORK = 40_000

# "arrived": the point is in every set up to rounding. "stalled": rounding may have closed a gap.
Status = Literal["arrived", "empty", "stalled", "undecided"]


class Source(NamedTuple):
    """The set that a cut comes from, and the point that it cut off."""

    set: int
    point: Array


class OuterApproximation:
    """One search, starting from the cuts at `seeds`. A `Careful` set's cuts go deeper by `margin`.

    If `loose`, each cut is relaxed by part of its rounding, so that sets which touch still meet.
    """

    def __init__(
        self, family: Family, x0: Array, seeds: Sequence[Source], margin: float, loose: bool
    ) -> None:
        self.family, self.x0, self.loose = family, x0, loose
        self.careful = {i: c for i, c in enumerate(family.cutters) if isinstance(c, Careful)}
        self.margins = margin * np.array([i in self.careful for i in family.everything])
        self.sets = tuple(i for i, c in enumerate(family.cutters) if c.equations is None)
        self.has_opaque = any(cutter.is_opaque for cutter in family.cutters)
        self.positions = np.array(self.sets, int)
        self.extent = float(family.extents.max(initial=0))
        none = Planes(np.empty((0, len(x0))), np.empty(0), np.empty(0))
        self.equations = _equations(family) or none
        self.cuts = Polyhedron(x0, none if loose else self.equations)
        if loose and len(self.equations.offsets):
            self._add_slabs()
        self.first = len(self.cuts.offsets)  # the planes after these have a source and a depth
        self.sources: list[Source] = []
        self.depths: list[float] = []
        self.points: list[Array] = []
        self._add_seeds([seed for seed in seeds if family.cutters[seed.set].equations is None])
        self.status = self._solve()
        self.point = self.points[-1]

    @classmethod
    def run(
        cls, family: Family, x0: Array, seeds: Sequence[Source] = (), margin: float = 0.0
    ) -> "OuterApproximation":
        strict = cls(family, x0, seeds, margin, loose=False)
        return cls(family, x0, seeds, margin, loose=True) if strict.status == "stalled" else strict

    def _add_slabs(self) -> None:
        normals, offsets, extents = self.equations
        point = Polyhedron(self.x0, self.equations).point
        slack = ALLOWANCE * rounding(normals, extents, point, self.x0)
        self.cuts.cut(Planes(normals, slack + offsets, extents))
        self.cuts.cut(Planes(-normals, slack - offsets, extents))

    def _add_seeds(self, seeds: list[Source]) -> None:
        if seeds:
            moves = np.array([self.family.cutters[i].move(x) for i, x in seeds])
            sets, points = map(np.array, zip(*seeds, strict=True))
            if (deep := np.isfinite(depths := norm(moves)) & (depths > 0)).any():
                self._cut(sets[deep], points[deep], moves[deep], depths[deep])

    def _cut(self, sets: Array, x: Array, moves: Array, depths: Array) -> None:
        """Cut off one point x, or one for each set."""
        if self.has_opaque:
            rows = zip(sets, np.broadcast_to(x, moves.shape), moves, strict=True)
            x, moves = map(np.array, zip(*(self._sharpen(*row) for row in rows), strict=True))
            depths = norm(moves)
        normals, extents = moves / -depths[:, None], self.family.extents[sets]
        offsets = dot(normals, x + moves) - self.margins[sets]
        if self.loose:
            own = rounding(normals, extents, self.cuts.point, self.x0)
            offsets += ALLOWANCE * own + 4 * EPS * depths
        points = [x] * len(sets) if x.ndim == 1 else x
        self.sources += map(Source, sets.tolist(), points)
        self.depths += depths.tolist()
        self.cuts.cut(Planes(normals, offsets, extents))

    def _sharpen(self, i: int, x: Array, move: Array) -> tuple[Array, Array]:
        """A short T(x) − x has a poor direction, so cut x off from farther out."""
        cutter, source, depth = self.family.cutters[i], x, norm(move)
        while cutter.is_opaque and norm(move) < 1e-4 * math.dist(x, self.x0):
            longer = cutter.move(farther := source - 30 * move)
            still_cuts_x = unit(longer) @ (farther - x + longer) > depth / 2
            if not (norm(longer) > 2 * norm(move) and still_cuts_x):
                break
            source, move = farther, longer
        return source, move

    def _deep(self, x: Array, moves: Array, depths: Array) -> Array:
        """Tell which cuts are deeper than rounding. If some clearly are, only those count."""
        deep = np.isfinite(depths) & (depths > max_rounding(self.extent, x))
        if np.count_nonzero(deep):
            return deep
        extents = self.family.extents[self.positions]
        return depths > rounding(moves / depths[:, None], extents, x, self.x0)

    def is_feasible(self, x: Array) -> bool:
        """Whether x is in every set up to rounding."""
        normals, offsets, extents = self.equations
        if (np.abs(normals @ x - offsets) > rounding(normals, extents, x, self.x0)).any():
            return False
        depths = norm(moves := self.family.moves(x, self.sets))
        return bool(np.isfinite(depths).all() and not self._deep(x, moves, depths).any())

    def _solve(self) -> Status:
        family, cuts = self.family, self.cuts
        work = sum(cutter.work for cutter in self.careful.values())
        rounds = 20 + MAX_EVALUATIONS // (len(family) + 1), 3 + MAX_CAREFUL_WORK // (work + 1)
        negligible = 64 * EPS * math.hypot(*self.x0)
        for _ in range(min(MAX_ROUNDS, *rounds)):
            self.points.append(x := cuts.point)
            # Rounding shrinks with the numbers, so the origin would be neared and never reached.
            if 0 < math.sqrt(x.dot(x)) <= negligible and self.is_feasible(np.zeros(len(x))):
                self.points[-1] = np.zeros(len(x))
                return "arrived"
            if cuts.conflict is not None:
                return "empty" if self._is_inconsistent() else "stalled"
            if cuts.pivots >= cuts.max_pivots:
                return "stalled"
            depths = norm(moves := family.moves(x, self.sets))
            undefined = self.positions[~np.isfinite(depths)].tolist()
            if any(family.cutters[i].proves_empty(x) for i in undefined):
                return "empty"
            if np.count_nonzero(deep := self._deep(x, moves, depths)):
                self._cut(self.positions[deep], x, moves[deep], depths[deep])
                if cuts.point is x and cuts.conflict is None:
                    return "stalled"
            elif undefined:
                return "undecided"
            elif self.first and not cuts.holds():
                return "stalled"
            elif cuts.point is x:
                return "arrived"
            if not math.isfinite(cuts.point.dot(cuts.point)):
                break
        return "undecided"

    def _slack(self, rows: Array) -> Array:
        """How far rounding may have misplaced some of the planes, as seen from the point."""
        cuts = self.cuts
        slack = rounding(cuts.normals[rows], cuts.extents[rows], cuts.point, self.x0)
        for place, row in enumerate(rows.tolist()):
            if row >= self.first:
                (i, x), depth = self.sources[row - self.first], self.depths[row - self.first]
                is_opaque = self.family.cutters[i].is_opaque
                tilt = 4 * EPS * (1 + math.hypot(*x) / depth if is_opaque else 1)
                slack[place] += tilt * math.dist(x, cuts.point)
        return slack

    def _is_inconsistent(self) -> bool:
        if (proof := self.cuts.certificate()) is None:
            return False
        rows, weights = proof
        return bool(weights @ self.cuts.excess()[rows] > np.abs(weights) @ self._slack(rows))

    @property
    def distance(self) -> float:
        return math.dist(self.point, self.x0)

    @cached_property
    def lower(self) -> float:
        """A bound on d(x⁰, Q) that allows for rounding, which matters most where sets only touch.

        It is the distance to one half-space that holds Q: a sum of cuts, with their multipliers.
        """
        cuts = self.cuts
        rows, weights = cuts.lagrange_multipliers()
        normal = weights @ cuts.normals[rows]
        beyond = weights @ cuts.excess()[rows] - np.abs(weights) @ self._slack(rows)
        lower = float((normal @ (self.x0 - cuts.point) + beyond) / norm(normal))
        return min(lower, self.distance) if lower > 0 else 0.0

    @property
    def active_sources(self) -> list[Source]:
        """The sources of the cuts that hold the point where it is, or that conflict."""
        return [self.sources[row - self.first] for row in self.cuts.active if row >= self.first]


def _equations(family: Family) -> Planes | None:
    parts = [equations for c in family.cutters if (equations := c.equations) is not None]
    if not parts:
        return None
    normals, offsets = map(np.concatenate, zip(*parts, strict=True))
    return Planes(normals, offsets, np.abs(offsets))
