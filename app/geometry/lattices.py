"""Grids on which nothing thin slips between the nodes.

Where the depth comes nearer to 0 at a node than at its neighbours, a sliver of the other side may
lie beside it. The node is then moved into the sliver.
"""

from collections.abc import Callable
from itertools import combinations, product
from typing import NamedTuple

import numpy as np

from gbip_core.extending import Array

Depth = Callable[[Array], Array]
MOST_SAMPLES = 60_000  # in one round of a search
FINEST = 1e-5  # of a cell; a valley that comes this near to 0 is a set with no width


class Lattice(NamedTuple):
    points: Array
    inside: Array
    moved: Array

    def lone(self, axis: int) -> Array:
        """The nodes that are on another side than both their neighbours along an axis."""
        changes, lone = np.diff(self.inside, axis=axis), np.zeros_like(self.inside)
        lone[_along(axis, 1, -1)] = changes[_along(axis, 1, None)] & changes[_along(axis, 0, -1)]
        return lone


def _along(axis: int, start: int, stop: int | None) -> tuple[slice, ...]:
    return (*[slice(None)] * axis, slice(start, stop))


def _dips(depths: Array, axis: int) -> Array:
    """The nodes at which the depth turns back from 0, along an axis."""
    middle = _along(axis, 1, -1)
    rises = np.diff(depths, axis=axis) > 0
    before, after = rises[_along(axis, 0, -1)], rises[_along(axis, 1, None)]
    dips = np.zeros(depths.shape, dtype=bool)
    dips[middle] = (before != after) & (after == (depths[middle] > 0))
    return dips


def _seek(depth: Depth, points: Array, signs: Array, spans: Array, odds: Array) -> Array:
    """Near each point, within ± each of `spans`, one that is on the other side; else NaN.

    `odds` is how far the depth is from 0, over how much it changes from one sample to the next.
    """
    count = 9 if len(spans) == 1 else 5
    stencil = np.array(list(product(np.linspace(-1, 1, count), repeat=len(spans)))) @ spans
    strides = count ** np.arange(len(spans))
    found, left, scale = np.full(points.shape, np.nan), np.arange(len(points)), 1.0
    while len(left):
        samples, rows = points[:, None] + scale * stencil, np.arange(len(left))
        values = depth(samples) * signs[left, None]
        best = values.argmin(axis=1)
        points, least = samples[rows, best], values[rows, best]
        beside = np.clip(best[:, None] + np.append(strides, -strides), 0, len(stencil) - 1)
        rise = values[rows[:, None], beside].max(axis=1) - least
        if scale == 1:
            first_rise = rise
        scale *= 2 / (count - 1)
        is_over = (least < 0) | ((least == 0) & (signs[left] > 0))
        if scale < FINEST:  # at a jump, the rise would not have shrunk
            is_over |= (signs[left] > 0) & (least <= 2 * rise) & (rise < 0.1 * first_rise)
        found[left[is_over]] = points[is_over]
        # The odds grow toward the floor of a valley that stays clear of 0, but not toward a pole.
        goes_on = ~is_over & (least < rise * np.maximum(8, 2 * odds)) & (scale >= FINEST)
        left, points, odds, first_rise = (
            kept[goes_on] for kept in (left, points, least / rise, first_rise)
        )
    return found


@np.errstate(all="ignore")
def lattice(depth: Depth, first: Array, cell: Array, counts: Array) -> Lattice:
    """`counts` nodes along each axis, from the corner `first`."""
    n = len(first)
    grid = np.empty((n, *counts))
    for axis, steps in enumerate(np.indices(tuple(counts), sparse=True)):
        grid[axis] = first[axis] + cell[axis] * steps
    points = np.moveaxis(grid, 0, -1)
    depths = np.ascontiguousarray(depth(points))
    inside, moved = depths <= 0, np.zeros(depths.shape, dtype=bool)
    flat, strides = depths.ravel(), np.array(depths.strides) // depths.itemsize
    dips = [np.flatnonzero(_dips(depths, axis)) for axis in range(n)]
    # Along one axis a sheet is found, along two a thread, and along all a speck.
    for axes in (list(axes) for size in range(n) for axes in combinations(range(n), size + 1)):
        at = dips[axes[0]]
        for axis in axes[1:]:
            at = np.intersect1d(at, dips[axis], assume_unique=True)
        around = at[:, None] + np.append(strides[axes], -strides[axes])
        odds = abs(flat[at]) / abs(flat[around] - flat[at, None]).max(axis=1)
        is_new = ~moved.flat[at] & (len(axes) == 1 or ~moved.flat[around].any(axis=1))
        # The sliver beside a pole gives little sign of itself; in space it is not worth the time.
        likely = np.flatnonzero(is_new & (odds > 0) & (odds < (1e4 if n == 2 else 4)))
        if not likely.size:
            continue
        likely = likely[np.argsort(odds[likely])[: MOST_SAMPLES // (2 * 5 ** len(axes))]]
        nodes = np.unravel_index(at[likely], depths.shape)
        found = _seek(
            depth, points[nodes], np.sign(depths[nodes]), np.diag(cell)[axes], odds[likely]
        )
        is_found = ~np.isnan(found[:, 0])
        nodes = tuple(index[is_found] for index in nodes)
        points[nodes], moved[nodes] = found[is_found], True
    return Lattice(points, inside ^ moved, moved)
