"""The convex hull of points in 2D or 3D, by adding one point at a time.

The points are rounded to integers, so that every test of a side is exact. Collinear, coplanar and
repeated points then need no special care.
"""

from collections import Counter
from itertools import combinations

import numpy as np

from gbip_core.extending import Array, norm, unit

SCALE = 2.0**52
THINNEST = 1e-12  # a narrower facet is due to rounding, and its normal means nothing


def _simplex(points: Array) -> list[int]:
    """The indices of n + 1 points, each the farthest from the span of those before it."""
    corners = [int(norm(points).argmax())]
    rest = points - points[corners[0]]
    for _ in range(points.shape[1]):
        corners.append(int(norm(rest).argmax()))
        direction = unit(rest[corners[-1]])
        rest = rest - np.outer(rest @ direction, direction)
    return corners


def _plane(corners: list[list[int]], inside: list[int]) -> tuple[int, int, int, int]:
    """The plane ax + by + cz = d through the corners, facing outward. An edge's is upright."""
    (x, y, z), *others = corners
    sides = [(px - x, py - y, pz - z) for px, py, pz in others]
    (ux, uy, uz), (vx, vy, vz) = sides if len(sides) == 2 else (sides[0], (0, 0, 1))
    a, b, c = uy * vz - uz * vy, uz * vx - ux * vz, ux * vy - uy * vx
    d = a * x + b * y + c * z
    faces_inward = a * inside[0] + b * inside[1] + c * inside[2] > d
    return (-a, -b, -c, -d) if faces_inward else (a, b, c, d)


def facet_normals(points: Array) -> Array:
    """The hull's outward unit normals. The points must have a size near 1 in every direction."""
    n, simplex = points.shape[1], _simplex(points)
    scaled = np.zeros((len(points) + 1, 3), dtype=np.int64)
    scaled[:, :n] = SCALE * np.vstack([points, points[simplex].mean(axis=0)])
    *exact, inside = scaled.tolist()
    facets: list[tuple[int, ...]] = list(combinations(simplex, n))
    planes = {facet: _plane([exact[j] for j in facet], inside) for facet in facets}
    for i, (x, y, z) in enumerate(exact):
        visible = [facet for facet, (a, b, c, d) in planes.items() if a * x + b * y + c * z > d]
        ridges = Counter(ridge for facet in visible for ridge in combinations(sorted(facet), n - 1))
        for facet in visible:
            del planes[facet]
        facets = [(*ridge, i) for ridge, count in ridges.items() if count == 1]  # the horizon
        planes |= {facet: _plane([exact[j] for j in facet], inside) for facet in facets}

    normals = np.array([plane[:n] for plane in planes.values()], dtype=float) / SCALE ** (n - 1)
    diameters = norm(np.ptp(points[np.array(list(planes))], axis=1))
    normals = unit(normals[norm(normals) > THINNEST * diameters ** (n - 2)])
    return normals[np.unique(normals.round(8), axis=0, return_index=True)[1]]
