"""Polynomials of degree 2 at most, in exact fractions so that a proof is not a rounding error."""

from collections import defaultdict
from fractions import Fraction
from functools import lru_cache
from typing import Any, TypeVar

import numpy as np

from gbip_core.extending import Array

from .tree import Node, as_decimal, constant

# A monomial is the sorted axes that it multiplies: () for 1, (0,) for x, (0, 1) for xy.
Quadratic = dict[tuple[int, ...], Fraction]
Key = TypeVar("Key")


# These four also serve the sums of `analysis.algebra`. None of them keeps a coefficient of 0.
def from_number(value: Fraction | int) -> dict[Any, Fraction]:
    return {(): Fraction(value)} if value else {}


def scaled(p: dict[Key, Fraction], c: Fraction | int) -> dict[Key, Fraction]:
    return {key: c * value for key, value in p.items()} if c else {}


def total(*parts: dict[Key, Fraction]) -> dict[Key, Fraction]:
    result: dict[Key, Fraction] = {}
    for part in parts:
        for key, value in part.items():
            result[key] = result[key] + value if key in result else value
    return {key: value for key, value in result.items() if value}


def minus(p: dict[Key, Fraction], q: dict[Key, Fraction]) -> dict[Key, Fraction]:
    return total(p, scaled(q, -1))


def degree(p: Quadratic) -> int:
    return max(map(len, p), default=0)


def _times(p: Quadratic, q: Quadratic) -> Quadratic | None:
    if degree(p) + degree(q) > 2:
        return None
    return total(*({tuple(sorted(m + n)): a * b for n, b in q.items()} for m, a in p.items()))


def combine(node: Node, args: list[Quadratic | None]) -> Quadratic | None:
    """A node as exactly a quadratic, given its arguments as quadratics; None if it is not one."""
    if node.op == "number":
        return from_number(as_decimal(node.value))
    if node.op == "variable":
        return {(int(node.value),): Fraction(1)}
    result = None
    known = [arg for arg in args if arg is not None]
    if known and len(known) == len(args):
        p, q = known[0], known[-1]
        if node.op in ("+", "-"):
            result = total(p, q) if node.op == "+" else minus(p, q)
        elif node.op == "negative":
            result = scaled(p, -1)
        elif node.op == "*":
            result = _times(p, q)
        elif node.op == "/" and set(q) == {()}:
            result = scaled(p, 1 / q[()])
        elif node.op == "^" and q in ({(): 1}, {(): 2}):
            result = p if q[()] == 1 else _times(p, p)
    # Nested squares of a constant would double its digits each time.
    is_short = all(abs(c.numerator) + c.denominator < 2**2400 for c in (result or {}).values())
    return result if is_short else None


@lru_cache(maxsize=4096)
def exact_quadratic(node: Node) -> Quadratic | None:
    """The expression as a quadratic, if it is one. The result is cached: do not change it."""
    return combine(node, [exact_quadratic(arg) for arg in node.args])


def as_quadratic(node: Node) -> Quadratic | None:
    """Like `exact_quadratic`, but constants such as π are rounded to floats."""
    if (exact := exact_quadratic(node)) is not None:
        return exact
    exact = combine(node, [as_quadratic(arg) for arg in node.args])
    if exact is not None or (value := constant(node)) is None:
        return exact
    return from_number(as_decimal(value))


def least_value(p: Quadratic) -> Fraction | None:
    """The minimum, if there is one: what is left when every square has been completed."""
    # Twice the symmetric matrix of p, in which the index −1 stands for the constant 1.
    rows: dict[int, dict[int, Fraction]] = defaultdict(lambda: defaultdict(Fraction))
    for key, value in p.items():
        i, j = (*key, -1, -1)[:2]
        rows[i][j] += value
        rows[j][i] += value
    # Symmetric elimination: no pivot may be negative, nor 0 beside a non-zero entry.
    for i in sorted(rows.keys() - {-1}, reverse=True):
        row = rows.pop(i)
        pivot, rest = row[i], {j: value for j, value in row.items() if value and j < i}
        if pivot < 0 or (pivot == 0 and rest):
            return None
        for j, a in rest.items():
            for k, b in rest.items():
                rows[j][k] -= a * b / pivot
    return rows[-1][-1] / 2


def is_semidefinite(p: Quadratic) -> bool:
    """Whether p is convex."""
    return least_value({key: value for key, value in p.items() if len(key) == 2}) is not None


def hessian(p: Quadratic, dimension: int) -> Array:
    upper = np.zeros((dimension, dimension))
    for key, value in p.items():
        if len(key) == 2:
            upper[key] = value
    return upper + upper.T


def as_linear(node: Node, dimension: int) -> tuple[list[float], float] | None:
    """(a, b) if the expression is a·x + b."""
    p = as_quadratic(node)
    if p is None or degree(p) > 1:
        return None
    return [float(p.get((axis,), 0)) for axis in range(dimension)], float(p.get((), 0))
