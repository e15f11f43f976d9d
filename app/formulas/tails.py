"""Bounds on a formula in k over a stretch of whole numbers, and on its limit points."""

import math
from fractions import Fraction

from . import quadratics, ranges
from .quadratics import Quadratic
from .ranges import EVERYTHING, Range, holds_zero, is_finite, is_indeterminate
from .tree import Node


def _quadratic(node: Node) -> Quadratic | None:
    return quadratics.combine(node, [_quadratic(arg) for arg in node.args])


def _linear(node: Node) -> tuple[Fraction, Fraction] | None:
    p = _quadratic(node)
    if p is None or quadratics.degree(p) > 1:
        return None
    return p.get((0,), Fraction(0)), p.get((), Fraction(0))


def _ratio(node: Node, k: Range) -> Range | None:
    """A ratio of linear terms is monotone past its pole."""
    if node.op == "/" and (top := _linear(node.args[0])) and (bottom := _linear(node.args[1])):
        (a, b), (c, d) = top, bottom
        if c and k[0] > -d / c:
            values = [(a * end + b) / (c * end + d) if is_finite(end) else a / c for end in k]
            return min(values), max(values)
    return None


def _is_whole_power(node: Node, base: Range, exponent: Range) -> bool:
    """As (−1)ᵏ is."""
    line = _linear(node.args[1]) if node.op == "^" else None
    is_whole = line is not None and all(c.denominator == 1 for c in line)
    return is_whole and (exponent[0] >= 0 or base[1] < 0)


def _is_nonzero(node: Node, k: Range) -> bool:
    """Where it is defined. So is 1/k, although its range reaches 0."""
    if node.op in ("negative", "*", "/"):
        return all(_is_nonzero(arg, k) for arg in node.args[: 1 if node.op == "/" else 2])
    return node.op == "exp" or not holds_zero(bounds(node, k) or EVERYTHING)


def bounds(node: Node, k: Range) -> Range | None:
    """None unless the formula is surely defined at every whole number of the stretch."""
    if not node.args:
        return k if node.op == "variable" else ranges.of_leaf(node)
    args = [found for arg in node.args if (found := bounds(arg, k))]
    if len(args) < len(node.args):
        return None
    if not (
        ranges.is_defined(node.op, *args)
        or _is_whole_power(node, args[0], args[-1])
        or (node.op == "/" and _is_nonzero(node.args[1], k))
    ):
        return None
    return _ratio(node, k) or ranges.combine(node.op, *args)


def limit_points(node: Node) -> Range:
    """A range that holds them all, as k tends to ∞."""
    end = (math.inf, math.inf)
    if not node.args:
        return end if node.op == "variable" else ranges.of_leaf(node)
    if ratio := _ratio(node, end):
        return ratio
    args = [limit_points(arg) for arg in node.args]
    u, v = args[0], args[-1]
    match node.op:
        case "*":
            is_open = is_indeterminate(u, v)
        case "/":
            is_open = holds_zero(v) or is_indeterminate(u, ranges.power(v, -1))
        case "^" | "odd_power":
            logarithm = ranges.combine("ln", ranges.combine("abs", u))
            is_open = is_indeterminate(logarithm, v) or (holds_zero(u) and v[0] <= 0)
            # A power of ±1 is bounded only if it is exactly ±1, and does not just tend to it.
            is_open &= bounds(node.args[0], (Fraction(0), math.inf)) not in ((1, 1), (-1, -1))
        case _:
            is_open = False
    return EVERYTHING if is_open else ranges.combine(node.op, *args)
