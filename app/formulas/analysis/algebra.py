"""Expressions as exact sums of products of powers of atoms, in which like terms cancel.

An atom is a coordinate, a function of an expression, or a `base`: an expression that is positive
throughout the region in hand, and is kept whole because its power is negative or fractional.
"""

from collections.abc import Iterable
from fractions import Fraction
from typing import NamedTuple

from ..functions import FUNCTIONS
from ..quadratics import from_number, minus, scaled, total
from ..tree import Node, as_decimal
from . import ranges
from .interval_arithmetic import bits
from .tracing import substitute, trace

Exponent = Fraction | int
Monomial = tuple[tuple[int, Exponent], ...]  # (the atom's position, its exponent), sorted
Sum = dict[Monomial, Fraction]
MAX_POWER = 64
MAX_COEFFICIENT_BITS = 3000
HALF = Fraction(1, 2)


class UnprovedError(Exception):
    """The expression is beyond these methods, or beyond the work allowed."""


class Budget:
    """Work is counted, not timed, so that a verdict is the same on every machine."""

    def __init__(self, work: int) -> None:
        self.left = work

    def spend(self, work: int) -> None:
        self.left -= work
        if self.left < 0:
            raise UnprovedError


class Atom(NamedTuple):
    kind: str  # "coordinate", "pi", "base", or the name of a function
    argument: Sum


def from_atom(atom: int, exponent: Exponent = 1) -> Sum:
    return {monomial([(atom, exponent)]): Fraction(1)}


def monomial(factors: Iterable[tuple[int, Exponent]]) -> Monomial:
    powers: dict[int, Exponent] = {}
    for atom, exponent in factors:
        powers[atom] = powers.get(atom, 0) + exponent
    return tuple(sorted((a, int(e) if e.denominator == 1 else e) for a, e in powers.items() if e))


class Algebra:
    """The atoms met so far. The first `dimension` are the coordinates."""

    def __init__(self, dimension: int, budget: Budget) -> None:
        self.dimension, self.budget = dimension, budget
        self.atoms = [Atom("coordinate", {})] * dimension
        self._slopes: dict[tuple[int, int], Sum] = {}

    def atom(self, kind: str, argument: Sum) -> int:
        if (atom := Atom(kind, argument)) not in self.atoms:
            self.atoms.append(atom)
        return self.atoms.index(atom)

    def times(self, p: Sum, q: Sum) -> Sum:
        self.budget.spend(len(p) * len(q))
        product = total(*({monomial(m + n): a * b for n, b in q.items()} for m, a in p.items()))
        if any(bits(c) > MAX_COEFFICIENT_BITS for c in product.values()):
            raise UnprovedError
        return product

    def whole_power(self, p: Sum, n: int) -> Sum:
        if n > MAX_POWER:
            raise UnprovedError
        result = from_number(1)
        for _ in range(n):
            result = self.times(result, p)
        return result

    def power(self, p: Sum, exponent: Fraction, positive: Iterable[int] = ()) -> Sum:
        """A power of a positive p. It is spread over a product of atoms known to be positive."""
        if abs(exponent) > MAX_POWER:
            raise UnprovedError
        key = max(p)
        size = abs(p[key])
        low, high = ranges.power((size, size), exponent)
        if low == high:
            factor = from_number(Fraction(low))
        else:
            factor = from_atom(self.atom("base", from_number(size)), exponent)
        if len(p) == 1 and all(a in positive or self.is_positive(a) for a, _ in key):
            return self.times(factor, {monomial((a, e * exponent) for a, e in key): Fraction(1)})
        return self.times(factor, from_atom(self.atom("base", scaled(p, 1 / size)), exponent))

    def is_positive(self, atom: int) -> bool:
        return self.atoms[atom].kind in ("base", "exp", "pi")

    def exp(self, p: Sum) -> Sum:
        factors = [(self.atom("exp", {key: Fraction(1)}), c) for key, c in p.items()]
        return {monomial(factors): Fraction(1)}

    def apply(self, node: Node, *args: Sum) -> Sum:
        """One operation. Arguments must be in its domain, and a denominator must be positive."""
        u, v = (args[0], args[-1]) if args else ({}, {})
        match node.op:
            case "number":
                return from_number(as_decimal(node.value))
            case "pi":
                return from_atom(self.atom("pi", {}))
            case "e":
                return self.exp(from_number(1))
            case "+":
                return total(u, v)
            case "-":
                return minus(u, v)
            case "negative":
                return scaled(u, -1)
            case "*":
                return self.times(u, v)
            case "/":
                inverse = self.power(v, Fraction(-1))
                return inverse if u == from_number(1) else self.times(u, inverse)
            case "sqrt":
                return self.power(u, HALF)
            case "exp":
                return self.exp(u)
            case name if name in FUNCTIONS and name not in ("abs", "max", "min"):
                return from_atom(self.atom(name, u))
        raise UnprovedError

    def derivative(self, p: Sum, axis: int) -> Sum:
        terms = [({monomial((*key, (a, -1))): c * e}, a) for key, c in p.items() for a, e in key]
        return total(*(self.times(outer, self._slope(atom, axis)) for outer, atom in terms))

    def _slope(self, atom: int, axis: int) -> Sum:
        if atom < self.dimension:
            return from_number(1 if atom == axis else 0)
        if (atom, axis) not in self._slopes:
            inner = self.derivative(self.atoms[atom].argument, axis)
            self._slopes[atom, axis] = self.times(self._outer_slope(atom), inner) if inner else {}
        return self._slopes[atom, axis]

    def _outer_slope(self, atom: int) -> Sum:
        kind, u = self.atoms[atom]
        if kind == "base":
            return from_number(1)
        derivative = trace(FUNCTIONS[kind].derivatives[0], 2)
        return substitute(derivative, [from_atom(atom), u], self.apply)

    def determinant(self, rows: list[list[Sum]]) -> Sum:
        if len(rows) == 1:
            return rows[0][0]
        terms = []
        for j, entry in enumerate(rows[0]):
            if entry:
                minor = self.determinant([row[:j] + row[j + 1 :] for row in rows[1:]])
                terms.append(self.times(scaled(entry, (-1) ** j), minor))
        return total(*terms)

    def simplified(self, p: Sum, positive: set[int]) -> Sum:
        """A sum with the sign of p that has no denominators, no whole bases and no cos²."""
        # An atom's argument holds only earlier atoms, so one pass from the last is enough.
        for atom in reversed(range(len(self.atoms))):
            exponents = [dict(key).get(atom, 0) for key in p]
            kind, u = self.atoms[atom]
            least = min(exponents, default=0) if atom in positive or self.is_positive(atom) else 0
            if not any(exponents):
                continue
            step, whole = 0, u  # the atom to the power `step` is replaced by `whole`
            if kind == "base":
                step = 1
            elif kind == "cos":
                step, whole = 2, minus(from_number(1), from_atom(self.atom("sin", u), 2))
            parts = []
            for (key, c), exponent in zip(p.items(), exponents, strict=True):
                count = (exponent - least) // step if step else 0
                rest = {monomial((*key, (atom, -least - count * step))): c}
                parts.append(self.times(rest, self.whole_power(whole, count)))
            p = total(*parts)
        return p
