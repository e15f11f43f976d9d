"""Triangle meshes: make them from grids, clip them, and index them."""

import math
from collections import defaultdict
from collections.abc import Callable
from functools import cache
from itertools import product

import numpy as np

from gbip_core.extending import Array, dot, norm

Field = Callable[[Array], Array]  # a scalar function g of points


def grid_triangles(grid: Array) -> Array:
    """Two triangles for each cell of a grid (rows, columns, 3), as (T, 3, 3)."""
    a, b, c, d = grid[:-1, :-1], grid[1:, :-1], grid[1:, 1:], grid[:-1, 1:]
    return np.stack([a, b, c, a, c, d], axis=2).reshape(-1, 3, 3)


def surface_net(grid: Array, inside: Array, g: Field) -> tuple[Array, Array]:
    """The surface g = 0, with a vertex in each cell it crosses and a quad for each edge."""
    cells = np.array(inside.shape) - 1
    sums, counts = np.zeros((cells.prod(), 3)), np.zeros(cells.prod())
    quads = []
    for axis, step in enumerate(np.eye(3, dtype=int)):
        edges = np.argwhere(np.diff(inside, axis=axis))
        a, b = tuple(edges.T), tuple((edges + step).T)
        is_in, start, end = inside[a][:, None], grid[a], grid[b]
        crossings = crossing(np.where(is_in, start, end), np.where(is_in, end, start), g, 5)
        u, v = np.roll(step, 1), np.roll(step, 2)
        around = edges[:, None] - np.array([i * u + j * v for i, j in product((0, 1), repeat=2)])
        exists = ((around >= 0) & (around < cells)).all(axis=-1)
        numbers = np.ravel_multi_index(tuple(np.moveaxis(around, -1, 0)), tuple(cells), mode="clip")
        np.add.at(sums, numbers[exists], np.repeat(crossings, exists.sum(axis=1), axis=0))
        np.add.at(counts, numbers[exists], 1)
        quads.append(numbers[exists.all(axis=1)])
    used, corners = np.unique(np.concatenate(quads), return_inverse=True)
    triangles = corners.reshape(-1, 4)[:, [0, 1, 3, 0, 3, 2]].reshape(-1, 3)
    return sums[used] / counts[used, None], triangles


@cache
def _quarters(times: int) -> Array:
    """The barycentric corners (T, 3, 3) of a triangle that is quartered so many times."""
    if not times:
        return np.eye(3)[None]
    shares = _quarters(times - 1)
    points = np.concatenate([shares, (shares + np.roll(shares, -1, axis=1)) / 2], axis=1)
    return points[:, [0, 3, 5, 3, 1, 4, 5, 4, 2, 3, 4, 5]].reshape(-1, 3, 3)


def refined(triangles: Array, longest: float) -> Array:
    """Quarter all the triangles, so that sides still match, until none exceeds `longest`."""
    side = norm(triangles - np.roll(triangles, 1, axis=1)).max(initial=longest)
    shares = _quarters(math.ceil(math.log2(side / longest)))
    return (shares.reshape(-1, 3) @ triangles).reshape(-1, 3, 3)


def crossing(inner: Array, outer: Array, g: Field, rounds: int) -> Array:
    """Where g = 0 between two points: halve the gap `rounds` times, then interpolate."""
    for _ in range(rounds):
        middle = (inner + outer) / 2
        is_in = (g(middle) <= 0)[:, None]
        inner, outer = np.where(is_in, middle, inner), np.where(is_in, outer, middle)
    low, high = g(inner), g(outer)
    share = np.where(low < 0, low / (low - np.fmax(high, 0)), 0)
    return inner + share[:, None] * (outer - inner)


def clip(triangles: Array, g: Field, rounds: int = 0) -> Array:
    """The part of the triangles where g ≤ 0."""
    inside = g(triangles) <= 1e-9
    if inside.all():
        return triangles
    count = inside.sum(axis=1)
    rows = np.flatnonzero(count % 3)
    if not rows.size:
        return triangles[count == 3]
    is_tip = count[rows] == 1
    odd = (inside[rows] == is_tip[:, None]).argmax(axis=1)  # the corner that is alone
    a, b, c = (triangles[rows, (odd + turn) % 3] for turn in range(3))
    ends = np.array([[a, a], [b, c]])
    inner, outer = np.where(is_tip[:, None], ends, ends[::-1]).reshape(2, -1, 3)
    ab, ac = crossing(inner, outer, g, rounds).reshape(2, -1, 3)
    tips, bases = np.stack([a, ab, ac], 1), np.stack([ab, b, c, ab, c, ac], 1)
    return np.concatenate([triangles[count == 3], tips[is_tip], bases[~is_tip].reshape(-1, 3, 3)])


