"""Typed text as the sets that it describes, and the ambiguities in all the text in a scene."""

from collections.abc import Iterator
from contextlib import suppress
from typing import Any, NamedTuple

import numpy as np

from ..errors import Path, SceneError
from ..formulas.quadratics import as_linear
from ..formulas.reading import Part, read
from ..formulas.reading.meaning import Norm
from ..formulas.reading.numbers import evaluate
from ..formulas.reading.shapes import CURVED_EQUATION
from ..formulas.shares import LETTERS
from ..formulas.tree import Node, Statement, constant, number, parameters, variable, variable_names
from ..formulas.writing import write
from .expressions import values_for
from .fields import list_ambiguities
from .model import Json

PROSE = {"type", "name", "title", "note", "cutter", "view"}
NORM_BALLS = {1.0: "l1ball", 2.0: "ball"}  # by the norm's order


def linear_shape(statement: Statement, dimension: int) -> Json | None:
    """The hyperplane that a linear equation describes, or the slab of a ≤ linear ≤ b."""
    sides, relations = statement
    if relations == ("=",):
        linear = as_linear(statement.f, dimension)
        if linear is None:
            raise SceneError(CURVED_EQUATION)
        if not any(linear[0]):
            if linear[1]:
                raise SceneError("no point satisfies this equation")
            return None  # 0 = 0 is the whole space, as the level set of its f is
        return {"type": "hyperplane", "normal": linear[0], "offset": 0.0 - linear[1]}
    if len(sides) == 3:
        ascending = sides if relations[0] == "<=" else sides[::-1]
        low, middle, high = (as_linear(side, dimension) for side in ascending)
        if low and middle and high and any(middle[0]) and not any(low[0] + high[0]):
            if low[1] > high[1]:
                raise SceneError("its lower bound exceeds its upper bound")
            lower, upper = low[1] - middle[1], high[1] - middle[1]
            return {"type": "slab", "normal": middle[0], "lower": lower, "upper": upper}
    return None


def _replaced(node: Node, old: Node, new: Node) -> Node:
    if node == old:
        return new
    return node._replace(args=tuple(_replaced(arg, old, new) for arg in node.args))


def _norm_ball(statement: Statement, norm: Norm, dimension: int) -> Json | None:
    """The shape of a·‖s·x − c‖ ≤ b."""
    bound = as_linear(_replaced(statement.f, norm.node, variable(dimension)), dimension + 1)
    rows = [as_linear(entry, dimension) for entry in norm.entries]
    if not bound or any(bound[0][:-1]) or bound[0][-1] <= 0 or statement.relations == ("=",):
        return None
    if len(rows) != dimension or not all(rows) or bound[1] > 0:
        return None
    matrix = np.array([row[0] for row in rows if row])
    scale = abs(matrix[0, 0])
    if not scale or (abs(matrix) != np.diag([scale] * dimension)).any():
        return None
    center = [0.0 - row[1] / row[0][axis] for axis, row in enumerate(rows) if row]
    radius = abs(bound[1] / bound[0][-1] / float(scale))
    if norm.order is None:
        lower, upper = ([float(f"{c + r:.15g}") for c in center] for r in (-radius, radius))
        return {"type": "box", "lower": lower, "upper": upper}
    kind = NORM_BALLS.get(norm.order)
    return {"type": kind, "center": center, "radius": radius} if kind else None


def _entry(node: Node) -> float | str | None:
    return write(Statement((node,), ()), ()) if parameters(node) else constant(node)


def _center(entry: Node, axis: int) -> Node | None:
    """The c of a coordinate minus c."""
    if entry == variable(axis):
        return number(0)
    if entry.op not in ("+", "-") or entry.args[0] != variable(axis):
        return None
    shift = entry.args[1]
    if constant(shift) is None:
        return None
    return shift if entry.op == "-" else Node("negative", (shift,))


def _ball_with_parameters(statement: Statement, norm: Norm, dimension: int) -> Json | None:
    """The shape of ‖x − c‖ ≤ r, with c and r as they are written."""
    sides, relations = statement
    if relations not in (("<=",), (">=",)) or norm.order not in NORM_BALLS:
        return None
    length, radius = sides if relations == ("<=",) else sides[::-1]
    center = [c for axis, entry in enumerate(norm.entries) if (c := _center(entry, axis))]
    is_complete = len(center) == len(norm.entries) == dimension
    if length != norm.node or constant(radius) is None or not is_complete:
        return None
    kind = NORM_BALLS[norm.order]
    return {"type": kind, "center": list(map(_entry, center)), "radius": _entry(radius)}


def _sets_of(part: Part, text: str, dimension: int) -> Iterator[Json]:
    names = variable_names(dimension)
    if part.shape:
        yield part.shape
    for statement in part.statements:
        value, has_parameters = constant(statement.f), bool(parameters(statement.f))
        if len(part.statements) > 1 and value == 0 and not has_parameters:
            continue  # a row of zeros says nothing
        if len(part.statements) == 1 and value is not None and has_parameters:
            raise SceneError(f"it has no {names[0]}, so it is no set. To set a slider, type a = 3")
        # An ambiguity is shown beside its formula, so an ambiguous ball stays a formula.
        is_ball = len(part.norms) == 1 and not part.ambiguities
        as_ball = _ball_with_parameters if has_parameters else _norm_ball
        if is_ball and (ball := as_ball(statement, part.norms[0], dimension)):
            yield ball
            continue
        # A line may owe its meaning to the others, as x[1] does to x[0].
        alone = None
        with suppress(SceneError):
            alone = [p.statements for p in read(text, names, values_for(text)).parts]
        formula = text if alone == [(statement,)] else write(statement, names)
        yield {"type": "levelset", "formula": formula}


def typed_sets(text: str, dimension: int) -> list[Json]:
    """A set for each statement in a typed text. Norm balls become shapes."""
    parts = read(text, variable_names(dimension), values_for(text)).parts
    is_plain = len(parts) == 1 and "\n" not in text.strip()
    return [
        fields
        for part in parts
        for fields in _sets_of(part, text.strip() if is_plain else part.text, dimension)
    ]


def typed_ambiguities(text: str, dimension: int) -> tuple[str, ...]:
    return read(text, variable_names(dimension), values_for(text)).ambiguities


class Ambiguity(NamedTuple):
    path: Path
    text: str

    def __str__(self) -> str:
        return str(SceneError(self.text, self.path))


def ambiguities_in(data: Any, dimension: int, path: Path = ()) -> Iterator[Ambiguity]:
    """The ambiguities in the JSON of a valid scene."""
    if isinstance(data, dict):
        for key, value in data.items():
            if (name := str(key).strip().lower()) not in PROSE:
                yield from ambiguities_in(value, dimension, (*path, name))
    elif isinstance(data, list | tuple):
        for i, value in enumerate(data):
            if not isinstance(value, int | float):
                yield from ambiguities_in(value, dimension, (*path, i))
    elif isinstance(data, str) and not data.isalpha():
        with suppress(SceneError):  # a name, such as "almost_cyclic"
            yield from (Ambiguity(path, text) for text in _text_ambiguities(data, dimension, path))


def _text_ambiguities(text: str, dimension: int, path: Path) -> tuple[str, ...]:
    if "share" in path[-2:]:
        return read(text, LETTERS, values_for(text)).ambiguities
    if path[-1] in ("formula", "cost"):
        names = ("k",) if "relaxation" in path else variable_names(dimension)
        return read(text, names, values_for(text)).ambiguities
    return list_ambiguities(text) if path[-1] == "values" else evaluate(text, values_for(text))[1]
