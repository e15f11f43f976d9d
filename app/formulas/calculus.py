"""Prove convexity from exact second derivatives, in coordinates that suit the formula.

A function of one coordinate may have kinks: it is taken piece by piece, and its slope must not fall
from one piece to the next. A function of several must be smooth, with a semidefinite Hessian.
"""

from collections.abc import Iterator, Sequence
from fractions import Fraction
from itertools import combinations, pairwise
from typing import NamedTuple

from . import ranges
from .algebra import HALF, Algebra, Budget, Sum, UnprovedError, alone, fixed, minus, scaled, total
from .coordinates import Chart, Term
from .signs import Claim, Region
from .tree import Node

MOST_COORDINATES = 4
MOST_PIECES = 12


class _KinkError(Exception):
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
        algebra, op = self.algebra, node.op
        u, v = (args[0], args[-1]) if args else ({}, {})
        match op:
            case "number":
                return fixed(Fraction(ranges.of_leaf(node)[0]))
            case "pi":
                return alone(algebra.atom("pi", {}))
            case "e":
                return algebra.exp(fixed(1))
            case "+":
                return total(u, v)
            case "-":
                return minus(u, v)
            case "negative":
                return scaled(u, -1)
            case "*":
                return algebra.times(u, v)
            case "/":
                return self._quotient(u, v)
            case "^" if not any(v):
                return self._power(u, v.get((), Fraction(0)))
            case "^":
                return algebra.exp(algebra.times(v, self._ln(u)))
            case "odd_power" if not any(v):
                sign = self._sign(u)
                return scaled(self._power(scaled(u, sign), v.get((), Fraction(0))), sign)
            case "sqrt":
                return self._power(u, HALF)
            case "abs":
                return scaled(u, self._sign(u))
            case "max" | "min":
                return u if (self._sign(minus(u, v)) > 0) == (op == "max") else v
            case "exp":
                return algebra.exp(u)
            case "ln":
                return self._ln(u)
            case "sinh" | "cosh" | "tanh":
                up, down = scaled(algebra.exp(u), HALF), scaled(algebra.exp(scaled(u, -1)), HALF)
                sinh, cosh = minus(up, down), total(up, down)
                return (
                    self._quotient(sinh, cosh) if op == "tanh" else sinh if op == "sinh" else cosh
                )
            case "sin" | "cos" | "atan":
                return alone(algebra.atom(op, u))
            case "tan":
                return self._quotient(*(alone(algebra.atom(op, u)) for op in ("sin", "cos")))
            case "asin" | "acos":
                self._require_positive(minus(fixed(1), algebra.times(u, u)))
                angle = alone(algebra.atom("asin", u))
                right = scaled(alone(algebra.atom("pi", {})), HALF)
                return angle if op == "asin" else minus(right, angle)
        raise UnprovedError

    def _sign(self, p: Sum, strictly: bool = False) -> int:
        for sign in (1, -1):
            if self.region.nonnegative(scaled(p, sign), strictly):
                return sign
        raise UnprovedError if (root := self.region.root(p)) is None else _KinkError(root)

    def _require_positive(self, p: Sum) -> None:
        if self._sign(p, strictly=True) < 0:
            raise UnprovedError

    def _ln(self, p: Sum) -> Sum:
        self._require_positive(p)
        self.poles.append(p)
        return alone(self.algebra.atom("ln", p))

    def _quotient(self, p: Sum, q: Sum) -> Sum:
        return self.algebra.times(p, self._power(q, Fraction(-1)))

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
    """From left to right."""
    boxes = [chart.box]
    for _ in range(2 * MOST_PIECES):
        box = boxes.pop()
        try:
            yield Piece(terms, chart, Region(Algebra(len(box), budget), box))
        except _KinkError as kink:
            boxes += [[(kink.at, box[0][1])], [(box[0][0], kink.at)]]
        if not boxes:
            return
    raise UnprovedError


class Proof(NamedTuple):
    total: bool  # defined everywhere
    smooth: bool


def _curving_up(piece: Piece, trend: int) -> Claim:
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
    if any(ranges.holds_zero(here.range(pole)) for pole in piece.poles):
        raise UnprovedError
    return here.range(piece.value), here.range(piece.algebra.derivative(piece.value, 0))


def prove_nonnegative(terms: Sequence[Term], chart: Chart, budget: Budget) -> bool:
    try:
        pieces = _pieces(terms, chart, budget)
        return _is_usable(chart) and all(piece.region.holds([[piece.value]]) for piece in pieces)
    except UnprovedError:
        return False


def _is_usable(chart: Chart) -> bool:
    return 0 < len(chart.box) <= MOST_COORDINATES and all(low < high for low, high in chart.box)


def prove_convex(
    terms: Sequence[Term], chart: Chart, budget: Budget, where_positive: bool = False
) -> Proof | None:
    """That the sum g of the terms is convex; or with `where_positive`, that max(g, 0) is."""
    if not _is_usable(chart) or (where_positive and len(chart.box) > 1):
        return None
    pieces, smooth = [], True
    try:
        for piece in _pieces(terms, chart, budget):
            excuses = [[scaled(piece.value, -1)]] if where_positive else []
            if not piece.region.holds([_curving_up(piece, chart.trend), *excuses]):
                return None
            pieces.append(piece)
        for left, right in pairwise(pieces):
            (value, before), (_, after) = _at_end(left, 1), _at_end(right, 0)
            jump = ranges.combine("-", after, before)
            if not (0 <= jump[0] <= jump[1] < float("inf") or (where_positive and value[1] <= 0)):
                return None
            smooth &= not any(jump)
    except UnprovedError:
        return None
    total = chart.is_affine and all(side == ranges.EVERYTHING for side in chart.box)
    return Proof(total, total and smooth)
