"""Coordinates in which a formula is simplest: its own affine forms, or one inner expression.

A formula that is moved or stretched has the same form in them, and so gets the same proofs.
"""

from collections.abc import Callable, Iterator, Sequence
from fractions import Fraction
from typing import NamedTuple

from ..quadratics import Quadratic, degree, from_number, minus, scaled, total
from ..tree import OPERATIONS, Node
from . import ranges
from .algebra import Sum, from_atom
from .properties import Properties

Term = tuple[Fraction, Node]
Known = Callable[[Node], Properties]


class Chart(NamedTuple):
    """`leaves` gives parts of the formula in the coordinates, and `box` holds its domain.

    A function of a convex coordinate must rise (`trend` is 1), and one of a concave must fall (−1).
    """

    leaves: dict[Node, Sum]
    box: list[ranges.Range]
    trend: int = 0
    is_affine: bool = True


def _forms(node: Node, known: Known) -> Iterator[tuple[Node, bool]]:
    """The largest affine parts, and whether the formula is undefined where each is negative."""
    props = known(node)
    if props.is_quadratic and degree(props.quadratic) <= 1:
        yield node, False
        return
    exponent = known(node.args[1]).exact_value if node.op == "^" else None
    is_root = exponent is not None and exponent.denominator > 1
    if is_root or (node.args and OPERATIONS[node.op].domain[0] == 0):
        base = known(node.args[0])
        if base.is_quadratic and degree(base.quadratic) == 1:
            yield node.args[0], True
    for arg in node.args:
        yield from _forms(arg, known)


def affine_chart(terms: Sequence[Term], known: Known) -> Chart:
    """Each affine form that is independent of those before it becomes a coordinate."""
    forms = [form for _, node in terms for form in _forms(node, known)]
    chart = Chart({}, [])
    basis: list[tuple[tuple[int, ...], Quadratic, Sum]] = []  # a pivot, a form and its value
    for node, is_bounded in sorted(forms, key=lambda form: not form[1]):
        rest, value = known(node).quadratic, from_number(0)
        for pivot, form, its_value in basis:
            if share := rest.get(pivot, 0) / form[pivot]:
                rest = minus(rest, scaled(form, share))
                value = total(value, scaled(its_value, share))
        if degree(rest):
            coordinate = from_atom(len(basis))
            basis.append((max(rest), rest, minus(coordinate, value)))
            chart.box.append(ranges.EVERYTHING)
            value = coordinate
        else:
            value = total(value, from_number(rest.get((), 0)))
        chart.leaves[node] = value
        if is_bounded and len(moving := [key for key in value if key]) == 1:
            [(axis, _)] = moving[0]
            slope = value[moving[0]]
            edge = -value.get((), 0) / slope
            low, high = chart.box[axis]
            chart.box[axis] = (max(low, edge), high) if slope > 0 else (low, min(high, edge))
    return chart


def inner_parts(node: Node, known: Known) -> Iterator[Node]:
    """The convex or concave parts on the way from a formula down to its first variable."""
    inner = next((arg for arg in node.args if not known(arg).is_constant), None)
    if inner is not None and inner.args:
        if known(inner).convex or known(inner).concave:
            yield inner
        yield from inner_parts(inner, known)


def is_function_of(node: Node, inner: Node) -> bool:
    if node == inner:
        return True
    return node.op != "variable" and all(is_function_of(arg, inner) for arg in node.args)


def inner_chart(inner: Node, props: Properties) -> Chart:
    """The coordinate is the highest root of `inner` that is convex: for x² + y², the radius."""
    trend = 1 if props.convex else -1
    if props.affine:
        trend = 0
    root = props.best_root if trend == 1 else 1
    root = root if isinstance(root, Fraction | int) and root > 1 else 1
    box = [ranges.power(props.range, 1 / Fraction(root))]
    return Chart({inner: from_atom(0, root)}, box, trend, is_affine=False)
