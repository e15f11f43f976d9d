"""Algorithm 3.1."""

import math
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from itertools import count
from typing import Any

import numpy as np
from numpy.random import Generator

from .arrays import Array, combined, norm
from .controls import Control, read_block
from .family import FEW, Block
from .perturbations import Perturbation, bound
from .problem import Problem
from .relaxations import Lambda, Relaxation

# w_k, λ_k, eᵏ, the largest ‖eⁱ‖/rᵢ if that may exceed 1, and xᵏ⁺¹.
# A plain tuple, since a run may make millions.
Step = tuple[Block, Lambda, Array | None, Array | float, Array]


@dataclass(frozen=True)
class Method:
    """The choices that Algorithm 3.1 leaves open. `sigma` is None for the automatic σ."""

    control: Control
    relaxation: Relaxation
    perturbation: Perturbation | None = None
    sigma: float | None = None
    seed: int = 0

    def sigma_for(self, problem: Problem) -> float:
        return problem.automatic_sigma if self.sigma is None else self.sigma

    def perturbs(self, problem: Problem) -> bool:
        return (
            self.perturbation is not None
            and self.relaxation.allows_perturbation
            and self.sigma_for(problem) < math.inf
        )

    @property
    def is_random(self) -> bool:
        parts = self.control, self.relaxation, self.perturbation
        return any(part is not None and part.is_random for part in parts)


def _perturbed(
    problem: Problem, perturbation: Perturbation, sigma: float, rng: Generator, is_batch: bool
) -> Callable[[int, Array, Block, Lambda], Step]:
    """The step from xᵏ, with the error that `perturbation` chooses."""
    heading, may_exceed = perturbation.start(problem, rng), perturbation.reach > 1
    family, strength, zero = problem.family, perturbation.strength, np.zeros(len(problem.x0))
    cutters = family.cutters

    def step(k: int, x: Array, w: Block, lam: Lambda) -> Step:
        u = strength * heading(k, x, len(w.sets))  # eⁱ = rᵢ uⁱ
        moves = family.moves(x, w.sets)  # Tᵢ(x) − x
        wr = w.weights * bound(norm(moves), lam, sigma)  # w(i) rᵢ, by (3.3)
        e = np.add.reduce(wr[..., None] * u, axis=-2)  # (3.2)
        reach = (norm(u) * (wr > 0)).max(axis=-1) if may_exceed else 0.0
        return w, lam, e, reach, x + lam * combined(w.weights, moves) + e  # (3.1)

    def quick_step(k: int, x: Array, w: Block, lam: Any) -> Step:
        """The same for one point and a few sets, set by set. Most sets hold x, and add nothing."""
        if len(w.sets) > FEW or not math.isfinite(lam):
            return step(k, x, w, lam)
        u, pull, e = heading(k, x, len(w.sets)), zero, zero
        for place, i in enumerate(w.sets):
            move = cutters[i].move(x)
            if any(parts := move.tolist()):
                weight = w.weights.item(place)
                pull = pull + (lam * weight) * move
                radius = bound(math.hypot(*parts), lam, sigma)
                e = e + (strength * weight * radius) * u[place % len(u)]
        return w, lam, e, 0.0, x if pull is zero else x + pull + e

    return step if is_batch or may_exceed else quick_step


def iterate(problem: Problem, method: Method, x: Array) -> Iterator[Step]:
    """The endless steps from x, which is one point or a batch of shape (..., n)."""
    family, perturbed = problem.family, None
    # Each rule draws from its own stream, so changing one leaves the others' draws as they were.
    streams = map(np.random.default_rng, np.random.SeedSequence(method.seed).spawn(3))
    control = method.control.start(family, next(streams))
    relaxation = method.relaxation.start(family, next(streams))
    if method.perturbation and method.perturbs(problem):
        sigma = method.sigma_for(problem)
        perturbed = _perturbed(problem, method.perturbation, sigma, next(streams), x.ndim > 1)

    for k in count():
        if not isinstance(w := control(k, x), Block):
            w = read_block(method.control, k, w, len(family))
        lam = relaxation(k, x, w)
        if perturbed:
            yield (step := perturbed(k, x, w, lam))
            x = step[-1]
        else:  # x + λ (T_w(x) − x), without making each Tᵢ(x) on its own
            pull = family.pull(x, w)
            x = x + (pull if type(lam) is float and lam == 1 else lam * pull)
            yield w, lam, None, 0.0, x
