"""Euclidean balls."""

import math
from collections.abc import Sequence

import numpy as np
from numpy.typing import ArrayLike

from ..arrays import TINY, Array, dot, nonnegative, norm, numbers, weighted_sum
from .base import Projection, Stack


def _share(inward: Array, radius: Array | float) -> Array:
    """The part of the way to the centre that lies outside the ball."""
    length = norm(inward)
    return np.maximum(length - radius, 0.0) / (length + TINY)


class BallStack(Stack):
    def __init__(self, cutters: Sequence["Ball"]) -> None:
        self.centers = np.array([ball.center for ball in cutters])
        self.radii = np.array([ball.radius for ball in cutters])

    def moves(self, x: Array) -> Array:
        inward = self.centers - x[..., None, :]
        return _share(inward, self.radii)[..., None] * inward

    def residuals(self, x: Array) -> Array:
        return np.maximum(norm(self.centers - x[..., None, :]) - self.radii, 0)

    def weighted_move(self, x: Array, weights: Array) -> Array:
        inward = self.centers - (x if x.ndim == 1 else x[..., None, :])
        return weighted_sum(weights * _share(inward, self.radii), inward)


class Ball(Projection):
    """The projection onto {x : ‖x − c‖ ≤ r}.

        T(x) = c + min(1, r/‖x − c‖) (x − c)

    Like each projection, it is a continuous cutter (2.1).

    Parameters
    ----------
    center : array_like, shape (n,)
        c.
    radius : float
        r, which is 0 or more.

    Examples
    --------
    >>> from gbip_core import Ball
    >>> Ball([0, 0], 5)([6, 8]).tolist()
    [3.0, 4.0]
    """

    is_bounded = True
    stack = BallStack

    def __init__(self, center: ArrayLike, radius: float) -> None:
        self.center = numbers(center, "center")
        self.radius = nonnegative(radius, "radius")
        self.dimension = len(self.center)
        self.extent = math.hypot(*self.center)

    def move(self, x: Array) -> Array:
        inward = self.center - x
        if x.ndim == 1:  # plain floats are several times faster for one point
            length = math.sqrt(inward.dot(inward))
            if length <= self.radius:
                return np.zeros(len(x))
            return inward * ((length - self.radius) / (length + TINY))
        return _share(inward, self.radius)[..., None] * inward

    def quadratic(self, x: Array) -> tuple[Array, Array]:
        """‖x − c‖² − r² and its gradient."""
        outward = x - self.center
        return dot(outward, outward) - self.radius**2, 2 * outward
