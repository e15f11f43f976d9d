"""Unroll a statement into one for each value of its index and each entry of its vectors."""

from itertools import pairwise

import numpy as np

from ...errors import SceneError
from ..tree import Statement
from .semantics import Translator
from .syntax import Syntax, free_indices, free_ranges
from .vectors import described


def unroll(translator: Translator, syntax: Syntax, is_surely_point: bool) -> list[Statement]:
    if len(free := free_indices(syntax)) > 1:
        cause = f"it has the free indices {' and '.join(free)}; write its cases out"
        raise SceneError(cause, span=syntax.span)
    if syntax.is_constant and syntax.has("INDEX"):
        cause = "an index cannot be set or bounded here; write the statements for it out"
        raise SceneError(cause, span=syntax.span)
    # Outside of its sum, and with no xᵢ or “for all i”, an i is a slider.
    running = [*free_indices(syntax, ("EACH",)), *translator.source.quantified]
    statements = []
    for _ in translator.iterate([run for run in free_ranges(syntax) if run.value in running]):
        for chain in _by_entries(translator, syntax, is_surely_point):
            if len(chain.relations) <= 2:
                statements.append(chain)
            else:
                statements += [Statement(p, chain.relations[:1]) for p in pairwise(chain.sides)]
    return statements


def _by_entries(translator: Translator, syntax: Syntax, is_surely_point: bool) -> list[Statement]:
    sides = [translator.value(part) for part in syntax.parts]
    relations = tuple(syntax.value.split())
    shapes = {side.shape for side in sides if side.ndim}
    if len(shapes) > 1 or (shapes and (not relations or len(min(shapes)) > 1)):
        found = " and ".join(map(described, sides))
        raise SceneError(f"it must compare numbers or like vectors, not {found}", span=syntax.span)
    numbers = [side.item() for side in sides if not side.ndim]
    if shapes and any(number.value is None for number in numbers):
        raise SceneError("it compares a vector with a number that varies", span=syntax.span)
    evident = {"list", "X", "call"} if is_surely_point else {"list"}
    if shapes and numbers and not any(part.kind in evident for part in syntax.parts):
        advice = "For one, write x_1; for a length, ‖x‖."
        translator.ambiguities.note(syntax.span, "one statement for each entry", advice)
    columns = (column.ravel() for column in np.broadcast_arrays(*sides))
    return [Statement(tuple(t.node for t in row), relations) for row in zip(*columns, strict=True)]
