"""The region inside a list of walls: polygons in 2D, meshes in 3D, or the line or point it is."""

import math
from dataclasses import dataclass, field
from functools import cache, partial
from itertools import chain, permutations
from typing import Literal, NamedTuple

import numpy as np

from gbip_core.extending import Array, norm, unit

from .lattices import lattice
from .levels import Joint, Sampled
from .meshes import clip, crossing, cut_polygon, fan, folds, refined, spoked, weld
from .polygons import Polygon, area_of, intersection
from .tracing import TOLERANCE
from .walls import Bounds, Flat, Wall

THIN = 1e-7
CLOSE = 0.01  # walls nearer than this may be the two sides of a sliver
SLACK = 1e-5
FEW = 12  # walls, among which slivers are looked for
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

    @property
    def is_flat(self) -> bool:
        return bool(np.ptp(self.normals, axis=0).max() < THIN)


@dataclass
class Region:
    """In a window's coordinates. A ring has the region on its left."""

    rings: list[Array] = field(default_factory=list)
    patches: list[Patch] = field(default_factory=list)
    lines: list[Array] = field(default_factory=list)
    dots: list[Array] = field(default_factory=list)

    @property
    def points(self) -> Array:
        parts = [*self.rings, *self.lines, *(patch.vertices for patch in self.patches)]
        return np.concatenate(parts) if parts else np.zeros((0, 0))

    @property
    def width(self) -> float:
        """The longest side of its bounding box."""
        return float(np.ptp(points, axis=0).max()) if (points := self.points).size else 0.0


@cache
def _window_walls(dimension: int) -> list[Wall]:
    return [Flat(sign * axis, 1) for axis in np.eye(dimension) for sign in (1, -1)]


def _sort_flats(walls: list[Wall]) -> tuple[list[Wall], list[Flat]]:
    """Split off the flat walls that face each other with no room between; drop the idle ones."""
    flats = [w for w in walls if isinstance(w, Flat) and w.offset < np.abs(w.normal).sum()]
    others = [w for w in walls if not isinstance(w, Flat)]
    if not flats:
        return others, []
    rows = np.array([flat.row for flat in flats])
    pinched = (norm(rows[:, None] + rows) < THIN).any(axis=1)
    repeated = np.tril(norm(rows[:, None] - rows) < THIN, -1).any(axis=1)
    free: list[Wall] = [flats[i] for i in np.flatnonzero(~pinched & ~repeated)]
    return free + others, [flats[i] for i in np.flatnonzero(pinched)]


@np.errstate(all="ignore")
def region(walls: list[Wall], dimension: int, capped: bool = False, detail: float = 1) -> Region:
    """`capped` closes a solid where it leaves the window. Less `detail` makes coarser meshes."""
    walls, pinched = _sort_flats(walls)
    if not pinched:
        return _area(walls) if dimension == 2 else _solid(walls, capped, detail)
    normals, offsets = np.array([w.normal for w in pinched]), np.array([w.offset for w in pinched])
    origin, _, rank, _ = np.linalg.lstsq(normals, offsets, rcond=THIN)
    if np.abs(normals @ origin - offsets).max() > 10 * THIN:
        return Region()
    walls = walls + _window_walls(dimension)
    if rank == dimension:
        return Region(dots=[origin] if _inside(walls, origin) else [])
    if rank == dimension - 1:
        return _line(walls, origin, np.linalg.svd(normals)[2][-1])
    bounds = _common_bounds(walls, 3)
    if (bounds[0] >= bounds[1]).any():
        return Region()
    twins = _twins(_surfaces([w for w in walls if not isinstance(w, Flat)][:FEW], bounds, detail))
    sheet = pinched[0].surface(bounds, detail)
    return Region(patches=_face(pinched[0], sheet, walls, twins, "sheet", detail))


def _inside(walls: list[Wall], points: Array) -> Array:
    return np.all([wall.depth(points) <= THIN * isinstance(wall, Flat) for wall in walls], axis=0)


def _ends(wall: Wall, origin: Array, direction: Array) -> Array:
    """The t at which origin + t·direction passes through a wall."""
    if isinstance(wall, Flat):
        return np.array([-wall.depth(origin) / (wall.normal @ direction)])

    def depth(t: Array) -> Array:
        return wall.depth(origin + t * direction)

    t, inside, _ = lattice(depth, np.array([-2.0]), np.array([0.002]), np.array([2001]))
    at = np.flatnonzero(np.diff(inside))
    return crossing(t[at + ~inside[at]], t[at + inside[at]], depth, 20)[:, 0]


def _line(walls: list[Wall], origin: Array, direction: Array) -> Region:
    ends = np.concatenate([_ends(wall, origin, direction) for wall in walls])
    points = origin + np.unique(ends[abs(ends) <= 2])[:, None] * direction
    inside = np.pad(_inside(walls, (points[1:] + points[:-1]) / 2), 1)
    return Region(lines=list(points[np.flatnonzero(np.diff(inside))].reshape(-1, 2, len(origin))))


def _perimeter(polygon: Polygon) -> float:
    return sum(float(norm(np.diff(ring, axis=0)).sum()) for ring in polygon)


def _is_sliver(polygon: Polygon) -> bool:
    twice_area = sum(x[:-1] @ y[1:] - x[1:] @ y[:-1] for x, y in map(np.transpose, polygon))
    return bool(twice_area <= 2 * TOLERANCE * _perimeter(polygon))


