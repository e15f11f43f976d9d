"""d(x⁰, Q), and whether Q is empty."""

import math

import numpy as np
import pytest
from scipy.optimize import linprog, minimize

import gbip_core as gbip
from gbip_core.problem import Problem

from .placed_sets import MAKERS, OTHERS, PLACES, placed


def findings(sets, x0):
    trace = gbip.run(sets, x0, max_steps=0)
    return gbip.check_theorem(trace).nonempty.holds, trace.distance_to_Q, trace.sigma


@pytest.mark.parametrize("seed", range(12))
def test_the_distance_agrees_with_a_general_solver(seed):
    rng = np.random.default_rng(seed)
    n = 2 + seed % 4
    centers, normals, x0 = rng.normal(size=(3, n)), rng.normal(size=(3, n)), 6 * rng.normal(size=n)
    radii = np.linalg.norm(centers, axis=1) + 0.3

    def slack(x):
        return np.concatenate([radii - np.linalg.norm(x - centers, axis=1), 0.2 - normals @ x])

    best = minimize(
        lambda x: np.linalg.norm(x - x0),
        np.zeros(n),
        constraints={"type": "ineq", "fun": slack},
        tol=1e-12,
    )
    sets = [*map(gbip.Ball, centers, radii), *(gbip.HalfSpace(a, 0.2) for a in normals)]
    assert findings(sets, x0)[:2] == (True, pytest.approx(best.fun, abs=1e-6))


@pytest.mark.parametrize(
    ("sets", "x0", "distance"),
    [
        ([gbip.Ball([0, 2], 2), gbip.Ball([0, -2], 2)], [3, 4], 5),
        ([gbip.HalfSpace([0, 1], 0), gbip.HalfSpace([0, -1], 0)], [3, 4], 4),
        ([gbip.Hyperplane([0, 1], 0), gbip.Hyperplane([1e-4, 1], 1)], [0, 0], 1e4),
        ([gbip.DistanceResolvent(gbip.Ball([0, 0], 1), 1e-3)], [4, 0], 3),
        ([gbip.Resolvent([[0, -1], [1, 0]], [0, 0])], [3, 4], 5),
    ],
    ids=["one point", "a line", "far away", "a short cutter", "a resolvent"],
)
def test_a_thin_or_distant_q_is_found(sets, x0, distance):
    assert findings(sets, x0)[:2] == (True, pytest.approx(distance, rel=1e-5))


@pytest.mark.parametrize(
    "sets",
    [
        [gbip.Ball([-2, 0], 1), gbip.Ball([2, 0], 1)],
        [gbip.Ball([0, 1 + 1e-6], 1), gbip.HalfSpace([0, 1], 0)],
        [gbip.Hyperplane([1, 1], 0), gbip.Hyperplane([2, 2], 1)],
        [gbip.Resolvent([[1, 0], [0, 0]], [0, 1])],
    ],
)
def test_an_empty_q_is_proved_empty(sets):
    assert findings(sets, [1, 3]) == (False, None, np.inf)


def test_a_start_in_q_gets_sigma_1():
    assert findings([gbip.Ball([0, 0], 1)], [0.3, 0.4]) == (True, 0, 1)


@pytest.mark.parametrize("gap", [0.3, 1e-6, 0, -1e-6, -0.05])
@pytest.mark.parametrize("seed", range(len(MAKERS)))
def test_verdicts_do_not_flip_when_a_scene_is_moved_or_scaled(seed, gap):
    distances = []
    for name, (shift, size) in PLACES.items():
        if not gap and name in ("tiny", "huge") and seed % 3:
            continue  # touching sets take the longest
        makers, sets, x0, p = placed(seed, gap, shift, size)
        problem = Problem(sets, x0)
        found = problem.nearest
        may_be_open = set(makers) & set(OTHERS) and (gap == 0 or name == "far")
        assert found.nonempty is (gap <= 0) or (may_be_open and found.nonempty is None)
        if found.nonempty:
            assert not problem.family.outside(found.point).any()
            assert found.lower <= math.dist(p, x0) + 1e-14 * (shift + size)
            distances.append(found.distance / size)
    assert distances == pytest.approx(distances[:1] * len(distances), abs=2e-4)


@pytest.mark.parametrize(("shift", "size"), PLACES.values())
@pytest.mark.parametrize("make", MAKERS)
def test_the_verdict_on_sigma_does_not_flip(make, shift, size):
    rng = np.random.default_rng(2)
    p, u = shift + size * rng.normal(size=2), np.array([0.6, -0.8])
    sets, x0 = [make(rng, p, u, size)], p + 2 * size * u  # so that p is the nearest point
    for sigma, holds in (1.999 * size, False), (2.001 * size, True), ("auto", True):
        trace = gbip.run(sets, x0, sigma=sigma, max_steps=0)
        assert gbip.check_theorem(trace).sigma.holds is holds


