"""Recognize, in exact arithmetic, formulas for half-spaces, slabs, cylinders and ellipsoids."""

from fractions import Fraction
from typing import NamedTuple

import numpy as np

from gbip_core.extending import Array, norm

from ..formulas.quadratics import as_quadratic
from ..formulas.tree import Node


class Half(NamedTuple):
    """⟨normal, x⟩ ≤ offset, with a unit normal."""

    normal: Array
    offset: float


class Oval(NamedTuple):
    """`radii` along the first rows of the orthonormal `axes`, and unbounded along the others."""

    center: Array
    axes: Array
    radii: Array


def _matrix(node: Node, n: int) -> Array | None:
    """M in fractions, such that the node is (x, 1)ᵀ M (x, 1)."""
    if (polynomial := as_quadratic(node)) is None:
        return None
    matrix = np.full((n + 1, n + 1), Fraction(0))
    for monomial, value in polynomial.items():
        i, j = (*monomial, n, n)[:2]
        matrix[i, j] += value / 2
        matrix[j, i] += value / 2
    return matrix


def _quadric(node: Node, n: int) -> Half | Oval | None:
    if (rest := _matrix(node, n)) is None:
        return None
    squares = []
    while rest.diagonal()[:n].max() > 0:  # complete each square
        i = int(rest.diagonal()[:n].argmax())
        squares.append((rest[i] / rest[i, i]).astype(float) * float(rest[i, i]) ** 0.5)
        rest = rest - np.outer(rest[i], rest[i] / rest[i, i])
    if any(rest[:n, :n].flat) or (squares and any(rest[n, :n])):
        return None
    slope, level = 2 * rest[n, :n].astype(float), -float(rest[n, n])
    if slope.any():
        return Half(slope / norm(slope), level / float(norm(slope)))
    if level < 0 or not squares:
        return Half(np.eye(n)[0], -np.inf if level < 0 else np.inf)
    rows = np.array(squares)
    _, sizes, axes = np.linalg.svd(rows[:, :n])
    rows /= norm(rows[:, :n])[:, None]
    return Oval(np.linalg.lstsq(rows[:, :n], -rows[:, n])[0], axes, level**0.5 / sizes)


@np.errstate(all="ignore")
def quadric(node: Node, dimension: int) -> Half | Oval | None:
    """The set {node ≤ 0}, or None if it is none of these."""
    try:
        return _quadric(node, dimension)
    except (ValueError, OverflowError):  # a coefficient is past the range of floats
        return None
