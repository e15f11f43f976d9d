"""The facts of a run that claims and goals can name, and the ones that an author is offered."""

from collections.abc import Iterator, Mapping
from typing import Any, Literal, NamedTuple

from ..drawing.checklist import HYPOTHESES
from ..drawing.endings import ENDINGS
from ..drawing.proof import Fejer
from ..drawing.words import RAISED
from ..errors import SceneError, quoted
from ..scenes.controls import CONTROLS
from ..scenes.model import Json
from ..scenes.report import report
from ..scenes.scene import Scene
from .equal_sets import same_sets

KINDS = (
    "linear",
    "sublinear",
    "superlinear",
    "finite",
    "cycling",
    "irregular",
    "not converged",
)


def facts(scene: Scene, given: Scene | None = None) -> Json:
    """`given` is the scene that a task began with."""
    trace = scene.run()
    fejer = Fejer.near(trace, scene.q)
    run = report(trace)
    return run | {
        "count": len(trace.lambdas),
        "evaluations": int(trace.evaluations[-1]),
        "residuals": trace.residuals.tolist(),
        "rises": len(fejer.rises) if fejer else None,
        "step_rate": run["rate"] ** (1 / run["rate_steps"]) if run["rate"] else run["rate"],
        "same_sets": given is None or same_sets(given, scene),
        "scene": scene.dump(),
    }


def look_up(known: Any, path: str) -> Any:
    try:
        for key in path.split("."):
            known = known[int(key)] if isinstance(known, list) else known[key]
    except (LookupError, TypeError, ValueError):
        raise SceneError(f"the run has no fact {quoted(path)}") from None
    return known


class Offer(NamedTuple):
    """The label of a truth is a whole statement; any other goes on with "is"."""

    kind: Literal["number", "point", "sets", "word", "truth"]
    label: str
    words: Mapping[str, str] = {}


def _offers(scene: Scene) -> Iterator[tuple[str, Offer]]:
    yield "ending", Offer("word", "The ending", ENDINGS)
    yield "count", Offer("number", "The number of steps")
    yield "evaluations", Offer("number", "The number of cutter evaluations")
    for k in 1, 2, 3:
        yield f"iterates.{k}", Offer("point", f"x{str(k).translate(RAISED)}")
    yield "iterates.-1", Offer("point", "The last iterate")
    yield "convergence", Offer("word", "The convergence", {kind: kind for kind in KINDS})
    yield "step_rate", Offer("number", "The measured rate a step")
    yield "predicted_rate", Offer("number", "The predicted rate a step")
    yield "distance_to_Q", Offer("number", "d(x⁰, Q)")
    yield "error_sum", Offer("number", "Σ‖eᵏ‖")
    yield "rises", Offer("number", "The number of steps away from q")
    yield "persistent", Offer("sets", "Î")
    yield "theorem.applies", Offer("truth", "Theorem 5.1 applies")
    for name, statement in HYPOTHESES.items():
        yield f"theorem.{name}", Offer("truth", statement)
    yield "same_sets", Offer("truth", "The sets are those given")
    yield "steps.0.lambda", Offer("number", "The first λ")
    controls = {name: kind.label for name, kind in CONTROLS.items()}
    yield "scene.control.type", Offer("word", "The control", controls)
    for name in scene.parameters:
        yield f"scene.parameters.{name}.value", Offer("number", name)


def offers(scene: Scene) -> dict[str, Offer]:
    return dict(_offers(scene))


def value_text(value: Any, offer: Offer | None = None) -> str:
    """Short, and so that it can be typed back in."""
    if value is None:
        return "not established"
    if isinstance(value, bool):
        return "so" if value else "not so"
    if isinstance(value, list):
        inside = ", ".join(map(value_text, value[:100]))
        return f"{{{inside}}}" if offer and offer.kind == "sets" else f"({inside})"
    if isinstance(value, float):
        return f"{value + 0:.{max(4, len(f'{value:.0f}'))}g}".replace("-", "−")
    return offer.words.get(value, value) if offer and isinstance(value, str) else str(value)
