"""Bounds on an operation's result from bounds on its arguments, which may be unbounded.

Unlike an `Interval`, a range has exact ends: x − 0.1 is at least 0 where x is at least 0.1.
"""

import math
from fractions import Fraction

from ..tree import OPERATIONS, Node, as_decimal
from .enclosures import RULES
from .interval_arithmetic import CONSTANTS, Interval, bits

End = Fraction | float  # a float only if it is infinite
Range = tuple[End, End]
ZERO, ONE = Fraction(0), Fraction(1)
EVERYTHING: Range = (-math.inf, math.inf)
EXACT_BITS = 900  # a longer end is rounded outward


def is_finite(end: End) -> bool:
    return not isinstance(end, float)


def _as_end(value: float) -> End:
    return value if math.isinf(value) else Fraction(value)


def _is_short(end: End) -> bool:
    return isinstance(end, float) or bits(end) <= EXACT_BITS


def _from_interval(interval: Interval) -> Range:
    if interval.exact is not None and _is_short(interval.exact):
        return interval.exact, interval.exact
    return _as_end(interval.low), _as_end(interval.high)


def _shortened(low: End, high: End) -> Range:
    return (
        low if _is_short(low) else _from_interval(Interval.of(low))[0],
        high if _is_short(high) else _from_interval(Interval.of(high))[1],
    )


def of_leaf(node: Node) -> Range:
    """A number, as the decimal that was typed, or π or e."""
    if node.op in CONSTANTS:
        return _from_interval(CONSTANTS[node.op])
    return (as_decimal(node.value),) * 2


def _sum(a: End, b: End) -> End:
    if is_finite(a) == is_finite(b):
        return a + b
    return b if is_finite(a) else a  # a long fraction cannot be added to a float


def _product(a: End, b: End) -> End:
    if is_finite(a) and is_finite(b):
        return a * b
    if a == 0 or b == 0:
        return ZERO
    return math.inf if (a > 0) == (b > 0) else -math.inf


def add(u: Range, v: Range) -> Range:
    low, high = _sum(u[0], v[0]), _sum(u[1], v[1])
    return EVERYTHING if low != low or high != high else _shortened(low, high)  # NaN is ∞ − ∞


def times(u: Range, v: Range) -> Range:
    ends = u[:1] if u[0] == u[1] else u
    products = [_product(a, b) for a in ends for b in v]
    return _shortened(min(products), max(products))


def contains_zero(u: Range) -> bool:
    return u[0] <= 0 <= u[1]


def is_indeterminate(u: Range, v: Range) -> bool:
    """Whether a product of limits in these ranges may be 0 · ∞."""
    return any(contains_zero(a) and not all(map(is_finite, b)) for a, b in ((u, v), (v, u)))


def _magnitude(u: Range) -> Range:
    return max(u[0], -u[1], ZERO), max(-u[0], u[1])


def _reciprocal(u: Range) -> Range:
    if u[0] < 0 < u[1] or not any(u):
        return EVERYTHING
    low, high = (1 / end if end and is_finite(end) else ZERO for end in (u[1], u[0]))
    return low if u[1] else -math.inf, high if u[0] else math.inf


def _odd_power(end: End, p: Fraction) -> Range:
    if not is_finite(end) or end in (0, 1, -1):
        return end, end
    if p.denominator == 1 and p <= 8:
        exact = end * abs(Fraction(end)) ** (p.numerator - 1)
        return _shortened(exact, exact)
    return _from_interval(RULES["odd_power"].apply(Interval.of(end), Interval(p)))


def power(u: Range, p: Fraction | int) -> Range:
    if p == 1:
        return u
    if p == 0:
        return ONE, ONE
    if p.denominator > 1:
        u = max(u[0], ZERO), max(u[1], ZERO)
    elif p % 2 == 0:
        u = _magnitude(u)
    size = abs(Fraction(p))
    low = _odd_power(u[0], size)
    bounds = low if u[0] == u[1] else (low[0], _odd_power(u[1], size)[1])
    return bounds if p > 0 else _reciprocal(bounds)


def _increasing(op: str, end: End) -> Range:
    """Bounds on an increasing function at a point, or on its limit at an end of its domain."""
    entry = OPERATIONS[op]
    if entry.range and not entry.domain[0] < end < entry.domain[1]:
        limit = _as_end(entry.range[0] if end <= entry.domain[0] else entry.range[1])
        return limit, limit
    return _from_interval(RULES[op].apply(Interval.of(end)))


def combine(op: str, u: Range, v: Range = EVERYTHING) -> Range:
    """Bounds on op(u, v), over the points where it is defined."""
    if OPERATIONS[op].monotonicity == "increasing":
        low = _increasing(op, u[0])
        return low if u[0] == u[1] else (low[0], _increasing(op, u[1])[1])
    match op:
        case "+":
            return add(u, v)
        case "-":
            return add(u, (-v[1], -v[0]))
        case "*":
            return times(u, v)
        case "/":
            return times(u, _reciprocal(v))
        case "negative":
            return -u[1], -u[0]
        case "abs":
            return _magnitude(u)
        case "max":
            return max(u[0], v[0]), max(u[1], v[1])
        case "min":
            return min(u[0], v[0]), min(u[1], v[1])
        case "sqrt":
            return power(u, Fraction(1, 2))
        case "^" if v[0] == v[1] and isinstance(v[0], Fraction):
            return power(u, v[0])
        case "^" | "odd_power":
            size = combine("exp", times(combine("ln", _magnitude(u)), v))
            if contains_zero(u) and v[0] <= 0:
                size = ZERO, math.inf
            return size if u[0] >= 0 else (-size[1], size[1])  # as in (−1)ᵏ
    return _from_interval(RULES[op].apply(Interval.of(u)))


def is_defined(op: str, *args: Range) -> bool:
    """Whether the operation is surely defined all over its arguments' ranges."""
    return RULES[op].domain(*map(Interval.of, args)) is True
