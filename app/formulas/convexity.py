"""Prove convexity, smoothness and definedness by composition rules. False means "not proved"."""

import math
from dataclasses import dataclass, field, replace
from fractions import Fraction
from functools import cached_property

from . import quadratics, ranges
from .quadratics import Quadratic, degree, is_semidefinite, plus
from .tree import Node


@dataclass
class Facts:
    """What is proved of a function g, on its domain.

    g is split as `quadratic` plus a rest, so that x² + xy + y² is judged whole within any sum.
    """

    range: ranges.Range
    total: bool  # defined everywhere
    smooth: bool
    quadratic: Quadratic = field(default_factory=dict)
    rest_convex: bool = False
    rest_concave: bool = False
    is_quadratic: bool = False
    strictly_positive: bool = False
    smooth_where_positive: bool = False
    # g ≥ 0 and g^(1/root) is convex; infinite if log g is. Sums keep it, by Minkowski's inequality.
    root: Fraction | float = 0

    @cached_property
    def convex(self) -> bool:
        return self.rest_convex and is_semidefinite(self.quadratic)

    @cached_property
    def concave(self) -> bool:
        return self.rest_concave and is_semidefinite(plus({}, self.quadratic, -1))

    @property
    def affine(self) -> bool:
        return self.is_quadratic and degree(self.quadratic) <= 1

    @property
    def constant(self) -> Fraction | None:
        fixed = self.is_quadratic and not degree(self.quadratic)
        return self.quadratic.get((), Fraction(0)) if fixed else None

    @cached_property
    def nonnegative(self) -> bool:
        return self.range[0] >= 0 or (self.is_quadratic and is_semidefinite(self.quadratic, True))

    @property
    def positive(self) -> bool:
        return self.range[0] > 0 or self.strictly_positive

    @property
    def nonzero(self) -> bool:
        return self.positive or self.range[1] < 0

    @property
    def best_root(self) -> Fraction | float:
        if not self.nonnegative:
            return 0
        if self.is_quadratic:
            return math.inf if self.constant is not None else 2
        return max(self.root, int(self.convex))


def analyse(node: Node) -> Facts:
    if node.op == "*" and node.args[0] == node.args[1]:
        node = Node("^", (node.args[0], Node("number", value=2.0)))
    args = [analyse(arg) for arg in node.args]
    exact = quadratics.combine(node, [a.quadratic if a.is_quadratic else None for a in args])
    bounds = ranges.combine(node.op, *[a.range for a in args]) if args else ranges.EVERYTHING
    if exact is not None:
        if not degree(exact):
            bounds = (float(exact.get((), 0)),) * 2
        return Facts(bounds, True, True, exact, True, True, is_quadratic=True)
    base = Facts(bounds, all(a.total for a in args), all(a.smooth for a in args))
    return _apply(node.op, base, args[0], args[-1])


def _apply(op: str, g: Facts, u: Facts, v: Facts) -> Facts:
    """Add to g what the operation's own rule proves. For one argument, v is u."""
    match op:
        case "+" | "-":
            return _sum(g, u, v if op == "+" else _scaled(v, Fraction(-1)))
        case "negative":
            return _scaled(u, Fraction(-1))
        case "*" if u.constant is not None:
            return _scaled(v, u.constant)
        case "*" if v.constant is not None:
            return _scaled(u, v.constant)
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
            return _scaled(u, 1 / v.constant)
        case "/":
            inverse = Facts(ranges.combine("/", (1.0, 1.0), v.range), v.total, v.smooth)
            inverse = _power(inverse, v, Fraction(-1))
            return _apply("*", replace(g, total=u.total and inverse.total), u, inverse)
        case "^" if v.constant is not None:
            return _power(g, u, v.constant)
        case "^" if u.constant is not None and u.range[0] > 0:
            exponent = _scaled(v, Fraction(math.log(u.range[0])))
            return _apply("exp", g, exponent, exponent)
        case "^":
            return replace(g, total=g.total and u.positive, smooth=g.smooth and u.positive)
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
            return replace(g, rest_convex=_absolute(g, u).convex)
        case "max":
            hinge = g.smooth and 0 in (u.constant, v.constant)
            return replace(
                g, smooth=False, smooth_where_positive=hinge, rest_convex=u.convex and v.convex
            )
        case "min":
            return replace(g, smooth=False, rest_concave=u.concave and v.concave)
    return replace(g, total=g.total and op not in ("tan", "asin", "acos"))


def _scaled(u: Facts, c: Fraction) -> Facts:
    bounds = ranges.combine("*", u.range, (float(c), float(c)))
    scaled = replace(u, range=bounds, quadratic=plus({}, u.quadratic, c))
    if c > 0:
        return scaled
    flipped = replace(scaled, rest_convex=u.rest_concave, rest_concave=u.rest_convex)
    return replace(flipped, root=0, strictly_positive=False, smooth_where_positive=False)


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
        return replace(u, range=ranges.combine("abs", u.range))
    if u.range[1] <= 0:
        return _scaled(u, Fraction(-1))
    size = ranges.combine("abs", u.range)
    return Facts(size, g.total, False, rest_convex=u.affine, smooth_where_positive=u.smooth)


def _power(g: Facts, u: Facts, p: Fraction) -> Facts:
    whole = p.denominator == 1
    if whole and p % 2 == 0:
        u = replace(_absolute(g, u), smooth=u.smooth)
    total = g.total and (u.nonzero if p < 0 else True) and (whole or u.nonnegative)
    # A convex function is Lipschitz near its zeros, so a power above 1 irons out its kink there.
    ironed = p > 1 and u.smooth_where_positive and u.convex
    smooth = ironed or (u.smooth and (whole or p > 1 or u.positive))
    # A fractional power is defined only where u ≥ 0, which is a convex set if u is concave.
    on_half_line = u.nonnegative or (not whole and u.concave)
    root = p * u.best_root if p > 0 else 0
    if p < 0:
        convex = u.concave and (u.positive or not whole)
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
