"""The shadow that a solid casts straight down."""

from collections import defaultdict

import numpy as np

from gbip_core.extending import Array

from .regions import Patch


def _lit(patch: Patch) -> Array:
    """The triangles that the light may fall on. A closed solid's others are under these."""
    if patch.kind == "sheet":
        return patch.triangles
    return patch.triangles[(patch.normals[patch.triangles, 2] > 0).any(axis=1)]


def shadow(patches: list[Patch]) -> list[Array]:
    """Rings in x and y. The shadow is where they wind round a point, so they may overlap."""
    points = np.concatenate([patch.vertices[:, :2] for patch in patches])
    firsts = np.cumsum([0, *(len(patch.vertices) for patch in patches)])
    faces = np.concatenate([_lit(p) + first for p, first in zip(patches, firsts, strict=False)])
    u, v = (points[faces[:, i]] - points[faces[:, 0]] for i in (1, 2))
    is_clockwise = u[:, :1] * v[:, 1:] < u[:, 1:] * v[:, :1]
    faces = np.where(is_clockwise, faces[:, ::-1], faces)

    # All go one way round, so a side that two triangles share cancels, and a fold does not.
    starts, ends = faces.ravel(), faces[:, [1, 2, 0]].ravel()
    keys = np.minimum(starts, ends).astype(np.int64) * len(points) + np.maximum(starts, ends)
    sides, which = np.unique(keys, return_inverse=True)
    turns = np.bincount(which, np.sign(ends - starts), len(sides)).astype(int)
    onward = defaultdict[int, list[int]](list)
    for side, count in zip(sides[turns != 0].tolist(), turns[turns != 0].tolist(), strict=True):
        start, end = sorted(divmod(side, len(points)), reverse=count < 0)
        onward[start] += [end] * abs(count)
    rings = []
    for start, left in onward.items():
        ring = [start]
        while left or ring[-1] != start:
            ring.append(onward[ring[-1]].pop())
        if len(ring) > 1:
            rings.append(points[ring])
    return rings
