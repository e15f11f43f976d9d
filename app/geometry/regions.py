"""The region where all constraints hold: polygons in 2D, meshes in 3D, or a line or a point."""

import math
from dataclasses import dataclass, field
from functools import cache, partial
from itertools import chain, permutations
from typing import Literal, NamedTuple

import numpy as np

from gbip_core.extending import Array, norm, unit

from .constraints import Bounds, Constraint, Flat, Outline
from .contours import TOLERANCE
from .grids import sample_grid
from .levels import Joint, Sampled
from .meshes import as_fan, clip, crossing, cut_polygon, fan, refined, rod_edges, weld
from .polygons import Polygon, area_of, intersection

THIN = 1e-7  # a narrower gap counts as none
CLOSE = 0.01  # boundaries nearer than this may be the two sides of a sliver
SLACK = 1e-5
FEW = 12  # constraints, among which slivers are looked for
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
    """A shape in a window's coordinates. A ring has the region on its left."""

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
        points = self.points
        return float(np.ptp(points, axis=0).max()) if points.size else 0.0


@cache
def _window_sides(dimension: int) -> Outline:
    return [Flat(sign * axis, 1) for axis in np.eye(dimension) for sign in (1, -1)]


def _split(constraints: Outline) -> tuple[list[Flat], Outline]:
    """The flat constraints, and the curved ones."""
    flats = [c for c in constraints if isinstance(c, Flat)]
    return flats, [c for c in constraints if not isinstance(c, Flat)]


def _system(flats: list[Flat]) -> tuple[Array, Array]:
    return np.array([c.normal for c in flats]), np.array([c.offset for c in flats])


def _find_equalities(constraints: Outline) -> tuple[Outline, list[Flat]]:
    """The inequalities that matter in the window, and the opposite pairs that are equalities."""
    flats, curved = _split(constraints)
    flats = [flat for flat in flats if flat.offset < np.abs(flat.normal).sum()]
    if not flats:
        return curved, []
    rows = np.array([flat.row for flat in flats])
    is_equality = (norm(rows[:, None] + rows) < THIN).any(axis=1)
    is_repeat = np.tril(norm(rows[:, None] - rows) < THIN, -1).any(axis=1)
    inequalities = [flats[i] for i in np.flatnonzero(~is_equality & ~is_repeat)]
    return [*inequalities, *curved], [flats[i] for i in np.flatnonzero(is_equality)]


@np.errstate(all="ignore")
def region(constraints: Outline, dimension: int, capped: bool = False, detail: float = 1) -> Region:
    """`capped` closes a solid where it leaves the window. Less `detail` makes coarser meshes."""
    constraints, equalities = _find_equalities(constraints)
    if not equalities:
        return _area(constraints) if dimension == 2 else _solid(constraints, capped, detail)
    normals, offsets = _system(equalities)
    origin, _, rank, _ = np.linalg.lstsq(normals, offsets, rcond=THIN)
    if np.abs(normals @ origin - offsets).max() > 10 * THIN:
        return Region()
    constraints = constraints + _window_sides(dimension)
    if rank == dimension:
        return Region(dots=[origin] if _inside(constraints, origin) else [])
    if rank == dimension - 1:
        return _line(constraints, origin, np.linalg.svd(normals)[2][-1])
    bounds = _common_bounds(constraints, 3)
    if (bounds[0] >= bounds[1]).any():
        return Region()
    coincident = _coincident(_surfaces(_split(constraints)[1][:FEW], bounds, detail))
    sheet = equalities[0].surface(bounds, detail)
    return Region(patches=_face(equalities[0], sheet, constraints, coincident, "sheet", detail))


def _inside(constraints: Outline, points: Array) -> Array:
    holds = [c.value(points) <= (THIN if isinstance(c, Flat) else 0) for c in constraints]
    return np.all(holds, axis=0)


def _crossings(constraint: Constraint, origin: Array, direction: Array) -> Array:
    """The t at which origin + t·direction crosses the boundary."""
    if isinstance(constraint, Flat):
        return np.array([-constraint.value(origin) / (constraint.normal @ direction)])

    def g(t: Array) -> Array:
        return constraint.value(origin + t * direction)

    t, inside, _ = sample_grid(g, np.array([-2.0]), np.array([0.002]), np.array([2001]))
    at = np.flatnonzero(np.diff(inside))
    inner, outer = np.where(inside[at], [at, at + 1], [at + 1, at])
    return crossing(t[inner], t[outer], g, 20)[:, 0]


def _line(constraints: Outline, origin: Array, direction: Array) -> Region:
    ends = np.concatenate([_crossings(c, origin, direction) for c in constraints])
    points = origin + np.unique(ends[abs(ends) <= 2])[:, None] * direction
    inside = np.pad(_inside(constraints, (points[1:] + points[:-1]) / 2), 1)
    return Region(lines=list(points[np.flatnonzero(np.diff(inside))].reshape(-1, 2, len(origin))))


def _perimeter(polygon: Polygon) -> float:
    return sum(float(norm(np.diff(ring, axis=0)).sum()) for ring in polygon)


def _is_thin(polygon: Polygon) -> bool:
    twice_area = sum(x[:-1] @ y[1:] - x[1:] @ y[:-1] for x, y in map(np.transpose, polygon))
    return bool(twice_area <= 2 * TOLERANCE * _perimeter(polygon))


def _area(constraints: Outline) -> Region:
    window = area_of([[np.array([[1, -1], [1, 1], [-1, 1], [-1, -1]])]])
    polygons = intersection(chain([window], (c.area for c in constraints)))
    # Where two outlines run closer than their own errors, the area between them breaks up.
    curved = _split(constraints)[1]
    may_break = len(curved) > 1 and any(isinstance(c, Sampled) for c in curved)
    if may_break and len(constraints) <= FEW and (not polygons or any(map(_is_thin, polygons))):
        joint = intersection([window, Joint(constraints).area])
        if sum(map(_perimeter, joint)) > sum(map(_perimeter, polygons)) / 2:
            polygons = joint
    return Region(rings=[ring for polygon in polygons for ring in polygon])


