"""The three studies, as arrays. `gbip_lab` makes them public."""

from dataclasses import dataclass, replace

import numpy as np

from gbip_core.extending import Array, Constant, Setup, Stop

from ..errors import SceneError
from ..scenes.scene import Choices, Scene
from .lanes import ARRIVED, Lane, entrants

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
        if not self.reached.any():
            return None
        least = np.flatnonzero(self.reached & (self.steps == self.steps[self.reached].min()))
        return int(least[len(least) // 2])


def race(scene: Scene) -> list[Lane]:
    return [entrant.run(scene.problem, scene.stopping)[0] for entrant in entrants(scene)]


def seed_band(scene: Scene, choices: Choices, seeds: int, stop: Stop) -> tuple[Array, Array]:
    """Evaluations, and the 10%, 50% and 90% quantiles of the residual, (3, K + 1), over seeds."""
    setup = Setup(scene.problem, scene.method(choices), stop)
    traces = [setup.varied(seed=scene.seed + i).run() for i in range(seeds)]
    longest = max(traces, key=lambda trace: len(trace.iterates))
    # A run that has stopped stays where it stopped.
    curves = [
        np.pad(
            t.residuals.max(axis=1, initial=0), (0, len(longest.iterates) - len(t.iterates)), "edge"
        )
        for t in traces
    ]
    with np.errstate(all="ignore"):
        return longest.evaluations, np.quantile(curves, [0.1, 0.5, 0.9], axis=0)


def goal(stop: Stop) -> Stop:
    """The rules, with a distance if they have no tolerance at all."""
    return (
        replace(stop, distance=DEFAULT_TOLERANCE)
        if stop.distance is stop.violation is None
        else stop
    )


def _runs(setup: Setup, starts: Array, lambdas: Array | None = None) -> Runs:
    batch = setup.run_batch(starts)
    reached = np.isin(batch.stopped_by, ARRIVED)
    return Runs(starts, lambdas, batch.ends, batch.steps, batch.evaluations, reached)


def sweep(scene: Scene, choices: Choices, lambdas: Array, stop: Stop) -> Runs:
    setup = Setup(scene.problem, scene.method(choices), goal(stop))
    starts = np.tile(scene.problem.x0, (len(lambdas), 1))
    return _runs(setup.varied(relaxation=Constant(lambdas[:, None])), starts, lambdas)


def start_map(scene: Scene, xs: Array, ys: Array, stop: Stop) -> Runs:
    """Runs from each (x, y), with rows for `ys`. Unperturbed, since σ belongs to a single start."""
    if scene.dimension != 2:
        raise SceneError("a start map needs a 2D scene")
    starts = np.stack(np.meshgrid(xs, ys), axis=-1)
    return _runs(Setup(scene.problem, scene.method(), goal(stop)).varied(perturbation=None), starts)
