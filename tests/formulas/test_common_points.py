"""Nothing about Q is called proved on the word of a float."""

import math

import numpy as np
import pytest

import gbip_core as gbip
from gbip_core.family import Family
from gbip_core.problem import Problem

from ..builders import level, run
from ..core.placed_sets import typed

BELOW = gbip.HalfSpace([0, 1], 0)
STARTS = [[3, 2], [-4, 1], [0, 0], [-1000, 0], [50, -7], [-0.37, 1e6]]


def nearest(sets, x0):
    return Problem([typed(s) if isinstance(s, str) else s for s in sets], x0).nearest


@pytest.mark.parametrize("x0", STARTS)
@pytest.mark.parametrize(
    "sets",
    [
        ["y >= exp(10x)", BELOW],
        ["y >= exp(10x)", "y <= 0"],
        ["y >= 1 + exp(x)", gbip.HalfSpace([0, 1], 1)],
        ["y >= x + exp(-x)", gbip.HalfSpace([-1, 1], 0)],
        ["y >= exp(x)", gbip.Box([-900, -1], [-800, 0])],
        ["y >= sqrt(1 + x^2)", gbip.Hyperplane([1, -1], 0)],
        ["y >= 1/x", "x >= 1", BELOW],
        ["(x - 1)^2 + y^2 + 1e-40 <= 0"],
        ["y >= (x - 1)^2 + 1e-20", BELOW],
        ["cosh(x) + cosh(y) + 1e-20 <= 2"],
        ["(x - y)^2 + exp(x + y) <= 0"],
    ],
    ids=lambda sets: sets[0],
)
def test_sets_that_only_come_close_never_meet(sets, x0):
    assert nearest(sets, x0).nonempty is not True


@pytest.mark.parametrize("x0", STARTS[:4])
@pytest.mark.parametrize(
    "sets",
    [
        ["ln(1 + exp(x)) <= 0"],
        ["exp(x) <= 0"],
        ["sin(x) + 2 <= 0"],
        ["x^2 + y^2 + 1 <= 0"],
        ["|x| + |y| + 1 <= 0"],
        ["sqrt(x^2 + y^2) <= -1"],
        ["y >= x^2 + 1e-20", BELOW],
        ["x^2 + y^2 <= 1", "(x - 2.000001)^2 + y^2 <= 1"],
        ["x^2 - 2000000x + 1e12 + y^2 <= 1", gbip.HalfSpace([-1, 0], -1000001.000001)],
    ],
    ids=lambda sets: sets[0],
)
def test_an_empty_q_is_proved_empty(sets, x0):
    assert nearest(sets, x0).nonempty is False


@pytest.mark.parametrize("x0", [[3, 2], [-4.123, 1.7], [0, 0]])
@pytest.mark.parametrize(
    ("sets", "point"),
    [
        (["x^2 + y^2 <= 0"], [0, 0]),
        (["(x - 0.1)^2 + 3(y - 1/3)^2 <= 0"], [0.1, 1 / 3]),
        (["cosh(x) + cosh(y) <= 2"], [0, 0]),
        (["(x - 1000000.5)^4 + y^4 <= 0"], [1000000.5, 0]),
        (["|x - 0.3| + |y| <= 0"], [0.3, 0]),
        (["y >= x^2", BELOW], [0, 0]),
        (["y >= (x - 1.7)^2", "y <= 0"], [1.7, 0]),
        (["y >= exp(x)", gbip.HalfSpace([-1, 1], 1)], [0, 1]),
        (["x^2 + y^2 <= 1.69", "(x - 2.04)^2 + (y - 2.72)^2 <= 4.41"], [0.78, 1.04]),
        (["x^2 + y^2 <= 1", "x + y >= sqrt(2)"], [0.5**0.5] * 2),
        (["x^4 + y^4 <= 2", gbip.Hyperplane([1, 1], 2)], [1, 1]),
    ],
    ids=lambda value: str(value[0]),
)
def test_a_q_of_one_point_is_found(sets, point, x0):
    found, distance = nearest(sets, x0), math.dist(x0, point)
    assert found.point == pytest.approx(point, abs=1e-6)
    assert found.distance == pytest.approx(distance, abs=1e-6)
    assert found.lower <= distance * (1 + 1e-15) <= found.upper * (1 + 1e-14)


@pytest.mark.parametrize(
    ("sets", "x0", "distance"),
    [
        (["(3x + 7y - 1)^2 <= 0"], [1.234, 2], 16.702 / 58**0.5),
        (["|3x + 7y - 1| <= 0"], [1.234, 2], 16.702 / 58**0.5),
        (["x^4 + y^4 <= 1", gbip.Hyperplane([1, -1], 0)], [3, 3], 2**0.5 * (3 - 0.5**0.25)),
        (["y >= exp(x)", gbip.Hyperplane([0, 1], 2)], [5, 2], 5 - math.log(2)),
        (["max(x^2, y^4) <= 1"], [4, 5], 5),
        (["y >= x^2"], [1, 1], 0),
        (["x >= 1e13"], [0, 0], 1e13),
        (["x^2 - 2000000x + 1e12 + y^2 <= 1"], [1000003, 4], 4),
        (["ln(exp(100x) + exp(100y))/100 <= 1"], [8, -1], 7),
        (["exp(x) <= 2"], [3, 0], 3 - math.log(2)),
        (["1e-30 x^2 + 1e-30 y^2 <= 1e-30"], [3, 4], 4),
    ],
    ids=lambda value: str(value)[:40],
)
def test_the_distance_to_a_typed_set(sets, x0, distance):
    assert nearest(sets, x0).distance == pytest.approx(distance, rel=1e-9)


@pytest.mark.parametrize(
    ("sets", "x0"),
    [
        (["exp(exp(x)) <= 3"], [30, 0]),
        (["exp(x) <= 2"], [800, 0]),
        (["cosh(x) <= y"], [1000, 0]),
        (["y + 1e-20 x <= -1", gbip.HalfSpace([0, -1], 0)], [0, 0]),
        (["y >= 1 + ln(1 + exp(-1e-25 x))", gbip.HalfSpace([0, 1], 1.5)], [0, 0]),
    ],
)
def test_overflow_and_flat_slopes_prove_no_set_empty(sets, x0):
    assert nearest(sets, x0).nonempty is not False


def test_a_run_on_a_sum_of_large_exponentials():
    report = run([level("ln(exp(100x)+exp(100y))/100 <= 1")], [8, 1])
    assert report["theorem"]["applies"]
    assert report["iterates"][1] == pytest.approx([1, 1])
    assert typed("ln(cosh(x)) <= y").f(np.array([1000.0, 0])) == pytest.approx(1000 - math.log(2))


def test_an_empty_set_is_no_cutter():
    theorem = run([level("ln(1+exp(x)) <= 0")], [1, 1])["theorem"]
    assert (theorem["nonempty"], theorem["cutters"], theorem["applies"]) == (False, False, False)


def test_rounding_has_the_size_of_the_formulas_own_terms():
    assert typed("x >= 1e13").extent == pytest.approx(1e13, rel=0.6)
    family = Family([typed("x^2 - 2000000x + 1e12 + y^2 <= 1")])
    center, angles = np.array([1e6, 0]), np.linspace(0, 6, 50)
    rim = np.stack([np.cos(angles), np.sin(angles)], axis=1)
    with np.errstate(all="ignore"):
        assert not family.outside(rim + center).any()
        assert family.outside(1.1 * rim + center).all()