def _common_bounds(constraints: Outline, dimension: int) -> Bounds:
    lows, highs = zip(*(c.bounds(dimension) for c in constraints), strict=True)
    return np.max(lows, axis=0), np.min(highs, axis=0)


def _within_flats(triangles: Array, flats: list[Flat]) -> Array:
    """Cut by the most violated first, since most of the others then miss what is left."""
    normals, offsets = _system(flats)
    cutting = np.arange(len(flats))
    while len(triangles) and len(cutting):
        values = (triangles.reshape(-1, 3) @ normals[cutting].T).max(axis=0) - offsets[cutting]
        triangles = clip(triangles, flats[cutting[values.argmax()]].value)
        cutting = cutting[(values > 1e-9) & (np.arange(len(cutting)) != values.argmax())]
    return triangles


def _misses(constraint: Constraint, bounds: Bounds) -> bool:
    if not isinstance(constraint, Flat):
        return False
    middle, half = (bounds[1] + bounds[0]) / 2, (bounds[1] - bounds[0]) / 2
    return bool(abs(constraint.value(middle)) > abs(constraint.normal) @ half + CLOSE)


def _surfaces(constraints: Outline, bounds: Bounds, detail: float) -> dict[Constraint, Array]:
    if not (bounds[0] < bounds[1]).all():
        return {}
    return {c: c.surface(bounds, detail) for c in constraints if not _misses(c, bounds)}


def _coincident(surfaces: dict[Constraint, Array]) -> set[Constraint]:
    """The curved boundaries that run closer to another than their meshes are accurate."""
    curved = [c for c in _split(list(surfaces))[1] if len(surfaces[c])][:FEW]
    coincident: set[Constraint] = set()
    for constraint, other in permutations(curved, 2):
        samples = surfaces[constraint][:: len(surfaces[constraint]) // 50 + 1, 0]
        if (abs(other.distance(samples)) < CLOSE).mean() > 0.3:
            coincident |= {constraint, other}
    return coincident


def _gap(constraint: Constraint, other: Constraint, points: Array) -> Array:
    return other.distance(constraint.snap(points, 0.02)) - SLACK


def _polygon(corners: Array, normal: Array, kind: Kind) -> Patch:
    count = len(corners)
    edges = np.array([(i, (i + 1) % count) for i in range(count)])
    return Patch(corners, np.tile(normal, (count, 1)), fan(count), edges, kind)


def _face(
    constraint: Constraint,
    triangles: Array,
    others: Outline,
    coincident: set[Constraint],
    kind: Kind,
    detail: float,
) -> list[Patch]:
    """The part of a constraint's triangles where the others hold."""
    flats, curved = _split(others)
    if isinstance(constraint, Flat):
        square = [*triangles[0].tolist(), triangles[1, 2].tolist()]
        corners = np.array(cut_polygon(square, [flat.row for flat in flats]))
        if not len(corners):
            return []
        if not curved:
            return [_polygon(corners, constraint.normal, kind)]
        triangles = refined(corners[fan(len(corners))], math.dist(*square[:2]) / 30 / detail)
    else:
        triangles = _within_flats(triangles, flats)
    for other in curved:
        if len(triangles) and other in coincident:
            triangles = clip(triangles, partial(_gap, constraint, other), rounds=6)
        elif len(triangles):
            triangles = clip(triangles, other.value, rounds=3)
    if not len(triangles):
        return []
    vertices, faces, edges = weld(triangles)
    if not len(faces):
        return []
    if isinstance(constraint, Flat):
        vertices, faces, edges = as_fan(vertices, faces, edges, constraint.tangents)
        return [Patch(vertices, np.tile(constraint.normal, (len(vertices), 1)), faces, edges, kind)]
    vertices = constraint.snap(vertices, 0.02)
    normals = np.nan_to_num(unit(constraint.with_gradient(vertices)[1]))
    return [Patch(vertices, normals, faces, np.vstack([edges, rod_edges(faces, normals)]), kind)]


def _without_edges_on(patch: Patch, constraints: Outline) -> Patch:
    """An edge belongs to one of its two faces, since dashes drawn twice would fill their gaps."""
    flats, curved = _split(constraints)
    ends = patch.vertices[patch.edges]
    is_own = np.ones(len(ends), dtype=bool)
    if flats:
        normals, offsets = _system(flats)
        reach = SLACK if patch.is_flat else CLOSE / 2
        is_own = (abs(ends @ normals.T - offsets) > reach).any(axis=1).all(axis=1)
    for other in curved:
        if is_own.any():
            is_own &= (abs(other.distance(ends)) > CLOSE / 2).any(axis=1)
    return patch._replace(edges=patch.edges[is_own])


def _solid(constraints: Outline, capped: bool, detail: float) -> Region:
    everything = constraints + _window_sides(3)
    bounds = _common_bounds(everything, 3)
    surfaces = _surfaces(everything if capped else constraints, bounds, detail)
    coincident = _coincident(surfaces)
    patches: list[Patch] = []
    drawn: Outline = []
    for constraint, triangles in surfaces.items():
        others = [other for other in everything if other is not constraint]
        kind: Kind = "wall" if constraint in constraints else "cap"
        for patch in _face(constraint, triangles, others, coincident, kind, detail):
            patches.append(_without_edges_on(patch, drawn))
            if kind == "wall" and constraint not in coincident:
                drawn.append(constraint)
    return Region(patches=patches)
