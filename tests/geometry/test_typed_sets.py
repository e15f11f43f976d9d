"""Thin, cornered and partly defined sets, against their closed forms."""

import numpy as np
import pytest
import shapely
from numpy import cos, exp, pi, sin, sqrt

from gbip_lab.geometry.window import Window

from ..builders import ball, half, level
from .test_regions import region_of

PIXEL = 6e-4  # of a window
T = np.linspace(-1, 1, 201)
PLANE, SPACE = Window((0, 0), 3), Window((0, 0, 0), 2)


def polygon(sets, window=PLANE):
    sets = [level(s) if isinstance(s, str) else s for s in sets]
    rings = [shapely.LinearRing(window.world(r)) for r in region_of(sets, window)[0].rings]
    shells, holes = (
        shapely.union_all([shapely.Polygon(r) for r in rings if r.is_ccw == is_shell])
        for is_shell in (True, False)
    )
    return shells - holes


def triangles(sets, window=SPACE):
    sets = [level(s) if isinstance(s, str) else s for s in sets]
    patches = region_of(sets, window)[0].patches
    return np.concatenate([window.world(p.vertices)[p.triangles] for p in patches])


def surface_area(corners):
    sides = corners[:, 1:] - corners[:, :1]
    return np.linalg.norm(np.cross(sides[:, 0], sides[:, 1]), axis=1).sum() / 2


@pytest.mark.parametrize(
    ("sets", "area"),
    [
        (["|x + 2y - 1| <= 0.05"], 0.3),
        (["(x + 2y - 1)^2 <= 10^-8"], 6e-4),
        (["(x + y)^2/8 + (x - y)^2/0.0002 <= 1"], 0.02 * pi),
        (["|x^2 + y^2 - 4| <= 0.05"], 0.1 * pi),
        (["|y - sin(x)| <= 0.01"], 0.12),
        (["(y - sin(2x))^2 <= 0.0001"], 0.12),
        (["y <= sqrt(4 - x^2)"], 12 + 2 * pi),
        (["y <= ln(x)"], 6 + 3 * np.log(3) + exp(-3)),
        (["sqrt(x) + sqrt(y) <= 1"], 1 / 6),
        (["y >= asin(x)"], 6),
        (["ln(1 - x^2 - y^2) <= 5"], pi),
        (["y <= sin(x) + 0.01", "y >= sin(x) - 0.01"], 0.12),
        (["|y - sin(x)| <= 0.01", half([1, 0], 0)], 0.06),
        (["|x^2 + y^2 - 4| <= 0.05", "y >= |x|"], 0.025 * pi),
    ],
    ids=str,
)
def test_a_set_is_one_piece_with_its_true_area(sets, area):
    drawn = polygon(sets)
    assert shapely.get_num_geometries(drawn) == 1
    assert drawn.area == pytest.approx(area, rel=0.02)


@pytest.mark.parametrize("half_side", [3, 40, 500])
@pytest.mark.parametrize(
    ("formula", "curve"),
    [
        ("|x + 2y - 1| <= 0.0001", (2 * T, 0.5 - T)),
        ("|y - x^2| <= 0.001", (1.5 * T, 2.25 * T**2)),
        ("(x^2 + y^2 - 4)^2 <= 0.000001", (2 * cos(pi * T), 2 * sin(pi * T))),
        ("(y - x^3)^2 <= 0", (T, T**3)),
        ("(x + y)^4/16 + 10^12 (x - y)^4 <= 1", (0.99 * T, 0.99 * T)),
        ("|y - ln(x)| <= 0.001", (exp(T), T)),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_a_thread_is_unbroken_at_any_zoom(formula, curve, half_side):
    drawn = polygon([formula], Window((0.1, -0.2), half_side))
    assert shapely.get_num_geometries(drawn.buffer(PIXEL * half_side)) == 1
    assert shapely.distance(drawn, shapely.points(*curve)).max() < PIXEL * half_side


@pytest.mark.parametrize(
    ("formula", "corners"),
    [
        ("y <= sqrt(4 - x^2)", [(2, 0), (-2, 0)]),
        ("x^4 <= y <= 1", [(1, 1), (-1, 1)]),
        ("y >= |x| + x^4", [(0, 0)]),
        ("sqrt(x) + sqrt(y) <= 1", [(0, 0), (1, 0), (0, 1)]),
        ("y >= x ln(x)", [(0, 0)]),
    ],
)
def test_corners_are_sharp(formula, corners):
    edge = polygon([formula], Window((0.1, -0.2), 8)).boundary
    assert shapely.distance(edge, shapely.points(corners)).max() < 8 * PIXEL


@pytest.mark.parametrize(
    ("formula", "holds"),
    [
        ("y <= sqrt(4 - x^2)", lambda x, y: y <= sqrt(4 - x * x)),
        ("ln(x) + ln(y) >= 0", lambda x, y: (x > 0) & (x * y >= 1)),
        ("y >= 1/x", lambda x, y: y >= 1 / x),
        ("y <= tan(x)", lambda x, y: y <= np.tan(x)),
        ("y >= x^1.5", lambda x, y: y >= x**1.5),
        ("sqrt(x y) <= 1", lambda x, y: sqrt(x * y) <= 1),
        ("y <= sqrt(sin(3x))", lambda x, y: y <= sqrt(sin(3 * x))),
        ("x^2/y <= 1", lambda x, y: x * x / y <= 1),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_sampled_points_are_drawn_on_their_own_side(formula, holds):
    drawn, (x, y) = polygon([formula]), np.random.default_rng(0).uniform(-3, 3, (2, 20_000))
    with np.errstate(all="ignore"):
        wrong = shapely.contains_xy(drawn, x, y) != holds(x, y)
    gaps = shapely.distance(drawn.boundary, shapely.points(x[wrong], y[wrong]))
    assert gaps.max(initial=0) < PIXEL


@pytest.mark.parametrize(
    ("sets", "area"),
    [
        (["|x + 2y - z| <= 0.001", ball([0, 0, 0], 1)], 2 * pi),
        (["x^2 + y^2 + 10^6 z^2 <= 1"], 2 * pi),
        (["x^2 + y^2 <= 0.0001"], 0.08 * pi),
        (["|x^2 + y^2 + z^2 - 1| <= 0.001"], 8 * pi),
        (["(sqrt(x^2 + y^2) - 1)^2 + z^2 <= 0.09"], 1.2 * pi**2),
        (["z <= sqrt(1 - x^2 - y^2)"], 6 * pi),
        (["|x| + |y| + |z| <= 1"], 4 * sqrt(3)),
        (["sqrt(x^2 + y^2) <= z <= 1"], (1 + sqrt(2)) * pi),
    ],
    ids=str,
)
def test_a_solid_has_its_true_surface_area(sets, area):
    assert surface_area(triangles(sets)) == pytest.approx(area, rel=0.03)