def cut_polygon(corners: list[list[float]], rows: list[list[float]]) -> list[list[float]]:
    """The part of a convex polygon where ax + by + cz ≤ d, for each row (a, b, c, d).

    It uses plain floats, which are ten times quicker than arrays for so few.
    """
    for a, b, c, d in rows:
        values = [a * x + b * y + c * z - d for x, y, z in corners]
        if max(values) <= 1e-9:
            continue
        kept = []
        for i, (end, value) in enumerate(zip(corners, values, strict=True)):
            start, before = corners[i - 1], values[i - 1]
            if min(before, value) < -1e-9 and max(before, value) > 1e-9:
                share = before / (before - value)
                kept.append([u + share * (v - u) for u, v in zip(start, end, strict=True)])
            if value <= 1e-9:
                kept.append(end)
        if len(kept) < 3:
            return []
        corners = kept
    return corners


def fan(count: int) -> Array:
    """The triangles of a convex polygon with so many corners, as indices."""
    return np.array([(0, i, i + 1) for i in range(1, count - 1)])


def level_segments(vertices: Array, faces: Array, g: Field) -> Array:
    """Where g = 0 on a mesh: a segment for each triangle that it crosses, as (S, 2, 3)."""
    inside = g(vertices) <= 0
    sides = faces[inside[faces].sum(axis=1) % 3 > 0][:, [0, 1, 1, 2, 2, 0]].reshape(-1, 2)
    sides = sides[inside[sides[:, 0]] != inside[sides[:, 1]]]
    if not len(sides):
        return np.empty((0, 2, 3))
    inner, outer = np.where(inside[sides[:, :1]], sides, sides[:, ::-1]).T
    return crossing(vertices[inner], vertices[outer], g, 3).reshape(-1, 2, 3)


def _keys(points: Array) -> Array:
    """An integer for each point, which is the same for points that coincide."""
    return (points * 2**18).round().astype(np.int64) @ np.array([1, 2**21, 2**42])


def chained(segments: Array) -> list[Array]:
    """Segments (S, 2, 3) joined end to end into lines."""
    points = segments.reshape(-1, 3)
    keys = _keys(points).tolist()
    sides = defaultdict(list)  # for each place, the ends that are there; end i has i ^ 1 opposite
    for end, key in enumerate(keys):
        if key != keys[end ^ 1]:
            sides[key].append(end)
    lines = []
    for start in sorted(sides, key=lambda key: len(sides[key]) % 2 == 0):  # loose ends first
        while sides[start]:
            line = [sides[start][-1]]
            while here := sides[keys[line[-1]]]:
                end = here.pop() ^ 1
                line.append(end)
                sides[keys[end]].remove(end)
            lines.append(points[line])
    return lines


def weld(triangles: Array, normals: Array | None = None) -> tuple[Array, Array, Array]:
    """Shared vertices, the triangles as indices, and the edges that have a triangle on one side.

    Corners whose `normals` differ stay apart, so that a crease is an edge.
    """
    points = triangles.reshape(-1, 3)
    keys = _keys(points)
    if normals is not None:
        directions = (normals.reshape(-1, 3) * 100).round().astype(np.int64) @ [1, 2**8, 2**16]
        keys = np.unique(keys, return_inverse=True)[1] * 2**24 + directions
    _, first, index = np.unique(keys, return_index=True, return_inverse=True)
    faces = index.reshape(-1, 3)
    faces = faces[(faces != np.roll(faces, 1, axis=1)).all(axis=1)]
    edges = np.sort(faces[:, [0, 1, 1, 2, 2, 0]].reshape(-1, 2), axis=1) @ np.array([len(first), 1])
    edges, uses = np.unique(edges, return_counts=True)
    return points[first], faces, np.stack(np.divmod(edges[uses == 1], len(first)), axis=1)


def _area(places: Array, faces: Array) -> float:
    """The total area of triangles whose corners are complex numbers."""
    a, b, c = places[faces.T]
    return float(abs(((b - a).conj() * (c - a)).imag).sum()) / 2


def as_fan(vertices: Array, faces: Array, edges: Array, axes: Array) -> tuple[Array, Array, Array]:
    """A flat mesh along two `axes` as a fan about its middle, if that covers the same area."""
    if not 0 < len(edges) < len(faces):
        return vertices, faces, edges
    used, rim = np.unique(edges, return_inverse=True)
    points, rim = np.vstack([vertices[used], vertices[used].mean(axis=0)]), rim.reshape(-1, 2)
    spokes, plane = np.column_stack([rim, np.full(len(rim), len(used))]), axes[0] + 1j * axes[1]
    is_same = math.isclose(
        _area(points @ plane, spokes), _area(vertices @ plane, faces), rel_tol=1e-5
    )
    return (points, spokes, rim) if is_same else (vertices, faces, edges)


def rod_edges(faces: Array, normals: Array) -> Array:
    """The edges that stand in for the silhouette of a rod that is too thin to have one."""
    cosines = dot(normals[faces], normals[np.roll(faces, 1, axis=1)]).min(axis=1, initial=1)
    is_rod = np.count_nonzero(cosines < -0.2) > 0.15 * len(faces)
    sides = faces[(cosines < -0.2) & is_rod][:, [0, 1, 1, 2, 2, 0]].reshape(-1, 2)
    return np.unique(np.sort(sides, axis=1), axis=0)
