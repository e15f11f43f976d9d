"""Each function that can be typed, in terms of the tree's few operations."""

from collections.abc import Callable
from functools import partial
from typing import NamedTuple

from ..functions import FUNCTIONS
from ..tree import Node
from .spellings import ALIASES
from .terms import Term, apply, figure, fold, leaf, norm, power, square, total


class Builder(NamedTuple):
    """`kind` is one of these:

    each: takes `arity` numbers, and works on vectors entry by entry.
    all: takes any count of numbers, or one vector.
    vectors: has no `build`, since the reader must work it out from the shapes of its arguments.
    """

    kind: str
    build: Callable[..., Term] = figure
    arity: int = 1


def radians(angle: Term) -> Term:
    return apply("/", apply("*", angle, leaf(Node("pi"))), figure(180))


def logarithm(value: Term, base: Term) -> Term:
    natural = apply("ln", value)
    return natural if base.node.op == "e" else apply("/", natural, apply("ln", base))


def root(value: Term, degree: Term) -> Term:
    return power(value, apply("/", figure(1), degree))


def _log1p(value: Term) -> Term:
    return apply("ln", apply("+", figure(1), value))


def _reciprocal(op: str, value: Term) -> Term:
    return apply("/", figure(1), apply(op, value))


def _in_degrees(op: str, angle: Term) -> Term:
    return apply(op, radians(angle))


EACH: dict[str, Callable[..., Term]] = {
    **{name: partial(apply, name) for name in FUNCTIONS if name not in ("max", "min")},
    **{f"{name}d": partial(_in_degrees, name) for name in ("sin", "cos", "tan")},
    "sec": partial(_reciprocal, "cos"),
    "csc": partial(_reciprocal, "sin"),
    "cot": lambda a: apply("/", apply("cos", a), apply("sin", a)),
    "log": partial(apply, "ln"),
    "log2": lambda a: logarithm(a, figure(2)),
    "log10": lambda a: logarithm(a, figure(10)),
    "log1p": _log1p,
    "expm1": lambda a: apply("-", apply("exp", a), figure(1)),
    "softplus": lambda a: _log1p(apply("exp", a)),
    "cbrt": lambda a: root(a, figure(3)),
    "square": square,
    "pos": lambda a: apply("max", a, figure(0)),
    "radians": radians,
    "array": lambda a: a,
}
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
BUILDERS = {
    **{name: Builder("each", build) for name, build in EACH.items()},
    "pow": Builder("each", power, 2),
    "nthroot": Builder("each", root, 2),
    **{name: Builder("all", build) for name, build in ALL.items()},
    **{name: Builder("vectors") for name in (*NORMS, "dot", "transpose", "diag")},
}
# Between the brackets of these, a comma separates arguments.
TAKES_LISTS = {name for name, b in BUILDERS.items() if b.kind != "each" or b.arity > 1}


def function_named(word: str) -> str | None:
    name = ALIASES.get(word.lower(), word.lower())
    return name if name in BUILDERS else None
