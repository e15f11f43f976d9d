"""The functions that a tree may hold. To add one, add an entry to `FUNCTIONS`.

Reading, evaluation, proofs and drawing all work from the entry, and `tests/formulas/
test_functions.py` checks it. A function that is only shorthand, or has a kink, belongs in
`reading/functions.py` instead.
"""

from collections.abc import Callable, Sequence
from math import inf
from typing import Any, Literal, NamedTuple

import numpy as np

Formula = Callable[..., Any]


class Operation(NamedTuple):
    """Its formulas run on floats as they stand, and `analysis.tracing` makes them exact.

    So a derivative or a definition may use only +, −, ×, ÷ and the functions in this table.
    """

    value: Formula
    # One for each argument, as a function of (result, *arguments). Denominators must be positive.
    derivatives: Sequence[Formula]
    domain: tuple[float, float] = (-inf, inf)
    is_domain_open: bool = False
    poles: str | None = None  # it is also undefined where this function is 0
    range: tuple[float, float] | None = None  # its infimum and supremum, unless irrational
    monotonicity: Literal["increasing", "decreasing", "increasing in |a|"] | None = None
    curvature: Literal["convex", "log-convex", "concave"] | None = None
    # The same function in terms of others. It is needed unless it is monotone and mpmath has it.
    definition: Formula | None = None
    stable_derivative: Formula | None = None  # for numbers, if terms cancel in the usual one
    logarithm: "Operation | None" = None  # ln of it, computed without overflow
    aliases: str = ""

    @property
    def is_nonnegative(self) -> bool:
        return self.range is not None and self.range[0] >= 0


def _ln_cosh(a: Any) -> Any:
    size = np.abs(a)
    return np.where(size < 20, np.log1p(2 * np.sinh(size / 2) ** 2), size - np.log(2))[()]


FUNCTIONS = {
    # At a kink these give one valid subgradient: 0 for abs, the first argument's for max and min.
    "abs": Operation(np.abs, [lambda r, a: np.sign(a)], range=(0, inf), aliases="fabs absolute"),
    "max": Operation(
        np.maximum,
        [lambda r, a, b: 1.0 * (a >= b), lambda r, a, b: 1.0 * (a < b)],
        aliases="maximum amax",
    ),
    "min": Operation(
        np.minimum,
        [lambda r, a, b: 1.0 * (a <= b), lambda r, a, b: 1.0 * (a > b)],
        aliases="minimum amin",
    ),
    # The provers treat this one as a power.
    "sqrt": Operation(np.sqrt, [lambda r, a: 0.5 / r], domain=(0, inf), range=(0, inf)),
    "exp": Operation(
        np.exp, [lambda r, a: r], range=(0, inf), monotonicity="increasing", curvature="log-convex"
    ),
    "ln": Operation(
        np.log,
        [lambda r, a: 1 / a],
        domain=(0, inf),
        is_domain_open=True,
        range=(-inf, inf),
        monotonicity="increasing",
        curvature="concave",
    ),
    "sin": Operation(np.sin, [lambda r, a: np.cos(a)], range=(-1, 1)),
    "cos": Operation(np.cos, [lambda r, a: -np.sin(a)], range=(-1, 1)),
    "tan": Operation(
        np.tan, [lambda r, a: 1 + r * r], poles="cos", definition=lambda a: np.sin(a) / np.cos(a)
    ),
    "sinh": Operation(
        np.sinh,
        [lambda r, a: np.cosh(a)],
        range=(-inf, inf),
        monotonicity="increasing",
        definition=lambda a: 0.5 * (np.exp(a) - np.exp(-a)),
    ),
    "cosh": Operation(
        np.cosh,
        [lambda r, a: np.sinh(a)],
        range=(1, inf),
        monotonicity="increasing in |a|",
        curvature="log-convex",
        definition=lambda a: 0.5 * (np.exp(a) + np.exp(-a)),
        logarithm=Operation(_ln_cosh, [lambda r, a: np.tanh(a)]),
    ),
    "tanh": Operation(
        np.tanh,
        [lambda r, a: 1 - r * r],
        range=(-1, 1),
        monotonicity="increasing",
        definition=lambda a: np.sinh(a) / np.cosh(a),
        stable_derivative=lambda r, a: np.cosh(a) ** -2,
    ),
    "asin": Operation(
        np.arcsin,
        [lambda r, a: 1 / np.sqrt(1 - a * a)],
        domain=(-1, 1),
        monotonicity="increasing",
        aliases="arcsin",
    ),
    "acos": Operation(
        np.arccos,
        [lambda r, a: -1 / np.sqrt(1 - a * a)],
        domain=(-1, 1),
        monotonicity="decreasing",
        definition=lambda a: -np.arcsin(a) + np.pi / 2,
        aliases="arccos",
    ),
    "atan": Operation(
        np.arctan, [lambda r, a: 1 / (1 + a * a)], monotonicity="increasing", aliases="arctan"
    ),
}
# What the reader says of some names, for as long as no entry has them.
MISSING_FUNCTIONS = {
    "tg ctg cotg cosec sh ch th": "write tan, cot, csc, sinh, cosh or tanh",
    r"sgn sign floor ceil round mod \binom det tr Re Im erf erfc sinc sech csch coth "
    "asinh acosh atanh arsinh arcosh artanh arcsinh arccosh arctanh": "it is not one of the "
    "known functions; write it with others",
}
