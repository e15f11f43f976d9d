"""Boxes with sides along the axes."""

import numpy as np
from numpy.typing import ArrayLike

from ..arrays import ArgumentError, Array, coordinates, numbers
from .base import Cutter


class Box(Cutter):
    """The projection onto {x : lower ≤ x ≤ upper}, coordinate by coordinate."""

    def __init__(self, lower: ArrayLike, upper: ArrayLike) -> None:
        self.lower = numbers(lower, "lower")
        self.dimension = len(self.lower)
        self.upper = coordinates(upper, "upper", self.dimension)
        if (self.lower > self.upper).any():
            raise ArgumentError("lower", "must not exceed upper in any coordinate")
        self.extent = float(np.abs(self.move(np.zeros(self.dimension))).max())

    def move(self, x: Array) -> Array:
        return np.minimum(np.maximum(x, self.lower), self.upper) - x
