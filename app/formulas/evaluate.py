"""Values and exact gradients of an expression, by one pass forward and one back."""

import math
from operator import itemgetter
from typing import Any

import numpy as np

from gbip_core.extending import Array, norm

from .functions import Formula, Operation
from .tree import OPERATIONS, Node, constant, number

UNSET = 0.0  # a slope with no term yet. The first term replaces it, which saves an addition
SQUARE = Operation(lambda a: a * a, [lambda r, a: a + a])
# What an operation on positive numbers does to their logarithms.
UNDER_LN = {
    "+": Operation(
        np.logaddexp,
        (
            lambda r, a, b: np.exp(-np.logaddexp(0, b - a)),
            lambda r, a, b: np.exp(-np.logaddexp(0, a - b)),
        ),
    ),
    "*": OPERATIONS["+"],
    "/": OPERATIONS["-"],
}


def _is_exponential(node: Node) -> bool:
    """Whether it is built from exponentials and positive constants by +, ×, ÷ and powers."""
    if (value := constant(node)) is not None:
        return 0 < value < math.inf
    if node.op in UNDER_LN:
        return all(map(_is_exponential, node.args))
    if node.op == "^":
        return _is_exponential(node.args[0])
    return node.op == "exp" or (bool(node.args) and OPERATIONS[node.op].logarithm is not None)


class Function:
    """An expression as a function of points of shape (..., n). It gives NaN where undefined.

    Slots 0 to n − 1 hold the coordinates, and each later slot a constant or an operation's result.
    """

    def __init__(self, node: Node, dimension: int) -> None:
        self.node, self.dimension = node, dimension
        self.slots: list[Any] = [None] * dimension
        self.tape: list[tuple[int, Formula, tuple[int, ...]]] = []
        # The links of the chain rule, from the result back. A constant needs none.
        self.links: list[tuple[int, int, Formula, Formula]] = []
        self.result = self._place(node)

    def __reduce__(self) -> tuple[Any, ...]:
        return Function, (self.node, self.dimension)

    def _place(self, node: Node) -> int:
        if node.op == "variable":
            return int(node.value)
        if (value := constant(node)) is None:
            if node.op == "ln" and _is_exponential(node.args[0]):
                return self._logarithm(node.args[0])
            if node.op == "^" and constant(node.args[1]) == 2:
                return self._append(SQUARE, self._place(node.args[0]))
            return self._append(OPERATIONS[node.op], *map(self._place, node.args))
        self.slots.append(np.float64(value))
        return len(self.slots) - 1

    def _append(self, operation: Operation, *args: int) -> int:
        slot = len(self.slots)
        self.slots.append(None)
        self.tape.append((slot, operation.value, args))
        inputs = itemgetter(slot, *args)
        stable = operation.stable_derivative
        pairs = zip(args, [stable] if stable else operation.derivatives, strict=True)
        self.links[:0] = [(slot, arg, d, inputs) for arg, d in pairs if self.slots[arg] is None]
        return slot

    def _logarithm(self, node: Node) -> int:
        """Place ln(node) without the exponentials in it, which overflow long before it does."""
        if (value := constant(node)) is not None:
            return self._place(number(math.log(value)))
        if node.op == "exp":
            return self._place(node.args[0])
        if logarithm := OPERATIONS[node.op].logarithm:
            return self._append(logarithm, self._place(node.args[0]))
        if node.op == "^":
            base, exponent = node.args
            return self._append(OPERATIONS["*"], self._logarithm(base), self._place(exponent))
        return self._append(UNDER_LN[node.op], *map(self._logarithm, node.args))

    def forward(self, x: Array) -> list[Any]:
        """The value in each slot, with the points' axes reversed."""
        values, coordinates = self.slots.copy(), x.T
        for axis in range(self.dimension):
            values[axis] = coordinates[axis]
        for slot, apply, args in self.tape:  # each takes one argument or two
            first = values[args[0]]
            values[slot] = apply(first, values[args[1]]) if len(args) == 2 else apply(first)
        return values

    def _slopes(self, values: list[Any], guarded: bool) -> list[Any]:
        slopes: list[Any] = [UNSET] * len(values)
        slopes[self.result] = 1.0
        for slot, arg, partial, inputs in self.links:
            outer, inner = slopes[slot], partial(*inputs(values))
            share = outer * inner
            if guarded:  # 0 · ∞ is 0 here, so that a norm has the subgradient 0 at its tip
                share = np.where((outer == 0) | (inner == 0), 0.0, share)
            slopes[arg] = share if slopes[arg] is UNSET else slopes[arg] + share
        return slopes

    def _gradient(self, slopes: list[Any], x: Array) -> Array:
        gradient = np.empty(x.T.shape)
        for axis in range(self.dimension):
            gradient[axis] = slopes[axis]
        return gradient.T

    def _value(self, values: list[Any], x: Array) -> Array:
        value = values[self.result]
        is_constant = self.slots[self.result] is not None
        if x.ndim == 1:
            return value
        return np.full(x.shape[:-1], value) if is_constant else value.T

    @np.errstate(all="ignore")
    def __call__(self, x: Array) -> Array:
        return self._value(self.forward(x), x)

    @np.errstate(all="ignore")
    def with_gradient(self, x: Array, check: Formula | None = None) -> tuple[Array, Array]:
        """If there is a `check`, it gives the value, from x and the slots."""
        values = self.forward(x)
        gradient = self._gradient(self._slopes(values, guarded=False), x)
        if np.count_nonzero(np.isnan(gradient)):
            gradient = self._gradient(self._slopes(values, guarded=True), x)
        return check(x, values) if check else self._value(values, x), gradient

    @np.errstate(all="ignore")
    def newton_step(self, x: Array, trusts: Formula | None = None) -> Array | None:
        """−f ∇f/‖∇f‖² at one point, or 0 where f ≤ 0; None if the gradient is 0 or not finite.

        It is also None if f ≤ 0, and `trusts` rejects x and its slots.
        """
        values = self.forward(x)
        if (value := values[self.result]) <= 0:
            return np.zeros(len(x)) if trusts is None or trusts(x, values) else None
        gradient = self._slopes(values, guarded=False)[: self.dimension]
        if not 0 < (length := math.hypot(*gradient)) < math.inf:
            return None
        return np.array([-value / length * (slope / length) for slope in gradient])

    @np.errstate(all="ignore")
    def cancellation(self, x: Array) -> Array:
        """How far rounding can shift the edge {f = 0} at x, in units of ε; 0 well inside.

        Each operation's rounding reaches f in proportion to its result and to f's slope in it.
        """
        values = self.forward(x)
        slopes = self._slopes(values, guarded=False)
        noise = sum((np.abs(slopes[slot] * values[slot]).T for slot, _, _ in self.tape), 0.0)
        length = noise / norm(self._gradient(slopes, x))
        is_near = self._value(values, x) > -math.ulp(1) * noise
        return np.where(np.isfinite(length) & is_near, length, 0.0)