@pytest.mark.parametrize(("shift", "size"), PLACES.values())
@pytest.mark.parametrize("make", MAKERS)
def test_membership_does_not_flip_either(make, shift, size):
    rng = np.random.default_rng(1)
    p, u = shift + size * rng.normal(size=2), np.array([0.6, -0.8])
    family = Problem([make(rng, p, u, size)], p + size).family
    with np.errstate(all="ignore"):
        assert family.outside(np.array([p, p + 1e-6 * size * u])).tolist() == [[False], [True]]


def test_discs_a_millionth_apart_at_a_million_do_not_meet():
    discs = [gbip.Ball([999999, 0], 1), gbip.Ball([1000001.000001, 0], 1)]
    assert findings(discs, [1e6, 3])[0] is False


@pytest.mark.parametrize("x0", [[0.3, 0.7], [1e6, -3e5], [1e-9, 0]])
def test_a_q_that_is_the_origin_alone_is_found(x0):
    normals = [[1, 0.3], [-0.7, 1], [-0.2, -1]]
    for kind in (gbip.HalfSpace, gbip.Hyperplane):
        found = findings([kind(a, 0) for a in normals], x0)
        assert found[:2] == (True, pytest.approx(math.hypot(*x0)))


@pytest.mark.parametrize("rank", [10, 40])
@pytest.mark.parametrize("rows", [30, 120])
def test_systems_agree_with_least_squares_and_linear_programming(rows, rank):
    rng = np.random.default_rng(rows + rank)
    a = rng.normal(size=(rows, rank)) @ rng.normal(size=(rank, 40))
    b, noise, x0 = a @ rng.normal(size=40), rng.random(rows), np.zeros(40)
    least = np.linalg.norm(np.linalg.lstsq(a, b)[0])
    assert findings(map(gbip.Hyperplane, a, b), x0)[:2] == (True, pytest.approx(least))
    assert findings(map(gbip.Hyperplane, a, b + 1e-9 * noise), x0)[0] is (rows <= rank)
    assert findings(map(gbip.Slab, a, b, b + 1e-12), x0)[:2] == (True, pytest.approx(least))
    is_feasible = linprog(x0, a, b - noise, bounds=(None, None)).success
    assert findings(map(gbip.HalfSpace, a, b - noise), x0)[0] is is_feasible


def test_a_short_row_of_a_matrix_is_not_rounding():
    assert findings([gbip.Resolvent([[1, 0], [0, 1e-15]], [0, 1e-15])], [0, 0])[:2] == (True, 1)


def convex(f, gradient):
    return gbip.LevelSet(f, gradient, convex=True, differentiable=True)


@pytest.mark.parametrize("x0", [[1, 1], [-4, 1], [-100, 0], [-1000, 3]])
def test_a_callers_f_that_underflows_gives_no_common_point(x0):
    softplus = convex(lambda x: np.log(1 + np.exp(x[0])), lambda x: [1 / (1 + np.exp(-x[0])), 0])
    above = convex(lambda x: np.exp(10 * x[0]) - x[1], lambda x: [10 * np.exp(10 * x[0]), -1])
    assert findings([softplus], x0)[0] is not True
    assert findings([above, gbip.HalfSpace([0, 1], 0)], x0)[0] is not True


def test_a_callers_f_that_overflows_proves_no_set_empty():
    def gradient(x):
        return np.nan_to_num(np.exp(100 * x) / np.exp(100 * x).sum())

    softmax = convex(lambda x: np.log(np.exp(100 * x).sum()) / 100 - 1, gradient)
    assert findings([softmax], [8, 1])[0] is not False


@pytest.mark.parametrize(("x0", "distance"), [([3, 4], 4), ([1, 0], 0), ([0.1, 0.2], 0)])
@pytest.mark.parametrize("least", [-np.inf, 0])
def test_a_callers_level_set_with_an_inside_is_found(least, x0, distance):
    disc = convex(lambda x: max(x @ x - 1, least), lambda x: 2 * x)
    assert findings([disc], x0) == pytest.approx((True, distance, 1.1 * distance or 1))


def test_a_callers_level_set_can_be_proved_empty():
    bowl = convex(lambda x: x @ x + 1, lambda x: 2 * x)
    assert findings([bowl], [1, 0])[0] is findings([bowl], [0.3, 2])[0] is False
