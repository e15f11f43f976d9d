"""Values and exact gradients of an expression, by one pass forward and one back."""

from operator import itemgetter
from typing import Any

import numpy as np

from gbip_core.arrays import Array

from .tree import OPERATIONS, Node, Operation, constant


class Function:
    """An expression as a function of points of shape (..., n). It gives NaN where undefined.

    Slots 0 to n − 1 hold the coordinates, and each later slot a constant or an operation's result.
    """

    def __init__(self, node: Node, dimension: int) -> None:
        self.dimension = dimension
        self.slots: list[Any] = [None] * dimension
        self.tape: list[tuple[int, Operation, tuple[int, ...]]] = []
        self.result = self._place(node)
        # The links of the chain rule, in the order of use. A constant needs none.
        self.links = [
            (slot, arg, partial, itemgetter(slot, *args))
            for slot, operation, args in reversed(self.tape)
            for arg, partial in zip(args, operation.slopes, strict=True)
            if self.slots[arg] is None
        ]

    def _place(self, node: Node) -> int:
        if node.op == "variable":
            return int(node.value)
        if (value := constant(node)) is None:
            args = tuple(map(self._place, node.args))
            self.tape.append((len(self.slots), OPERATIONS[node.op], args))
        self.slots.append(None if value is None else np.float64(value))
        return len(self.slots) - 1

    def _forward(self, x: Array) -> list[Any]:
        values = [*x.T, *self.slots[self.dimension :]]
        for slot, operation, args in self.tape:
            values[slot] = operation.apply(*[values[arg] for arg in args])
        return values

    def _backward(self, values: list[Any], x: Array, careful: bool) -> Array:
        slopes: list[Any] = [0.0] * len(values)
        slopes[self.result] = 1.0
        for slot, arg, partial, inputs in self.links:
            outer, inner = slopes[slot], partial(*inputs(values))
            share = outer * inner
            if careful:  # 0 · ∞ is 0 here, so that a norm has the subgradient 0 at its tip
                share = np.where((outer == 0) | (inner == 0), 0.0, share)
            slopes[arg] = slopes[arg] + share
        gradient = np.empty(x.T.shape)
        for axis in range(self.dimension):
            gradient[axis] = slopes[axis]
        return gradient.T

    def _value(self, values: list[Any], x: Array) -> Array:
        value = values[self.result]
        is_constant = self.slots[self.result] is not None
        return np.full(x.shape[:-1], value) if is_constant else value.T

    @np.errstate(all="ignore")
    def __call__(self, x: Array) -> Array:
        return self._value(self._forward(x), x)

    @np.errstate(all="ignore")
    def with_gradient(self, x: Array) -> tuple[Array, Array]:
        values = self._forward(x)
        gradient = self._backward(values, x, careful=False)
        if np.count_nonzero(np.isnan(gradient)):
            gradient = self._backward(values, x, careful=True)
        return self._value(values, x), gradient
