"""Verified tests for sets whose floats may mislead: ln(1 + eˣ) > 0, yet it can evaluate to 0."""

from abc import ABC, abstractmethod
from collections.abc import Sequence
from fractions import Fraction

import numpy as np

from ..arrays import Array
from .base import Cutter


def probes(x: Array, radius: float) -> Array:
    """The points at `radius` from x along each axis, both ways."""
    steps = radius * np.eye(len(x))
    return x + np.concatenate([steps, -steps])


class Careful(Cutter, ABC):
    """The verified counterpart of the cutter `quick`. A test returns True only if that is certain.

    `move` takes one point, and returns NaN if it cannot verify the cut.
    """

    is_opaque = False
    work = 1  # roughly the operations in one move

    def __init__(self, quick: Cutter) -> None:
        self.quick, self.dimension, self.extent = quick, quick.dimension, quick.extent

    def violation(self, x: Array) -> Array:
        return self.quick.violation(x)

    @abstractmethod
    def surrounds(self, x: Array, radius: float) -> bool:
        """Whether the set holds every point within `radius` of x."""

    def holds(self, point: Sequence[Fraction]) -> bool:
        """Whether the set holds exactly this point."""
        return False

    def touches(self, x: Array, radius: float) -> bool:
        """Whether the set has a point within about `radius` of x, and has no asymptote."""
        return False
