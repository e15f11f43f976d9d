"""A typed set as several conditions g ≤ 0 that all hold, each smooth and defined everywhere.

So |u| ≤ c is u ≤ c and −u ≤ c, and neither is thin however small c is. The end of a domain is a
condition of its own.
"""

from collections.abc import Iterator
from math import inf

import numpy as np

from ..formulas.tree import OPERATIONS, Node, constant, number, size

MAX_STEPS = 100
ZERO, ONE = number(0), number(1)
Term = tuple[float, Node]


def nodes(node: Node) -> Iterator[Node]:
    waiting = [node]
    while waiting:
        node = waiting.pop()
        yield node
        waiting += node.args


def _minus(a: Node, b: Node) -> Node:
    return Node("-", (a, b))


def _exponent(node: Node) -> float | None:
    """p, if the node is uᵖ."""
    if node.op == "sqrt":
        return 0.5
    return constant(node.args[1]) if node.op == "^" else None


def _is_never_negative(node: Node) -> bool:
    if (value := constant(node)) is not None:
        return value >= 0
    if node.op in ("+", "*", "/", "min"):
        return all(map(_is_never_negative, node.args))
    if node.op == "max":
        return any(map(_is_never_negative, node.args))
    if (power := _exponent(node)) is not None:
        return power % 2 != 1 or _is_never_negative(node.args[0])
    return bool(node.args) and OPERATIONS[node.op].is_nonnegative


def _argument_limits(node: Node) -> tuple[float, float]:
    """The bounds that the node's own operation sets on a first argument that varies."""
    if not node.args or constant(node.args[0]) is not None:
        return -inf, inf
    low, high = OPERATIONS[node.op].domain
    if node.op == "^" and ((power := _exponent(node)) is None or power % 1):
        low = 0
    return (-inf, high) if low == 0 and _is_never_negative(node.args[0]) else (low, high)


def _domain(node: Node) -> list[Node]:
    low, high = _argument_limits(node)
    upper = [_minus(node.args[0], number(high))] if high < inf else []
    return [*upper, _minus(number(low), node.args[0])] if low > -inf else upper


def _extended(node: Node) -> Node:
    """The same function within its domain, continued beyond it without a jump."""
    args = list(map(_extended, node.args))
    low, high = _argument_limits(node)
    if high < inf:
        args[0] = Node("min", (args[0], number(high)))
    if low > -inf:
        args[0] = Node("max", (args[0], number(low + 1e-300)))  # ln is not defined at 0
    return node._replace(args=tuple(args))


def _domains(f: Node) -> list[Node]:
    return list(dict.fromkeys(condition for node in nodes(f) for condition in _domain(node)))


def _joined(op: str, parts: list[Node]) -> Node:
    """Join the parts with `op` in a balanced tree, which stays shallow."""
    if (half := len(parts) // 2) == 0:
        return parts[0] if parts else ZERO
    return Node(op, (_joined(op, parts[:half]), _joined(op, parts[half:])))


def _guarded(f: Node) -> Node:
    domains = _domains(f)
    is_small = sum(map(size, domains)) <= 2 * MAX_STEPS
    return _joined("max", list(map(_extended, [f, *domains]))) if domains and is_small else f


def _terms(node: Node, factor: float = 1.0) -> list[Term]:
    """The node as a sum of multiples. A constant is a multiple of ONE."""
    if (value := constant(node)) is not None:
        return [(factor * value, ONE)]
    if node.op == "negative":
        return _terms(node.args[0], -factor)
    if node.op in ("+", "-"):
        a, b = node.args
        return _terms(a, factor) + _terms(b, factor if node.op == "+" else -factor)
    if node.op in ("*", "/"):
        a, b = node.args
        if value := constant(b):
            return _terms(a, factor * value if node.op == "*" else factor / value)
        if node.op == "*" and (value := constant(a)):
            return _terms(b, factor * value)
    return [(factor, node)]


def _at_most(node: Node, bound: Node) -> list[Node] | None:
    """Conditions for node ≤ bound."""
    u = node.args[0]
    if node.op == "max":
        return [_minus(arg, bound) for arg in node.args]
    if node.op == "abs":
        return [_minus(u, bound), _minus(_minus(ZERO, u), bound)]
    if (c := constant(bound)) is None:
        return None
    if node.op == "ln":
        return [_minus(u, Node("exp", (bound,))), *_domain(node)]
    if node.op == "exp":
        return [_minus(u, Node("ln", (bound,)))] if c > 0 else [ONE]
    if (power := _exponent(node)) is None or power <= 0 or power % 2 == 1:
        return None
    if c < 0:
        return [ONE]
    root = number(float(np.float64(c) ** (1 / power)))
    return [_minus(u if power % 1 else Node("abs", (u,)), root), *_domain(node)]


def _at_least(node: Node, bound: Node) -> list[Node] | None:
    """Conditions for node ≥ bound."""
    u = node.args[0]
    if node.op == "min":
        return [_minus(bound, arg) for arg in node.args]
    if node.op == "ln":
        return [_minus(Node("exp", (bound,)), u)]
    if node.op == "exp" and (constant(bound) or 0) > 0:
        return [_minus(Node("ln", (bound,)), u)]
    if _exponent(node) == 0.5 and (_domain(node) or constant(bound) is not None):
        return [_minus(Node("^", (Node("max", (bound, ZERO)), number(2))), u)]
    return None


def _simpler(f: Node) -> list[Node] | None:
    """Conditions for f ≤ 0, by solving for one of its terms. Corners are taken apart first."""
    terms = _terms(f)
    for i in sorted(range(len(terms)), key=lambda i: terms[i][1].op not in ("abs", "max", "min")):
        factor, node = terms[i]
        if node.args and factor:
            rest = [
                Node("*", (number(-c / factor), term)) for c, term in terms[:i] + terms[i + 1 :]
            ]
            if parts := (_at_most if factor > 0 else _at_least)(node, _joined("+", rest)):
                return parts
    return None


@np.errstate(all="ignore")
def pieces(f: Node) -> list[Node]:
    """Conditions whose sets meet in {f ≤ 0}. A formula that would make too many stays whole."""
    waiting, seen, found = [f], {f}, []
    while waiting:
        node = waiting.pop()
        if len(seen) > MAX_STEPS or size(node) > 3 * MAX_STEPS:
            return [_guarded(f)]
        if (parts := _simpler(node)) is None:
            found.append(_extended(node))
            parts = _domains(node)
        waiting += [part for part in dict.fromkeys(parts) if part not in seen]
        seen.update(parts)
    return found


def whole(f: Node) -> Node:
    """One function with the same set, which also leads toward the domain from outside it."""
    return _joined("max", pieces(f)) if _domains(f) else f


def seams(f: Node) -> list[Node]:
    """Functions whose signs change where f has a crease, a pole or an end."""
    found = _domains(f)
    for node in nodes(f):
        if node.op == "/":
            found.append(node.args[1])
        elif node.args and (poles := OPERATIONS[node.op].poles):
            found.append(Node(poles, node.args))
        elif node.op in ("max", "min"):
            found.append(_minus(*node.args))
        elif node.op in ("abs", "odd_power") or (_exponent(node) or 0) < 0:
            found.append(node.args[0])
    return [seam for seam in dict.fromkeys(found) if constant(seam) is None]