def _area(walls: list[Wall]) -> Region:
    window = area_of([[np.array([[1, -1], [1, 1], [-1, 1], [-1, -1]])]])
    polygons = intersection(chain([window], (wall.area for wall in walls)))
    # Where two outlines run closer than their own errors, what is between them is in crumbs.
    curved = [wall for wall in walls if not isinstance(wall, Flat)]
    may_crumble = len(curved) > 1 and any(isinstance(wall, Sampled) for wall in curved)
    if may_crumble and len(walls) <= FEW and (not polygons or any(map(_is_sliver, polygons))):
        joint = intersection([window, Joint(walls).area])
        if sum(map(_perimeter, joint)) > sum(map(_perimeter, polygons)) / 2:
            polygons = joint
    return Region(rings=[ring for polygon in polygons for ring in polygon])


def _common_bounds(walls: list[Wall], dimension: int) -> Bounds:
    lows, highs = zip(*(wall.bounds(dimension) for wall in walls), strict=True)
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


def _misses(wall: Wall, bounds: Bounds) -> bool:
    middle, half = (bounds[1] + bounds[0]) / 2, (bounds[1] - bounds[0]) / 2
    return isinstance(wall, Flat) and abs(wall.depth(middle)) > abs(wall.normal) @ half + CLOSE


def _surfaces(walls: list[Wall], bounds: Bounds, detail: float) -> dict[Wall, Array]:
    has_room = (bounds[0] < bounds[1]).all()
    return {w: w.surface(bounds, detail) for w in walls if has_room and not _misses(w, bounds)}


def _twins(surfaces: dict[Wall, Array]) -> set[Wall]:
    """The curved walls that run along another, closer than a triangle lies to its own wall."""
    curved = [w for w, mesh in surfaces.items() if len(mesh) and not isinstance(w, Flat)][:FEW]
    twins: set[Wall] = set()
    for wall, other in permutations(curved, 2):
        samples = surfaces[wall][:: len(surfaces[wall]) // 50 + 1, 0]
        if (abs(other.distance(samples)) < CLOSE).mean() > 0.3:
            twins |= {wall, other}
    return twins


def _gap(wall: Wall, twin: Wall, points: Array) -> Array:
    return twin.distance(wall.snap(points, 0.02)) - SLACK


def _polygon(corners: Array, normal: Array, kind: Kind) -> Patch:
    count = len(corners)
    edges = np.array([(i, (i + 1) % count) for i in range(count)])
    return Patch(corners, np.tile(normal, (count, 1)), fan(count), edges, kind)


def _face(
    wall: Wall, triangles: Array, others: list[Wall], twins: set[Wall], kind: Kind, detail: float
) -> list[Patch]:
    """The part of one wall's triangles that is inside the other walls."""
    flats = [other for other in others if isinstance(other, Flat)]
    curved = [other for other in others if not isinstance(other, Flat)]
    if isinstance(wall, Flat):
        square = [*triangles[0].tolist(), triangles[1, 2].tolist()]
        corners = np.array(cut_polygon(square, [flat.row for flat in flats]))
        if not len(corners):
            return []
        if not curved:
            return [_polygon(corners, wall.normal, kind)]
        triangles = refined(corners[fan(len(corners))], math.dist(*square[:2]) / 30 / detail)
    else:
        triangles = _within_flats(triangles, flats)
    for other in curved:
        if len(triangles) and other in twins:
            triangles = clip(triangles, partial(_gap, wall, other), rounds=6)
        elif len(triangles):
            triangles = clip(triangles, other.depth, rounds=3)
    if not len(triangles):
        return []
    vertices, faces, edges = weld(triangles)
    if not len(faces):
        return []
    if isinstance(wall, Flat):
        vertices, faces, edges = spoked(vertices, faces, edges, wall.tangents)
        return [Patch(vertices, np.tile(wall.normal, (len(vertices), 1)), faces, edges, kind)]
    vertices = wall.snap(vertices, 0.02)
    normals = np.nan_to_num(unit(wall.slope(vertices)[1]))
    return [Patch(vertices, normals, faces, np.vstack([edges, folds(faces, normals)]), kind)]


def _without_edges_on(patch: Patch, walls: list[Wall]) -> Patch:
    """An edge belongs to one of its two faces, since dashes drawn twice would fill their gaps."""
    ends, is_own = patch.vertices[patch.edges], np.ones(len(patch.edges), dtype=bool)
    if rows := [wall.row for wall in walls if isinstance(wall, Flat)]:
        planes, reach = np.array(rows).T, SLACK if patch.is_flat else CLOSE / 2
        is_own = (abs(ends @ planes[:3] - planes[3]) > reach).any(axis=1).all(axis=1)
    for wall in walls:
        if is_own.any() and not isinstance(wall, Flat):
            is_own &= (abs(wall.distance(ends)) > CLOSE / 2).any(axis=1)
    return patch._replace(edges=patch.edges[is_own])


def _solid(walls: list[Wall], capped: bool, detail: float) -> Region:
    everything = walls + _window_walls(3)
    surfaces = _surfaces(everything if capped else walls, _common_bounds(everything, 3), detail)
    twins, patches, drawn = _twins(surfaces), [], list[Wall]()
    for wall, triangles in surfaces.items():
        others = [other for other in everything if other is not wall]
        kind: Kind = "wall" if wall in walls else "cap"
        for patch in _face(wall, triangles, others, twins, kind, detail):
            patches.append(_without_edges_on(patch, drawn))
            drawn += [wall] * (wall in walls and wall not in twins)
    return Region(patches=patches)
