"""The walls of each kind of set."""

from functools import lru_cache, singledispatch
from itertools import product

import numpy as np

import gbip_core as gbip
from gbip_core import Cutter
from gbip_core.extending import Array, Solutions, norm, unit

from ..formulas.evaluate import Function
from ..formulas.level_sets import FormulaSet
from ..formulas.tree import Node
from .hull import facet_normals
from .levels import Level
from .pieces import pieces, whole
from .quadrics import Half, Oval, quadric
from .walls import Flat, Round, Tube, Wall, Window

LEAST_RADIUS = {2: 1e-9, 3: 3e-5}  # of a window; a thinner mesh would be welded shut
MOST_CURVED = 8  # walls of one formula
FAR = 1e4  # windows


def _between(normals: Array, low: Array, high: Array, window: Window) -> list[Wall]:
    """low ≤ ⟨normal, x⟩ ≤ high for each unit normal; an infinite end makes no wall."""
    walls: list[Wall] = []
    for normal, least, most in zip(normals, low, high, strict=True):
        at = normal @ window.center
        ends = (normal, most - at), (-normal, at - least)
        walls += [Flat(n, offset / window.half) for n, offset in ends if offset < np.inf]
    return walls


def _round(center: Array, axes: Array, window: Window) -> list[Wall]:
    if np.abs(axes).max() < 1e-9 * window.half:
        return _between(np.eye(len(center)), center, center, window)
    return [Round(window.local(center), _visible(axes / window.half))]


def _visible(axes: Array) -> Array:
    return axes * np.maximum(LEAST_RADIUS[axes.shape[1]] / norm(axes), 1)[:, None]


@singledispatch
def outline(shape: Cutter, window: Window) -> list[Wall]:
    """The walls of a cutter's `tightest`, in the window's coordinates."""
    raise NotImplementedError(f"{type(shape).__name__} has no outline")


@outline.register
def _linear(shape: gbip.HalfSpace | gbip.Hyperplane | gbip.Slab, window: Window) -> list[Wall]:
    return _between(shape.unit_normal[None], np.array([shape.low]), np.array([shape.high]), window)


@outline.register
def _ball(shape: gbip.Ball, window: Window) -> list[Wall]:
    return _round(shape.center, shape.radius * np.eye(len(shape.center)), window)


@outline.register
def _ellipsoid(shape: gbip.Ellipsoid, window: Window) -> list[Wall]:
    return _round(shape.center, shape.semi_axes[:, None] * shape.axes, window)


@outline.register
def _box(shape: gbip.Box, window: Window) -> list[Wall]:
    return _between(np.eye(len(shape.lower)), shape.lower, shape.upper, window)


@outline.register
def _l1ball(shape: gbip.L1Ball, window: Window) -> list[Wall]:
    n = len(shape.center)
    normals = unit(np.array([(1, *signs) for signs in product((1, -1), repeat=n - 1)]))
    middle, reach = normals @ shape.center, shape.radius / np.sqrt(n)
    return _between(normals, middle - reach, middle + reach, window)


@outline.register
def _polytope(shape: gbip.Polytope, window: Window) -> list[Wall]:
    spread = shape.vertices - shape.vertices.mean(axis=0)
    _, sizes, frame = np.linalg.svd(spread)
    rank = int((sizes > 1e-9 * sizes[0] + 1e-14 * shape.extent).sum())
    if rank < 2:
        heights = shape.vertices @ frame.T
        return _between(frame, heights.min(axis=0), heights.max(axis=0), window)
    scaled = frame[:rank] / sizes[:rank, None]  # so that a thin hull is not a hard one
    normals = unit(facet_normals(spread @ scaled.T) @ scaled)
    tops, level = (shape.vertices @ normals.T).max(axis=0), frame[rank:] @ shape.vertices[0]
    sides = _between(normals, np.full(len(tops), -np.inf), tops, window)
    return sides + _between(frame[rank:], level, level, window)


@outline.register
def _solutions(shape: Solutions, window: Window) -> list[Wall]:
    if shape.empty:
        return [Flat(np.eye(len(window.center))[0], -10)]
    return _between(shape.normals, shape.heights, shape.heights, window)


def _quadric(shape: Half | Oval, window: Window) -> list[Wall] | None:
    if isinstance(shape, Half):
        offset = (shape.offset - shape.normal @ window.center) / window.half
        return [Flat(shape.normal, float(np.clip(offset, -10, 10)))]
    center, axes, radii = shape
    across = axes[: len(radii)]
    if len(radii) == 1 or radii.max() < 1e-9 * window.half:
        return _between(across, across @ center - radii, across @ center + radii, window)
    if len(radii) == len(center):
        return _round(center, radii[:, None] * axes, window)
    if radii.max() > 2 * window.half:  # too little of the tube's mesh would be in view
        return None
    rows = np.vstack([_visible(radii[:, None] * across / window.half), FAR * axes[2]])
    return [Tube(window.local(center) @ across.T @ across, rows)]


@lru_cache(maxsize=1024)
def _pieces(shape: FormulaSet) -> list[tuple[Node, Half | Oval | None]]:
    if exact := quadric(shape.node, shape.f.dimension):
        return [(shape.node, exact)]
    return [(piece, quadric(piece, shape.f.dimension)) for piece in pieces(shape.node)]


@lru_cache(maxsize=1024)
def _whole(shape: FormulaSet) -> Function:
    return Function(whole(shape.node), shape.f.dimension)


def sampled(shape: FormulaSet, window: Window) -> Level:
    """A typed set as one wall."""
    return Level(_whole(shape), window, shape.inner_point)


@outline.register
def _level_set(shape: FormulaSet, window: Window) -> list[Wall]:
    parts = [(piece, exact and _quadric(exact, window)) for piece, exact in _pieces(shape)]
    walls = [wall for _, exact in parts for wall in exact or ()]
    if not (curved := [piece for piece, exact in parts if exact is None]):
        return walls
    one = sampled(shape, window)
    # In the plane, one tracing finds corners and slivers; the outlines of pieces would cross.
    if shape.dimension == 2 or len(curved) > MOST_CURVED:
        return [one]
    functions = (Function(piece, 3) for piece in curved)
    return walls + [Level(f, window, shape.inner_point, part_of=one) for f in functions]
