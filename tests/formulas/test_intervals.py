"""Enclosures hold the true value and gradient, tell what is undefined, and never hang."""

import math
from fractions import Fraction

import numpy as np
import pytest

from gbip_lab.formulas.analysis.enclosures import Bounds
from gbip_lab.formulas.evaluate import Function
from gbip_lab.formulas.reading import read_expression
from gbip_lab.formulas.tree import OPERATIONS, Node, number, variable

X, Y = variable(0), variable(1)


def at(text, *box):
    return Bounds(read_expression(text, ("x", "y")[: len(box)]), len(box))(box)


def nodes(op):
    if len(OPERATIONS[op].derivatives) == 1:
        return [Node(op, (X,))]
    return [Node(op, (X, b)) for b in (Y, *map(number, (2, 3, -1, -2, 0.5, 1.5, 0.2, -0.4)))]


def near(interval, value):
    slack = 1e-9 * abs(value) + 1e-13
    return interval.low - slack <= value <= interval.high + slack


@pytest.mark.parametrize("op", OPERATIONS)
def test_a_box_holds_the_values_and_gradients_at_its_points(op):
    rng = np.random.default_rng(0)
    for node in nodes(op):
        for size in (0.9, 0.9, 3, 3, 3, 10):
            low, high = np.sort(rng.uniform(-size, size, (2, 2)), axis=0)
            whole = Bounds(node, 2)(zip(low, high, strict=True))
            for point in (low, high, rng.uniform(low, high)):
                value, gradient = Function(node, 2).with_gradient(point)
                one = Bounds(node, 2)(point)
                assert one.defined is bool(np.isfinite(value))
                assert whole.defined in (None, one.defined)
                if one.defined:
                    assert float(one.value) == pytest.approx(value, rel=1e-12)
                    assert near(whole.value, value)
                    assert all(map(near, one.gradient + whole.gradient, [*gradient] * 2))


def test_a_number_is_the_decimal_that_was_typed():
    assert at("(x - 0.1)^2", Fraction(1, 10)).value.zero
    assert at("(x - 0.1)^2", 0.1).outside
    assert at("0.1 + 0.2 - 0.3 + x", 0).value.zero
    assert at("cosh(x) + sqrt(y) - 1.3", 0, Fraction(9, 100)).value.zero


def test_what_floats_lose_is_kept():
    assert at("ln(1 + exp(x))", -100).outside
    assert at("exp(10x) - y", -1e6, 0).outside
    assert at("exp(x)", -800).gradient[0].positive
    assert float(at("ln(exp(100x) + exp(100y))/100", 800, 1).value) == 800


@pytest.mark.parametrize(
    ("text", "x", "defined"),
    [
        ("ln(x)", 0, False),
        ("ln(x)", (-1, 1), None),
        ("ln(exp(x))", -800, True),
        ("1/x", 0, False),
        ("sqrt(x)", 0, True),
        ("sqrt(x)", (-2, -1), False),
        ("x^x", -2, True),
        ("x^x", -2.5, False),
        ("tan(x pi/2)", 1, None),
        ("sqrt(sin(x pi))", 1, None),
    ],
)
def test_surely_undefined_is_told_from_cannot_tell(text, x, defined):
    assert at(text, x).defined is defined


def test_a_kink_holds_every_subgradient():
    (slope,) = at("|x|", 0).gradient
    assert (slope.low, slope.high) == (-1, 1)
    assert not at("sqrt(x^2)", 0).gradient[0].zero


@pytest.mark.parametrize("op", OPERATIONS)
@pytest.mark.parametrize("x", [3, 30, 1e300, (-math.inf, math.inf)])
def test_towers_do_not_hang(op, x):
    tower = Node("exp", (Node("exp", (Node("exp", (X,)),)),))
    for inner in (tower, Node("negative", (tower,)), Node("/", (number(1), tower))):
        node = inner
        for _ in range(3):
            node = Node(op, (node, inner)[: len(OPERATIONS[op].derivatives)])
        here = Bounds(node, 1)([x])
        assert len(here.gradient) == 1  # computed on demand, and it must end too
        value = here.value
        assert value.low <= value.high
