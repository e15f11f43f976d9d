"""Pointer gestures in a scene's coordinates, and rounding them to numbers that one would type."""

import math
from typing import Any, Literal, NamedTuple

import numpy as np

from gbip_core.extending import Array, norm, unit

from ..geometry.window import tangents


def tidy(value: Any) -> Any:
    """Remove the noise that sums of decimals leave in the last digits."""
    return list(map(tidy, value)) if np.ndim(value) else float(f"{value:.13g}") + 0.0


def rounded(value: Array | float, size: float) -> Any:
    """Round to about a pixel, in a view of this size."""
    return tidy(np.round(value, -math.floor(math.log10(size / 150))))


def neat_normal(direction: Array) -> Array:
    """Scale it so that its largest entry is ±1, which reads best in an inequality."""
    return np.round(direction / np.abs(direction).max(), 2) + 0.0


class Handle(NamedTuple):
    """`motion` tells the page how to move the outline about `pivot` until the new one arrives."""

    name: str
    at: Array
    pivot: Array
    motion: Literal["scale", "stretch", "turn", "none"]
    number: int = 0  # of the axis, side or corner


class Stroke(NamedTuple):
    """A drag from `start` to `end`, in a view of `size` that looks along `facing` in 3D."""

    start: Array
    end: Array
    size: float
    facing: Array | None = None

    @property
    def length(self) -> float:
        return float(norm(self.end - self.start))

    def round(self, value: Array | float) -> Any:
        return rounded(value, self.size)

    def extent(self, value: Array | float) -> Any:
        """A length, rounded but never to 0."""
        return self.round(np.maximum(np.abs(value), self.size / 100))

    @property
    def across(self) -> Array:
        """A normal of the drag. In 3D it leans toward the viewer, so that its plane can be seen."""
        along = unit(self.end - self.start)
        if len(along) == 2 or self.facing is None or not np.cross(along, self.facing).any():
            return neat_normal(tangents(along)[0])
        return neat_normal(unit(np.cross(self.facing, along)) + 0.5 * self.facing)

    @property
    def spans(self) -> Array:
        """Half-sides of a box from its centre to the drag's end; none is left too thin to see."""
        reach = np.abs(self.end - self.start)
        least = reach.max() * (0.15 if len(reach) == 2 else 0.6)
        return np.array(self.extent(np.maximum(reach, least)))
