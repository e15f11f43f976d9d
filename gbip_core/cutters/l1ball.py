"""Balls of the ℓ₁ norm."""

import math

import numpy as np
from numpy.typing import ArrayLike

from ..arrays import Array, nonnegative, numbers
from .base import Projection


class L1Ball(Projection):
    """The projection onto {x : ‖x − c‖₁ ≤ r}, the constraint of Remark 3.7.

        T(x)ⱼ = cⱼ + sign(xⱼ − cⱼ) max(|xⱼ − cⱼ| − t, 0)

    with the least t ≥ 0 that puts T(x) in the set.
    Like each projection, it is a continuous cutter (2.1).

    Parameters
    ----------
    center : array_like, shape (n,)
        c.
    radius : float
        r, which is 0 or more.

    Examples
    --------
    >>> from gbip_core import L1Ball
    >>> L1Ball([0, 0], 1)([3, 1]).tolist()
    [1.0, 0.0]
    """

    is_polyhedral = is_bounded = True

    def __init__(self, center: ArrayLike, radius: float) -> None:
        self.center = numbers(center, "center")
        self.radius = nonnegative(radius, "radius")
        self.dimension = len(self.center)
        self.extent = math.hypot(*self.center)

    def move(self, x: Array) -> Array:
        inward = self.center - x
        # If the j largest coordinates survive, the threshold is (their sum − radius)/j.
        sums = np.cumsum(np.sort(np.abs(inward), axis=-1)[..., ::-1], axis=-1)
        thresholds = (sums - self.radius) / np.arange(1, x.shape[-1] + 1)
        threshold = np.maximum(thresholds.max(axis=-1, keepdims=True), 0)
        return np.clip(inward, -threshold, threshold)
