"""Unperturbed and superiorized runs against SupPy, an independent implementation."""

import numpy as np
import pytest
from suppy import projections as suppy
from suppy.perturbations import PowerSeriesGradientPerturbation
from suppy.superiorization import Superiorization

import gbip_core as gbip
from gbip_core.extending import Problem, RivalSetup, Stop, Superiorized


def random_pairs(rng, n, lam):
    """The same sets for both libraries. SupPy takes λ on each set."""
    center, normal, band, low = rng.normal(size=(4, n))
    radius, offset = rng.uniform(0.5, 2, 2)

    def f(x):
        return np.sum((x - center / 2) ** 4) - 3

    def gradient(x):
        return 4 * (x - center / 2) ** 3

    return [
        (gbip.Ball(center, radius), suppy.BallProjection(center, radius, relaxation=lam)),
        (gbip.HalfSpace(normal, offset), suppy.HalfspaceProjection(normal, offset, relaxation=lam)),
        (gbip.Slab(band, -1, offset), suppy.BandProjection(band, -1, offset, relaxation=lam)),
        (gbip.Box(low, low + 2), suppy.BoxProjection(low, low + 2, relaxation=lam)),
        (gbip.LevelSet(f, gradient), suppy.SubgradientProjection(f, gradient, relaxation=lam)),
    ]


@pytest.mark.parametrize("seed", range(10))
@pytest.mark.parametrize("kind", ["cyclic", "simultaneous"])
def test_sweeps_agree(kind, seed):
    rng = np.random.default_rng(seed)
    n, lam = rng.integers(2, 6), rng.uniform(0.2, 1.8)
    ours, theirs = map(list, zip(*random_pairs(rng, n, lam), strict=True))
    x, weights = 5 * rng.normal(size=n), rng.dirichlet(np.ones(5))
    if kind == "cyclic":
        oracle, control, sweep = suppy.SequentialProjection(theirs), gbip.Cyclic(), 5
    else:
        oracle, control, sweep = (
            suppy.SimultaneousProjection(theirs, weights),
            gbip.Simultaneous(weights),
            1,
        )
    trace = gbip.run(ours, x, control, lam, max_steps=20 * sweep)
    for iterate in trace.iterates[sweep::sweep]:
        x = oracle.project(x.copy())
        np.testing.assert_allclose(iterate, x, rtol=0, atol=1e-12)


@pytest.mark.parametrize("seed", range(8))
def test_the_superiorized_rival_agrees(seed):
    rng = np.random.default_rng(seed)
    n = rng.integers(2, 6)
    ours, theirs = map(list, zip(*random_pairs(rng, n, 1), strict=True))
    x, scales = 3 * rng.normal(size=n), rng.uniform(0.2, 5, n)
    # Some runs start where there is no gradient, and some so near that long moves are refused.
    lowest = x + [0, 0.05, 3, 3][seed % 4] * rng.normal(size=n)

    def cost(x):
        return np.sum(scales * (x - lowest) ** 2, axis=-1)

    def gradient(x):
        return 2 * scales * (x - lowest)

    rival = Superiorized(lambda x: (cost(x), gradient(x)))
    run = RivalSetup(Problem(ours, x), rival, Stop(max_steps=15 * 5)).run()
    oracle = Superiorization(
        suppy.SequentialProjection(theirs), PowerSeriesGradientPerturbation(cost, gradient)
    )
    oracle.solve(x.copy(), 15, storage=True, alternative_stopping_criterion=lambda x, a: False)
    # SupPy also stores the point after each move.
    np.testing.assert_allclose(run.iterates[::5], oracle.all_x[::2], rtol=0, atol=1e-11)
