"""Turn an entry's numpy formula into a tree, so that exact arithmetics can evaluate it too."""

from collections.abc import Callable, Sequence
from functools import cache
from typing import Any, TypeVar

import numpy as np

from ..functions import FUNCTIONS, Formula
from ..tree import Node, number, variable

T = TypeVar("T")
NAMES: dict[Any, str] = {entry.value: name for name, entry in FUNCTIONS.items()}
NAMES |= {np.add: "+", np.subtract: "-", np.multiply: "*", np.divide: "/", np.power: "^"}
NAMES[np.negative] = "negative"


class _Tracer(np.lib.mixins.NDArrayOperatorsMixin):
    """Stands in for an array, and records what numpy is asked to do with it."""

    def __init__(self, node: Node) -> None:
        self.node = node

    def __array_ufunc__(self, ufunc: np.ufunc, method: str, *args: Any, **_: Any) -> "_Tracer":
        return _Tracer(Node(NAMES[ufunc], tuple(map(_as_node, args))))


def _as_node(value: _Tracer | float) -> Node:
    if isinstance(value, _Tracer):
        return value.node
    if 64 * value % 1 == 0:
        return number(value)
    assert 64 * value / np.pi % 1 == 0, "a rounded constant would make proofs unsound"
    return Node("*", (number(value / np.pi), Node("pi")))


@cache
def trace(formula: Formula, count: int) -> Node:
    """The tree of a formula with `count` arguments, which become its variables."""
    return _as_node(formula(*(_Tracer(variable(i)) for i in range(count))))


def substitute(node: Node, inputs: Sequence[T], apply: Callable[..., T]) -> T:
    """Evaluate a tree in the arithmetic of `apply(node, *arguments)`."""
    if node.op == "variable":
        return inputs[int(node.value)]
    return apply(node, *[substitute(arg, inputs, apply) for arg in node.args])
