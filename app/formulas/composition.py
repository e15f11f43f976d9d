"""The composition rules: what an operation makes of the facts about its arguments."""

import math
from dataclasses import replace
from fractions import Fraction

from . import quadratics, ranges
from .facts import Facts
from .quadratics import Quadratic, degree, least_value, plus
from .tree import Node


def compose(node: Node, args: list[Facts]) -> Facts:
    exact = quadratics.combine(node, [a.quadratic if a.is_quadratic else None for a in args])
    if exact is not None:
        return of_quadratic(exact)
    if not args:
        return Facts(ranges.of_leaf(node), True, True, {}, True, True, is_fixed=True)
    bounds = ranges.combine(node.op, *[a.range for a in args])
    if not all(a.is_fixed for a in args):
        base = Facts(bounds, all(a.total for a in args), all(a.smooth for a in args))
        return _apply(node.op, base, args[0], args[-1])
    if not (all(a.total for a in args) and ranges.is_defined(node.op, *[a.range for a in args])):
        return Facts(ranges.EVERYTHING, False, False)
    if bounds[0] == bounds[1]:
        return of_quadratic(plus({}, {(): Fraction(bounds[0])}))
    return Facts(bounds, True, True, {}, True, True, is_fixed=True)


def of_quadratic(p: Quadratic) -> Facts:
    low, high = least_value(p), least_value(plus({}, p, -1))
    bounds = -math.inf if low is None else low, math.inf if high is None else -high
    return Facts(bounds, True, True, p, True, True, is_quadratic=True, is_fixed=not degree(p))


def _apply(op: str, g: Facts, u: Facts, v: Facts) -> Facts:
    """Add to g what the operation's own rule proves. For one argument, v is u."""
    match op:
        case "+" | "-":
            return _sum(g, u, v if op == "+" else scaled(v, Fraction(-1)))
        case "negative":
            return scaled(u, Fraction(-1))
        case "*" if u.constant is not None:
            return scaled(v, u.constant)
        case "*" if v.constant is not None:
            return scaled(u, v.constant)
        case "*" if u.is_fixed or v.is_fixed:
            return _stretched(g, *((v, u) if u.is_fixed else (u, v)))
        case "*":
            log_convex = u.best_root == v.best_root == math.inf
            positive = u.positive and v.positive
            return replace(
                g,
                rest_convex=log_convex,
                root=math.inf if log_convex else 0,
                strictly_positive=positive,
            )
        case "/" if v.constant:
            return scaled(u, 1 / v.constant)
        case "/":
            return _quotient(g, u, v)
        case "^" if v.constant is not None:
            return _power(g, u, v.constant)
        case "^" | "odd_power" if v.is_fixed and u.nonnegative and v.constant is None:
            # Between two whole numbers, what the rule proves for an exponent holds for higher ones.
            low, high = v.range
            if ranges.is_finite(low) and math.floor(low) < low <= high < math.floor(low) + 1:
                return _power(g, u, Fraction(low))
        case "odd_power" if v.constant is not None and u.nonnegative:
            return _power(g, u, v.constant)
        case "odd_power":
            return replace(
                g,
                total=g.total and (v.positive or u.nonzero),
                smooth=g.smooth and (v.range[0] >= 1 or u.nonzero),
            )
        case "^" if u.is_fixed and u.range[0] > 0:
            rate = Facts(ranges.combine("ln", u.range), True, True)
            exponent = _stretched(replace(g, range=ranges.times(rate.range, v.range)), v, rate)
            return _apply("exp", g, exponent, exponent)
        case "sqrt":
            return _power(g, u, Fraction(1, 2))
        case "exp":
            return replace(
                g, rest_convex=u.convex, root=math.inf if u.convex else 0, strictly_positive=True
            )
        case "ln":
            log_convex = u.positive and u.best_root == math.inf
            return replace(
                g, total=g.total and u.positive, rest_convex=log_convex, rest_concave=u.concave
            )
        case "abs":
            return _absolute(g, u)
        case "cosh":
            convex = _absolute(g, u).convex
            return replace(g, rest_convex=convex, root=math.inf if convex else 0)
        case "max":
            return replace(
                g,
                smooth=False,
                smooth_where_positive=g.smooth and 0 in (u.constant, v.constant),
                rest_convex=u.convex and v.convex,
                root=min(u.best_root, v.best_root),
            )
        case "min":
            return replace(g, smooth=False, rest_concave=u.concave and v.concave)
        case "asin" | "acos":
            inside = u.range[0] > -1 and u.range[1] < 1
            return replace(g, total=g.total and inside, smooth=g.smooth and inside)
        case "tan":
            return replace(g, total=g.total and ranges.is_defined(op, u.range))
    if op in ("^", "odd_power"):
        return replace(g, total=g.total and u.positive, smooth=g.smooth and u.positive)
    return g


