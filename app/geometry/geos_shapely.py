"""The operations of `polygons`, by shapely. This is the only module that uses it."""

from collections.abc import Iterator

import shapely

from gbip_core.extending import Array

intersect = shapely.intersection
is_empty = shapely.is_empty


def _valid(shape: shapely.Geometry) -> shapely.Geometry:
    if shape.is_valid:
        return shape
    return shapely.make_valid(shape, method="structure", keep_collapsed=False)


def shape_of(polygons: list[list[Array]], tolerance: float) -> shapely.Geometry:
    shape = _valid(shapely.MultiPolygon([(outer, holes) for outer, *holes in polygons]))
    return _valid(shape.simplify(tolerance)) if tolerance else shape


def polygons_of(shape: shapely.Geometry) -> Iterator[list[Array]]:
    for part in shapely.get_parts(shapely.orient_polygons(shape)):
        if len(rings := shapely.get_rings(part)):
            yield [shapely.get_coordinates(ring) for ring in rings]
