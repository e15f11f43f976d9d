"""A caller's cutters and controls run as ours do, and get only the verdicts that they state."""

import numpy as np
import pytest
from numpy.testing import assert_allclose

import gbip_core as gbip
from gbip_core.extending import Diagnosis


class OnePoint(gbip.Cutter):
    def __init__(self, radius):
        self.radius = radius

    def __call__(self, x):
        return x * self.radius / max(np.linalg.norm(x), self.radius)


class ManyPoints(gbip.Cutter):
    continuous = gbip.Verdict(True, "it is nonexpansive")

    def move(self, x):
        return x / np.maximum(np.linalg.norm(x, axis=-1, keepdims=True), 1) - x


class Given(gbip.Control):
    def __init__(self, rule):
        self.rule = rule

    def start(self, family, rng):
        return lambda k, x: self.rule(k, x, family)


def run(disc, control, **more):
    sets = [disc, gbip.HalfSpace([1, 2], -1)]
    return gbip.run(sets, [4, 5], control, 0.7, max_steps=30, **more)


@pytest.mark.parametrize(("disc", "continuous"), [(OnePoint(1), None), (ManyPoints(), True)])
def test_they_give_the_run_of_the_built_in_parts(disc, continuous):
    errors = {"sigma": 9, "perturbation": gbip.RandomErrors()}
    own = run(disc, Given(lambda k, x, family: [3, 1]), **errors)
    ours = run(gbip.Ball([0, 0], 1), gbip.Simultaneous([3, 1]), **errors)
    for name in "iterates", "weights", "images", "residuals", "radii", "distance_to_Q":
        assert_allclose(getattr(own, name), getattr(ours, name), rtol=1e-5, atol=1e-12)
    theorem = gbip.check_theorem(own)
    assert theorem.cutters.holds and "on the caller's word" in theorem.cutters.reason
    assert (theorem.continuous.holds, own.persistent) == (continuous, None)


def test_they_have_a_repr():
    assert (repr(OnePoint(2)), repr(ManyPoints())) == ("OnePoint(radius=2)", "ManyPoints()")


@pytest.mark.parametrize(
    ("shares", "cause"),
    [
        ([1], "one entry for each of the 2 sets"),
        ([1, -1], "not be negative"),
        ([0, 0], "not all be 0"),
        ([1, np.nan], "finite"),
        (None, "a list of numbers"),
    ],
)
def test_bad_shares_name_the_control_and_the_step(shares, cause):
    with pytest.raises(ValueError, match=f"Given's w at step 3 must .*{cause}"):
        run(OnePoint(1), Given(lambda k, x, family: shares if k == 3 else [1, 1]))


def test_a_rule_may_fail_past_the_end_of_the_run():
    by_residual = Given(lambda k, x, family: [abs(cutter(x) - x)[0] for cutter in family])
    trace = gbip.run([gbip.Ball([0], 1)], [5], by_residual, distance=0)
    assert trace.iterates.tolist() == [[5], [1]]


@pytest.mark.parametrize("x0", [[-3, 2], [-3, 0.5], [1, 0]])
def test_shares_may_all_be_0_in_q(x0):
    sets = [gbip.Box([0, 0], [9, 9]), gbip.HalfSpace([0, 1], 1)]
    trace = gbip.run(sets, x0, Given(lambda k, x, family: family.residuals(x)), relaxation=1.5)
    assert (trace.stopped_by, trace.residuals[-1].tolist()) == ("max_steps", [0, 0])
    assert trace.weights[-1].tolist() == [0.5, 0.5]


def test_a_level_set_whose_f_underflows_does_not_arrive():
    empty = gbip.LevelSet(lambda x: np.exp(x[0]), np.exp, convex=True)
    trace = gbip.run([empty], [-700], distance=1e-9)
    assert trace.stopped_by == "undefined"
    assert "f underflows" in Diagnosis(trace).why_undefined


def test_a_cutter_with_no_operator_says_what_it_lacks():
    class Blank(gbip.Cutter):
        pass

    with pytest.raises(TypeError, match=r"Blank must define __call__\(x\) or move\(x\)"):
        gbip.run([Blank()], [1])
