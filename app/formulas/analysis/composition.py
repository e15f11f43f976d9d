"""The composition rules: what an operation makes of the properties of its arguments."""

import math
from dataclasses import replace
from fractions import Fraction
from functools import partial

from .. import quadratics
from ..quadratics import Quadratic, degree, from_number, least_value
from ..tree import OPERATIONS, Node
from . import ranges
from .properties import Properties

# The properties of a quadratic or a constant, whose rest is constant.
_simple = partial(Properties, total=True, smooth=True, rest_convex=True, rest_concave=True)


def compose(node: Node, args: list[Properties]) -> Properties:
    exact = quadratics.combine(node, [a.quadratic if a.is_quadratic else None for a in args])
    if exact is not None:
        return of_quadratic(exact)
    if not args:
        return _simple(ranges.of_leaf(node), is_constant=True)
    bounds = ranges.combine(node.op, *[a.range for a in args])
    total = all(a.total for a in args)
    if not all(a.is_constant for a in args):
        base = Properties(bounds, total, all(a.smooth for a in args))
        return _apply(node.op, base, args[0], args[-1])
    if not (total and ranges.is_defined(node.op, *[a.range for a in args])):
        return Properties(ranges.EVERYTHING, total=False, smooth=False)
    if bounds[0] == bounds[1]:
        return of_quadratic(from_number(Fraction(bounds[0])))
    return _simple(bounds, is_constant=True)


def of_quadratic(p: Quadratic) -> Properties:
    low, high = least_value(p), least_value(quadratics.scaled(p, -1))
    bounds = -math.inf if low is None else low, math.inf if high is None else -high
    return _simple(bounds, quadratic=p, is_quadratic=True, is_constant=not degree(p))


def _apply(op: str, g: Properties, u: Properties, v: Properties) -> Properties:
    """Add to g what the operation's own rule proves. For one argument, v is u."""
    match op:
        case "+" | "-":
            return _sum(g, u, v if op == "+" else scaled(v, -1))
        case "negative":
            return scaled(u, -1)
        case "*" if u.exact_value is not None:
            return scaled(v, u.exact_value)
        case "*" if v.exact_value is not None:
            return scaled(u, v.exact_value)
        case "*" if u.is_constant or v.is_constant:
            return _times_inexact(g, v, u) if u.is_constant else _times_inexact(g, u, v)
        case "*":
            g = replace(g, strictly_positive=u.positive and v.positive)
            is_log_convex = u.best_root == v.best_root == math.inf
            return replace(g, rest_convex=is_log_convex, root=math.inf if is_log_convex else 0)
        case "/" if v.exact_value:
            return scaled(u, 1 / v.exact_value)
        case "/":
            return _quotient(g, u, v)
        case "^" | "odd_power" if v.exact_value is not None and (op == "^" or u.nonnegative):
            return _power(g, u, v.exact_value)
        case "^" | "odd_power" if v.is_constant and u.nonnegative:
            # Between two whole numbers, what the rule proves for an exponent holds for higher ones.
            low, high = v.range
            if ranges.is_finite(low) and math.floor(low) < low <= high < math.floor(low) + 1:
                return _power(g, u, Fraction(low))
        case "odd_power":
            return replace(
                g,
                total=g.total and (v.positive or u.nonzero),
                smooth=g.smooth and (v.range[0] >= 1 or u.nonzero),
            )
        case "^" if u.is_constant and u.range[0] > 0:
            rate = Properties(ranges.combine("ln", u.range), total=True, smooth=True)
            exponent = _times_inexact(replace(g, range=ranges.times(rate.range, v.range)), v, rate)
            return _function("exp", g, exponent)
        case "sqrt":
            return _power(g, u, Fraction(1, 2))
        case "ln":
            return replace(_function(op, g, u), rest_convex=u.positive and u.best_root == math.inf)
        case "abs":
            return _absolute(g, u)
        case "max":
            return replace(
                g,
                smooth=False,
                smooth_where_positive=g.smooth and 0 in (u.exact_value, v.exact_value),
                rest_convex=u.convex and v.convex,
                root=min(u.best_root, v.best_root),
            )
        case "min":
            return replace(g, smooth=False, rest_concave=u.concave and v.concave)
    if op in ("^", "odd_power"):
        return replace(g, total=g.total and u.positive, smooth=g.smooth and u.positive)
    return _function(op, g, u)


