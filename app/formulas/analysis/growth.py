"""The order of growth of a formula in k, on the scale rᵏ kᵖ (ln k)^q, with bounds that prove it."""

import math
from fractions import Fraction
from functools import reduce
from typing import NamedTuple

from ..quadratics import minus, scaled, total
from ..tree import OPERATIONS, Node, constant, substituted
from . import ranges
from .ranges import ONE, ZERO, Range, contains_zero
from .sequences import bounds, linear_terms
from .tracing import trace

# A product of powers, by their exponents. The key "k" stands for k and "ln" for ln k; the key "e",
# or a whole number b, stands for eᵏ or bᵏ. So 1/(k·2ᵏ) is {"k": -1, 2: -1}, and 1 is {}.
Order = dict[str | int, Fraction]
K: Order = {"k": ONE}
LN_K: Order = {"ln": ONE}
PRIMES = (2, 3, 5, 7, 11, 13, 17, 19)  # split off, so that 4ᵏ and 2²ᵏ get the same order
MARGIN = 1e-9  # far above the rounding errors in the few floats here
FAR = 10  # the power of k that stands in for a faster growth
LARGEST_EXPONENT = 10**6


class Growth(NamedTuple):
    """From some k on, the formula is `order` times a number in `factor`."""

    order: Order
    factor: Range

    @property
    def is_zero(self) -> bool:
        return not any(self.factor)


def _log_rate(order: Order) -> tuple[float, float]:
    """Bounds on ln r."""
    terms = [float(order.get("e", 0))]
    terms += [float(c) * math.log(base) for base, c in order.items() if isinstance(base, int)]
    error = MARGIN * sum(map(abs, terms))
    return sum(terms) - error, sum(terms) + error


def rate(order: Order) -> float:
    """The r of rᵏ."""
    return math.exp(min(sum(_log_rate(order)) / 2, 700))


def sign(order: Order) -> int | None:
    """1 if it tends to ∞, −1 if to 0, and 0 if it is 1. None if r is too near 1 to tell."""
    low, high = _log_rate(order)
    if low or high:
        return None if low <= 0 <= high else int(math.copysign(1, low))
    leading = order.get("k") or order.get("ln") or 0
    return (leading > 0) - (leading < 0)


def is_summable(order: Order) -> bool | None:
    """Bertrand's test: the sum is finite exactly if the order is below that of 1/(k ln k)."""
    side = sign(total(order, K, LN_K))
    return None if side is None else side < 0


def larger(a: Order, b: Order) -> Order:
    return b if sign(minus(a, b)) == -1 else a


def _ceiling(order: Order, start: int) -> Fraction | float:
    """An upper bound from `start` on, for an order that tends to 0."""
    log_rate, p, q = _log_rate(order)[1], float(order.get("k", 0)), float(order.get("ln", 0))
    ln = math.log(start)
    # k times the slope of its logarithm is k ln r + p + q/ln k, which is largest at the start.
    if start * log_rate + p + max(q, 0) / ln > 0:
        return math.inf
    exponent = start * log_rate + p * ln + q * math.log(ln)
    return Fraction(1.01 * math.exp(max(exponent, -70))) if exponent < 700 else math.inf


def _values(order: Order, start: int) -> Range:
    match sign(order):
        case 0:
            return ONE, ONE
        case -1:
            return ZERO, _ceiling(order, start)
        case 1:
            return ranges.power((ZERO, _ceiling(scaled(order, -1), start)), -1)
    return ZERO, math.inf


def _base(node: Node) -> Order | None:
    """The order of bᵏ, for a b that is e or a positive fraction."""
    if node.op == "e":
        return {"e": ONE}
    value = _exact(node)
    if value is None or value <= 0:
        return None
    factors: list[Order] = []
    for whole, exponent in (value.numerator, ONE), (value.denominator, -ONE):
        for prime in PRIMES:
            while whole % prime == 0:
                factors.append({prime: exponent})
                whole //= prime
        if whole > 1:
            factors.append({whole: exponent})
    return total(*factors)


def _exact(node: Node) -> Fraction | None:
    found = None if constant(node) is None else bounds(node, (ZERO, ZERO))
    return Fraction(found[0]) if found and found[0] == found[1] else None


