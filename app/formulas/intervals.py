"""Rigorous bounds on a formula's value and gradient, at a point or over a box.

A number in a formula means the decimal that was typed. Rational arithmetic is exact, so
(x − 0.1)² is exactly 0 at Fraction(1, 10).
"""

import math
from collections.abc import Callable, Iterable
from fractions import Fraction
from typing import Any, NamedTuple

from . import interval_arithmetic as real
from .interval_arithmetic import EVERYTHING, ONE, SIGNS, ZERO, Interval, Number
from .tree import Node


class Enclosure(NamedTuple):
    """`defined` is True if f is defined all over the box, False if nowhere in it, or else None.

    The bounds hold wherever f is defined. At a kink, `gradient` holds every subgradient.
    """

    defined: bool | None
    value: Interval
    gradient: tuple[Interval, ...] = ()

    @property
    def inside(self) -> bool:
        """Whether f ≤ 0 surely holds."""
        return self.defined is True and self.value.nonpositive

    @property
    def outside(self) -> bool:
        """Whether f > 0 surely holds."""
        return self.defined is True and self.value.positive


def _decide(yes: bool, no: bool) -> bool | None:
    return True if yes else False if no else None


class Rule(NamedTuple):
    """As `tree.Operation`, with a test of whether the arguments are in the domain."""

    apply: Callable[..., Interval]
    slopes: tuple[Callable[..., Interval], ...]
    domain: Callable[..., bool | None] = lambda *args: True


def _whole(b: Interval) -> int | None:
    return int(b.exact) if b.exact is not None and b.exact.denominator == 1 else None


def _power(a: Interval, b: Interval) -> Interval:
    if (n := _whole(b)) is not None and abs(n) < 2**110:
        return a**n
    if a.zero and b.positive:
        return ZERO
    if b.exact is not None and b.exact.denominator == 2:
        return _power(real.sqrt(a), b * 2)
    if a.nonnegative or _is_fractional(b):
        return real.exp(b * real.ln(a))
    return real.exp(b * real.ln(abs(a))) * SIGNS


def _is_fractional(b: Interval) -> bool:
    if b.exact is not None:
        return b.exact.denominator > 1
    return math.isfinite(b.low + b.high) and math.ceil(b.low) > b.high


def _power_domain(a: Interval, b: Interval) -> bool | None:
    allows_base = a.nonnegative or _whole(b) is not None
    return _decide(
        allows_base and (a.nonzero or b.nonnegative),
        (a.zero and b.negative) or (a.negative and _is_fractional(b)),
    )


def _sign(a: Interval) -> Interval:
    return ONE if a.positive else -ONE if a.negative else SIGNS


def _step(a: Interval) -> Interval:
    return _sign(a).max(ZERO)


def _odd_power(a: Interval, b: Interval) -> Interval:
    if a.nonzero or not b.positive:
        return _sign(a) * _power(abs(a), b)
    return _power(a.max(ZERO), b) - _power((-a).max(ZERO), b)


def _nonzero(a: Interval) -> bool | None:
    return _decide(a.nonzero, a.zero)


def _within_one(a: Interval) -> bool | None:
    return _decide((ONE - abs(a)).nonnegative, (ONE - abs(a)).negative)


def _cos(a: Interval) -> Interval:
    return real.cos_sin(a)[0]


def _sin(a: Interval) -> Interval:
    return real.cos_sin(a)[1]


RULES = {
    "+": Rule(Interval.__add__, (lambda r, a, b: ONE, lambda r, a, b: ONE)),
    "-": Rule(Interval.__sub__, (lambda r, a, b: ONE, lambda r, a, b: -ONE)),
    "*": Rule(Interval.__mul__, (lambda r, a, b: b, lambda r, a, b: a)),
    "/": Rule(
        Interval.__truediv__,
        (lambda r, a, b: ONE / b, lambda r, a, b: -r / b),
        lambda a, b: _nonzero(b),
    ),
    "^": Rule(
        _power,
        (
            lambda r, a, b: ZERO if b.zero else b * _power(a, b - ONE),
            lambda r, a, b: r * real.ln(a),
        ),
        _power_domain,
    ),
    "odd_power": Rule(
        _odd_power,
        (
            lambda r, a, b: b * _power(abs(a), b - ONE),
            lambda r, a, b: r * real.ln(abs(a)),
        ),
        lambda a, b: _power_domain(abs(a), b),
    ),
    "negative": Rule(Interval.__neg__, (lambda r, a: -ONE,)),
    "abs": Rule(abs, (lambda r, a: _sign(a),)),
    "max": Rule(Interval.max, (lambda r, a, b: _step(a - b), lambda r, a, b: _step(b - a))),
    "min": Rule(Interval.min, (lambda r, a, b: _step(b - a), lambda r, a, b: _step(a - b))),
    "sqrt": Rule(
        real.sqrt, (lambda r, a: ONE / (r + r),), lambda a: _decide(a.nonnegative, a.negative)
    ),
    "exp": Rule(real.exp, (lambda r, a: r,)),
    "ln": Rule(real.ln, (lambda r, a: ONE / a,), lambda a: _decide(a.positive, a.nonpositive)),
    "sin": Rule(_sin, (lambda r, a: _cos(a),)),
    "cos": Rule(_cos, (lambda r, a: -_sin(a),)),
    "tan": Rule(
        lambda a: _sin(a) / _cos(a), (lambda r, a: ONE + r**2,), lambda a: _nonzero(_cos(a))
    ),
    "sinh": Rule(real.sinh, (lambda r, a: real.cosh(a),)),
    "cosh": Rule(real.cosh, (lambda r, a: real.sinh(a),)),
    "tanh": Rule(real.tanh, (lambda r, a: real.cosh(a) ** -2,)),
    "asin": Rule(real.asin, (lambda r, a: ONE / real.sqrt(ONE - a**2),), _within_one),
    "acos": Rule(real.acos, (lambda r, a: -ONE / real.sqrt(ONE - a**2),), _within_one),
    "atan": Rule(real.atan, (lambda r, a: ONE / (ONE + a**2),)),
}
SQUARE = RULES["*"]._replace(apply=lambda a, b: a**2)  # which is never negative
CONSTANTS = {"pi": real.PI, "e": real.E}


