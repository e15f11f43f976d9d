"""Typeset pieces for the statements of shapes, such as ‖x − (1, 2)‖ or x − 2y."""

from collections.abc import Sequence

from .tree import variable, variable_names
from .writing import Typeset, typeset_node


def value(number: float) -> str:
    """To ten digits past the units, so that sets far from the origin stay apart."""
    digits = min(9 + len(str(int(abs(number)))), 15)
    return f"{number + 0.0:.{digits}g}".replace("-", "−")


def listed(numbers: Sequence[float]) -> str:
    return ", ".join(map(value, numbers))


def linear(coefficients: Sequence[float]) -> Typeset:
    names = variable_names(len(coefficients))
    pieces: Typeset = []
    for axis, c in enumerate(coefficients):
        if c:
            sign = (" − " if c < 0 else " + ") if pieces else "−" * (c < 0)
            pieces += [sign + value(abs(c)) * (abs(c) != 1), *typeset_node(variable(axis), names)]
    return pieces


def distance_from(center: Sequence[float]) -> Typeset:
    return ["‖", ["i", "x"], f" − ({listed(center)})‖" if any(center) else "‖"]
