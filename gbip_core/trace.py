"""The record of one run."""

from dataclasses import dataclass, field
from functools import cached_property

import numpy as np

from .arrays import Array, frozen
from .family import Block
from .iteration import Method
from .perturbations import bound
from .problem import Problem
from .stopping import Stop


@dataclass(frozen=True, eq=False)
class Trace:
    """K steps with m sets in n dimensions. Every array is read-only.

    What grows with K·m is worked out on first use, so that a long or wide run stays small.
    """

    iterates: Array  # x⁰ … x^K, (K + 1, n)
    lambdas: Array  # λ_k, (K,)
    errors: Array  # eᵏ, (K, n)
    stopped_by: str  # max_steps, distance, violation, diverged or undefined
    _blocks: tuple[Block, ...] = field(repr=False)
    _reaches: Array = field(repr=False)  # the largest ‖eⁱ‖/rᵢ of each step, if it may exceed 1
    _failed_block: Block | None = field(repr=False)  # of the step that was undefined
    _problem: Problem = field(repr=False)
    _method: Method = field(repr=False)
    _stop: Stop = field(repr=False)

    @cached_property
    def weights(self) -> Array:
        """w_k(i), (K, m)."""
        weights = np.zeros((len(self._blocks), len(self._problem.family)))
        steps_of: dict[int, list[int]] = {}
        for k, block in enumerate(self._blocks):
            steps_of.setdefault(id(block), []).append(k)
        for steps in steps_of.values():
            sets, shares = self._blocks[steps[0]]
            weights[np.array(steps)[:, None], sets] = shares
        return frozen(weights)

    @cached_property
    def _moves(self) -> Array:
        """Tᵢ(xᵏ) − xᵏ, (K, m, n); NaN where the weight is 0."""
        moves = np.full((*self.weights.shape, self.iterates.shape[1]), np.nan)
        with np.errstate(all="ignore"):
            for i, cutter in enumerate(self._problem.family.cutters):
                active = np.flatnonzero(self.weights[:, i])
                moves[active, i] = cutter.move(self.iterates[active])
        return frozen(moves)

    @cached_property
    def images(self) -> Array:
        """Tᵢ(xᵏ), (K, m, n); NaN where the weight is 0."""
        return frozen(self.iterates[:-1, None] + self._moves)

    @cached_property
    def residuals(self) -> Array:
        """‖Tᵢ(xᵏ) − xᵏ‖ for every set, (K + 1, m). It is d(xᵏ, Qᵢ) only for a projection."""
        with np.errstate(all="ignore"):
            return frozen(self._problem.family.residuals(self.iterates))

    @cached_property
    def radii(self) -> Array:
        """The bounds rᵢ of (3.3), (K, m); NaN where the weight is 0."""
        sigma = self.sigma if self._method.relaxation.allows_perturbation else np.inf
        with np.errstate(all="ignore"):
            radii = bound(self.residuals[:-1], self.lambdas[:, None], sigma)
        return frozen(np.where(self.weights > 0, radii, np.nan))

    @cached_property
    def evaluations(self) -> Array:
        """How many cutter evaluations it took to reach each iterate, (K + 1,)."""
        return frozen(np.cumsum([0, *(len(block.sets) for block in self._blocks)]))

    @property
    def sigma(self) -> float:
        return self._method.sigma_for(self._problem)

    @property
    def distance_to_Q(self) -> float | None:  # noqa: N802 (Q is the paper's letter)
        """d(x⁰, Q), or None where Q is empty or the distance is not established."""
        return self._problem.nearest.distance

    @cached_property
    def persistent(self) -> tuple[int, ...] | None:
        """The positions of the sets in Î, or None where the control does not tell ahead."""
        m = len(self._problem.family)
        return self._method.control.persistent(m) if m else ()
