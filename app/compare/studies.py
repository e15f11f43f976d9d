"""Many runs of one scene, as arrays: over seeds, values of λ, or starts."""

from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from gbip_core.extending import Array, Setup, Stop

from ..drawing.charts import largest_residuals
from ..scenes.choices import Choices
from ..scenes.scene import Scene
from .competitors import ARRIVED

DEFAULT_TOLERANCE = 1e-9
LAMBDAS = (2 * np.arange(100) + 1) / 100


@dataclass(frozen=True, eq=False, repr=False)
class Runs:
    """Many runs to the scene's tolerance. `reached` tells which met it; Q itself may be empty."""

    starts: Array
    lambdas: Array | None
    ends: Array
    steps: Array
    evaluations: Array
    reached: Array

    def __repr__(self) -> str:
        size = " × ".join(map(str, self.steps.shape))
        over = "starts" if self.lambdas is None else "values of λ"
        return f"<Runs over {size} {over}: {self.reached.sum()} met the tolerance>"

    @property
    def best(self) -> int | None:
        """The flat position of the fewest steps to the tolerance; the middle one of a tie."""
        return middle_of_least(np.where(self.reached, self.steps, np.inf))


def middle_of_least(steps: Array) -> int | None:
    least = np.flatnonzero(np.isfinite(steps) & (steps == steps.min()))
    return int(least[len(least) // 2]) if len(least) else None


def seed_band(scene: Scene, choices: Choices, seeds: int, stop: Stop) -> tuple[Array, Array]:
    """Evaluations, and the 10%, 50% and 90% quantiles of the residual, (3, K + 1), over seeds."""
    setup = Setup(scene.problem, scene.method(choices), stop)
    traces = [setup.varied(seed=scene.seed + i).run() for i in range(seeds)]
    longest = max(traces, key=lambda trace: len(trace.iterates))
    # A run that has stopped stays where it stopped.
    largest = [largest_residuals(trace) for trace in traces]
    curves = [np.pad(curve, (0, len(longest.iterates) - len(curve)), "edge") for curve in largest]
    with np.errstate(all="ignore"):
        return longest.evaluations, np.quantile(curves, [0.1, 0.5, 0.9], axis=0)


def with_tolerance(stop: Stop) -> Stop:
    """Give the rules a distance if they have no tolerance at all."""
    has_none = stop.distance is None and stop.violation is None
    return replace(stop, distance=DEFAULT_TOLERANCE) if has_none else stop


def run_all(scene: Scene, starts: Array, lambdas: Array | None, **choices: Any) -> Runs:
    """Run from all the starts at once, with some of the method's `choices` changed."""
    setup = Setup(scene.problem, scene.method(), with_tolerance(scene.stopping))
    batch = setup.varied(**choices).run_batch(starts)
    reached = np.isin(batch.stopped_by, ARRIVED)
    return Runs(starts, lambdas, batch.ends, batch.steps, batch.evaluations, reached)
