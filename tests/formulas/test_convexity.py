"""The prover against textbook functions, and against an oracle that shares only the parser."""

import operator
import random
import re
from fractions import Fraction

import mpmath
import numpy as np
import pytest

from gbip_lab import SceneError
from gbip_lab.formulas.analysis import polynomials, ranges
from gbip_lab.formulas.analysis.convexity import analyse
from gbip_lab.formulas.functions import FUNCTIONS
from gbip_lab.formulas.level_sets import FormulaSet
from gbip_lab.formulas.reading import read_statement
from gbip_lab.formulas.tree import Node, number, variable

from .textbook import EVERYWHERE, LEFT_OPEN, NOT_CONVEX, ON_A_DOMAIN

mp = mpmath.mp.clone()
mp.dps = 80
ORACLE = {
    "+": operator.add,
    "-": operator.sub,
    "*": operator.mul,
    "/": operator.truediv,
    "^": operator.pow,
    "negative": operator.neg,
    "odd_power": lambda a, b: mp.sign(a) * abs(a) ** b,
    "abs": abs,
    "max": max,
    "min": min,
}


def tree(text):
    return read_statement(f"{text} <= 0", ("x", "y", "z")).f


def value(node, point):
    """To 80 digits; None where it is undefined, or too large to go on with."""
    if not node.args:
        if node.op == "variable":
            return mp.mpf(point[int(node.value)])
        return mp.mpf(repr(node.value)) if node.op == "number" else +getattr(mp, node.op)
    args = [value(arg, point) for arg in node.args]
    if None in args or (node.op in ("/", "ln") and args[-1] == 0):
        return None
    if node.op in ("^", "odd_power") and args[0] == 0 > args[1]:
        return None
    result = (ORACLE.get(node.op) or getattr(mp, node.op))(*args)
    return result if isinstance(result, mp.mpf) and abs(result) < 1e30 else None


def breaks_chord(node, rng, floor=-mp.inf, chords=25):
    """Whether max(f, floor) is above some chord. Floats pick the likeliest for the oracle."""
    f = FormulaSet(node, 3).f
    middle = rng.normal(size=(3000, 3)) * rng.choice([0.3, 1, 3, 10], (3000, 1))
    middle[::3] = (2 * middle[::3]).round() / 2
    half = rng.normal(size=(3000, 3)) * rng.choice([0.01, 0.3, 3], (3000, 1))
    with np.errstate(all="ignore"):
        a, m, b = (np.maximum(f(middle + t * half), float(floor)) for t in (-1, 0, 1))
        lift = np.nan_to_num((2 * m - a - b) / (1 + abs(m)), nan=-np.inf)
    for i in np.argsort(-lift)[:chords]:
        ends = [
            [mp.mpf(c) + t * mp.mpf(h) for c, h in zip(middle[i], half[i], strict=True)]
            for t in (-1, 0, 1)
        ]
        if None not in (found := [value(node, end) for end in ends]):
            a, m, b = (max(v, floor) for v in found)
            if 2 * m - a - b > 1e-35:
                return True
    return False


@pytest.mark.parametrize("text", EVERYWHERE + ON_A_DOMAIN)
def test_a_textbook_function_is_proved_convex(text):
    properties = analyse(tree(text))
    assert (properties.convex, properties.total) == (True, text in EVERYWHERE)
    assert not breaks_chord(tree(text), np.random.default_rng(0), chords=2)


@pytest.mark.parametrize("text", LEFT_OPEN)
def test_an_unproved_one_is_not_refuted(text):
    assert FormulaSet(tree(text), 3).cuts.holds is not False


@pytest.mark.parametrize("text", NOT_CONVEX)
def test_a_near_miss_is_not_proved_convex(text):
    assert not analyse(tree(text)).convex


@pytest.mark.parametrize(
    "text", ["x^3 - 1", "x^3 - 2", "(x + y)^3 - 1", "(x^2 + y^2 - 1)^3 - 1", "(x^2 - 1)^2 - 2"]
)
def test_a_function_that_is_convex_where_positive_gives_a_cutter(text):
    cutter = FormulaSet(tree(text), 3)
    assert not cutter.properties.convex
    assert (cutter.cuts.holds, cutter.continuous.holds) == (True, True)


@pytest.mark.parametrize("text", ["x^3 + 1", "(x^2 - 1)^2 - 0.9", "x^3 - 3*x - 1.9", "atan(x) - 1"])
def test_one_that_is_not_is_refuted(text):
    assert FormulaSet(tree(text), 3).cuts.holds is False


def test_odd_roots_and_arcs():
    x = variable(0)

    def root(n):
        return Node("odd_power", (x, Node("/", (number(n), number(3)))))

    assert [analyse(root(n)).convex for n in (1, 5)] == [False, False]
    assert analyse(Node("*", (x, root(5)))).convex
    assert analyse(Node("-", (root(5), number(1)))).convex_where_positive
    assert not analyse(Node("asin", (x,))).total
    assert analyse(Node("asin", (Node("/", (Node("tanh", (x,)), number(2))),))).total


