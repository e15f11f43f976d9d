"""Bounds on an operation's result from bounds on its arguments, which may be unbounded.

Unlike an `Interval`, a range has exact ends: x − 0.1 is at least 0 where x is at least 0.1.
"""

import math
from fractions import Fraction

from . import interval_arithmetic as real
from .interval_arithmetic import Interval
from .intervals import CONSTANTS, RULES
from .tree import Node

End = Fraction | float  # a float only if it is infinite
Range = tuple[End, End]
ZERO, ONE = Fraction(0), Fraction(1)
EVERYTHING: Range = (-math.inf, math.inf)
EXACT_BITS = 900  # a longer end is rounded outward
# The increasing functions, with their limits at −∞ and ∞ where those are exact.
INCREASING: dict[str, Range | None] = {
    "exp": (ZERO, math.inf),
    "ln": EVERYTHING,
    "sinh": EVERYTHING,
    "tanh": (-ONE, ONE),
    "atan": None,
    "asin": None,
}


def is_finite(end: End) -> bool:
    return not isinstance(end, float)


def _is_short(end: End) -> bool:
    if isinstance(end, float):
        return True
    return end.numerator.bit_length() + end.denominator.bit_length() <= EXACT_BITS


def _of(interval: Interval) -> Range:
    if interval.exact is not None and _is_short(interval.exact):
        return interval.exact, interval.exact
    low, high = (e if math.isinf(e) else Fraction(e) for e in (interval.low, interval.high))
    return low, high


def _tidy(low: End, high: End) -> Range:
    return (
        low if _is_short(low) else _of(Interval.of(low))[0],
        high if _is_short(high) else _of(Interval.of(high))[1],
    )


def of_leaf(node: Node) -> Range:
    """A number, as the decimal that was typed, or π or e."""
    if node.op in CONSTANTS:
        return _of(CONSTANTS[node.op])
    return (Fraction(repr(float(node.value))),) * 2


def _sum(a: End, b: End) -> End:
    return a + b if is_finite(a) == is_finite(b) else b if is_finite(a) else a


def _product(a: End, b: End) -> End:
    if is_finite(a) and is_finite(b):
        return a * b
    return ZERO if not (a and b) else math.inf if (a > 0) == (b > 0) else -math.inf


def add(u: Range, v: Range) -> Range:
    low, high = _sum(u[0], v[0]), _sum(u[1], v[1])
    return EVERYTHING if low != low or high != high else _tidy(low, high)


def times(u: Range, v: Range) -> Range:
    products = [_product(a, b) for a in u[: 1 + (u[0] != u[1])] for b in v]
    return _tidy(min(products), max(products))


def holds_zero(u: Range) -> bool:
    return u[0] <= 0 <= u[1]


def is_indeterminate(u: Range, v: Range) -> bool:
    """Whether a product of limits in these ranges may be 0 · ∞."""
    return any(holds_zero(a) and not all(map(is_finite, b)) for a, b in ((u, v), (v, u)))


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
        return _tidy(exact, exact)
    return _of(RULES["odd_power"].apply(Interval.of(end), Interval(p)))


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
    if (limits := INCREASING[op]) and not is_finite(end):
        return (limits[end > 0],) * 2
    if op == "ln" and end <= 0:
        return -math.inf, -math.inf
    return _of(RULES[op].apply(Interval.of(end)))


def combine(op: str, u: Range, v: Range = EVERYTHING) -> Range:
    """Bounds on op(u, v), over the points where it is defined."""
    if op in INCREASING:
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
            if holds_zero(u) and v[0] <= 0:
                size = ZERO, math.inf
            return size if u[0] >= 0 else (-size[1], size[1])  # as in (−1)ᵏ
        case "cosh":
            return _of(real.cosh(Interval.of(u)))
    if op in ("sin", "cos") and not all(map(is_finite, u)):
        return -ONE, ONE
    return _of(RULES[op].apply(Interval.of(u)))


def is_defined(op: str, *args: Range) -> bool:
    """Whether the operation is surely defined all over its arguments' ranges."""
    return RULES[op].domain(*map(Interval.of, args)) is True