def _function(name: str, g: Properties, u: Properties) -> Properties:
    """The rule for a smooth function of u, from its domain, monotonicity and curvature."""
    entry = OPERATIONS[name]
    low, high = entry.domain
    above = low == -math.inf or u.range[0] > low or (low == 0 and u.positive)
    below = high == math.inf or u.range[1] < high
    if entry.monotonicity == "increasing in |a|":
        u = _absolute(g, u)
    # The domain of g must be a convex set, which {u ≥ low} need not be for a convex u.
    convex, concave = u.affine or (u.convex and above), u.affine or (u.concave and below)
    if entry.monotonicity is None:
        convex = concave = u.affine
    elif entry.monotonicity == "decreasing":
        convex, concave = concave, convex
    is_log_convex = entry.curvature == "log-convex"
    avoids_poles = not entry.poles or ranges.is_defined(name, u.range)
    return replace(
        g,
        total=g.total and above and below and avoids_poles,
        smooth=g.smooth and (entry.is_domain_open or (above and below)),
        rest_convex=convex and entry.curvature in ("convex", "log-convex"),
        rest_concave=concave and entry.curvature == "concave",
        root=math.inf if convex and is_log_convex else 0,
        strictly_positive=is_log_convex,
    )


def scaled(u: Properties, c: Fraction | int) -> Properties:
    bounds = ranges.times(u.range, (Fraction(c), Fraction(c)))
    same = replace(u, range=bounds, quadratic=quadratics.scaled(u.quadratic, c))
    if c > 0:
        return same
    flipped = replace(same, rest_convex=u.rest_concave, rest_concave=u.rest_convex)
    return replace(flipped, root=0, strictly_positive=False, smooth_where_positive=False)


def _times_inexact(g: Properties, u: Properties, factor: Properties) -> Properties:
    """u times a constant of which only a range is known."""
    if not factor.nonzero:
        return replace(g, rest_convex=u.affine, rest_concave=u.affine)
    like = scaled(u, 1 if factor.positive else -1)
    return replace(
        g,
        rest_convex=like.convex,
        rest_concave=like.concave,
        root=like.best_root,
        strictly_positive=like.positive,
        smooth_where_positive=like.smooth_where_positive,
    )


def _quotient(g: Properties, u: Properties, v: Properties) -> Properties:
    inverse = Properties(ranges.power(v.range, -1), v.total, v.smooth)
    inverse = replace(_power(inverse, v, Fraction(-1)), is_constant=v.is_constant)
    g = _apply("*", replace(g, total=u.total and inverse.total), u, inverse)
    # s²/t is convex, rises in s ≥ 0 and falls in t > 0.
    if u.best_root >= 2 and v.concave and v.nonnegative:
        return g if g.convex else replace(g, quadratic={}, rest_convex=True, rest_concave=False)
    return g


def _sum(g: Properties, u: Properties, v: Properties) -> Properties:
    lowered = any(
        a.smooth_where_positive and b.exact_value is not None and b.exact_value <= 0
        for a, b in ((u, v), (v, u))
    )
    return replace(
        g,
        quadratic=quadratics.total(u.quadratic, v.quadratic),
        rest_convex=u.rest_convex and v.rest_convex,
        rest_concave=u.rest_concave and v.rest_concave,
        strictly_positive=(u.positive and v.range[0] >= 0) or (v.positive and u.range[0] >= 0),
        smooth_where_positive=lowered,
        root=min(u.best_root, v.best_root) if g.range[0] >= 0 else 0,
    )


def _absolute(g: Properties, u: Properties) -> Properties:
    if u.nonnegative:
        return u
    if u.range[1] <= 0:
        return scaled(u, -1)
    size = ranges.combine("abs", u.range)
    return Properties(size, g.total, False, rest_convex=u.affine, smooth_where_positive=u.smooth)


def _power(g: Properties, u: Properties, p: Fraction) -> Properties:
    whole = p.denominator == 1
    if whole and p % 2 == 0:
        u = replace(_absolute(g, u), smooth=u.smooth)
    total = g.total and (p >= 0 or u.nonzero) and (whole or u.nonnegative)
    # A convex function is Lipschitz near its zeros, so a power above 1 removes its kink there.
    loses_kink = p > 1 and u.smooth_where_positive and u.convex and u.nonnegative
    smooth = loses_kink or (u.smooth and (whole or p > 1 or u.positive))
    # A fractional power is defined only where u ≥ 0, which is a convex set if u is concave.
    on_half_line = u.nonnegative or (not whole and u.concave)
    root: Fraction | float
    if p < 0:
        root = math.inf if u.concave and u.positive else 0
        convex = u.concave and (u.nonnegative or not whole)
    else:
        root = p * u.best_root if p > 0 else 0
        convex = root >= 1 or (p >= 1 and u.affine and on_half_line)
    return replace(
        g,
        total=total,
        smooth=smooth,
        smooth_where_positive=p > 0 and on_half_line and (u.smooth or u.smooth_where_positive),
        rest_convex=convex,
        rest_concave=0 < p <= 1 and u.concave and on_half_line,
        strictly_positive=u.positive,
        root=root if root >= 1 else 0,
    )