@pytest.mark.parametrize("text", [text for text in EVERYWHERE if re.search(r"m(in|ax)|\|", text)])
def test_the_cut_at_a_tie_is_below_the_graph(text):
    cutter = FormulaSet(tree(text), 3)
    steps = [-2, -1, -0.3, 0, 0.3, 1, 2]
    x = np.array([(a, b, 0) for a in steps for b in steps])
    values, gradients = cutter.evaluate(x)
    for offset in np.random.default_rng(0).normal(size=(20, 3)) * 0.05:
        assert (cutter.f(x + offset) >= values + gradients @ offset - 1e-6).all()


def moved(text, shift, scale):
    return re.sub(r"\b([xyz])\b", rf"((\1 - {shift})/{scale})", text)


@pytest.mark.parametrize(("shift", "scale"), [(1000000, 1), (0, 0.000001)])
def test_verdicts_do_not_flip_with_a_shift_or_a_scale(shift, scale):
    for text in EVERYWHERE[::3]:
        assert analyse(tree(moved(text, shift, scale))).convex, text
    for text in ["x*y - 1", "x^3 - 1", "x^3 - y", "sin(x) - y", "-ln(x) - y", "1 - x^2 - y^2"]:
        here, there = (FormulaSet(tree(t), 3).cuts for t in (text, moved(text, shift, scale)))
        assert here.holds is there.holds is not None, text


def formula(rng, depth):
    """Mostly sums of a convex part and a part that may or may not spoil it."""
    if not depth:
        return rng.choice(
            ["x", "x", "x", "y", "(x - 1)", "(x + y)", "|x|", "sqrt(x^2 + y^2)", "x^2"]
        )
    u, v = formula(rng, depth - 1), formula(rng, rng.randrange(depth))
    c = rng.choice(["0.1", "0.5", "1", "1", "2", "3", "pi"])
    p = rng.choice(["2", "2", "3", "4", "0.5", "1.5", "(-1)", "(-2)", "(1/3)", "(5/3)", "pi"])
    name = rng.choice([name for name in FUNCTIONS if name not in ("max", "min")])
    return rng.choice(
        [
            *(f"({u} {op} {v})" for op in "+-*/"),
            *(f"({u} {op} {c})" for op in "+-*"),
            *(f"{op}({u}, {w})" for op in ("max", "min") for w in (v, c)),
            *[f"{name}({u})", f"({u})^{p}", f"({c}*({v})^2 {rng.choice('+-')} {u})"] * 3,
            f"(-{u})",
            f"{c}^({u})",
            f"ln({c} + exp({u}))",
        ]
    )


def check_at_random(seed, count):
    rng, numbers, proved = random.Random(seed), np.random.default_rng(seed), 0
    for _ in range(count):
        text = formula(rng, rng.choice([1, 2, 2, 3])) + rng.choice(["", " - 1"])
        try:
            cutter = FormulaSet(node := tree(text), 3)
        except SceneError:
            continue
        properties = cutter.properties
        proved += properties.by_calculus
        if cutter.cuts_are_valid:
            assert not breaks_chord(node, numbers, -mp.inf if properties.convex else 0, chords=4), (
                text
            )
        if properties.concave:
            assert not breaks_chord(Node("negative", (node,)), numbers, chords=4), text
        if cutter.cuts.holds:
            assert all(value(node, [t, s, 0]) is not None for t, s in ((0, 0), (1, -1))), text
        if cutter.cuts.holds is False and len(cutter.cuts.points) == 3:
            x, _, q = (mp.matrix(row.tolist()) for row in cutter.cuts.points)
            at_x, at_q, on_the_way = (value(node, p) for p in (x, q, x + (q - x) * mp.mpf(1e-30)))
            if None not in (at_x, at_q, on_the_way):
                assert at_q < 1e-60 and at_x + (on_the_way - at_x) * 1e30 > 0, text
    return proved


def test_the_oracle_contradicts_no_verdict():
    assert breaks_chord(tree("x^2/2 + 1.01*cos(x)"), np.random.default_rng(0))
    assert check_at_random(seed=0, count=200) > 10


def test_a_polynomial_changes_sign_at_its_odd_roots():
    rng = random.Random(0)
    for _ in range(200):
        roots = [rng.randint(-2, 2) for _ in range(rng.randint(1, 6))]
        p = [Fraction(int(c)) for c in np.poly(roots)[::-1]]
        low = rng.randint(-3, 2)
        within = (Fraction(low), rng.choice([Fraction(low + 2), ranges.EVERYTHING[1]]))
        values = [
            np.prod(t - np.array(roots)) for t in np.arange(low + 0.5, min(within[1], 4), 0.5)
        ]
        assert polynomials.never_negative(p, within) == (min(values) >= 0)
        assert polynomials.never_negative(p, within, strictly=True) == (min(values) > 0)
