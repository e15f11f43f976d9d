"""Areas in the plane and their intersections. GEOS does the work, through one of two back ends."""

import sys
from collections.abc import Iterable
from typing import NewType

from gbip_core.extending import Array

if sys.platform == "emscripten":
    from . import geos_wasm as geos
else:
    from . import geos_shapely as geos

Area = NewType("Area", object)  # only a back end looks inside one
Polygon = list[Array]  # an outer ring and then its holes, each of shape (points, 2)


def area_of(polygons: list[Polygon], tolerance: float = 0) -> Area:
    """The area that the polygons cover. A ring may be open, run either way, or cross itself.

    Detail that is finer than `tolerance` may be dropped.
    """
    return Area(geos.shape_of(polygons, tolerance))


def intersection(areas: Iterable[Area]) -> list[Polygon]:
    """What one or more areas have in common, as closed rings with the inside on their left.

    Once nothing is left, no more of `areas` are asked for.
    """
    common = None
    for area in areas:
        common = area if common is None else geos.intersect(common, area)
        if geos.is_empty(common):
            return []
    return list(geos.polygons_of(common))
