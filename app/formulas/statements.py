"""Typeset pieces for the statements of shapes, such as ‖x − (1, 2)‖ or x − 2y."""

import math
import re
from collections.abc import Sequence

from .reading.names import plain_name
from .reading.spellings import GREEK
from .tree import variable, variable_names
from .writing import Typeset, typeset_node

PRINTED = {"pi": "π", "-": "−", "**": "^", "*": "·"} | GREEK
MOST_TERMS = 8  # of a sum that is written out
LOWERED = str.maketrans("0123456789", "₀₁₂₃₄₅₆₇₈₉")


def _printed(expression: str) -> str:
    """Still text that can be typed back in."""
    text = re.sub(r"\\?([a-zA-Z]+|\*+|-)", lambda m: PRINTED.get(m[1], m[0]), expression)
    return re.sub(r"(?<![a-zA-Z]{2})_\{?(\d+)\}?", lambda m: m[1].translate(LOWERED), text)


def value(number: float | str) -> str:
    """To ten digits past the units, so that sets far from the origin stay apart."""
    if isinstance(number, str):
        return _printed(number)
    if math.isinf(number):
        return "−" * (number < 0) + "∞"
    digits = min(9 + len(str(int(abs(number)))), 15)
    return f"{number + 0.0:.{digits}g}".replace("-", "−")


def listed(numbers: Sequence[float | str]) -> str:
    return ", ".join(map(value, numbers))


def interval(low: float | str, high: float | str) -> str:
    return (
        f"{'(' if low == -math.inf else '['}{listed((low, high))}{')' if high == math.inf else ']'}"
    )


def linear(coefficients: Sequence[float | str]) -> Typeset:
    names = variable_names(len(coefficients))
    pieces: Typeset = []
    terms = [(axis, c) for axis, c in enumerate(coefficients) if c]
    is_long = len(terms) > MOST_TERMS
    for axis, c in [*terms[:2], terms[-1]] if is_long else terms:
        if is_long and axis == terms[-1][0]:
            pieces.append(" + ⋯")
        if isinstance(c, str):
            factor = value(c) if plain_name(c) else f"({value(c)})"
            pieces += [" + " * bool(pieces) + factor + " ", *typeset_node(variable(axis), names)]
        else:
            sign = (" − " if c < 0 else " + ") if pieces else "−" * (c < 0)
            pieces += [sign + value(abs(c)) * (abs(c) != 1), *typeset_node(variable(axis), names)]
    return pieces


def distance_from(center: Sequence[float | str]) -> Typeset:
    return ["‖", ["i", "x"], f" − ({listed(center)})‖" if any(center) else "‖"]
