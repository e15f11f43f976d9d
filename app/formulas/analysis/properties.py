"""What is proved of an expression. False means "not proved"."""

import math
from dataclasses import dataclass, field
from fractions import Fraction
from functools import cached_property

from ..quadratics import Quadratic, degree, is_semidefinite, scaled
from . import ranges


@dataclass
class Properties:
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
    is_constant: bool = False  # has no variable, though its value may be irrational
    strictly_positive: bool = False
    smooth_where_positive: bool = False
    # g ≥ 0 and g^(1/root) is convex; infinite if log g is. Sums keep it, by Minkowski's inequality.
    root: Fraction | float = 0
    convex_where_positive: bool = False  # max(g, 0) is convex, though g may not be
    by_calculus: bool = False
    # The proof joins pieces, so at a tie of abs, max or min the chain rule may give no subgradient.
    has_ties: bool = False

    @cached_property
    def convex(self) -> bool:
        return self.rest_convex and is_semidefinite(self.quadratic)

    @cached_property
    def concave(self) -> bool:
        return self.rest_concave and is_semidefinite(scaled(self.quadratic, -1))

    @property
    def affine(self) -> bool:
        return self.total and self.convex and self.concave

    @property
    def exact_value(self) -> Fraction | None:
        is_rational = self.is_quadratic and not degree(self.quadratic)
        return self.quadratic.get((), Fraction(0)) if is_rational else None

    @property
    def nonnegative(self) -> bool:
        return self.range[0] >= 0

    @property
    def positive(self) -> bool:
        return self.range[0] > 0 or self.strictly_positive

    @property
    def nonzero(self) -> bool:
        return self.positive or self.range[1] < 0

    @property
    def cuts_are_valid(self) -> bool:
        return self.convex or self.convex_where_positive

    @property
    def best_root(self) -> Fraction | float:
        if not self.nonnegative:
            return 0
        if self.is_constant:
            return math.inf
        if self.is_quadratic:
            return 2
        return max(self.root, int(self.convex))
