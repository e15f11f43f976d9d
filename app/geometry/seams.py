"""Seams: the curves along which the boundaries of two sets meet, in space."""

from collections.abc import Callable, Sequence
from itertools import permutations
from typing import NamedTuple

import numpy as np

from gbip_core.extending import Array, norm

from .meshes import chained, crossing, level_segments
from .regions import CLOSE, Patch, Region
from .walls import Flat, Wall

ON = 1e-6  # a point this near a wall is on it


class Boundary(NamedTuple):
    walls: list[Wall]
    patches: list[Patch]


def _within(segments: Array, depth: Callable[[Array], Array]) -> Array:
    """The part of the segments where depth ≤ 0."""
    inside = depth(segments) <= ON
    cut = np.flatnonzero(inside[:, 0] != inside[:, 1])
    if not cut.size:
        return segments[inside[:, 0]]
    inner, outer = segments[cut, inside[cut].argmax(axis=1)], segments[cut, inside[cut].argmin(1)]
    stubs = np.stack([inner, crossing(inner, outer, depth, 2)], axis=1)
    return np.concatenate([segments[inside.all(axis=1)], stubs])


def _traced(patches: list[Patch], wall: Wall, walls: list[Wall]) -> Array:
    """Where patches pass through one of a set's walls, within its other walls."""
    parts = [np.empty((0, 2, 3))]
    for patch in patches:
        # Where two boundaries coincide, the sign of the depth is only noise.
        samples = patch.vertices[:: len(patch.vertices) // 50 + 1]
        if (abs(wall.distance(samples)) > CLOSE / 10).any():
            parts.append(level_segments(patch.vertices, patch.triangles, wall.depth))
    segments = np.concatenate(parts)
    for other in walls:
        if other is not wall and len(segments):
            segments = _within(segments, other.depth)
    return segments


def _is_repeat(wall: Wall, earlier: list[Wall]) -> bool:
    """A plane has a wall for each of its sides, and one of them is enough."""
    return isinstance(wall, Flat) and any(
        isinstance(other, Flat)
        and norm(wall.normal + other.normal) + abs(wall.offset + other.offset) < ON
        for other in earlier
    )


@np.errstate(all="ignore")
def seams(boundaries: Sequence[Boundary]) -> Region:
    """Each is traced on a curved face if it has one, whose mesh is the finer."""
    lines: list[Array] = []
    for (i, one), (j, other) in permutations(enumerate(boundaries), 2):
        flat = [patch for patch in one.patches if patch.is_flat]
        curved = [patch for patch in one.patches if not patch.is_flat]
        for n, wall in enumerate(other.walls):
            patches = curved + flat * (i < j) if isinstance(wall, Flat) else curved * (i < j)
            if patches and not _is_repeat(wall, other.walls[:n]):
                lines += chained(_traced(patches, wall, other.walls))
    return Region(lines=lines)
