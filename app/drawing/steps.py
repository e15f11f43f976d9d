"""The quantities of chosen steps, and their marks."""

from collections.abc import Iterator
from functools import partial

import numpy as np

from gbip_core import Trace
from gbip_core.extending import Array, Setup, SubgradientProjection, norm, unit

from ..geometry.level_curves import level_curves
from ..wire import pictures as wire
from .marks import Marks, Stage

MAX_CURVES = 1500


class Steps:
    """Arrays with a row for each step in `k`; those in the plural have one for each active pair.

    A pair is a step and a set with weight in it: `rows` holds its step's row, and `sets` its set.
    """

    @np.errstate(all="ignore")
    def __init__(self, trace: Trace, k: Array) -> None:
        self.trace, self.k = trace, k
        self.x, self.next = trace.iterates[k], trace.iterates[k + 1]
        self.lam, self.error = trace.lambdas[k], trace.errors[k]
        self.family = family = Setup.of(trace).problem.family
        weights = trace.weights[k]
        self.rows, self.sets = np.nonzero(weights)
        self.weights = weights[self.rows, self.sets]
        self.moves = family.paired_moves(self.x[self.rows], self.sets)
        self.residuals, self.radii = norm(self.moves), trace.radii[k][self.rows, self.sets]
        # A move no larger than rounding has no direction to draw.
        self.cuts = self.residuals > family.tolerances(self.x)[self.rows, self.sets]
        self.active = np.bincount(self.rows, minlength=len(k))
        self.pull = self._weighted_sum(self.moves)
        self.room = self._weighted_sum(self.radii[:, None] * self.cuts[:, None])[:, 0]
        self.relaxed = self.x + self.lam[:, None] * self.pull

    def _weighted_sum(self, values: Array) -> Array:
        total = np.zeros((len(self.k), values.shape[1]))
        np.add.at(total, self.rows, self.weights[:, None] * values)
        return total

    def dump(self, sentences: list[str]) -> wire.Steps:
        """The numbers that the panels and the lens show."""
        return {
            "k": self.k,
            "lambda": self.lam,
            "pull": self.pull,
            "error": self.error,
            "room": self.room,
            "sentence": sentences,
            "pairs": {
                "step": self.k[self.rows],
                "set": self.sets,
                "weight": self.weights,
                "residual": self.residuals,
                "radius": self.radii,
            },
        }


def step_marks(steps: Steps) -> Iterator[Marks]:
    rows, sets, moves = steps.rows[steps.cuts], steps.sets[steps.cuts], steps.moves[steps.cuts]
    k, x = steps.k[rows], steps.x[rows]
    images, relaxed = x + moves, x + steps.lam[rows, None] * moves
    moving = np.bincount(rows, minlength=len(steps.k)) > 0
    averaged = moving & (steps.active > 1)
    average = steps.x + steps.pull

    cut = partial(Marks, layer="cuts", step=k, set=sets, stage=Stage.CUTS)
    yield from _level_curves(steps)
    yield cut("cut", "cutter", at=images, to=-unit(moves), radius=norm(moves))
    yield cut("segment", "image", at=x, to=images)
    yield cut("point", "image", at=images, label="T_{{i}}(x^{{k}})")

    mean, joined = partial(Marks, layer="cuts", stage=Stage.AVERAGE), averaged[rows]
    yield mean("segment", "average", at=images[joined], to=average[rows][joined], step=k[joined])
    yield mean(
        "point", "average", at=average[averaged], step=steps.k[averaged], label="T_{w}(x^{{k}})"
    )

    relax = partial(Marks, layer="cuts", stage=Stage.RELAXATION)
    yield relax(
        "arrow", "relaxation", at=steps.x[moving], to=steps.relaxed[moving], step=steps.k[moving]
    )
    yield relax("point", "relaxed", at=relaxed[joined], step=k[joined], set=sets[joined])

    perturb, radii = (
        partial(Marks, layer="balls", stage=Stage.PERTURBATION),
        steps.radii[steps.cuts],
    )
    roomy, shared, pushed = radii > 0, averaged & (steps.room > 0), moving & steps.error.any(axis=1)
    yield perturb(
        "ball", "ball", at=relaxed[roomy], radius=radii[roomy], step=k[roomy], set=sets[roomy]
    )
    yield perturb(
        "ball", "landing", at=steps.relaxed[shared], radius=steps.room[shared], step=steps.k[shared]
    )
    yield perturb(
        "segment", "error", at=steps.relaxed[pushed], to=steps.next[pushed], step=steps.k[pushed]
    )

    land = partial(Marks, layer="always", step=steps.k[moving], stage=Stage.ITERATE)
    yield land("segment", "iterate", at=steps.x[moving], to=steps.next[moving])
    yield land("point", "iterate", at=steps.next[moving], label="x^{{k+1}}")


def _level_curves(steps: Steps) -> Iterator[Marks]:
    """The curve f = f(xᵏ) near xᵏ."""
    for i, cutter in enumerate(steps.family):
        if not isinstance(cutter, SubgradientProjection):
            continue
        if not (pairs := np.flatnonzero(steps.cuts & (steps.sets == i))[:MAX_CURVES]).size:
            continue
        x, moves = steps.x[steps.rows[pairs]], steps.moves[pairs]
        points = level_curves(cutter.evaluate, x, moves)
        k = np.repeat(steps.k[steps.rows[pairs]], len(points) // len(pairs))
        yield Marks(
            "curve", "level", "cuts", points, step=k, set=np.full(len(k), i), stage=Stage.CUTS
        )
