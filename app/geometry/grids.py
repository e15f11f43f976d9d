"""Sample g on a grid, without missing the thin parts of {g ≤ 0} or of its complement.

Where g is nearer to 0 at a node than at its neighbours, a sliver with the other sign may lie
beside it. The node is then moved into the sliver.
"""

from itertools import combinations, product
from typing import NamedTuple

import numpy as np

from gbip_core.extending import Array

from .meshes import Field

MOST_SAMPLES = 60_000  # in one round of a search
FINEST = 1e-5  # of a cell; a valley that comes this near to 0 is a set with no width


class Grid(NamedTuple):
    points: Array
    inside: Array
    moved: Array

    def lone(self, axis: int) -> Array:
        """The nodes whose sign differs from that of both their neighbours along an axis."""
        changes, lone = np.diff(self.inside, axis=axis), np.zeros_like(self.inside)
        lone[_along(axis, 1, -1)] = changes[_along(axis, 1, None)] & changes[_along(axis, 0, -1)]
        return lone


def _along(axis: int, start: int, stop: int | None) -> tuple[slice, ...]:
    return (*[slice(None)] * axis, slice(start, stop))


def _minima(values: Array, axis: int) -> Array:
    """The nodes at which |g| has a local minimum along an axis."""
    middle = _along(axis, 1, -1)
    rises = np.diff(values, axis=axis) > 0
    before, after = rises[_along(axis, 0, -1)], rises[_along(axis, 1, None)]
    minima = np.zeros(values.shape, dtype=bool)
    minima[middle] = (before != after) & (after == (values[middle] > 0))
    return minima


def _search(g: Field, points: Array, signs: Array, spans: Array, gaps: Array) -> Array:
    """For each point, one of the other sign within ± `spans` of it, or NaN if none is found.

    `gaps` is |g| divided by how much g changes from one sample to the next.
    """
    count = 9 if len(spans) == 1 else 5
    stencil = np.array(list(product(np.linspace(-1, 1, count), repeat=len(spans)))) @ spans
    strides = count ** np.arange(len(spans))
    found = np.full(points.shape, np.nan)
    left = np.arange(len(points))
    scale = 1.0
    while len(left):
        samples, rows = points[:, None] + scale * stencil, np.arange(len(left))
        values = g(samples) * signs[left, None]
        best = values.argmin(axis=1)
        points, least = samples[rows, best], values[rows, best]
        beside = np.clip(best[:, None] + np.append(strides, -strides), 0, len(stencil) - 1)
        rise = values[rows[:, None], beside].max(axis=1) - least
        if scale == 1:
            first_rise = rise
        scale *= 2 / (count - 1)
        has_crossed = (least < 0) | ((least == 0) & (signs[left] > 0))
        if scale < FINEST:  # at a jump, the rise would not have shrunk
            has_crossed |= (signs[left] > 0) & (least <= 2 * rise) & (rise < 0.1 * first_rise)
        found[left[has_crossed]] = points[has_crossed]
        # The gap grows toward the floor of a valley that stays clear of 0, not toward a pole.
        goes_on = ~has_crossed & (least < rise * np.maximum(8, 2 * gaps)) & (scale >= FINEST)
        left, points, first_rise = left[goes_on], points[goes_on], first_rise[goes_on]
        gaps = (least / rise)[goes_on]
    return found


@np.errstate(all="ignore")
def sample_grid(g: Field, first: Array, cell: Array, counts: Array) -> Grid:
    """A grid with `counts` nodes along each axis, from the corner `first`."""
    n = len(first)
    coordinates = np.empty((n, *counts))
    for axis, steps in enumerate(np.indices(tuple(counts), sparse=True)):
        coordinates[axis] = first[axis] + cell[axis] * steps
    points = np.moveaxis(coordinates, 0, -1)
    values = np.ascontiguousarray(g(points))
    inside, moved = values <= 0, np.zeros(values.shape, dtype=bool)
    flat, strides = values.ravel(), np.array(values.strides) // values.itemsize
    minima = [np.flatnonzero(_minima(values, axis)) for axis in range(n)]
    # A search along one axis finds thin sheets, along two thin rods, and along all tiny blobs.
    for axes in (list(axes) for size in range(n) for axes in combinations(range(n), size + 1)):
        at = minima[axes[0]]
        for axis in axes[1:]:
            at = np.intersect1d(at, minima[axis], assume_unique=True)
        around = at[:, None] + np.append(strides[axes], -strides[axes])
        gaps = abs(flat[at]) / abs(flat[around] - flat[at, None]).max(axis=1)
        is_new = ~moved.flat[at] & (len(axes) == 1 or ~moved.flat[around].any(axis=1))
        # The sliver beside a pole barely shows, and in 3D it is not worth the time.
        likely = np.flatnonzero(is_new & (gaps > 0) & (gaps < (1e4 if n == 2 else 4)))
        if not likely.size:
            continue
        likely = likely[np.argsort(gaps[likely])[: MOST_SAMPLES // (2 * 5 ** len(axes))]]
        nodes = np.unravel_index(at[likely], values.shape)
        found = _search(g, points[nodes], np.sign(values[nodes]), np.diag(cell)[axes], gaps[likely])
        is_found = ~np.isnan(found[:, 0])
        nodes = tuple(index[is_found] for index in nodes)
        points[nodes], moved[nodes] = found[is_found], True
    return Grid(points, inside ^ moved, moved)
