"""Sets that are typed by name, as the page prints them: boxes, balls, ellipses and hulls."""

import re
from collections.abc import Iterator
from typing import Any

from ...errors import SceneError
from ..tree import Values
from .numbers import entries, evaluate, is_fixed

CURVED_EQUATION = "only a linear equation, such as x + y = 1, is a convex set; try ≤ or ≥"
INFINITE = r"\s*[-−+]?\s*(?:∞|\\infty|[iI]nf)\s*"
# A round bracket stands only beside an infinite end.
INTERVAL = rf"(?:\[|\((?={INFINITE}[,;]))([^\[\]]*?)(?:\]|(?:(?<=∞)|(?<=nf)|(?<=infty))\s*\))"
TIMES = r"\s*(?:[×x]|\\times)\s*"
POINT = r"[(\[](?:[^()\[\]]|\([^()]*\))*[)\]]"
EXPONENT = r"\^\s*\{?(?P<raised>\d+|[nd])\}?|(?P<superscript>[²³ⁿ])"
BOX = re.compile(rf"{INTERVAL}(?:(?:{TIMES}{INTERVAL})+|\s*(?:{EXPONENT}))")
BALL = re.compile(rf"B\s*[(\[]\s*({POINT}|0)\s*[,;]\s*(.+)[)\]]")
ELLIPSOID = re.compile(rf"semi-axes (.+) at ({POINT})(?:, turned (.+?)°?)?")
ORTHANT = re.compile(
    r"R\^?(?P<before>\d{1,9}|[nd])?[_^]?"  # the dimension stands before the sign or after it
    r"(?:(?P<positive>\+\+?|(?:≥|>=?|\\geq?)0)|--?|(?:≤|<=?|\\leq?)0)\^?(?P<after>\d{1,9}|[nd])?"
)
LINE = re.compile(r"\s*(?:R|\\math[a-z]+\s*\{?R\}?)\s*")
HULL = re.compile(r"(?:\\\w+\s*\{)?\\?conv\}?\s*[{(]+?(.*)[})]")


def _number(text: str, values: Values) -> float | str:
    """A number with parameters or ambiguities stays as it is written."""
    if re.fullmatch(INFINITE, text):
        return "-inf" if text.strip()[0] in "-−" else "inf"
    value, warnings = evaluate(text, values)
    return value if is_fixed(text) and not warnings else text.strip()


def ambiguities(field: object, values: Values) -> Iterator[str]:
    """Yield the ambiguities in the numbers of a shape."""
    if isinstance(field, dict):
        field = [value for name, value in field.items() if name != "type"]
    if isinstance(field, list | tuple):
        for entry in field:
            yield from ambiguities(entry, values)
    elif isinstance(field, str) and not re.fullmatch(INFINITE, field):
        yield from evaluate(field, values)[1]


def _point(text: str, dimension: int, values: Values) -> list[float | str]:
    if len(point := [_number(entry, values) for entry in entries(text)]) != dimension:
        raise SceneError(f"“{text}” must have {dimension} coordinates")
    return point


def _interval(text: str) -> list[str] | None:
    """Return the two ends of [a, b], as text."""
    match = None if BOX.fullmatch(text.strip()) else re.fullmatch(rf"\s*{INTERVAL}\s*", text)
    ends = entries(f"[{match[1]}]") if match else []
    return ends if len(ends) == 2 else None


def without_orthant(text: str) -> str:
    """Rewrite ℝ₊ as [0, ∞), ℝ²₋ as (−∞, 0]^2, and in a product ℝ as (−∞, ∞)."""
    if len(factors := re.split(r"(×|\\times)", text)) > 1 and "R" in text:
        return "".join(" (-∞, ∞) " if LINE.fullmatch(f) else without_orthant(f) for f in factors)
    bare = re.sub(r"\\math[a-z]+|[\s{}]", "", text).translate(str.maketrans("²³ⁿ₊₋⁺−", "23n+-+-"))
    if not (match := ORTHANT.fullmatch(bare)):
        return text
    side, size = "[0, ∞)" if match["positive"] else "(-∞, 0]", match["before"] or match["after"]
    return f"{side}^{size}" if size else side


def _between(low: object, middle: str, high: object) -> str:
    return " <= ".join(s for s in map(str, (low, middle, high)) if not re.fullmatch(INFINITE, s))


def bounded(subject: str, text: str) -> str | None:
    """Write `subject` ∈ [a, b] as a chain of inequalities."""
    if not (ends := _interval(text)):
        return None
    if (chain := _between(ends[0], subject, ends[1])) == subject:
        raise SceneError("an interval needs an end that is finite")
    return chain


def written_out(shape: dict[str, Any]) -> str:
    """Write a shape as inequalities, so that it can be joined with others."""
    if shape["type"] == "box":
        sides = enumerate(zip(shape["lower"], shape["upper"], strict=True), 1)
        chains = (_between(low, f"x_{axis}", high) for axis, (low, high) in sides)
        return "; ".join(chain for chain in chains if "<=" in chain) or "0 <= 0"
    if shape["type"] == "ball":
        gaps = (f"x_{axis} - ({c})" for axis, c in enumerate(shape["center"], 1))
        return f"‖({', '.join(gaps)})‖ <= {shape['radius']}"
    raise SceneError("an ellipse or a hull must be a set of its own")


def named(text: str, dimension: int, values: Values) -> dict[str, Any] | None:
    """Return the fields of the set that `text` names, as a scene holds them."""
    text = text.strip()
    if (box := BOX.fullmatch(text)) or (dimension == 1 and _interval(text)):
        sides = [_point(f"[{side}]", 2, values) for side in re.findall(INTERVAL, text)]
        exponent = (box["raised"] or box["superscript"]) if box else None
        count = (exponent or "1").translate(str.maketrans("²³ⁿ", "23n"))
        if (total := len(sides) * (int(count[:9]) if count.isdigit() else dimension)) != dimension:
            raise SceneError(f"this box has {total} sides, but the dimension is {dimension}")
        lower, upper = zip(*(sides * (dimension // len(sides))), strict=True)
        return {"type": "box", "lower": lower, "upper": upper}
    if ball := BALL.fullmatch(text):
        center = [0.0] * dimension if ball[1] == "0" else _point(ball[1], dimension, values)
        return {"type": "ball", "center": center, "radius": _number(ball[2], values)}
    if oval := ELLIPSOID.fullmatch(text):
        semi_axes, center = (_point(part, dimension, values) for part in oval.group(1, 2))
        angle = _number(oval[3] or "0", values)
        return {"type": "ellipsoid", "center": center, "semi_axes": semi_axes, "angle": angle}
    if hull := HULL.fullmatch(text):
        points = re.findall(POINT, hull[1].strip("{} "))
        if points and not re.sub(POINT, "", hull[1].strip("{} ")).strip(",; "):
            return {"type": "polytope", "vertices": [_point(p, dimension, values) for p in points]}
    return None
