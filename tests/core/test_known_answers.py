import numpy as np
import pytest
from numpy.linalg import norm
from numpy.testing import assert_allclose

import gbip_core as gbip
from gbip_core.diagnosis import Diagnosis
from gbip_core.outcome import outcome

ANGLE = np.radians(30)
LINES = [gbip.Hyperplane([0, 1], 0), gbip.Hyperplane([-np.sin(ANGLE), np.cos(ANGLE)], 0)]
TANGENT = [gbip.Ball([0, 1], 1), gbip.Hyperplane([0, 1], 0)]
TRIANGLE = [gbip.Hyperplane([1, 0], 0), gbip.Hyperplane([0, 1], 0), gbip.Hyperplane([1, 1], 1)]
CORNER = [gbip.HalfSpace([0, 1], 0), gbip.HalfSpace([1, 0], 0)]


def test_two_lines_shrink_by_cos_squared_a_sweep():
    trace = gbip.run(LINES, [1, 0], max_steps=61)
    assert_allclose(norm(trace.iterates[1::2], axis=1), 0.75 ** np.arange(31))
    assert Diagnosis(trace).rate == ("linear", pytest.approx(0.75), 2)


@pytest.mark.parametrize("lam", [0.5, 1, 1.5])
def test_two_lines_simultaneously(lam):
    trace = gbip.run(LINES, [1, 0], gbip.Simultaneous(), lam)
    assert Diagnosis(trace).rate == ("linear", pytest.approx(1 - lam * np.sin(ANGLE / 2) ** 2), 1)


def test_the_best_relaxation_for_two_lines():
    distances = norm(gbip.run(LINES, [1, 0], relaxation=4 / 3, max_steps=400).iterates, axis=1)
    assert distances[-1] / distances[-3] == pytest.approx(1 / 3, rel=0.01)


def test_a_disc_tangent_to_a_line_is_sublinear():
    trace = gbip.run(TANGENT, [1, 0])
    assert_allclose(trace.iterates[::2, 0], 1 / np.sqrt(np.arange(101) + 1))
    assert Diagnosis(trace).rate.kind == "sublinear"
    assert trace.distance_to_Q == pytest.approx(1, abs=1e-4)


@pytest.mark.parametrize("control", [gbip.Cyclic(), gbip.Simultaneous(), gbip.Remotest()])
def test_consistent_hyperplanes_end_at_the_least_norm_correction(control):
    rng = np.random.default_rng(0)
    a, b, x0 = rng.normal(size=(3, 6)), rng.normal(size=3), rng.normal(size=6)
    trace = gbip.run(map(gbip.Hyperplane, a, b), x0, control, max_steps=5000, distance=1e-13)
    assert_allclose(trace.iterates[-1], x0 + np.linalg.pinv(a) @ (b - a @ x0), atol=1e-10)


def test_an_inconsistent_system_cycles_or_rests():
    cyclic, averaged = (
        gbip.run(TRIANGLE, [3, -2], c, max_steps=201) for c in (None, gbip.Simultaneous())
    )
    assert_allclose(cyclic.iterates[-3:], [[0, 0.5], [0, 0], [0.5, 0.5]], atol=1e-12)
    assert_allclose(averaged.iterates[-1], [0.25, 0.25])
    assert (outcome(cyclic).ending, outcome(cyclic).cycle) == ("cycling", 3)
    assert outcome(averaged).ending == "resting"
    assert [Diagnosis(t).rate.kind for t in (cyclic, averaged)] == ["cycling", "not converged"]


def test_the_limit_is_not_the_nearest_point():
    trace = gbip.run([gbip.HalfSpace([0, 1], 0), gbip.HalfSpace([1, 1], 0)], [2, 1], max_steps=2)
    assert_allclose(trace.iterates[-1], [1, -1])
    assert trace.distance_to_Q == pytest.approx(np.hypot(1.5, 1.5))
    assert trace.sigma == pytest.approx(1.1 * np.hypot(1.5, 1.5))
    assert Diagnosis(trace).rate.kind == "finite"


def test_a_circle_as_a_level_set_is_herons_iteration():
    circle = gbip.LevelSet(lambda x: x @ x - 1, lambda x: 2 * x)
    trace = gbip.run([circle], [2, 0], distance=1e-9)
    assert_allclose(trace.iterates[1:4, 0], [1.25, 1.025, 1.000305], atol=1e-6)
    assert Diagnosis(trace).rate.kind == "superlinear"


def test_summable_weights_end_outside_q_within_the_theorem():
    trace = gbip.run(CORNER, [4, 4], gbip.Fading([1]), max_steps=80)
    assert_allclose(trace.iterates[-1], [4 * np.prod(1 - 0.5 ** np.arange(1, 60)), 0], atol=1e-12)
    assert gbip.check_theorem(trace).applies
    assert outcome(trace).ending == "reached_hat"


def test_extrapolation_reaches_a_corner_in_one_unperturbed_step():
    trace = gbip.run(
        CORNER,
        [2, 2],
        gbip.Simultaneous(),
        gbip.Extrapolated(),
        perturbation=gbip.RandomErrors(),
        max_steps=1,
    )
    assert_allclose(trace.lambdas, [2])
    assert_allclose(trace.iterates[1], [0, 0], atol=1e-15)


def test_a_still_step_does_not_end_the_run():
    trace = gbip.run([gbip.HalfSpace([1, 0], 5), CORNER[0]], [1, 3], distance=1e-9)
    assert trace.iterates.tolist() == [[1, 3], [1, 3], [1, 0]]
    assert (
        outcome(gbip.run([gbip.HalfSpace([1, 0], 5), CORNER[0]], [1, 3], max_steps=1)).ending
        == "moving"
    )


def test_the_violation_rule_reads_f_and_not_the_distance():
    steep = gbip.LevelSet(lambda x: 1000 * x[0], lambda x: [1000, 0])
    by_f = gbip.run([steep], [1, 0], relaxation=0.5, violation=1)
    by_distance = gbip.run([steep], [1, 0], relaxation=0.5, distance=0.3)
    assert (by_f.stopped_by, len(by_f.lambdas)) == ("violation", 10)
    assert (by_distance.stopped_by, len(by_distance.lambdas)) == ("distance", 2)


def test_a_run_that_flies_off_stays_finite():
    trace = gbip.run(LINES[:1], [0, 1], relaxation=3, max_steps=5000)
    assert trace.stopped_by == outcome(trace).ending == "diverged"
    assert np.isfinite(trace.iterates).all()


def test_a_trace_is_immutable_and_the_input_untouched():
    x0 = np.array([2, 2])
    trace = gbip.run([lambda x: x.__imul__(0.5)], x0, max_steps=2)
    assert trace.iterates.tolist() == [[2, 2], [1, 1], [0.5, 0.5]]
    assert x0.tolist() == [2, 2]
    for array in trace.iterates, trace.weights, trace.images, trace.radii, trace.errors:
        with pytest.raises(ValueError, match="read-only"):
            array[0] = 0
    with pytest.raises(AttributeError):
        trace.stopped_by = "distance"


def test_the_seed_alone_decides_a_random_run():
    def iterates(seed):
        relaxation = gbip.RandomRelaxation(0.5, 1.5)
        return gbip.run(
            LINES, [3, 1], gbip.RandomSet(), relaxation, perturbation=gbip.RandomErrors(), seed=seed
        ).iterates

    assert (iterates(1) == iterates(1)).all()
    assert (iterates(1) != iterates(2)).any()
