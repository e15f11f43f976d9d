import re
from pathlib import Path

import numpy as np
import pytest

from gbip_lab.geometry import polygons
from gbip_lab.geometry.polygons import area_of, intersection

SQUARE = np.array([[-1.0, -1], [1, -1], [1, 1], [-1, 1]])


def signed_areas(*areas):
    rings = [ring for polygon in intersection(areas) for ring in polygon]
    assert all((ring[0] == ring[-1]).all() for ring in rings)
    return [(x[:-1] @ y[1:] - x[1:] @ y[:-1]) / 2 for x, y in map(np.transpose, rings)]


@pytest.mark.parametrize("ring", [SQUARE, SQUARE[::-1], SQUARE[[0, 1, 2, 3, 0]]])
def test_the_inside_is_on_the_left_however_the_rings_were_given(ring):
    assert signed_areas(area_of([[2 * ring]]), area_of([[3 * ring, ring]])) == [16, -4]


def test_a_ring_that_crosses_itself_keeps_both_its_loops():
    assert signed_areas(area_of([[SQUARE[[0, 2, 1, 3]]]])) == [1, 1]


@pytest.mark.parametrize("other", [[], [[SQUARE + 5]], [[SQUARE + 2]]])
def test_areas_that_at_most_touch_have_nothing_in_common(other):
    assert intersection([area_of([[SQUARE]]), area_of(other)]) == []


def test_no_other_module_imports_shapely():
    sources = Path(polygons.__file__).parents[1].rglob("*.py")
    users = [p.name for p in sources if re.search(rb"(import|from) shapely", p.read_bytes())]
    assert users == ["geos_shapely.py"]
