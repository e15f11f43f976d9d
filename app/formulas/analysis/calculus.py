"""Prove convexity from exact second derivatives, in coordinates that suit the formula.

A function of one coordinate may have kinks: it is taken piece by piece, and its slope must not fall
from one piece to the next. A function of several must be smooth, with a semidefinite Hessian.
"""

import math
from collections.abc import Iterator, Sequence
from fractions import Fraction
from itertools import combinations, pairwise
from typing import NamedTuple

from ..functions import FUNCTIONS
from ..quadratics import from_number, minus, scaled, total
from ..tree import Node
from . import ranges
from .algebra import HALF, Algebra, Budget, Sum, UnprovedError
from .coordinates import Chart, Term
from .signs import Claim, Region
from .tracing import substitute, trace

MAX_COORDINATES = 4
MAX_PIECES = 12


class KinkError(Exception):
    def __init__(self, at: Fraction) -> None:
        self.at = at


class Piece:
    """A sum of terms on a region where it is smooth, as the algebra's expression `value`."""

    def __init__(self, terms: Sequence[Term], chart: Chart, region: Region) -> None:
        self.region, self.algebra = region, region.algebra
        self.known = dict(chart.leaves)
        self.poles: list[Sum] = []  # the sum is undefined where one of these is 0
        self.value = total(*(scaled(self._read(node), c) for c, node in terms))

    def _read(self, node: Node) -> Sum:
        if node not in self.known:
            self.algebra.budget.spend(2)
            self.known[node] = self._apply(node, *map(self._read, node.args))
        return self.known[node]

    def _apply(self, node: Node, *args: Sum) -> Sum:
        """As `Algebra.apply`, after proving the signs that the operation depends on."""
        algebra = self.algebra
        u, v = (args[0], args[-1]) if args else ({}, {})
        match node.op:
            case "/":
                return algebra.times(u, self._power(v, Fraction(-1)))
            case "^" if not any(v):  # the exponent is a number
                return self._power(u, v.get((), Fraction(0)))
            case "^":
                return algebra.exp(algebra.times(v, self._apply(Node("ln"), u)))
            case "odd_power" if not any(v):
                sign = self._sign(u)
                return scaled(self._power(scaled(u, sign), v.get((), Fraction(0))), sign)
            case "sqrt":
                return self._power(u, HALF)
            case "abs":
                return scaled(u, self._sign(u))
            case "max" | "min":
                return u if (self._sign(minus(u, v)) > 0) == (node.op == "max") else v
            case name if name in FUNCTIONS:
                if definition := FUNCTIONS[name].definition:
                    return substitute(trace(definition, 1), [u], self._apply_in_definition)
                self._require_domain(name, u)
        return algebra.apply(node, *args)

    def _apply_in_definition(self, node: Node, *args: Sum) -> Sum:
        if node.op == "*" and node.args[0].op == "number":  # this is not charged to the budget
            return scaled(args[1], args[0][()])
        return self._apply(node, *args)

    def _sign(self, p: Sum, strictly: bool = False) -> int:
        for sign in (1, -1):
            if self.region.nonnegative(scaled(p, sign), strictly):
                return sign
        root = self.region.root(p)
        raise UnprovedError if root is None else KinkError(root)

    def _require_domain(self, name: str, u: Sum) -> None:
        """Prove that u is strictly inside the function's domain."""
        entry = FUNCTIONS[name]
        low, high = entry.domain
        margins = [minus(u, from_number(Fraction(low)))] if low > -math.inf else []
        margins += [minus(from_number(Fraction(high)), u)] if high < math.inf else []
        if low == -high > -math.inf:  # one margin for both ends
            margins = [minus(from_number(Fraction(high) ** 2), self.algebra.times(u, u))]
        if entry.poles or any(self._sign(margin, strictly=True) < 0 for margin in margins):
            raise UnprovedError
        if entry.is_domain_open:
            self.poles += margins

    def _power(self, p: Sum, exponent: Fraction) -> Sum:
        is_whole = exponent.denominator == 1
        if is_whole and exponent >= 0:
            return self.algebra.whole_power(p, int(exponent))
        if not p and exponent > 0:
            return p
        if (sign := self._sign(p, strictly=True)) < 0 and not is_whole:
            raise UnprovedError
        if exponent < 0:
            self.poles.append(p)
        size = self.algebra.power(scaled(p, sign), exponent, self.region.positive_axes)
        return scaled(size, sign if exponent.numerator % 2 else 1)