class Bounds:
    """A formula, ready to be enclosed many times. Its slots are as in `evaluate.Function`."""

    def __init__(self, node: Node, dimension: int) -> None:
        self.node, self.dimension = node, dimension
        self.slots = [EVERYTHING] * dimension
        self.varies = [True] * dimension
        self.tape: list[tuple[int, Rule, tuple[int, ...]]] = []
        self._places: dict[object, int] = {}
        self.result = self._place(node)

    def __reduce__(self) -> tuple[Any, ...]:
        return Bounds, (self.node, self.dimension)

    def _place(self, node: Node) -> int:
        if node.op == "variable":
            return int(node.value)
        args = tuple(map(self._place, node.args))
        if (key := (node.op, args, node.value)) not in self._places:
            self._places[key] = slot = len(self.slots)
            self.varies.append(any(self.varies[arg] for arg in args))
            if args:
                is_square = node.op == "*" and args[0] == args[1]
                self.tape.append((slot, SQUARE if is_square else RULES[node.op], args))
            typed = Interval(Fraction(repr(float(node.value))))
            self.slots.append(CONSTANTS.get(node.op, typed))
        return self._places[key]

    def __call__(self, box: Iterable[Number], gradient: bool = False) -> Enclosure:
        """Each coordinate is a float, a fraction, an interval or a pair (low, high)."""
        defined, values = self._forward(box)
        return Enclosure(defined, values[self.result], self._gradient(values) if gradient else ())

    def for_a_cut(self, box: Iterable[Number]) -> Enclosure:
        """With the gradient, unless f ≤ 0 surely holds."""
        defined, values = self._forward(box)
        plain = Enclosure(defined, values[self.result])
        return plain if plain.inside else plain._replace(gradient=self._gradient(values))

    def is_always_positive(self) -> bool:
        """Whether f > 0 wherever it is defined. eˣ is, though its lower bound is 0."""
        defined, values = self._forward([EVERYTHING] * self.dimension)
        above = [False] * len(values)  # whether a slot never takes its lower bound
        for slot, rule, args in self.tape:
            a, b = args[0], args[-1]
            if rule is RULES["exp"] or (rule is RULES["^"] and values[a].positive):
                above[slot] = not values[slot].positive
            elif rule is RULES["+"] or rule is RULES["-"]:
                above[slot] = above[a] or (above[b] and rule is RULES["+"])
            elif rule is RULES["ln"] or rule is RULES["sqrt"]:
                above[slot] = above[a] and values[a].nonnegative
            elif rule is RULES["*"] or rule is RULES["/"]:
                is_positive = all(
                    values[i].positive or (above[i] and values[i].nonnegative) for i in args
                )
                above[slot] = is_positive and not values[slot].positive
        f = values[self.result]
        return defined is False or f.positive or (f.nonnegative and above[self.result])

    def _forward(self, box: Iterable[Number]) -> tuple[bool | None, list[Interval]]:
        values = [*map(Interval.of, box), *self.slots[self.dimension :]]
        defined: bool | None = True
        for slot, rule, args in self.tape:
            inputs = [values[arg] for arg in args]
            if (allowed := rule.domain(*inputs)) is False:
                return False, [EVERYTHING] * len(values)
            defined = defined and allowed
            values[slot] = rule.apply(*inputs)
        return defined, values

    def _gradient(self, values: list[Interval]) -> tuple[Interval, ...]:
        slopes = [ZERO] * len(values)
        slopes[self.result] = ONE
        for slot, rule, args in reversed(self.tape):
            for arg, partial in zip(args, rule.slopes, strict=True):
                if self.varies[arg]:
                    outer, inner = slopes[slot], partial(values[slot], *(values[a] for a in args))
                    share = outer if inner is ONE else inner if outer is ONE else outer * inner
                    slopes[arg] = share if slopes[arg] is ZERO else slopes[arg] + share
        return tuple(slopes[: self.dimension])


def enclose(node: Node, box: Iterable[Number], gradient: bool = False) -> Enclosure:
    """Bounds on a formula that is needed only once."""
    box = list(box)
    return Bounds(node, len(box))(box, gradient)
