"""A gesture gives plain numbers. Where the scene has an expression, the expression stays."""

import math
from collections.abc import Iterator
from typing import Any

from ..errors import SceneError, quoted
from ..formulas.reading.names import plain_name
from ..formulas.reading.numbers import evaluate
from ..scenes.model import Json, Model
from ..scenes.scene import Scene

POINTS = ("center", "x0", "q", "truth")  # these may slide along their free coordinates


def _pairs(written: Any, wanted: Any) -> Iterator[tuple[str, float]]:
    """Each expression, with the number that is wanted in its place."""
    if isinstance(written, list):
        for pair in zip(written, wanted, strict=True):
            yield from _pairs(*pair)
    elif _is_expression(written):
        yield written, wanted


def _is_expression(entry: Any) -> bool:
    return isinstance(entry, str) and entry not in ("inf", "-inf")


def _kept(written: Any, wanted: Any) -> Any:
    if isinstance(written, list):
        return list(map(_kept, written, wanted))
    return written if _is_expression(written) else wanted


def _is_close(a: float, b: float) -> bool:
    return math.isclose(a, b, rel_tol=1e-12, abs_tol=1e-12)


def keep_expressions(scene: Scene, data: Json, model: Model, changes: Json) -> Json:
    """`changes` with the model's expressions kept. A bare parameter's slider moves, in `data`."""
    written = {name: value for name, value in model.expressions.items() if name in changes}
    entries = [(name, *pair) for name in written for pair in _pairs(written[name], changes[name])]
    spelling = {plain_name(n): n for n in scene.parameters}
    values = dict(scene.values)
    held = []
    for field, text, wanted in entries:
        if not (name := plain_name(text)):
            held.append((field, text, wanted))
        elif not _is_close(wanted, dict(scene.values)[name]):
            values[name] = scene.parameters[spelling[name]].nearest(wanted)
            data["parameters"][spelling[name]]["value"] = values[name]
    for field, text, wanted in held:
        can_slide = field in POINTS and sum(f == field for f, _, _ in held) < scene.dimension
        if not (can_slide or _is_close(evaluate(text, tuple(values.items()))[0], wanted)):
            advice = "Move the slider, or type a number in its place."
            raise SceneError(f"This would overwrite {quoted(text)}. {advice}")
    return changes | {name: _kept(value, changes[name]) for name, value in written.items()}
