"""The sets and the start: all of Algorithm 3.1's input that is not a choice of method."""

import math
from collections.abc import Callable, Iterable
from functools import cached_property

from numpy.typing import ArrayLike

from .arrays import ArgumentError, Array, numbers
from .family import Family
from .nearest import Nearest, find_nearest


class Problem:
    """The start `x0`, the sets as a `family`, and what is established about Q."""

    def __init__(self, sets: Iterable[Callable[[Array], ArrayLike]], x0: ArrayLike) -> None:
        self.x0 = numbers(x0, "x0")
        self.family = Family(sets, math.hypot(*self.x0))
        for i, cutter in enumerate(self.family.cutters):
            if cutter.dimension not in (None, len(self.x0)):
                cause = f"has dimension {cutter.dimension}, but x0 has {len(self.x0)} coordinates"
                raise ArgumentError(f"sets[{i}]", cause)

    @cached_property
    def nearest(self) -> Nearest:
        """Found on first use, since an unperturbed run does not need it."""
        return find_nearest(self.family, self.x0)

    def nearest_to(self, point: ArrayLike) -> Nearest:
        """As `nearest`, from another point than x⁰."""
        return find_nearest(self.family, numbers(point, "point"))

    @property
    def automatic_sigma(self) -> float:
        """1.1 · d(x⁰, Q); 1 when x⁰ is in Q; infinite when no point of Q is known."""
        if self.nearest.point is None:
            return math.inf
        if self.nearest.distance == 0:
            return 1.0
        sigma = 1.1 * math.dist(self.nearest.point, self.x0)
        return sigma if sigma > self.nearest.upper else 1.1 * self.nearest.upper