class Tail(NamedTuple):
    """The steps from `start` on, which must be 3 or more, so that ln k exceeds 1."""

    start: int

    def growth(self, node: Node) -> Growth | None:
        """None unless the formula is surely defined at all these steps."""
        if node.op == "variable" and node.value == 0:
            return Growth(K, (ONE, ONE))
        found = self._of_operation(node) if node.args and constant(node) is None else None
        if found and all(abs(exponent) < LARGEST_EXPONENT for exponent in found.order.values()):
            return found
        plain = bounds(node, (Fraction(self.start), math.inf))
        return Growth({}, plain) if plain else None

    def difference(self, a: Growth, b: Growth) -> Growth:
        return self._combined("+", a, Growth(b.order, ranges.combine("negative", b.factor)))

    def _factor(self, growth: Growth, order: Order) -> Range:
        """The same bounds, as a factor of another order."""
        return ranges.times(growth.factor, _values(minus(growth.order, order), self.start))

    def _combined(self, op: str, a: Growth, b: Growth) -> Growth:
        """A sum, a maximum or a minimum, at the larger of the two orders."""
        order = reduce(larger, [g.order for g in (a, b) if not g.is_zero] or [{}])
        return Growth(order, ranges.combine(op, self._factor(a, order), self._factor(b, order)))

    def _of_operation(self, node: Node) -> Growth | None:
        if exponential := _exponential(node):
            return exponential
        args = [found for arg in node.args if (found := self.growth(arg))]
        if len(args) < len(node.args):
            return None
        a, b = args[0], args[-1]
        match node.op:
            case "+":
                return self._combined("+", a, b)
            case "-":
                return self.difference(a, b)
            case "*":
                return Growth(total(a.order, b.order), ranges.times(a.factor, b.factor))
            case "/" if not contains_zero(b.factor):
                return Growth(minus(a.order, b.order), ranges.combine("/", a.factor, b.factor))
            case "negative" | "abs":
                return Growth(a.order, ranges.combine(node.op, a.factor))
            case "max" | "min":
                return self._extreme(node.op, a, b)
            case "sqrt":
                return _power(a, Fraction(1, 2))
            case "^" | "odd_power" if (power := _exact(node.args[1])) is not None:
                return _power(a, power) if node.op == "^" or a.factor[0] >= 0 else None
            case "ln" if a.factor[0] > 0:
                return self._logarithm(a)
            case "exp" if far := self._beyond_powers(a):
                return far
            case "^" if a.factor[0] > 0:
                logarithm = self._logarithm(a)
                exponent = Growth(
                    total(logarithm.order, b.order), ranges.times(logarithm.factor, b.factor)
                )
                if far := self._beyond_powers(exponent):
                    return far
            case "cosh" | "sinh" if formula := OPERATIONS[node.op].definition:
                definition = trace(formula, 1)
                return self.growth(substituted(definition, {0: node.args[0]}))
        values = [self._factor(arg, {}) for arg in args]
        is_defined = ranges.is_defined(node.op, *values)
        return Growth({}, ranges.combine(node.op, *values)) if is_defined else None

    def _beyond_powers(self, exponent: Growth) -> Growth | None:
        """A one-sided bound on the exponential of what outgrows ln k, such as −√k or k²."""
        low, high = self._factor(exponent, LN_K)
        if low >= FAR:
            return Growth(scaled(K, FAR), (ONE, math.inf))
        return Growth(scaled(K, -FAR), (ZERO, ONE)) if high <= -FAR else None

    def _extreme(self, op: str, a: Growth, b: Growth) -> Growth:
        low, high = self.difference(a, b).factor
        if low >= 0:
            return a if op == "max" else b
        if high <= 0:
            return b if op == "max" else a
        return self._combined(op, a, b)

    def _logarithm(self, a: Growth) -> Growth:
        """k ln r + p ln k + q ln ln k + ln c, where ln ln k is between 0 and ln k."""
        low, high = map(Fraction, _log_rate(a.order))
        p, q = a.order.get("k", ZERO), a.order.get("ln", ZERO)
        terms = [
            Growth(K, (low, high)),
            Growth(LN_K, (p + min(q, ZERO), p + max(q, ZERO))),
            Growth({}, ranges.combine("ln", a.factor)),
        ]
        return reduce(lambda u, v: self._combined("+", u, v), terms)


def _exponential(node: Node) -> Growth | None:
    """The growth of b^(ak + c), for constants a, b and c."""
    if node.op not in ("exp", "^") or not (line := linear_terms(node.args[-1])) or not line[0]:
        return None
    base = Node("e") if node.op == "exp" else node.args[0]
    order, value = _base(base), bounds(base, (ZERO, ZERO))
    if order is None or value is None:
        return None
    return Growth(scaled(order, line[0]), ranges.power(value, line[1]))


def _power(a: Growth, exponent: Fraction) -> Growth | None:
    if not ranges.is_defined("^", a.factor, (exponent, exponent)):
        return None
    return Growth(scaled(a.order, exponent), ranges.power(a.factor, exponent))