def _pieces(terms: Sequence[Term], chart: Chart, budget: Budget) -> Iterator[Piece]:
    """Split the box at the kinks of the sum, and give the pieces from left to right."""
    boxes = [chart.box]
    for _ in range(2 * MAX_PIECES):
        box = boxes.pop()
        try:
            yield Piece(terms, chart, Region(Algebra(len(box), budget), box))
        except KinkError as kink:
            boxes += [[(kink.at, box[0][1])], [(box[0][0], kink.at)]]
        if not boxes:
            return
    raise UnprovedError


class Proof(NamedTuple):
    total: bool  # defined everywhere
    smooth: bool


def _convexity_claim(piece: Piece, trend: int) -> Claim:
    """The principal minors of the Hessian, and the slope if it must keep a sign."""
    algebra, axes = piece.algebra, range(piece.algebra.dimension)
    slopes = [algebra.derivative(piece.value, i) for i in axes]
    hessian = [[algebra.derivative(slopes[min(i, j)], max(i, j)) for j in axes] for i in axes]
    diagonal = [hessian[i][i] for i in axes]
    if len(axes) > 1 and piece.region.refutes([diagonal]):
        return diagonal
    minors = (
        algebra.determinant([[hessian[i][j] for j in chosen] for i in chosen])
        for size in axes[1:]
        for chosen in combinations(axes, size + 1)
    )
    return [*diagonal, *minors, scaled(slopes[0], trend)]


def _at_end(piece: Piece, side: int) -> tuple[ranges.Range, ranges.Range]:
    """The value and the slope where a piece meets the next."""
    here = piece.region.at(Fraction(piece.region.box[0][side]))
    if any(ranges.contains_zero(here.range(pole)) for pole in piece.poles):
        raise UnprovedError
    return here.range(piece.value), here.range(piece.algebra.derivative(piece.value, 0))


def prove_nonnegative(terms: Sequence[Term], chart: Chart, budget: Budget) -> bool:
    try:
        pieces = _pieces(terms, chart, budget)
        return _is_usable(chart) and all(piece.region.holds([[piece.value]]) for piece in pieces)
    except UnprovedError:
        return False


def _is_usable(chart: Chart) -> bool:
    return 0 < len(chart.box) <= MAX_COORDINATES and all(low < high for low, high in chart.box)


def prove_convex(
    terms: Sequence[Term], chart: Chart, budget: Budget, where_positive: bool = False
) -> Proof | None:
    """Prove that the sum g of the terms is convex, or with `where_positive` that max(g, 0) is."""
    if not _is_usable(chart) or (where_positive and len(chart.box) > 1):
        return None
    pieces, smooth = [], True
    try:
        for piece in _pieces(terms, chart, budget):
            alternatives = [[scaled(piece.value, -1)]] if where_positive else []
            if not piece.region.holds([_convexity_claim(piece, chart.trend), *alternatives]):
                return None
            pieces.append(piece)
        for left, right in pairwise(pieces):
            (value, before), (_, after) = _at_end(left, 1), _at_end(right, 0)
            jump = ranges.combine("-", after, before)
            if not (0 <= jump[0] <= jump[1] < math.inf or (where_positive and value[1] <= 0)):
                return None
            smooth &= not any(jump)
    except UnprovedError:
        return None
    total = chart.is_affine and all(side == ranges.EVERYTHING for side in chart.box)
    return Proof(total, total and smooth)
