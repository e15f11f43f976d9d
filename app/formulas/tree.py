"""The expression tree, and the operations that it may hold."""

import operator
from fractions import Fraction
from functools import reduce
from typing import NamedTuple

import numpy as np

from .functions import FUNCTIONS, Operation

# Parameters by their plain names, such as a_1, in a form that a cache can take.
Values = tuple[tuple[str, float], ...]


class Node(NamedTuple):
    """An operation on `args`; or a leaf: "number", "variable" (`value` is its axis), "pi", "e".

    Any other leaf is a parameter with its value. Those are for writing a tree out: see `numeric`.
    """

    op: str
    args: tuple["Node", ...] = ()
    value: float = 0.0


class Statement(NamedTuple):
    """Expressions with a relation between each two: "<=", ">=" or "="."""

    sides: tuple[Node, ...]
    relations: tuple[str, ...]

    @property
    def f(self) -> Node:
        """The function whose level set {f ≤ 0} the statement describes."""
        pairs = zip(self.sides, self.relations, self.sides[1:], strict=False)
        parts = [_excess(b, a) if relation == ">=" else _excess(a, b) for a, relation, b in pairs]
        return reduce(lambda a, b: Node("max", (a, b)), parts) if parts else self.sides[0]

    @property
    def numeric(self) -> "Statement":
        return self._replace(sides=tuple(map(numeric, self.sides)))


def _excess(a: Node, b: Node) -> Node:
    """a − b, with a side that is 0 left out."""
    if b == number(0):
        return a
    return Node("negative", (b,)) if a == number(0) else Node("-", (a, b))


CONSTANTS = {"pi": np.pi, "e": np.e}
OPERATIONS = FUNCTIONS | {
    "+": Operation(operator.add, [lambda r, a, b: 1.0, lambda r, a, b: 1.0]),
    "-": Operation(operator.sub, [lambda r, a, b: 1.0, lambda r, a, b: -1.0]),
    "*": Operation(operator.mul, [lambda r, a, b: b, lambda r, a, b: a]),
    "/": Operation(operator.truediv, [lambda r, a, b: 1 / b, lambda r, a, b: -r / b]),
    # The exponent is not lowered if it is 0, so that a⁰ has the derivative 0 at a = 0 too.
    "^": Operation(
        operator.pow, [lambda r, a, b: b * a ** (b - (b != 0)), lambda r, a, b: r * np.log(a)]
    ),
    # sign(a)·|a|ᵇ for a constant b: a power such as a^(1/3), which is real for a < 0 too.
    "odd_power": Operation(
        lambda a, b: np.sign(a) * np.abs(a) ** b,
        [lambda r, a, b: b * np.abs(a) ** (b - 1), lambda r, a, b: r * np.log(np.abs(a))],
    ),
    "negative": Operation(operator.neg, [lambda r, a: -1.0]),
}


def number(value: float) -> Node:
    return Node("negative", (number(-value),)) if value < 0 else Node("number", value=value + 0.0)


def as_decimal(value: float) -> Fraction:
    """The decimal that was typed: 0.1 is exactly 1/10."""
    return Fraction(repr(float(value)))


def variable(axis: int) -> Node:
    return Node("variable", value=axis)


def variable_names(dimension: int) -> tuple[str, ...]:
    if dimension <= 3:
        return ("x", "y", "z")[:dimension]
    return tuple(f"x{axis + 1}" for axis in range(dimension))


def parameters(node: Node) -> set[str]:
    if node.args:
        return set().union(*map(parameters, node.args))
    return set() if node.op in ("number", "variable", *CONSTANTS) else {node.op}


def numeric(node: Node) -> Node:
    """The tree with each parameter replaced by its value, ready to be evaluated or analysed."""
    if node.args:
        return node._replace(args=tuple(map(numeric, node.args)))
    return number(node.value) if parameters(node) else node


def axes_of(node: Node) -> set[int]:
    """The variables that it uses."""
    if node.op == "variable":
        return {int(node.value)}
    return set().union(*map(axes_of, node.args))


def substituted(node: Node, values: dict[int, Node]) -> Node:
    """The tree with some variables replaced, by their axes."""
    if node.op == "variable":
        return values.get(int(node.value), node)
    return node._replace(args=tuple(substituted(arg, values) for arg in node.args))


def size(node: Node) -> int:
    return 1 + sum(map(size, node.args))


def constant(node: Node) -> float | None:
    """The value of an expression that has no variable."""
    if not node.args:
        return None if node.op == "variable" else CONSTANTS.get(node.op, node.value)
    values = []
    for arg in node.args:
        if (value := constant(arg)) is None:
            return None
        values.append(np.float64(value))
    with np.errstate(all="ignore"):
        return float(OPERATIONS[node.op].value(*values))
