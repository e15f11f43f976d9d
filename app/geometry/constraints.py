"""Constraints g ≤ 0 in a window's coordinates. Every set, and Q, is drawn from a list of them."""

from abc import ABC, abstractmethod
from functools import cached_property

import numpy as np

from gbip_core.extending import Array, dot, norm, unit

from .meshes import fan, grid_triangles
from .polygons import Area, area_of
from .window import tangents

Bounds = tuple[Array, Array]


class Constraint(ABC):
    @abstractmethod
    def value(self, points: Array) -> Array:
        """The values of g, which are negative inside."""

    def with_gradient(self, points: Array) -> tuple[Array, Array]:
        raise NotImplementedError

    @cached_property
    def area(self) -> Area:
        """The inside in 2D, which is accurate only within the window."""
        raise NotImplementedError

    @abstractmethod
    def surface(self, bounds: Bounds, detail: float) -> Array:
        """The boundary in 3D within `bounds`, as triangles (T, 3, 3). Full `detail` is 1."""

    def distance(self, points: Array) -> Array:
        """The signed distance to the boundary, to first order."""
        value, gradient = self.with_gradient(points)
        return np.nan_to_num(value / norm(gradient), nan=0.0)

    def bounds(self, dimension: int) -> Bounds:
        """A box that holds all of the inside that is in the window."""
        return -np.ones(dimension), np.ones(dimension)

    def snap(self, points: Array, reach: float) -> Array:
        """Newton steps onto the boundary. One that would go farther than `reach` is not taken."""
        for _ in range(2):
            value, gradient = self.with_gradient(points)
            step = (value / dot(gradient, gradient))[..., None] * gradient
            points = np.where((norm(step) < reach)[..., None], points - step, points)
        return points


Outline = list[Constraint]  # a set is where all of them hold


class Flat(Constraint):
    """⟨normal, x⟩ ≤ offset, with a unit normal."""

    def __init__(self, normal: Array, offset: float) -> None:
        self.normal, self.offset = normal, float(offset)

    @cached_property
    def row(self) -> list[float]:
        return [*self.normal.tolist(), self.offset]

    @cached_property
    def tangents(self) -> Array:
        return tangents(self.normal)

    def value(self, points: Array) -> Array:
        return points @ self.normal - self.offset

    def with_gradient(self, points: Array) -> tuple[Array, Array]:
        return self.value(points), np.broadcast_to(self.normal, points.shape)

    @cached_property
    def area(self) -> Area:
        edge = np.clip(self.offset, -2, 2)
        corners = np.array([[edge, -2], [edge, 2], [edge - 5, 2], [edge - 5, -2]])
        return area_of([[corners @ np.vstack([self.normal, self.tangents])]])

    def surface(self, bounds: Bounds, detail: float) -> Array:
        middle, reach = (bounds[0] + bounds[1]) / 2, norm(bounds[1] - bounds[0]) / 2
        square = reach * np.array([[-1, -1], [1, -1], [1, 1], [-1, 1]]) @ self.tangents
        return (square + middle - self.value(middle) * self.normal)[fan(4)]


def _meridians(low: float, high: float, detail: float) -> tuple[Array, Array]:
    """Points of a unit circle round an axis, and places along it, shaped to make a grid."""
    count = round(24 * detail)
    angles = np.linspace(0, 2 * np.pi, 2 * count + 1)
    circle = np.stack([np.cos(angles), np.sin(angles)], axis=-1)
    return circle, np.linspace(low, high, count + 1)[:, None, None]


class Round(Constraint):
    """The image of the unit ball under u ↦ center + u·axes."""

    def __init__(self, center: Array, axes: Array) -> None:
        self.center, self.axes, self.inverse = center, axes, np.linalg.inv(axes)

    def value(self, points: Array) -> Array:
        u = (points - self.center).reshape(-1, len(self.center)) @ self.inverse
        return norm(u).reshape(points.shape[:-1]) - 1

    def with_gradient(self, points: Array) -> tuple[Array, Array]:
        u = (points - self.center) @ self.inverse
        return norm(u) - 1, unit(u) @ self.inverse.T

    def bounds(self, dimension: int) -> Bounds:
        reach = norm(self.axes.T)
        return np.maximum(self.center - reach, -1), np.minimum(self.center + reach, 1)

    def _cap(self) -> tuple[Array, float]:
        """The direction and half-angle of the part of the unit sphere that the window can see."""
        toward = -self.center @ self.inverse
        reach = np.sqrt(len(toward)) / norm(self.axes).min()
        if norm(toward) <= 1.2 * reach:
            return np.eye(len(toward))[-1], np.pi
        return unit(toward), float(np.arcsin(reach / norm(toward)))

    @cached_property
    def area(self) -> Area:
        pole, spread = self._cap()
        angles = np.linspace(-spread, spread, 241)[:, None]
        rim = np.cos(angles) * pole + np.sin(angles) * tangents(pole)[0]
        if spread < np.pi:  # close the arc behind the window, and no farther off than that needs
            shrink = max(0.0, 1 - 8 * spread - 2 * abs(self.value(np.zeros(2))))
            rim = np.vstack([rim, shrink * rim[[-1, 0]]])
        else:
            rim = rim[:-1]
        return area_of([[self.center + rim @ self.axes]])

    def surface(self, bounds: Bounds, detail: float) -> Array:
        pole, spread = self._cap()
        circle, down = _meridians(0, spread, detail)
        sphere = np.cos(down) * pole + np.sin(down) * (circle @ tangents(pole))
        return grid_triangles(self.center + sphere @ self.axes)


class Tube(Round):
    """An ellipsoid whose last axis is so long that it is drawn as a cylinder."""

    def surface(self, bounds: Bounds, detail: float) -> Array:
        way = unit(self.axes[2])
        reach = float(norm(bounds[1] - bounds[0])) / 2
        middle = self.center + ((bounds[0] + bounds[1]) / 2 - self.center) @ way * way
        circle, along = _meridians(-reach, reach, detail)
        return grid_triangles(middle + circle @ self.axes[:2] + along * way)
