"""The operations of `polygons` in the browser, where shapely has no build.

They call GEOS, which is the library inside shapely, through `assets/engine/geos.mjs`. A shape is
held in JavaScript as Well-Known Binary, which is little-endian here.
"""

import struct
from collections.abc import Iterator
from typing import Any

import gbip_geos
import numpy as np
from pyodide.ffi import to_js

from gbip_core.extending import Array

POINT, LINE, POLYGON, MULTIPOLYGON = 1, 2, 3, 6
HEADER = struct.Struct("<BII")  # the byte order, the kind, and the number of parts


def _ring_bytes(ring: Array) -> bytes:
    closed = ring if (ring[0] == ring[-1]).all() and len(ring) > 3 else np.vstack([ring, ring[:1]])
    return struct.pack("<I", len(closed)) + closed.astype("<f8").tobytes()


def shape_of(polygons: list[list[Array]], tolerance: float) -> Any:
    pieces = [HEADER.pack(1, MULTIPOLYGON, len(polygons))]
    for rings in polygons:
        pieces += [HEADER.pack(1, POLYGON, len(rings)), *map(_ring_bytes, rings)]
    return gbip_geos.repaired(to_js(b"".join(pieces)), tolerance)


def intersect(a: Any, b: Any) -> Any:
    return gbip_geos.intersection(a, b)


def is_empty(shape: Any) -> bool:
    return shape.length <= HEADER.size


def _turned(ring: Array, is_outer: bool) -> Array:
    x, y = (ring - ring[0]).T
    is_anticlockwise = x[:-1] @ y[1:] > x[1:] @ y[:-1]
    return ring.copy() if is_anticlockwise == is_outer else ring[::-1].copy()


def polygons_of(shape: Any) -> Iterator[list[Array]]:
    """A collection's members follow its header, so they are simply read in their turn."""
    data, at = shape.to_bytes(), 0
    while at < len(data):
        _, kind, count = HEADER.unpack_from(data, at)
        at += {POINT: 5 + 16, LINE: HEADER.size + 16 * count}.get(kind, HEADER.size)
        rings = []
        for i in range(count if kind == POLYGON else 0):
            (size,) = struct.unpack_from("<I", data, at)
            points = np.frombuffer(data, "<f8", 2 * size, at + 4).reshape(-1, 2)
            rings.append(_turned(points, is_outer=i == 0))
            at += 4 + 16 * size
        if rings:
            yield rings
