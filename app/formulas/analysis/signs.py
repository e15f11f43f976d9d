"""Prove that an expression is never negative in an open box. False means "not proved"."""

import math
from collections.abc import Sequence
from fractions import Fraction
from itertools import combinations

from numpy.polynomial.polynomial import polyval

from ..quadratics import Quadratic, is_semidefinite, scaled
from ..tree import Node
from . import polynomials, ranges
from .algebra import HALF, Algebra, Exponent, Monomial, Sum, monomial
from .ranges import ZERO, Range, is_finite

MAX_DEGREE = 16
HALVINGS = 5
Claim = Sequence[Sum]  # that none of these is negative


def _inner_point(low: ranges.End, high: ranges.End) -> Fraction:
    if low < 0 < high:
        return ZERO
    if is_finite(low) and is_finite(high):
        return Fraction(low + high) / 2
    return Fraction(2 * low + 1 if is_finite(low) else 2 * high - 1)


class Region:
    """An open box of coordinates, on which the algebra's expressions are smooth; or a point."""

    def __init__(self, algebra: Algebra, box: Sequence[Range]) -> None:
        self.algebra, self.box = algebra, box
        self.positive_axes = {i for i, (low, high) in enumerate(box) if low >= 0 and high > 0}
        self.is_point = box[0][0] == box[0][1]
        self._ranges = dict(enumerate(box))
        self._factors: dict[tuple[int, Exponent], Range] = {}

    def at(self, *point: Fraction) -> "Region":
        return Region(self.algebra, [(t, t) for t in point])

    def _atom_range(self, atom: int) -> Range:
        if atom not in self._ranges:
            kind, argument = self.algebra.atoms[atom]
            low, high = self.range(argument)
            self.algebra.budget.spend(15)
            if kind == "base":
                self._ranges[atom] = max(low, ZERO), max(high, ZERO)
            elif kind == "pi":
                self._ranges[atom] = ranges.of_leaf(Node("pi"))
            else:
                self._ranges[atom] = ranges.combine(kind, (low, high))
        return self._ranges[atom]

    def _factor_range(self, atom: int, exponent: Exponent) -> Range:
        if (atom, exponent) not in self._factors:
            self.algebra.budget.spend(3 if exponent.denominator == 1 and exponent < 9 else 15)
            self._factors[atom, exponent] = ranges.power(self._atom_range(atom), exponent)
        return self._factors[atom, exponent]

    def _term_range(self, key: Monomial, c: Fraction) -> Range:
        self.algebra.budget.spend(1 + 2 * len(key))
        bounds: Range = (c, c)
        for atom, exponent in key:
            factor = self._factor_range(atom, exponent)
            # At a point on the edge, 0 · ∞ may stand for any limit.
            if self.is_point and ranges.is_indeterminate(bounds, factor):
                return ranges.EVERYTHING
            bounds = ranges.times(bounds, factor)
        return bounds

    def range(self, p: Sum) -> Range:
        bounds: Range = (ZERO, ZERO)
        for key, c in p.items():
            bounds = ranges.add(bounds, self._term_range(key, c))
        return bounds

    def _is_positive(self, atom: int) -> bool:
        return atom in self.positive_axes or self.algebra.is_positive(atom)

    def nonnegative(self, p: Sum, strictly: bool = False) -> bool:
        if self._by_range(p, strictly):
            return True
        p = self.algebra.simplified(p, self.positive_axes)
        if self._by_range(p, strictly):
            return True
        if (single := self._as_polynomial(p)) is not None:
            polynomial, within, is_open = single
            ends = [] if is_open or not strictly else list(filter(is_finite, within))
            return polynomials.never_negative(polynomial, within, strictly) and all(
                polyval(end, polynomial) > 0 for end in ends
            )
        if strictly:  # what is left without half of a positive term must be at least 0
            spare = (k for k, c in p.items() if c > 0 and all(self._is_positive(a) for a, _ in k))
            key = min(spare, default=None)
            return key is not None and self._by_squares(p | {key: p[key] / 2})
        return self._by_squares(p)

    def _by_range(self, p: Sum, strictly: bool) -> bool:
        lows = {key: self._term_range(key, c)[0] for key, c in p.items()}
        if not all(map(is_finite, lows.values())):
            return False
        low = sum(lows.values())
        if low != 0 or not strictly:
            return low >= 0
        return any(
            p[key] > 0 and not lows[key] and all(self._is_positive(atom) for atom, _ in key)
            for key in p
        )

    def _as_polynomial(self, p: Sum) -> tuple[polynomials.Polynomial, Range, bool] | None:
        """p as a polynomial in a power of one atom, that power's range, and whether it is open."""
        if len(atoms := {atom for key in p for atom, _ in key}) != 1:
            return None
        [atom] = atoms
        exponents = {key: Fraction(key[0][1] if key else 0) for key in p}
        unit = Fraction(
            math.gcd(*(e.numerator for e in exponents.values())) if self._is_positive(atom) else 1,
            math.lcm(*(e.denominator for e in exponents.values())),
        )
        within = ranges.power(self._atom_range(atom), unit)
        degree = int(max(exponents.values()) / unit)
        if degree > MAX_DEGREE or min(exponents.values()) < 0 or within[0] == within[1]:
            return None
        self.algebra.budget.spend(degree**3 // 2)
        polynomial = [ZERO] * (degree + 1)
        for key, exponent in exponents.items():
            polynomial[int(exponent / unit)] = p[key]
        return polynomial, within, atom < self.algebra.dimension

    def _by_squares(self, p: Sum) -> bool:
        """Whether each term that may be negative is a cross term of a semidefinite form."""
        roots = [
            (monomial((atom, e * HALF) for atom, e in key), c)
            for key, c in p.items()
            if c > 0 and all(e % 2 == 0 or self._is_positive(atom) for atom, e in key)
        ]
        self.algebra.budget.spend(len(roots) ** 2)
        crossings: dict[Monomial, list[tuple[int, int]]] = {}
        for i, j in combinations(range(len(roots)), 2):
            crossings.setdefault(monomial(roots[i][0] + roots[j][0]), []).append((i, j))
        form: Quadratic = {(i, i): c for i, (_, c) in enumerate(roots)}
        for key, c in p.items():
            if self._term_range(key, c)[0] < 0:
                if key not in crossings:
                    return False
                form |= dict.fromkeys(crossings[key], c / len(crossings[key]))
        self.algebra.budget.spend(len(form) ** 2 // 4)
        return is_semidefinite(form)

    def refutes(self, claims: Sequence[Claim]) -> bool:
        """Whether all the claims fail at one of a few points, which saves looking for a proof."""
        for share in (Fraction(0), Fraction(3, 4), Fraction(-3, 4)):
            point = []
            for axis, (low, high) in enumerate(self.box):
                middle = _inner_point(low, high)
                point.append(middle + share / (1 + axis) * min(middle - low, high - middle, 3))
            here = self.at(*(Fraction(t) for t in point))
            if all(any(here.range(p)[1] < 0 for p in claim) for claim in claims):
                return True
        return False

    def root(self, p: Sum) -> Fraction | None:
        """A rational point inside a box of one coordinate at which p is 0."""
        if len(self.box) > 1:
            return None
        p = self.algebra.simplified(p, self.positive_axes)
        if all(len(key) == 1 and key[0][0] == 0 and key[0][1] % 1 == 0 for key in p if key):
            single = Region(self.algebra, [ranges.EVERYTHING])._as_polynomial(p)
            return polynomials.rational_root(single[0], self.box[0]) if single else None
        inside = _inner_point(*self.box[0])
        return None if any(self.at(inside).range(p)) else inside

    def _rises_from_an_end(self, p: Sum, order: int = 3) -> bool:
        """Whether p starts at or above 0 at an end of its one coordinate, and rises from there."""
        for end, way in zip(self.box[0], (1, -1), strict=True):
            if is_finite(end) and 0 <= self.at(Fraction(end)).range(p)[0] < math.inf:
                slope = scaled(self.algebra.derivative(p, 0), way)
                if self.nonnegative(slope) or (
                    order > 1 and self._rises_from_an_end(slope, order - 1)
                ):
                    return True
        return False

    def holds(self, claims: Sequence[Claim], halvings: int = HALVINGS) -> bool:
        """Whether the box can be split into parts, on each of which one of the claims holds."""
        if self.refutes(claims):
            return False
        is_line = len(self.box) == 1
        for claim in claims:
            if all(self.nonnegative(p) or (is_line and self._by_slope(p)) for p in claim):
                return True
        if not (is_line and halvings):
            return False
        low, high = self.box[0]
        roots = (self.root(p) for claim in claims for p in claim)
        cut = next((root for root in roots if root is not None), _inner_point(low, high))
        parts = Region(self.algebra, [(low, cut)]), Region(self.algebra, [(cut, high)])
        return all(part.holds(claims, halvings - 1) for part in parts)

    def _by_slope(self, p: Sum) -> bool:
        """Ranges cannot settle a sign beside a zero or towards ∞, but a slope can."""
        is_hard = 0 in self.box[0] or not all(map(is_finite, self.box[0]))
        return is_hard and self._rises_from_an_end(self.algebra.simplified(p, self.positive_axes))
