"""Balls of the ℓ₁ norm."""

import math

import numpy as np
from numpy.typing import ArrayLike

from ..arrays import Array, nonnegative, numbers
from .base import Cutter


class L1Ball(Cutter):
    """The projection onto {x : ‖x − center‖₁ ≤ radius}: a soft threshold."""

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
