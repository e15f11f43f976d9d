"""The square or cube of space that is drawn, and the directions along a surface."""

from typing import NamedTuple

import numpy as np

from gbip_core.extending import Array, unit


class Window(NamedTuple):
    """In its own `local` coordinates a window is [−1, 1]ⁿ, so one tolerance suits any zoom."""

    center: tuple[float, ...]
    half: float

    def local(self, points: Array) -> Array:
        return (points - self.center) / self.half

    def world(self, points: Array) -> Array:
        return points * self.half + self.center


def tangents(normals: Array) -> Array:
    """Orthonormal vectors at right angles to each unit normal, of shape (..., n − 1, n)."""
    if normals.shape[-1] == 2:
        return (normals[..., ::-1] * [-1, 1])[..., None, :]
    is_upright = abs(normals[..., 2:]) > 0.99
    first = unit(
        np.where(is_upright, normals[..., ::-1] * [1, 0, -1], normals[..., [1, 0, 2]] * [-1, 1, 0])
    )
    i, j = [1, 2, 0], [2, 0, 1]  # as np.cross, which takes five times as long
    return np.stack([first, normals[..., i] * first[..., j] - normals[..., j] * first[..., i]], -2)
