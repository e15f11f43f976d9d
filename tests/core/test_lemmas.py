"""The paper's inequalities, on random scenes that meet its hypotheses."""

from decimal import Decimal, getcontext

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from numpy.linalg import norm

import gbip_core as gbip
from gbip_core.perturbations import bound


def sets_through(q, rng):
    """Sets of several kinds that all hold q."""
    n = len(q)
    normal, center = rng.normal(size=n), q + rng.normal(size=n)
    disc = gbip.Ball(center, norm(center - q) + rng.uniform(0, 1))
    skew = rng.normal(size=(n, n))
    matrix = skew - skew.T + np.eye(n) * rng.uniform(0, 1)
    kinds = [
        gbip.HalfSpace(normal, normal @ q + rng.uniform(0, 1)),
        gbip.Hyperplane(normal[::-1], normal[::-1] @ q),
        disc,
        gbip.Subgradient(gbip.Ellipsoid(q + 0.1, rng.uniform(0.5, 3, n))),
        gbip.DistanceResolvent(gbip.Box(q - rng.uniform(0, 1, n), q + 1), 0.5),
        gbip.L1Ball(q + 0.1, n),
        gbip.Resolvent(matrix, matrix @ q),
    ]
    return [kinds[i] for i in rng.permutation(len(kinds))[:3]]


@st.composite
def runs(draw):
    rng = np.random.default_rng(draw(st.integers(0, 10**6)))
    q = rng.normal(size=draw(st.integers(2, 5)))
    x0 = q + 5 * rng.normal(size=len(q))
    controls = [gbip.Cyclic(), gbip.Simultaneous([1, 2, 3]), gbip.RandomBlocks(2), gbip.Remotest()]
    pushes = [gbip.RandomErrors(), gbip.Adversarial(), gbip.Direction(x0 - q)]
    trace = gbip.run(
        sets_through(q, rng),
        x0,
        draw(st.sampled_from(controls)),
        draw(st.floats(0.05, 1.95)),
        sigma=norm(x0 - q) * draw(st.floats(1.001, 3)),
        perturbation=draw(st.sampled_from(pushes)),
        max_steps=30,
    )
    return trace, q


@given(runs())
def test_each_step_is_equation_3_1(run):
    trace, _ = run
    x = trace.iterates[:-1]
    average = np.nansum(trace.weights[..., None] * trace.images, axis=1)
    np.testing.assert_allclose(
        trace.iterates[1:], x + trace.lambdas[:, None] * (average - x) + trace.errors, atol=1e-12
    )
    assert (
        norm(trace.errors, axis=1) <= np.nansum(trace.weights * trace.radii, axis=1) + 1e-14
    ).all()


@given(runs())
def test_lemma_5_2_no_point_of_a_perturbation_ball_is_farther_from_q(run):
    trace, q = run
    x = trace.iterates[:-1, None]
    centers = x + trace.lambdas[:, None, None] * (trace.images - x)
    assert np.nanmax(norm(centers - q, axis=-1) + trace.radii - norm(x - q, axis=-1)) <= 1e-12


@given(runs())
def test_lemma_5_6_the_run_is_fejer_monotone(run):
    trace, q = run
    assert np.diff(norm(trace.iterates - q, axis=1)).max() <= 1e-12


@given(runs())
def test_every_iterate_is_within_two_sigma(run):
    trace, _ = run
    assert norm(trace.iterates - trace.iterates[0], axis=1).max() <= 2 * trace.sigma


@pytest.mark.parametrize(
    ("d", "lam", "sigma"), [(3, 1, 4), (1e-9, 1, 1), (0.5, 1.9, 100), (1e-5, 0.1, 3)]
)
def test_the_bound_keeps_its_digits(d, lam, sigma):
    getcontext().prec = 80
    exact_d, exact_lam = Decimal(d), Decimal(lam)
    a, b = exact_lam * exact_d + 2 * sigma, exact_lam * (2 - exact_lam) * exact_d**2
    assert bound(np.array(d), lam, sigma) == pytest.approx(
        float(((a * a + b).sqrt() - a) / 2), rel=1e-14, abs=0
    )


@pytest.mark.parametrize(("lam", "sigma"), [(1, np.inf), (2, 1), (2.5, 1)])
def test_no_perturbation_is_allowed_outside_the_theorem(lam, sigma):
    assert bound(np.array(3.0), lam, sigma) == 0


@pytest.mark.parametrize(("lam", "safe", "breaking"), [(0.3, 5, 7), (1, 12, 14)])
def test_monotonicity_breaks_only_far_past_the_bound(lam, safe, breaking):
    def first_distance(strength):
        trace = gbip.run(
            [gbip.HalfSpace([0, 1], 0)],
            [0, 1],
            relaxation=lam,
            perturbation=gbip.Adversarial(strength),
            max_steps=1,
        )
        return norm(trace.iterates[1])

    assert first_distance(safe) < 1 < first_distance(breaking)


def test_random_errors_are_uniform_in_the_ball():
    far_apart = [gbip.Ball([-2, 0], 1), gbip.Ball([2, 0], 1)]
    trace = gbip.run(far_apart, [0, 3], sigma=5, perturbation=gbip.RandomErrors(), max_steps=4000)
    shares = norm(trace.errors, axis=1) / np.nansum(trace.radii, axis=1)
    assert np.mean(shares < 0.5) == pytest.approx(0.25, abs=0.02)
