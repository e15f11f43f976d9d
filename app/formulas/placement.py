"""Move and stretch a formula by rewriting each (x − c)/s in it, so that it stays as typed."""

from collections.abc import Callable, Iterable, Iterator
from typing import NamedTuple

import numpy as np

from gbip_core.extending import Array

from .tree import Node, Statement, constant, number, variable


class Unit(NamedTuple):
    """(variable − center)/scale."""

    axis: int
    center: float = 0.0
    scale: float = 1.0

    @property
    def node(self) -> Node:
        node = variable(self.axis)
        if self.center:
            node = Node("-" if self.center > 0 else "+", (node, number(abs(self.center))))
        return node if self.scale == 1 else Node("/", (node, number(self.scale)))


def _as_unit(node: Node) -> Unit | None:
    if node.op == "variable":
        return Unit(int(node.value))
    if node.op in ("+", "-", "/") and node.args[1].op == "number":
        inner, value = node.args[0], node.args[1].value
        if node.op == "/":
            unit = _as_unit(inner) if inner.op != "/" and value else None
            return unit._replace(scale=value) if unit else None
        if inner.op == "variable":
            return Unit(int(inner.value), value if node.op == "-" else -value)
    return None


def _units(node: Node) -> Iterator[Unit]:
    if unit := _as_unit(node):
        yield unit
    else:
        for arg in node.args:
            yield from _units(arg)


def placement(nodes: Iterable[Node], dimension: int) -> tuple[Array, Array]:
    """A formula's own centre and scales, read off the first use of each variable."""
    center, scales = np.zeros(dimension), np.ones(dimension)
    for unit in reversed([unit for node in nodes for unit in _units(node)]):
        center[unit.axis], scales[unit.axis] = unit.center, unit.scale
    return center, scales


def rewrite(statement: Statement, change: Callable[[Unit], Node]) -> Statement:
    def visit(node: Node) -> Node:
        unit = _as_unit(node)
        return change(unit) if unit else node._replace(args=tuple(map(visit, node.args)))

    return statement._replace(sides=tuple(map(visit, statement.sides)))


def is_constant(statement: Statement) -> bool:
    return constant(statement.f) is not None
