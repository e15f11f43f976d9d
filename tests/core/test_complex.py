"""numpy drops an imaginary part with a mere warning, so the core must refuse it."""

import numpy as np
import pytest

import gbip_core as gbip

DISC = gbip.Ball([0, 0], 1)
Z = np.array([1 + 2j, 0])
# Good arguments, under the part that each class plays in a run.
GOOD = {
    "sets": {
        gbip.Ball: ([0, 0], 1),
        gbip.L1Ball: ([0, 0], 1),
        gbip.Box: ([0, 0], [1, 1]),
        gbip.Ellipsoid: ([0, 0], [1, 2], 30),
        gbip.HalfSpace: ([1, 0], 1),
        gbip.Hyperplane: ([1, 0], 1),
        gbip.Slab: ([1, 0], 0, 1),
        gbip.Polytope: ([[0, 0], [1, 0], [0, 1]],),
        gbip.Resolvent: ([[1, 0], [0, 1]], [0, 0], 1),
        gbip.DistanceResolvent: (DISC, 1),
    },
    "control": {
        gbip.Blocks: ([[0, 1]], [1, 1]),
        gbip.Cyclic: ([0, 1],),
        gbip.Fading: ([0], 0.5),
        gbip.Manual: ([[0], [1]],),
        gbip.RandomBlocks: (1,),
        gbip.RandomSet: ([0.5, 0.5],),
        gbip.Simultaneous: ([0.5, 0.5],),
    },
    "relaxation": {
        gbip.Extrapolated: (1,),
        gbip.RandomRelaxation: (0.5, 1),
        gbip.RelaxationCycle: ([0.5, 1],),
    },
    "perturbation": {
        gbip.Adversarial: (1,),
        gbip.Direction: ([1, 0], 1),
        gbip.ManualErrors: ([[1, 0]], 1),
        gbip.RandomErrors: (1,),
        gbip.Superiorize: (np.sign, 1),
    },
}


def run(**choices):
    return gbip.run(**{"sets": [DISC, DISC], "x0": [5, 5], "max_steps": 2} | choices)


@pytest.mark.parametrize(("part", "kind"), [(part, kind) for part in GOOD for kind in GOOD[part]])
def test_each_argument_of_each_class(part, kind):
    def run_with(arguments):
        made = kind(*arguments)
        return run(**{part: [made] if part == "sets" else made})

    good = GOOD[part][kind]
    assert len(run_with(good).iterates) == 3
    for place, value in enumerate(good):
        if not callable(value):
            with pytest.raises(ValueError, match=r"complex|whole number|set positions"):
                run_with([*good[:place], np.add(value, 1j), *good[place + 1 :]])


@pytest.mark.parametrize("value", [1j, Z[0], np.complex64(1)])
@pytest.mark.parametrize(
    "name", ["relaxation", "sigma", "max_steps", "distance", "violation", "seed"]
)
def test_each_number_of_a_run(name, value):
    with pytest.raises(ValueError, match=f"{name} must be (real, not complex|a whole number)"):
        run(**{name: value})


@pytest.mark.parametrize(
    "make",
    [
        lambda: gbip.Ball([1j, 0], 1),
        lambda: gbip.Ball(np.array([Z[0], 0], dtype=object), 1),
        lambda: DISC(Z),
        lambda: run(x0=Z),
        lambda: run(relaxation=gbip.RelaxationRule(lambda k: Z[0])),
        lambda: run(perturbation=gbip.Superiorize(lambda x: Z)),
        lambda: run(sets=[lambda x: x + Z]),
        lambda: run(sets=[gbip.LevelSet(lambda x: Z[0], np.sign)]),
        lambda: run(sets=[gbip.LevelSet(np.sum, lambda x: Z)]),
    ],
)
def test_points_and_the_results_of_functions(make):
    with pytest.raises(ValueError, match="must be real, not complex"):
        make()
