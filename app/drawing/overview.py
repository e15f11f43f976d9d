"""The overview: all of B[x⁰, 2σ], and whether the path stays in it."""

import math
from collections.abc import Iterator

import numpy as np

from gbip_core import Trace
from gbip_core.extending import norm

from .framing import Frame
from .marks import Marks
from .words import RAISED

MARGIN = 1.06


class Bound:
    """B[x⁰, 2σ]. `exit` is the k of the first iterate outside it, if there is one."""

    @np.errstate(all="ignore")
    def __init__(self, trace: Trace) -> None:
        self.iterates, self.radius = trace.iterates, 2 * trace.sigma
        outside = np.flatnonzero(norm(self.iterates - self.iterates[0]) > self.radius * (1 + 1e-12))
        self.exit = int(outside[0]) if outside.size else None

    @property
    def frame(self) -> Frame | None:
        """A square around the ball and that iterate; None if the ball is the whole space."""
        if self.radius == math.inf:
            return None
        x0, farthest = self.iterates[0], self.iterates[self.exit or 0]
        away = float(norm(farthest - x0))
        if self.exit is None:
            return Frame(tuple(x0.tolist()), MARGIN * self.radius)
        size = (away + self.radius) / 2
        center = farthest + (x0 - farthest) * size / away
        return Frame(tuple(center.tolist()), MARGIN * size)

    @property
    def verdict(self) -> str:
        if self.radius == math.inf:
            return "σ = ∞: it is the whole space"
        if self.exit is None:
            return "the path stays inside"
        return f"x{str(self.exit).translate(RAISED)} leaves it"

    def marks(self) -> Iterator[Marks]:
        if self.exit is not None:
            name = f"x^{{{self.exit}}}"
            yield Marks(
                "point",
                "exit",
                "bound",
                self.iterates[self.exit][None],
                label=name + " leaves B[x^{0}, 2σ]",
                about=name + " = {at}: the first iterate outside B[x^{0}, 2σ].",
            )
