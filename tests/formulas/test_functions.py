"""Every entry in the table of functions is checked against mpmath and against samples."""

import subprocess
import sys
from fractions import Fraction

import numpy as np
import pytest

from gbip_lab.formulas.analysis.algebra import Algebra, Budget, UnprovedError, from_atom
from gbip_lab.formulas.analysis.calculus import KinkError, Piece
from gbip_lab.formulas.analysis.convexity import analyse
from gbip_lab.formulas.analysis.coordinates import Chart
from gbip_lab.formulas.analysis.enclosures import Bounds
from gbip_lab.formulas.analysis.signs import Region
from gbip_lab.formulas.evaluate import Function
from gbip_lab.formulas.functions import FUNCTIONS
from gbip_lab.formulas.tree import Node, variable

from .test_convexity import breaks_chord, mp, tree, value

X = variable(0)
POINTS = [Fraction(n, 10) for n in (-73, -25, -12, -9, -3, 1, 3, 8, 14, 21, 47)]
GRID = np.arange(-3000, 3001) / 100
each_function = pytest.mark.parametrize(
    "name", [name for name, entry in FUNCTIONS.items() if len(entry.derivatives) == 1]
)


def truths(node):
    """Each point of the domain, with the value and two derivatives from mpmath's differences."""
    with mp.workdps(150):
        points = {x: mp.mpf(x.numerator) / x.denominator for x in POINTS}
        return {
            x: [Fraction(str(d)) for d in mp.diffs(lambda t: value(node, [t]), t, 2)]
            for x, t in points.items()
            if value(node, [t]) is not None
        }


@each_function
def test_floats_and_intervals_give_the_true_value_and_derivative(name):
    node = Node(name, (X,))
    for x, (f, slope, _) in truths(node).items():
        found = Function(node, 1).with_gradient(np.array([float(x)]))
        assert np.hstack(found) == pytest.approx([float(f), float(slope)], rel=1e-9)
        at = Bounds(node, 1)([x])
        assert at.defined and not (at.value - f).nonzero
        assert abs(at.value - f).high < 1e-70 and abs(at.gradient[0] - slope).high < 1e-60
        if logarithm := FUNCTIONS[name].logarithm:
            found = logarithm.value(float(x)), logarithm.derivatives[0](None, float(x))
            assert found == pytest.approx((np.log(float(f)), float(slope / f)))


def piece(node, x):
    box = [(x - Fraction(1, 1000), x + Fraction(1, 1000))]
    return Piece([(1, node)], Chart({X: from_atom(0)}, box), Region(Algebra(1, Budget(1e6)), box))


@each_function
def test_the_algebra_gives_the_true_derivatives_and_only_in_the_domain(name):
    node = Node(name, (X,))
    derivatives = truths(node)
    for x in set(POINTS) - set(derivatives):
        with pytest.raises((UnprovedError, KinkError)):
            piece(node, x)
    for x in derivatives:
        near = piece(node, x)
        expression = near.value
        for truth in derivatives[x]:
            assert near.region.at(x).range(expression) == pytest.approx((truth, truth), abs=1e-9)
            expression = near.algebra.derivative(expression, 0)


@each_function
@np.errstate(all="ignore")
def test_the_stated_properties_hold_at_samples(name):
    entry = FUNCTIONS[name]
    low, high = entry.domain
    inside = (low <= GRID) & (high >= GRID) & ~(entry.is_domain_open & np.isin(GRID, entry.domain))
    assert (np.isfinite(entry.value(GRID)) == inside).all()
    x, f = GRID[inside], entry.value(GRID[inside])
    if entry.range:
        extremes = entry.value(np.r_[x, low, high, np.linspace(0, 7, 10**5).clip(low, high)])
        assert (np.nanmin(extremes), np.nanmax(extremes)) == pytest.approx(entry.range)
    if entry.monotonicity == "increasing in |a|":
        assert f == pytest.approx(f[::-1]) and (np.diff(f[x >= 0]) >= 0).all()
    elif entry.monotonicity:
        assert (np.diff(f if entry.monotonicity == "increasing" else -f) >= 0).all()
    if entry.curvature:
        convex = {"convex": f, "concave": -f, "log-convex": np.log(f)}[entry.curvature]
        assert (np.diff(convex, 2) >= -1e-12).all()


@each_function
@pytest.mark.parametrize("inner", ["x", "x^2 - 2", "2 - x^2", "x^2 + 2", "exp(x) + y"])
def test_no_chord_contradicts_what_is_proved_of_a_composition(name, inner):
    for text in f"{name}({inner})", f"-{name}({inner})", f"x^2 + {name}({inner})":
        properties = analyse(node := tree(text))
        assert not (properties.convex and breaks_chord(node, np.random.default_rng(0), chords=2))
        assert not properties.total or all(value(node, [t, -9]) is not None for t in range(-3, 4))


@each_function
def test_every_spelling_is_read(name):
    for spelling in name, *FUNCTIONS[name].aliases.split():
        assert tree(f"{spelling}(x)") == Node(name, (X,))


def test_reading_and_evaluating_load_neither_the_analysis_nor_mpmath():
    code = "import sys, gbip_lab.formulas.reading, gbip_lab.formulas.evaluate; print(*sys.modules)"
    loaded = subprocess.check_output([sys.executable, "-c", code], text=True).split()
    assert not {"mpmath", "gbip_lab.formulas.analysis"} & set(loaded)
