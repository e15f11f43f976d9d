"""The record of one run."""

import pickle
from dataclasses import dataclass, fields, replace
from functools import cached_property
from typing import Any, cast

import numpy as np

from .arrays import Array, frozen, norm
from .family import Block
from .images import MOST_CELLS, Images
from .iteration import Method
from .perturbations import bound
from .problem import Problem
from .stopping import ROUNDOFF, Stop
from .theorem import Theorem, judge
from .verdict import Verdict, counted


@dataclass(frozen=True, eq=False, repr=False)
class Trace:
    """The record of a run of Algorithm 3.1: K steps with m sets in n dimensions. `run` makes it.

    Every array is read-only. What grows with K·m is worked out on first use, so that a long or wide
    run stays small. A trace pickles, even if the functions in its sets and rules do not.

    Attributes
    ----------
    iterates : (K + 1, n)
        x⁰ … x^K, by (3.1).
    lambdas, weights, errors : (K,), (K, m), (K, n)
        λ_k, w_k(i), and the eᵏ of (3.2).
    images, radii : (K, m, n), (K, m)
        Tᵢ(xᵏ), and the bounds rᵢ of (3.3). NaN where the weight is 0. Past 128 MB, `images` works
        out only the part that is indexed, as in `images[k, i]`.
    residuals : (K + 1, m)
        ‖Tᵢ(xᵏ) − xᵏ‖, which is d(xᵏ, Qᵢ) only for a projection.
    evaluations : (K + 1,)
        The cutter evaluations spent to reach each iterate.
    stopped_by : str
        "max_steps", "distance", "violation", "diverged" or "undefined".
    sigma, distance_to_Q, persistent
        σ, d(x⁰, Q) and Î. The last two are None where they are not established.

    Examples
    --------
    >>> from gbip_core import Ball, run
    >>> trace = run([Ball([0, 0], 1)], [5, 0], relaxation=0.5, max_steps=2)
    >>> trace
    <Trace of 2 steps with 1 set in dimension 2, stopped by max_steps>
    >>> trace.residuals.tolist()
    [[4.0], [2.0], [1.0]]
    """

    iterates: Array
    lambdas: Array
    errors: Array
    stopped_by: str
    _blocks: tuple[Block, ...]
    _error_ratios: Array  # the largest ‖eⁱ‖/rᵢ of each step, if it may exceed 1
    _failed_block: Block | None  # of the step that was undefined
    _problem: Problem
    _method: Method
    _stop: Stop

    @cached_property
    def weights(self) -> Array:
        weights = np.zeros((len(self._blocks), self._set_count))
        steps_of: dict[int, list[int]] = {}
        for k, block in enumerate(self._blocks):
            steps_of.setdefault(id(block), []).append(k)
        for steps in steps_of.values():
            sets, shares = self._blocks[steps[0]]
            weights[np.array(steps)[:, None], sets] = shares
        return frozen(weights)

    @cached_property
    def images(self) -> Array:
        images = Images(self.iterates, self.weights > 0, self._problem.family)
        return cast(Array, images) if images.size > MOST_CELLS else np.asarray(images)

    @cached_property
    def residuals(self) -> Array:
        with np.errstate(all="ignore"):
            return frozen(self._problem.family.residuals(self.iterates))

    @cached_property
    def radii(self) -> Array:
        sigma = self.sigma if self._method.relaxation.allows_perturbation else np.inf
        radii = np.full(self.weights.shape, np.nan)
        steps, sets = np.nonzero(self.weights > 0)
        with np.errstate(all="ignore"):
            radii[steps, sets] = bound(self.residuals[steps, sets], self.lambdas[steps], sigma)
        return frozen(radii)

    @cached_property
    def evaluations(self) -> Array:
        return frozen(np.cumsum([0, *(len(block.sets) for block in self._blocks)]))

    @cached_property
    def sigma(self) -> float:
        return self._method.sigma_for(self._problem)

    @cached_property
    def distance_to_Q(self) -> float | None:  # noqa: N802 (Q is the paper's letter)
        """d(x⁰, Q), or None where Q is empty or the distance is not established."""
        return self._problem.nearest.distance

    @cached_property
    def persistent(self) -> tuple[int, ...] | None:
        """The positions of the sets in Î, or None where the control does not tell ahead."""
        return self._method.control.persistent(self._set_count) if self._set_count else ()

    @cached_property
    def _set_count(self) -> int:
        return len(self._problem.family)

    @cached_property
    def _largest(self) -> Array:
        """Each iterate's largest residual."""
        return frozen(self.residuals.max(axis=1, initial=0))

    @cached_property
    def _noise(self) -> float:
        """The size of the rounding errors in the residuals."""
        extent = self._problem.family.extents[self.residuals.any(axis=0)].max(initial=0)
        with np.errstate(all="ignore"):
            return float(ROUNDOFF * (norm(self.iterates).max() + extent))

    @cached_property
    def _theorem(self) -> Theorem:
        theorem = judge(self._problem, self._method, self.lambdas, self._error_ratios)
        if reason := self._why_no_weights:
            return replace(theorem, weights=Verdict(False, reason, step=len(self.lambdas)))
        return theorem

    @cached_property
    def _why_no_weights(self) -> str | None:
        """The reason, if it was the control that broke the run off."""
        if self._failed_block is None or not np.isnan(self._failed_block.weights).any():
            return None
        family, k = self._problem.family, len(self.lambdas)
        return self._method.control.why_no_weights(family, k, self.iterates[-1])

    def __repr__(self) -> str:
        steps, sets = counted(len(self.lambdas), "step"), counted(self._set_count, "set")
        size = f"{steps} with {sets} in dimension {self.iterates.shape[1]}"
        return f"<Trace of {size}, stopped by {self.stopped_by}>"

    def __getstate__(self) -> dict[str, Any]:
        """Keep the problem and the method. If they do not pickle, keep all results instead."""
        names = [field.name for field in fields(self)]
        try:
            pickle.dumps((self._problem, self._method))
        except Exception:  # such as for a lambda, or for a copy that has neither
            lazy = (name for name, v in vars(Trace).items() if isinstance(v, cached_property))
            names = [name for name in (*names, *lazy) if name not in ("_problem", "_method")]
        return {name: getattr(self, name) for name in names}

    def __setstate__(self, state: dict[str, Any]) -> None:
        for name, value in state.items():
            vars(self)[name] = frozen(value) if isinstance(value, np.ndarray) else value


def check_theorem(trace: Trace) -> Theorem:
    """Judge the hypotheses of Theorem 5.1 for a run, and return them as a `Theorem`.

    If all hold, the iterates converge to a point of Q̂ ∩ B[x⁰, 2σ]. Q̂ is the intersection of the
    sets in Î = {i : Σₖ w_k(i) = ∞}, which is `trace.persistent`. A finite run cannot show a limit,
    so the verdicts come from its rules, and its steps serve only as counterexamples.

    Parameters
    ----------
    trace : Trace
        What `run` returned.

    Examples
    --------
    >>> from gbip_core import Ball, check_theorem, run
    >>> theorem = check_theorem(run([Ball([0, 0], 1)], [5, 0], relaxation=2))
    >>> theorem.applies, theorem.relaxation.reason
    (False, 'λ = 2 is not strictly between 0 and 2')
    """
    return trace._theorem
