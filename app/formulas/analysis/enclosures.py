"""Rigorous bounds on a formula's value and gradient, at a point or over a box.

A number in a formula means the decimal that was typed. Rational arithmetic is exact, so
(x − 0.1)² is exactly 0 at Fraction(1, 10).
"""

import math
from collections.abc import Callable, Iterable
from functools import cached_property, partial
from typing import Any, NamedTuple

from mpmath import libmp

from ..functions import Operation
from ..tree import OPERATIONS, Node, as_decimal
from . import interval_arithmetic as real
from .interval_arithmetic import EVERYTHING, ONE, SIGNS, ZERO, Interval, Number
from .tracing import trace


def _decide(yes: bool, no: bool) -> bool | None:
    if yes:
        return True
    return False if no else None


class Rule(NamedTuple):
    """An `Operation` on intervals, with a test of whether the arguments are in its domain."""

    apply: Callable[..., Interval]
    derivatives: list[Callable[..., Interval]]
    domain: Callable[..., bool | None]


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
    if a.nonzero:
        return ONE if a.positive else -ONE
    return SIGNS


def _step(a: Interval) -> Interval:
    return _sign(a).max(ZERO)


def _odd_power(a: Interval, b: Interval) -> Interval:
    if a.nonzero or not b.positive:
        return _sign(a) * _power(abs(a), b)
    return _power(a.max(ZERO), b) - _power((-a).max(ZERO), b)


def _nonzero(a: Interval) -> bool | None:
    return _decide(a.nonzero, a.zero)


def _in_domain(entry: Operation, a: Interval, *_: Interval) -> bool | None:
    low, high = entry.domain
    margins = [] if low == -math.inf else [a - low]
    margins += [] if high == math.inf else [-a + high]
    if entry.is_domain_open:
        inside = _decide(all(m.positive for m in margins), any(m.nonpositive for m in margins))
    else:
        inside = _decide(all(m.nonnegative for m in margins), any(m.negative for m in margins))
    return _nonzero(RULES[entry.poles].apply(a)) if inside and entry.poles else inside


def _monotone(function: Any, entry: Operation, a: Interval) -> Interval:
    a = abs(a) if entry.monotonicity == "increasing in |a|" else a.clip(*entry.domain)
    largest = real.LARGEST_FOR_EXP if entry.definition else 4000  # a definition may hold exp
    value = real.monotone(function, a, largest, entry.monotonicity == "decreasing")
    return value.clip(*entry.range) if entry.range else value


def _leaf(node: Node) -> Interval:
    if node.op == "number":
        return ONE if node.value == 1 else Interval(as_decimal(node.value))
    return real.CONSTANTS[node.op]


def _rule_for(node: Node) -> Rule:
    return SQUARE if node.op == "*" and node.args[0] == node.args[1] else RULES[node.op]


def _on_intervals(node: Node) -> Callable[..., Interval]:
    """A small tree as a function of its variables."""
    if node.op == "variable":
        return lambda *inputs: inputs[int(node.value)]
    if not node.args:
        value = _leaf(node)
        return lambda *inputs: value
    parts = list(map(_on_intervals, node.args))
    return lambda *inputs: _rule_for(node).apply(*[part(*inputs) for part in parts])


# The operations that the others are built from. All else comes from an operation's entry.
BASIC: dict[str, Callable[..., Interval]] = {
    "^": _power,
    "odd_power": _odd_power,
    "abs": abs,
    "max": Interval.max,
    "min": Interval.min,
    "sqrt": real.sqrt,
    "exp": real.exp,
    "ln": real.ln,
    "sin": lambda a: real.cos_sin(a)[1],
    "cos": lambda a: real.cos_sin(a)[0],
}
# Where floats pick one case by a comparison, an interval must hold every case.
BRANCHING_DERIVATIVES: dict[str, list[Callable[..., Interval]]] = {
    "^": [lambda r, a, b: ZERO if b.zero else b * _power(a, b - 1), lambda r, a, b: r * real.ln(a)],
    "abs": [lambda r, a: _sign(a)],
    "max": [lambda r, a, b: _step(a - b), lambda r, a, b: _step(b - a)],
    "min": [lambda r, a, b: _step(b - a), lambda r, a, b: _step(a - b)],
}
OPERATOR_DOMAINS: dict[str, Callable[..., bool | None]] = {
    "/": lambda a, b: _nonzero(b),
    "^": _power_domain,
    "odd_power": lambda a, b: _power_domain(abs(a), b),
}


