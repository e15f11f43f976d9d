"""The three studies, as arrays. `gbip_lab` makes them public."""

from dataclasses import dataclass, replace

import numpy as np

from gbip_core import Trace
from gbip_core.extending import Array, Constant, Diagnosis, Setup, Stop

from ..errors import SceneError
from ..scenes.scene import Choices, Scene

DEFAULT_TOLERANCE = 1e-9
LAMBDAS = (2 * np.arange(100) + 1) / 100


@dataclass(frozen=True, eq=False, repr=False)
class Lane:
    """One variant's run in a race. The arrays have an entry for each iterate."""

    name: str
    iterates: Array
    evaluations: Array
    residuals: Array  # the largest ‖Tᵢ(x) − x‖
    stopped_by: str
    convergence: str  # linear, sublinear, superlinear, finite, cycling, irregular or not converged
    rate: float | None  # for a linear tail, the residual's factor every `rate_steps` steps
    rate_steps: int

    def __repr__(self) -> str:
        rate = "" if self.rate is None else f", rate={self.rate:.6g}, rate_steps={self.rate_steps}"
        ending = f"stopped by {self.stopped_by} at k = {len(self.iterates) - 1}"
        return f"<Lane {self.name!r}: {ending}, {self.convergence}{rate}>"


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


def entrants(scene: Scene) -> list[tuple[str, Choices]]:
    """The variants; or, if there is none, the scene's own method."""
    return [(v.name or v.summary, v) for v in scene.variants] or [(scene.summary, scene)]


def lane(name: str, trace: Trace) -> Lane:
    residuals = trace.residuals.max(axis=1, initial=0)
    rate = Diagnosis(trace).rate
    return Lane(name, trace.iterates, trace.evaluations, residuals, trace.stopped_by, *rate)


def race(scene: Scene) -> list[Lane]:
    return [lane(name, scene.run(choices)) for name, choices in entrants(scene)]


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
    reached = np.isin(batch.stopped_by, ("distance", "violation"))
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
