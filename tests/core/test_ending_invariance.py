"""A run's ending and rate belong to its geometry, and not to its place or its units."""

import numpy as np
import pytest

import gbip_core as gbip
from gbip_core.diagnosis import Diagnosis
from gbip_core.outcome import outcome

UNREAD = "moving", "irregular", "not converged"
SHAPES = (
    lambda point, normal, size: gbip.Hyperplane(normal, normal @ point),
    lambda point, normal, size: gbip.HalfSpace(normal, normal @ point),
    lambda point, normal, size: gbip.Box(point - size, point + size),
    lambda point, normal, size: gbip.Ball(point, size),
    lambda point, normal, size: gbip.Subgradient(gbip.Ball(point, size)),
    lambda point, normal, size: gbip.DistanceResolvent(gbip.Ball(point, size), size),
)
CONTROLS = gbip.Cyclic, gbip.Simultaneous, gbip.RandomSet, gbip.Remotest, gbip.Dominant


def reading(seed, shift=0.0, scale=1.0):
    rng, n = np.random.default_rng(seed), 2 + seed % 2
    origin, kinds = shift * np.array([1, -0.7, 0.4])[:n], rng.choice([1, 3, len(SHAPES)])
    sets = [
        SHAPES[rng.integers(kinds)](
            origin + scale * rng.normal(size=n), rng.normal(size=n), scale * rng.uniform(0.5, 2.5)
        )
        for _ in range(rng.integers(2, 5))
    ]
    trace = gbip.run(
        sets,
        origin + 4 * scale * rng.normal(size=n),
        CONTROLS[rng.integers(len(CONTROLS))](),
        rng.choice([0.3, 1, 1, 1.5, 1.9, 2, 2.1, 2.6]),
        max_steps=120,
        distance=1e-9 * scale if seed % 3 else None,
    )
    return outcome(trace).ending, Diagnosis(trace).rate.kind


@pytest.mark.parametrize("change", [{"shift": 1e6}, {"scale": 1e-6}], ids=str)
def test_readings_survive_a_shift_and_a_scaling(change):
    pairs = [(reading(seed), reading(seed, **change)) for seed in range(100)]
    for seed, pair in enumerate(pairs):
        for before, after in zip(*pair, strict=True):
            assert after == before or after in UNREAD or before in UNREAD[1:], seed
    assert sum(before == after for before, after in pairs) >= 90
    endings = {ending for (ending, _), _ in pairs}
    assert endings >= {"reached", "moving", "cycling", "resting", "diverged"}


@pytest.mark.parametrize("change", [{"shift": 1e6}, {"scale": 1e-6}], ids=str)
def test_a_tangency_stays_unfinished_when_moved_or_scaled(change):
    at, unit = change.get("shift", 0), change.get("scale", 1)
    sets = [gbip.Ball([at, at + unit], unit), gbip.Hyperplane([0, 1], at)]
    trace = gbip.run(sets, [at + unit, at], distance=1e-9 * unit)
    assert outcome(trace).ending == "moving"
    assert Diagnosis(trace).rate.kind in ("sublinear", "not converged")
