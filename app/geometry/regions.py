"""The region inside a list of walls: polygons in 2D, meshes in 3D, or the line or point it is."""

from dataclasses import dataclass, field
from typing import Literal, NamedTuple

import numpy as np
import shapely

from gbip_core.arrays import Array, norm, unit

from .meshes import clip, refined, weld
from .walls import Bounds, Flat, Wall

THIN = 1e-7
Kind = Literal["wall", "sheet", "cap"]


class Patch(NamedTuple):
    """One smooth face of a solid.

    A "wall" has the set behind it, a "sheet" is all of a flat set, and a "cap" is the window's end.
    """

    vertices: Array
    normals: Array
    triangles: Array
    edges: Array
    kind: Kind


@dataclass
class Region:
    """In a window's coordinates. A ring has the region on its left."""

    rings: list[Array] = field(default_factory=list)
    patches: list[Patch] = field(default_factory=list)
    lines: list[Array] = field(default_factory=list)
    dots: list[Array] = field(default_factory=list)

    @property
    def width(self) -> float:
        """The longest side of its bounding box."""
        parts = [*self.rings, *self.lines, *(patch.vertices for patch in self.patches)]
        return float(np.ptp(np.concatenate(parts), axis=0).max()) if parts else 0.0


def _window_walls(dimension: int) -> list[Wall]:
    return [Flat(sign * axis, 1) for axis in np.eye(dimension) for sign in (1, -1)]


def _sort_flats(walls: list[Wall]) -> tuple[list[Wall], list[Flat]]:
    """Split off the flat walls that face each other with no room between; drop the idle ones."""
    flats = [w for w in walls if isinstance(w, Flat) and w.offset < np.abs(w.normal).sum()]
    others = [w for w in walls if not isinstance(w, Flat)]
    if not flats:
        return others, []
    rows = np.array([[*flat.normal, flat.offset] for flat in flats])
    pinched = (norm(rows[:, None] + rows) < THIN).any(axis=1)
    repeated = np.tril(norm(rows[:, None] - rows) < THIN, -1).any(axis=1)
    free: list[Wall] = [flats[i] for i in np.flatnonzero(~pinched & ~repeated)]
    return free + others, [flats[i] for i in np.flatnonzero(pinched)]


@np.errstate(all="ignore")
def region(walls: list[Wall], dimension: int, capped: bool = False) -> Region:
    """`capped` closes a solid where it leaves the window."""
    walls, pinched = _sort_flats(walls)
    if not pinched:
        return _area(walls) if dimension == 2 else _solid(walls, capped)
    normals, offsets = np.array([w.normal for w in pinched]), np.array([w.offset for w in pinched])
    origin, _, rank, _ = np.linalg.lstsq(normals, offsets, rcond=THIN)
    if np.abs(normals @ origin - offsets).max() > 10 * THIN:
        return Region()
    walls += _window_walls(dimension)
    if rank == dimension:
        return Region(dots=[origin] if _inside(walls, origin) else [])
    if rank == dimension - 1:
        return _line(walls, origin, np.linalg.svd(normals)[2][-1])
    return Region(patches=_face(pinched[0], walls, _common_bounds(walls), "sheet"))


def _inside(walls: list[Wall], points: Array) -> Array:
    return np.all([wall.depth(points) <= THIN * isinstance(wall, Flat) for wall in walls], axis=0)


def _line(walls: list[Wall], origin: Array, direction: Array) -> Region:
    points = origin + np.linspace(-2, 2, 2001)[:, None] * direction
    changes = np.flatnonzero(np.diff(_inside(walls, points)))
    before, after = points[changes], points[changes + 1]
    leaving = (np.arange(len(changes)) % 2 == 1)[:, None]
    for _ in range(12):
        middle = (before + after) / 2
        same = _inside(walls, middle)[:, None] == leaving
        before, after = np.where(same, middle, before), np.where(same, after, middle)
    return Region(lines=list(np.where(leaving, before, after).reshape(-1, 2, len(origin))))


def _area(walls: list[Wall]) -> Region:
    area = shapely.box(-1, -1, 1, 1)
    for wall in walls:
        if not area.is_empty:
            area = area.intersection(wall.area)
    rings = shapely.get_rings(shapely.get_parts(shapely.orient_polygons(area)))
    return Region(rings=[shapely.get_coordinates(ring) for ring in rings])


def _common_bounds(walls: list[Wall]) -> Bounds:
    lows, highs = zip(*(wall.bounds(3) for wall in walls), strict=True)
    return np.max(lows, axis=0), np.min(highs, axis=0)


def _within_flats(triangles: Array, flats: list[Flat]) -> Array:
    """Cut by the deepest wall first, since most of the others then miss what is left."""
    normals, offsets = np.array([w.normal for w in flats]), np.array([w.offset for w in flats])
    cutting = np.arange(len(flats))
    while len(triangles) and len(cutting):
        depths = (triangles.reshape(-1, 3) @ normals[cutting].T).max(axis=0) - offsets[cutting]
        triangles = clip(triangles, flats[cutting[depths.argmax()]].depth)
        cutting = cutting[(depths > 1e-9) & (np.arange(len(cutting)) != depths.argmax())]
    return triangles


def _face(wall: Wall, others: list[Wall], bounds: Bounds, kind: Kind) -> list[Patch]:
    """The part of one wall that is inside the others."""
    if (bounds[0] >= bounds[1]).any():
        return []
    flats = [other for other in others if isinstance(other, Flat)]
    curved = [other for other in others if not isinstance(other, Flat)]
    triangles = _within_flats(wall.surface(bounds), flats)
    if curved and isinstance(wall, Flat):
        triangles = refined(triangles, float(norm(bounds[1] - bounds[0])) / 30)
    for other in curved:
        if len(triangles):
            triangles = clip(triangles, other.depth, rounds=3)
    if not len(triangles):
        return []
    vertices, faces, edges = weld(triangles)
    vertices = wall.snap(vertices, 0.02)
    normals = np.nan_to_num(unit(wall.slope(vertices)[1]))
    return [Patch(vertices, normals, faces, edges, kind)] if len(faces) else []


def _solid(walls: list[Wall], capped: bool) -> Region:
    everything = walls + _window_walls(3)
    bounds = _common_bounds(everything)
    patches = []
    for wall in everything if capped else walls:
        others = [other for other in everything if other is not wall]
        patches += _face(wall, others, bounds, "wall" if wall in walls else "cap")
    return Region(patches=patches)
