"""Each function that can be typed, in terms of the tree's few operations."""

from collections.abc import Callable
from functools import partial

from ..functions import FUNCTIONS
from ..tree import Node
from .spellings import ALIASES
from .terms import Term, apply, figure, fold, leaf, norm, power, square, total


def radians(angle: Term) -> Term:
    return apply("/", apply("*", angle, leaf(Node("pi"))), figure(180))


def logarithm(value: Term, base: Term) -> Term:
    natural = apply("ln", value)
    return natural if base.node.op == "e" else apply("/", natural, apply("ln", base))


def root(value: Term, degree: Term) -> Term:
    return power(value, apply("/", figure(1), degree))


# These take numbers, and work on vectors entry by entry.
EACH: dict[str, Callable[..., Term]] = {
    **{name: partial(apply, name) for name in FUNCTIONS if name not in ("max", "min")},
    "sind": lambda a: apply("sin", radians(a)),
    "cosd": lambda a: apply("cos", radians(a)),
    "tand": lambda a: apply("tan", radians(a)),
    "sec": lambda a: apply("/", figure(1), apply("cos", a)),
    "csc": lambda a: apply("/", figure(1), apply("sin", a)),
    "cot": lambda a: apply("/", apply("cos", a), apply("sin", a)),
    "log": partial(apply, "ln"),
    "log2": lambda a: logarithm(a, figure(2)),
    "log10": lambda a: logarithm(a, figure(10)),
    "log1p": lambda a: apply("ln", apply("+", figure(1), a)),
    "expm1": lambda a: apply("-", apply("exp", a), figure(1)),
    "softplus": lambda a: apply("ln", apply("+", figure(1), apply("exp", a))),
    "cbrt": lambda a: root(a, figure(3)),
    "nthroot": root,
    "pow": power,
    "square": square,
    "pos": lambda a: apply("max", a, figure(0)),
    "radians": radians,
    "array": lambda a: a,
}
# These take any count of numbers, or one vector.
ALL: dict[str, Callable[..., Term]] = {
    "max": lambda *args: fold("max", args),
    "min": lambda *args: fold("min", args),
    "hypot": lambda *args: norm(args, figure(2)),
    "sum": lambda *args: total(args),
    "mean": lambda *args: apply("/", total(args), figure(len(args))),
    "sum_squares": lambda *args: total(map(square, args)),
    "logsumexp": lambda *args: apply("ln", total(apply("exp", arg) for arg in args)),
}
NORMS = {"norm": "2", "pnorm": "2", "norm1": "1", "norm2": "2", "norm_inf": "inf"}
# These have no builder, since the reader works them out from the shapes of their arguments.
OF_VECTORS = (*NORMS, "dot", "transpose", "diag")
BUILDERS = EACH | ALL | dict.fromkeys(OF_VECTORS)
TAKES_TWO = ("pow", "nthroot", "dot")
# Between the brackets of these, a comma separates arguments.
TAKES_LISTS = {*TAKES_TWO, *ALL, *OF_VECTORS}


def function_named(word: str) -> str | None:
    name = ALIASES.get(word.lower(), word.lower())
    return name if name in BUILDERS else None
