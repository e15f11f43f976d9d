"""Seams: the curves along which the boundaries of two sets meet, in space."""

from collections.abc import Sequence
from itertools import permutations
from typing import NamedTuple

import numpy as np

from gbip_core.extending import Array, norm

from .constraints import Constraint, Flat, Outline
from .meshes import Field, chained, crossing, level_segments
from .regions import CLOSE, Patch, Region

ON = 1e-6  # a point this near a boundary is on it


class Boundary(NamedTuple):
    constraints: Outline
    patches: list[Patch]


def _within(segments: Array, g: Field) -> Array:
    """The part of the segments where g ≤ 0."""
    inside = g(segments) <= ON
    cut = np.flatnonzero(inside[:, 0] != inside[:, 1])
    if not cut.size:
        return segments[inside[:, 0]]
    inner, outer = segments[cut, inside[cut].argmax(axis=1)], segments[cut, inside[cut].argmin(1)]
    stubs = np.stack([inner, crossing(inner, outer, g, 2)], axis=1)
    return np.concatenate([segments[inside.all(axis=1)], stubs])


def _traced(patches: list[Patch], constraint: Constraint, constraints: Outline) -> Array:
    """Where patches cross the boundary of one of a set's constraints, within the others."""
    parts = [np.empty((0, 2, 3))]
    for patch in patches:
        # Where two boundaries coincide, the sign of g is only noise.
        samples = patch.vertices[:: len(patch.vertices) // 50 + 1]
        if (abs(constraint.distance(samples)) > CLOSE / 10).any():
            parts.append(level_segments(patch.vertices, patch.triangles, constraint.value))
    segments = np.concatenate(parts)
    for other in constraints:
        if other is not constraint and len(segments):
            segments = _within(segments, other.value)
    return segments


def _is_repeat(constraint: Constraint, earlier: Outline) -> bool:
    """A plane is two opposite constraints, and only the first is traced."""
    return isinstance(constraint, Flat) and any(
        isinstance(other, Flat)
        and norm(constraint.normal + other.normal) + abs(constraint.offset + other.offset) < ON
        for other in earlier
    )


@np.errstate(all="ignore")
def seams(boundaries: Sequence[Boundary]) -> Region:
    """A seam is traced on a curved face if it has one, and otherwise on the earlier set."""
    lines: list[Array] = []
    for (i, one), (j, other) in permutations(enumerate(boundaries), 2):
        flat = [patch for patch in one.patches if patch.is_flat]
        curved = [patch for patch in one.patches if not patch.is_flat]
        for n, constraint in enumerate(other.constraints):
            if isinstance(constraint, Flat):
                patches = curved + flat if i < j else curved
            else:
                patches = curved if i < j else []
            if patches and not _is_repeat(constraint, other.constraints[:n]):
                lines += chained(_traced(patches, constraint, other.constraints))
    return Region(lines=lines)
