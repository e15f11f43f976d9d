"""Underflow, overflow and saturation fake neither an arrival nor a zero gradient."""

import math

import numpy as np
import pytest

from gbip_core.extending import Diagnosis
from gbip_lab.scenes.scene import read_scene

from ..builders import level, scene


def setup_of(formula, x, **stop):
    stop = {"max_steps": 100} | (stop or {"distance": 1e-9})
    return read_scene(scene([level(formula)], [x, 1], stop=stop)).setup()


@pytest.mark.parametrize(
    ("formula", "x"),
    [
        ("exp(x) <= 0", -700),
        ("2^x <= 0", -2000),
        ("ln(1 + exp(x)) <= 0", -700),
        ("exp(-x^2) <= 0", 26.5),
        ("1/(1 + exp(x)) <= 0", 900),
        ("1 + exp(x) <= 1", 0),
        ("tanh(x) >= 1", 0),
        ("tanh(x) >= 1", 500),
        ("cosh(x) <= sinh(x)", 0),
        ("sqrt(x^2 + 1) <= x", 1),
        ("x^100 <= 0", 1e-4),
        ("exp(-x)^0.001 <= 0.1", 800),
        ("1/ln(1 + x^400) <= 0.0001", 10),
        ("max(exp(x), y - 5) <= 0", -800),
    ],
)
def test_a_point_that_only_floats_put_in_the_set_is_no_arrival(formula, x):
    setup = setup_of(formula, x)
    trace = setup.run()
    assert trace.stopped_by == "undefined"
    assert "floating point cannot tell the sign" in Diagnosis(trace).why_undefined
    assert setup.run_batch(np.array([[x, 1.0]] * 2)).stopped_by.tolist() == ["undefined"] * 2
    assert setup_of(formula, trace.iterates[-1, 0], violation=0).run().stopped_by == "undefined"


@pytest.mark.parametrize(
    ("formula", "x"),
    [
        ("x exp(-x^2) <= 0", -30),
        ("exp(x) <= y", -800),
        ("x <= exp(1000y)", 5),
        ("exp(-x^2) <= 0.5", 40),
        ("max(0, x)^3 <= 0", -1),
        ("x^4 <= 0", 0),
        ("x^4 <= 0", 1e-90),
        ("exp(x) <= 1", 0),
    ],
)
def test_a_point_of_the_set_stays_in_it(formula, x):
    setup = setup_of(formula, x)
    assert (setup.run().stopped_by, len(setup.run().lambdas)) == ("distance", 0)
    assert (setup.problem.family[0](np.full((20, 20, 2), [x, 1.0])) == [x, 1]).all()


def test_tanh_has_its_true_slope_where_it_rounds_to_1():
    trace = setup_of("tanh(x) <= 0.5", 20).run()
    assert trace.iterates[1, 0] == pytest.approx(20 - 0.5 * math.cosh(20) ** 2)


@pytest.mark.parametrize(
    ("formula", "x", "cause"),
    [
        ("tanh(x) <= 0.5", 400, "too small to compute"),
        ("exp(-x^2) >= 0.5", 40, "too small to compute"),
        ("atan(exp(x)) <= 1", 800, "too small to compute"),
        ("x/sqrt(1 + x^2) <= 0.5", 1e9, "too small to compute"),
        ("exp(x) - exp(2x) <= 1", 800, "f overflows"),
        ("exp(-x^2) <= 0.5", 0, "its gradient is 0"),
        ("ln(x) <= 0", -1, "f is not defined"),
    ],
)
def test_f_is_blamed_only_for_what_is_true_of_it(formula, x, cause):
    assert cause in Diagnosis(setup_of(formula, x).run()).why_undefined
