"""Walls: the pieces from which every set, and Q, is drawn. A region is where all have depth ≤ 0.

A wall lives in a window's own coordinates, in which the window is [−1, 1]ⁿ. So one tolerance
serves at any zoom.
"""

from abc import ABC, abstractmethod
from collections.abc import Sequence
from functools import cached_property
from typing import NamedTuple

import numpy as np

from gbip_core.extending import Array, dot, norm, unit

from .meshes import fan, grid_triangles
from .polygons import Area, area_of

Bounds = tuple[Array, Array]


class Window(NamedTuple):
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


class Wall(ABC):
    @abstractmethod
    def slope(self, points: Array) -> tuple[Array, Array]:
        """The depth, which is negative inside, and its gradient."""

    @cached_property
    def area(self) -> Area:
        """In 2D: the inside, right at least within the window."""
        raise NotImplementedError

    @abstractmethod
    def surface(self, bounds: Bounds, detail: float) -> Array:
        """In 3D: triangles (T, 3, 3) of the boundary within `bounds`. Full `detail` is 1."""

    def depth(self, points: Array) -> Array:
        return self.slope(points)[0]

    def distance(self, points: Array) -> Array:
        """The depth as a length, which is right near the boundary."""
        depth, gradient = self.slope(points)
        return np.nan_to_num(depth / norm(gradient), nan=0.0)

    def bounds(self, dimension: int) -> Bounds:
        """A box that holds all of the inside that is in the window."""
        return -np.ones(dimension), np.ones(dimension)

    def snap(self, points: Array, reach: float, rounds: int = 2) -> Array:
        """Newton steps onto the boundary. One that would go farther than `reach` is not taken."""
        for _ in range(rounds):
            depth, gradient = self.slope(points)
            step = (depth / dot(gradient, gradient))[..., None] * gradient
            points = np.where((norm(step) < reach)[..., None], points - step, points)
        return points


class Flat(Wall):
    """⟨normal, x⟩ ≤ offset, with a unit normal."""

    def __init__(self, normal: Array, offset: float) -> None:
        self.normal, self.offset = normal, float(offset)

    @cached_property
    def row(self) -> list[float]:
        return [*self.normal.tolist(), self.offset]

    @cached_property
    def tangents(self) -> Array:
        return tangents(self.normal)

    def depth(self, points: Array) -> Array:
        return points @ self.normal - self.offset

    def slope(self, points: Array) -> tuple[Array, Array]:
        return self.depth(points), np.broadcast_to(self.normal, points.shape)

    @cached_property
    def area(self) -> Area:
        corners = np.array([[0, -2], [0, 2], [-5, 2], [-5, -2]]) + np.array(
            [np.clip(self.offset, -2, 2), 0]
        )
        return area_of([[corners @ np.vstack([self.normal, self.tangents])]])

    def surface(self, bounds: Bounds, detail: float) -> Array:
        middle, reach = (bounds[0] + bounds[1]) / 2, norm(bounds[1] - bounds[0]) / 2
        square = reach * np.array([[-1, -1], [1, -1], [1, 1], [-1, 1]]) @ self.tangents
        return (square + middle - self.depth(middle) * self.normal)[fan(4)]


def _meridians(low: float, high: float, detail: float) -> Sequence[Array]:
    """A grid of angles round an axis, and of places along it."""
    count = round(24 * detail)
    return np.meshgrid(np.linspace(0, 2 * np.pi, 2 * count + 1), np.linspace(low, high, count + 1))


class Round(Wall):
    """The image of the unit ball under u ↦ center + u·axes."""

    def __init__(self, center: Array, axes: Array) -> None:
        self.center, self.axes, self.inverse = center, axes, np.linalg.inv(axes)

    def depth(self, points: Array) -> Array:
        u = (points - self.center).reshape(-1, len(self.center)) @ self.inverse
        return norm(u).reshape(points.shape[:-1]) - 1

    def slope(self, points: Array) -> tuple[Array, Array]:
        u = (points - self.center) @ self.inverse
        return norm(u) - 1, unit(u) @ self.inverse.T

    def bounds(self, dimension: int) -> Bounds:
        reach = norm(self.axes.T)
        return np.maximum(self.center - reach, -1), np.minimum(self.center + reach, 1)

    def _cap(self) -> tuple[Array, float]:
        """The direction and half-angle of the part of the unit sphere that the window can see."""
        toward, n = -self.center @ self.inverse, len(self.center)
        reach = np.sqrt(n) / norm(self.axes).min()
        if norm(toward) <= 1.2 * reach:
            return np.eye(n)[-1], np.pi
        return unit(toward), float(np.arcsin(reach / norm(toward)))

    @cached_property
    def area(self) -> Area:
        pole, spread = self._cap()
        angles = np.linspace(-spread, spread, 241)[:, None]
        rim = np.cos(angles) * pole + np.sin(angles) * tangents(pole)[0]
        if spread < np.pi:  # close the arc behind the window, and no farther off than that needs
            rim = np.vstack(
                [rim, rim[[-1, 0]] * max(0.0, 1 - 8 * spread - 2 * abs(self.depth(0 * pole)))]
            )
        return area_of([[self.center + (rim[:-1] if spread == np.pi else rim) @ self.axes]])

    def surface(self, bounds: Bounds, detail: float) -> Array:
        pole, spread = self._cap()
        around, down = _meridians(0, spread, detail)
        ring = np.stack([np.cos(around), np.sin(around)], axis=-1) @ tangents(pole)
        sphere = np.cos(down)[..., None] * pole + np.sin(down)[..., None] * ring
        return grid_triangles(self.center + sphere @ self.axes)


class Tube(Round):
    """A Round whose last axis is as good as endless."""

    def surface(self, bounds: Bounds, detail: float) -> Array:
        way, reach = unit(self.axes[2]), float(norm(bounds[1] - bounds[0])) / 2
        middle = self.center + ((bounds[0] + bounds[1]) / 2 - self.center) @ way * way
        around, along = _meridians(-reach, reach, detail)
        ring = np.stack([np.cos(around), np.sin(around)], axis=-1) @ self.axes[:2]
        return grid_triangles(middle + ring + along[..., None] * way)
