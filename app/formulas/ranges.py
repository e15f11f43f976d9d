"""Interval arithmetic: bounds on an operation's result from bounds on its arguments."""

import math

import numpy as np

from .tree import OPERATIONS, Node, constant

Range = tuple[float, float]
EVERYTHING = (-math.inf, math.inf)
INCREASING = {"+", "max", "min", "exp", "sinh", "tanh", "atan"}


def _hull(*values: float) -> Range:
    return EVERYTHING if np.isnan(values).any() else (float(min(values)), float(max(values)))


def _magnitude(u: Range) -> Range:
    return max(u[0], -u[1], 0.0), max(-u[0], u[1])


def _product(u: Range, v: Range) -> Range:
    # An end at 0 times an end at ∞ counts as 0, but a limit of 0 times ∞ could be anything.
    zero = math.nan if (0, 0) in (u, v) else 0.0
    return _hull(*(zero if math.isnan(a * b) else a * b for a in u for b in v))


def _power(u: Range, v: Range) -> Range:
    if v[0] == v[1] and float(v[0]).is_integer():
        if v[0] % 2 == 0:
            u = _magnitude(u)
        elif v[0] < 0 and u[0] <= 0 <= u[1] and u[0] != 0:
            return EVERYTHING
        return _hull(*np.power(np.add(u, 0.0), v[0]))
    if u[0] < 0 and not (v[0] == v[1] and math.isfinite(v[0])):
        top = combine("^", _magnitude(u), v)[1]  # as in (−1)ᵏ, for whole exponents
        return -top, top
    return combine("exp", _product(combine("ln", u), v))


@np.errstate(all="ignore")
def combine(op: str, u: Range, v: Range | None = None) -> Range:
    """Bounds on op(u, v), over the points where it is defined."""
    apply = OPERATIONS[op].apply
    if op in INCREASING:
        return _hull(*(apply(np.array(u)) if v is None else apply(np.array(u), np.array(v))))
    if op in ("abs", "cosh"):
        return _hull(*apply(np.array(_magnitude(u))))
    if op in ("sqrt", "ln"):
        return _hull(*apply(np.maximum(u, 0.0)))
    if op == "negative":
        return -u[1], -u[0]
    if v is None:
        return (-1.0, 1.0) if op in ("sin", "cos") else EVERYTHING
    if op == "-":
        return combine("+", u, combine("negative", v))
    if op == "/":
        return _product(u, _power(v, (-1.0, -1.0)))
    return _product(u, v) if op == "*" else _power(u, v)


def range_of(node: Node, variables: Range) -> Range:
    if (value := constant(node)) is not None:
        return value, value
    if node.op == "variable":
        return variables
    return combine(node.op, *[range_of(arg, variables) for arg in node.args])
