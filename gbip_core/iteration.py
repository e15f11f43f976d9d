"""Algorithm 3.1."""

import math
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from itertools import count

import numpy as np
from numpy.random import Generator

from .arrays import Array, norm
from .controls import Control, read_block
from .family import Block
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


def _errors(
    problem: Problem, perturbation: Perturbation, sigma: float, rng: Generator
) -> Callable[[int, Array, Block, Lambda, Array], tuple[Array, Array | float]]:
    """The rule for eᵏ, which also gives the largest ‖eⁱ‖/rᵢ if that may exceed 1."""
    heading, may_exceed = perturbation.start(problem, rng), perturbation.reach > 1

    def error(k: int, x: Array, w: Block, lam: Lambda, moves: Array) -> tuple[Array, Array | float]:
        u = heading(k, x, len(w.sets))
        if not np.count_nonzero(moves):  # every rᵢ is 0, as in most steps among many sets
            return np.zeros(x.shape), 0.0
        u = perturbation.strength * u  # eⁱ = rᵢ uⁱ
        wr = w.weights * bound(norm(moves), lam, sigma)  # w(i) rᵢ, by (3.3)
        e = (wr[..., None] * u).sum(axis=-2)  # (3.2)
        return e, (norm(u) * (wr > 0)).max(axis=-1) if may_exceed else 0.0

    return error


def iterate(problem: Problem, method: Method, x: Array) -> Iterator[Step]:
    """The endless steps from x, which is one point or a batch of shape (..., n)."""
    family = problem.family
    # Each rule draws from its own stream, so changing one leaves the others' draws as they were.
    streams = map(np.random.default_rng, np.random.SeedSequence(method.seed).spawn(3))
    control = method.control.start(family, next(streams))
    relaxation = method.relaxation.start(family, next(streams))
    perturbation = method.perturbation if method.perturbs(problem) else None
    if perturbation:
        error = _errors(problem, perturbation, method.sigma_for(problem), next(streams))

    for k in count():
        if not isinstance(w := control(k, x), Block):
            w = read_block(method.control, k, w, len(family))
        lam = relaxation(k, x, w)
        if perturbation:
            moves = family.moves(x, w.sets)  # Tᵢ(x) − x
            e, reach = error(k, x, w, lam, moves)
            x = x + lam * (w.weights[..., None, :] @ moves)[..., 0, :] + e  # (3.1)
            yield w, lam, e, reach, x
        else:  # the same, without making each Tᵢ(x) on its own
            x = x + lam * family.pull(x, w)  # x + λ (T_w(x) − x)
            yield w, lam, None, 0.0, x