def scaled(u: Facts, c: Fraction) -> Facts:
    same = replace(u, range=ranges.times(u.range, (c, c)), quadratic=plus({}, u.quadratic, c))
    if c > 0:
        return same
    flipped = replace(same, rest_convex=u.rest_concave, rest_concave=u.rest_convex)
    return replace(flipped, root=0, strictly_positive=False, smooth_where_positive=False)


def _stretched(g: Facts, u: Facts, factor: Facts) -> Facts:
    """u times a constant of which only a range is known."""
    if not factor.nonzero:
        return replace(g, rest_convex=u.affine, rest_concave=u.affine)
    like = scaled(u, Fraction(1 if factor.positive else -1))
    return replace(
        g,
        rest_convex=like.convex,
        rest_concave=like.concave,
        root=like.best_root,
        strictly_positive=like.positive,
        smooth_where_positive=like.smooth_where_positive,
    )


def _quotient(g: Facts, u: Facts, v: Facts) -> Facts:
    inverse = Facts(ranges.power(v.range, -1), v.total, v.smooth)
    inverse = replace(_power(inverse, v, Fraction(-1)), is_fixed=v.is_fixed)
    g = _apply("*", replace(g, total=u.total and inverse.total), u, inverse)
    # s²/t is convex, rises in s ≥ 0 and falls in t > 0.
    if u.best_root >= 2 and v.concave and v.nonnegative:
        return g if g.convex else replace(g, quadratic={}, rest_convex=True, rest_concave=False)
    return g


def _sum(g: Facts, u: Facts, v: Facts) -> Facts:
    lowered = any(
        a.smooth_where_positive and b.constant is not None and b.constant <= 0
        for a, b in ((u, v), (v, u))
    )
    return replace(
        g,
        quadratic=plus(u.quadratic, v.quadratic),
        rest_convex=u.rest_convex and v.rest_convex,
        rest_concave=u.rest_concave and v.rest_concave,
        strictly_positive=(u.positive and v.range[0] >= 0) or (v.positive and u.range[0] >= 0),
        smooth_where_positive=lowered,
        root=min(u.best_root, v.best_root) if g.range[0] >= 0 else 0,
    )


def _absolute(g: Facts, u: Facts) -> Facts:
    if u.nonnegative:
        return u
    if u.range[1] <= 0:
        return scaled(u, Fraction(-1))
    size = ranges.combine("abs", u.range)
    return Facts(size, g.total, False, rest_convex=u.affine, smooth_where_positive=u.smooth)


def _power(g: Facts, u: Facts, p: Fraction) -> Facts:
    whole = p.denominator == 1
    if whole and p % 2 == 0:
        u = replace(_absolute(g, u), smooth=u.smooth)
    total = g.total and (u.nonzero if p < 0 else True) and (whole or u.nonnegative)
    # A convex function is Lipschitz near its zeros, so a power above 1 irons out its kink there.
    ironed = p > 1 and u.smooth_where_positive and u.convex and u.nonnegative
    smooth = ironed or (u.smooth and (whole or p > 1 or u.positive))
    # A fractional power is defined only where u ≥ 0, which is a convex set if u is concave.
    on_half_line = u.nonnegative or (not whole and u.concave)
    root = p * u.best_root if p > 0 else math.inf if p < 0 and u.concave and u.positive else 0
    if p < 0:
        convex = u.concave and (u.nonnegative or not whole)
    else:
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
