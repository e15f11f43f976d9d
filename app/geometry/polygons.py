"""Areas in the plane and their intersections. This is the only module that uses shapely."""

from collections.abc import Iterable
from typing import NewType

import shapely

from gbip_core.extending import Array

Area = NewType("Area", object)  # only this module looks inside one
Polygon = list[Array]  # an outer ring and then its holes, each of shape (points, 2)


def _valid(shape: shapely.Geometry) -> shapely.Geometry:
    if shape.is_valid:
        return shape
    return shapely.make_valid(shape, method="structure", keep_collapsed=False)


def area_of(polygons: list[Polygon], tolerance: float = 0) -> Area:
    """The area that the polygons cover. A ring may be open, run either way, or cross itself.

    Detail that is finer than `tolerance` may be dropped.
    """
    shape = _valid(shapely.MultiPolygon([(outer, holes) for outer, *holes in polygons]))
    return Area(_valid(shape.simplify(tolerance)) if tolerance else shape)


def intersection(areas: Iterable[Area]) -> list[Polygon]:
    """What one or more areas have in common, as closed rings with the inside on their left.

    Once nothing is left, no more of `areas` are asked for.
    """
    common = None
    for area in areas:
        common = area if common is None else shapely.intersection(common, area)
        if shapely.is_empty(common):
            return []
    parts = map(shapely.get_rings, shapely.get_parts(shapely.orient_polygons(common)))
    return [list(map(shapely.get_coordinates, rings)) for rings in parts if len(rings)]
