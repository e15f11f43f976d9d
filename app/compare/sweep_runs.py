"""Sweeps: every competitor's run at each value of λ, σ, the strength or a parameter."""

import time
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from gbip_core.extending import Array, Constant, Method, Prediction, Stop

from ..drawing.speed import Speed
from ..errors import SceneError, quoted
from ..scenes.scene import Scene
from .competitors import ARRIVED, Competitor, Lane, competitors_of

TITLES = {"relaxation": "λ", "sigma": "σ", "strength": "strength"}
BUDGET = 4_000_000  # in a scene's `step_cost`, if no run arrives early
MOST, FEWEST, COARSE = 100, 25, 9  # values
# The budget does not see what it takes to read a scene and find its Q, so there is a clock too.
SECONDS = 8
# A server's other threads do not count. The browser has none, and no such clock.
_cpu_time = getattr(time, "thread_time", time.monotonic)


class RunSummary(NamedTuple):
    """What a sweep keeps of one run."""

    steps: int
    evaluations: int
    has_arrived: bool
    factor: float | None
    predicted: Prediction | None
    first_residual: float

    @classmethod
    def of(cls, lane: Lane, speed: Speed) -> "RunSummary":
        return cls(
            len(lane.iterates) - 1,
            int(lane.evaluations[-1]),
            lane.stopped_by in ARRIVED,
            0.0 if lane.convergence == "finite" else speed.measured,
            speed.predicted_for_q,
            float(lane.residuals[0]),
        )


def axes(scene: Scene) -> dict[str, str]:
    """What can be swept, with its title. σ and the strength act only on a perturbation."""
    is_perturbed = any(e.choices.perturbation.type != "none" for e in competitors_of(scene))
    own = TITLES if is_perturbed else {"relaxation": TITLES["relaxation"]}
    return own | {name: name for name in scene.parameters}


def values_along(scene: Scene, axis: str, count: int) -> Array:
    if axis not in axes(scene):
        raise SceneError(f"this scene cannot be swept over {quoted(axis)}")
    if axis == "relaxation":
        return np.round((2 * np.arange(count) + 1) / count, 2)
    if axis == "sigma":
        low, high = np.array([0.03, 3]) * (scene.problem.nearest.distance or 1)
    elif axis == "strength":
        strongest = max(e.choices.perturbation.strength for e in competitors_of(scene))
        low, high = 0, max(5, strongest)
    else:
        low, high = scene.parameters[axis].low, scene.parameters[axis].high
    digits = 3 - int(np.floor(np.log10(high - low))) if high > low else 12
    return np.unique(np.clip(np.round(np.linspace(low, high, count), digits), low, high))


def _varied(scene: Scene, competitor: Competitor, axis: str, value: float) -> Competitor:
    if not isinstance(method := competitor.method, Method):
        return competitor
    if axis == "relaxation":
        method = replace(method, relaxation=Constant(value))
    elif axis == "sigma":
        method = replace(method, sigma=value)
    elif axis == "strength":
        stronger = competitor.choices.perturbation.model_copy(update={"strength": value})
        method = replace(method, perturbation=stronger.build(scene.dimension))
    return competitor._replace(method=method)


def _spread(count: int) -> list[int]:
    """Order the positions by their reversed bits, so that any prefix covers the whole range."""
    return sorted(range(count), key=lambda i: (i < count - 1, f"{i:08b}"[::-1]))


def sweep_points(
    scene: Scene, axis: str, values: Array, chosen: list[int], stop: Stop
) -> Iterator[tuple[float, dict[int, RunSummary]]]:
    """Yield each value with the `chosen` competitors' runs, or none if the scene is invalid."""
    deadline = _cpu_time() + SECONDS * len(values) / MOST
    fixed: dict[int, RunSummary] = {}  # a rival's run does not depend on λ, σ or the strength
    for place, value in enumerate(values[_spread(len(values))].tolist()):
        if place > 2 and _cpu_time() > deadline:
            return
        points: dict[int, RunSummary] = {}
        with suppress(SceneError):
            here = scene if axis in TITLES else scene.at(axis, value)
            for i, competitor in enumerate(competitors_of(here)):
                if i in chosen and not competitor.obstacle(here.problem):
                    varied = _varied(here, competitor, axis, value)
                    points[i] = fixed.get(i) or RunSummary.of(*varied.run(here.problem, stop))
                    if competitor.is_rival and here is scene:
                        fixed[i] = points[i]
        yield value, points


def affordable(scene: Scene, stop: Stop, coarse: bool) -> tuple[int, int]:
    """How many values, and how many steps at each."""
    count = int(np.clip(BUDGET // (scene.step_cost * max(stop.max_steps, 1)), FEWEST, MOST))
    steps = min(stop.max_steps, BUDGET // (scene.step_cost * count))
    return (COARSE, min(steps, BUDGET // (MOST * scene.step_cost))) if coarse else (count, steps)
