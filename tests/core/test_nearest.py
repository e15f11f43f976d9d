"""d(x⁰, Q), and whether Q is empty."""

import numpy as np
import pytest
from scipy.optimize import minimize

import gbip_core as gbip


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