def _rule(name: str, entry: Operation) -> Rule:
    if name in BASIC:
        apply = BASIC[name]
    elif entry.monotonicity and (function := getattr(libmp, f"mpf_{name}", None)):
        apply = partial(_monotone, function, entry)
    else:  # +, −, × and ÷ take intervals as they are
        apply = _on_intervals(trace(entry.definition, 1)) if entry.definition else entry.value
    formulas = [entry.stable_derivative] if entry.stable_derivative else entry.derivatives
    derivatives = BRANCHING_DERIVATIVES.get(name) or [
        _on_intervals(trace(formula, 1 + len(formulas))) for formula in formulas
    ]
    if entry.poles or any(map(math.isfinite, entry.domain)):
        return Rule(apply, derivatives, partial(_in_domain, entry))
    return Rule(apply, derivatives, OPERATOR_DOMAINS.get(name, lambda *args: True))


RULES = {name: _rule(name, entry) for name, entry in OPERATIONS.items()}
SQUARE = RULES["*"]._replace(apply=lambda a, b: a**2)  # which is never negative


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
                self.tape.append((slot, _rule_for(node), args))
            self.slots.append(EVERYTHING if args else _leaf(node))
        return self._places[key]

    def __call__(self, box: Iterable[Number]) -> "Enclosure":
        """Each coordinate is a float, a fraction, an interval or a pair (low, high)."""
        values = [*map(Interval.of, box), *self.slots[self.dimension :]]
        defined: bool | None = True
        for slot, rule, args in self.tape:
            inputs = [values[arg] for arg in args]
            if (allowed := rule.domain(*inputs)) is False:
                return Enclosure(self, False, [EVERYTHING] * len(values))
            defined = defined and allowed
            values[slot] = rule.apply(*inputs)
        return Enclosure(self, defined, values)

    def is_always_positive(self) -> bool:
        """Whether f > 0 wherever it is defined. eˣ is, though its lower bound is 0."""
        f = self([EVERYTHING] * self.dimension)
        values = f.values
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
        is_above = f.value.positive or (f.value.nonnegative and above[self.result])
        return f.defined is False or is_above


class Enclosure:
    """`defined` is True if f is defined all over the box, False if nowhere in it, or else None.

    The bounds hold wherever f is defined. At a kink, `gradient` holds every subgradient.
    """

    def __init__(self, bounds: Bounds, defined: bool | None, values: list[Interval]) -> None:
        self.bounds, self.defined, self.values = bounds, defined, values
        self.value = values[bounds.result]
        self.inside = defined is True and self.value.nonpositive  # f ≤ 0 surely holds
        self.outside = defined is True and self.value.positive  # f > 0 surely holds

    @cached_property
    def gradient(self) -> tuple[Interval, ...]:
        slopes = [ZERO] * len(self.values)
        slopes[self.bounds.result] = ONE
        for slot, rule, args in reversed(self.bounds.tape):
            inputs = [self.values[i] for i in (slot, *args)]
            for arg, derivative in zip(args, rule.derivatives, strict=True):
                if self.bounds.varies[arg]:
                    share = derivative(*inputs)
                    if slopes[slot] is not ONE:  # products of intervals are slow
                        share = slopes[slot] if share is ONE else slopes[slot] * share
                    slopes[arg] = share if slopes[arg] is ZERO else slopes[arg] + share
        return tuple(slopes[: self.bounds.dimension])
