"""One harness for every control: valid weights, the Î that it declares, and batches."""

from itertools import permutations

import numpy as np
import pytest
from numpy.testing import assert_allclose

import gbip_core as gbip
from gbip_core.controls import Periodic
from gbip_core.extending import Setup
from gbip_core.family import Block

SETS = [
    gbip.Ball([0, 0], 2),
    gbip.HalfSpace([1, 2], 1),
    gbip.Subgradient(gbip.Ball([1.5, -1], 1.5)),
]
ALL = (0, 1, 2)


class Backward(Periodic):
    def turns(self, m):
        return [Block.equal([i]) for i in reversed(range(m))]


CONTROLS = {
    "a caller's cycle": (Backward(), ALL),
    "cyclic": (gbip.Cyclic(), ALL),
    "almost cyclic": (gbip.Cyclic([0, 2, 0]), (0, 2)),
    "repetitive": (gbip.Repetitive(), ALL),
    "random": (gbip.RandomSet([1, 0, 3]), (0, 2)),
    "shuffled": (gbip.Shuffled(), ALL),
    "remotest": (gbip.Remotest(), None),
    "simultaneous": (gbip.Simultaneous([2, 1, 0]), (0, 1)),
    "blocks": (gbip.Blocks([[0, 1], [1, 2]], [1, 2, 3]), ALL),
    "random blocks": (gbip.RandomBlocks(2), ALL),
    "violated": (gbip.Violated(), None),
    "dominant": (gbip.Dominant(), ALL),
    "fading": (gbip.Fading([1], 0.9), (0, 2)),
    "not fading": (gbip.Fading([1], 1), ALL),
    "manual": (gbip.Manual([[0], [1, 2]] * 500), None),
}


@pytest.mark.parametrize("name", CONTROLS)
def test_weights_are_valid_and_sum_as_declared(name):
    control, persistent = CONTROLS[name]
    trace = gbip.run(SETS, [-4, 5], control, 0.5, max_steps=1000)
    assert trace.weights.shape == (1000, 3)
    assert (trace.weights >= 0).all()
    assert_allclose(trace.weights.sum(axis=1), 1)
    assert trace.persistent == persistent
    if persistent:
        late = trace.weights[500:].sum(axis=0)
        assert tuple(np.flatnonzero(late > 10)) == persistent
        assert np.delete(late, persistent).sum() < 1e-9


@pytest.mark.parametrize("name", [name for name, (c, _) in CONTROLS.items() if not c.is_random])
@pytest.mark.parametrize("relaxation", [0.8, gbip.Extrapolated(0.9)])
def test_a_batch_equals_single_runs(name, relaxation):
    starts = np.random.default_rng(0).normal(scale=4, size=(12, 2))
    singles = [
        gbip.run(SETS, x0, CONTROLS[name][0], relaxation, max_steps=40, distance=1e-3)
        for x0 in starts
    ]
    batch = Setup.of(singles[0]).run_batch(starts)
    assert_allclose(batch.ends, [trace.iterates[-1] for trace in singles], atol=1e-10)
    assert batch.steps.tolist() == [len(trace.lambdas) for trace in singles]
    assert batch.evaluations.tolist() == [trace.evaluations[-1] for trace in singles]
    assert batch.stopped_by.tolist() == [trace.stopped_by for trace in singles]


def weights(control, steps, sets=SETS, x0=(-4, 5)):
    return gbip.run(sets, x0, control, 0.5, max_steps=steps).weights


def test_repetitive_rounds_grow():
    used = weights(gbip.Repetitive(), 12).argmax(axis=1)
    assert used.tolist() == [0, 1, 2, 0, 0, 1, 1, 2, 2, 0, 0, 0]


def test_each_shuffled_sweep_is_an_order_and_every_order_turns_up():
    sweeps = weights(gbip.Shuffled(), 180).argmax(axis=1).reshape(-1, 3)
    assert set(map(tuple, sweeps.tolist())) == set(permutations(ALL))


def test_dominant_weights_are_those_of_remark_5_7_corrected():
    assert_allclose(
        weights(gbip.Dominant(), 3), [[1 / 3] * 3, [1 / 6, 4 / 6, 1 / 6], [1 / 9, 1 / 9, 7 / 9]]
    )


def test_remotest_takes_the_first_of_a_tie():
    corner = [gbip.HalfSpace([1, 0], 0), gbip.HalfSpace([0, 1], 0)]
    assert weights(gbip.Remotest(), 2, corner, [2, 2]).tolist() == [[1, 0], [0, 1]]


@pytest.mark.parametrize("scale", [1e-9, 1, 1e9])
def test_a_projected_point_is_not_violated_however_the_normal_is_scaled(scale):
    edge = gbip.HalfSpace([0.3 * scale, 0.7 * scale], 0.1 * scale)
    for x in np.random.default_rng(0).uniform(1, 9, (20, 2)):
        assert weights(gbip.Violated(), 1, [edge, gbip.Ball([50, 0], 1)], edge(x)).tolist() == [
            [0, 1]
        ]


def test_choosing_the_remotest_set_costs_every_evaluation():
    assert gbip.run(SETS, [-4, 5], gbip.Remotest(), max_steps=4).evaluations.tolist() == [
        0,
        3,
        6,
        9,
        12,
    ]
