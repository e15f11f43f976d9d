"""Run the iteration until a stopping rule holds: from one start with a trace, or as a batch."""

import math
from collections.abc import Callable, Iterable
from dataclasses import dataclass, replace
from itertools import islice
from typing import Any, Literal, NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from .arrays import ArgumentError, Array, frozen, positive, real
from .controls import Control, Cyclic
from .family import Block
from .iteration import Method, Step, iterate
from .perturbations import Perturbation
from .problem import Problem
from .rates import Prediction, best_relaxation
from .relaxations import Constant, Relaxation
from .stopping import REASONS, Stop, first_stop, horizon
from .trace import Trace


def run(
    sets: Iterable[Callable[[Array], ArrayLike]],
    x0: ArrayLike,
    control: Control | None = None,
    relaxation: float | Relaxation = 1.0,
    *,
    sigma: float | Literal["auto", "inf"] = "auto",
    perturbation: Perturbation | None = None,
    max_steps: int = 200,
    distance: float | None = None,
    violation: float | None = None,
    seed: int = 0,
) -> Trace:
    """Run Algorithm 3.1, and return its `Trace`.

        xᵏ⁺¹ = xᵏ + λ_k (Σ w_k(i) Tᵢ(xᵏ) − xᵏ) + Σ w_k(i) eⁱ    (3.1), (3.2)
        ‖eⁱ‖ ≤ rᵢ = ½ b/(√(a² + b) + a)                         (3.3), (3.4)

    with d = ‖Tᵢ(xᵏ) − xᵏ‖, a = λ_k d + 2σ and b = λ_k (2 − λ_k) d². The run ends by a rule of
    Remark 3.8, or when it diverges or has no next step. A bad argument raises ValueError.

    Parameters
    ----------
    sets : iterable of Cutter or callable
        The Tᵢ. A plain function of one point is taken to be firmly nonexpansive.
    x0 : array_like, shape (n,)
        The start x⁰.
    control : Control, default Cyclic()
        The rule for w_k.
    relaxation : float or relaxation, default 1
        A constant λ, or a rule such as `RelaxationCycle`.
    sigma : float, "auto" or "inf", default "auto"
        σ, which must exceed d(x⁰, Q) for Theorem 5.1. "auto" is 1.1 d(x⁰, Q); 1 if x⁰ is in Q;
        and ∞, which allows no error, if no point of Q is known.
    perturbation : perturbation, optional
        The rule for eⁱ, such as `RandomErrors`.
    max_steps : int, default 200
        Stop after this many steps.
    distance : float, optional
        Stop this close to every set. For a `LevelSet` or a function, ‖Tᵢ(x) − x‖ stands in.
    violation : float, optional
        Stop once no fᵢ(x) exceeds this. For a set with no f, its distance stands in.
    seed : int, default 0
        For the random rules.

    Examples
    --------
    >>> from gbip_core import Ball, HalfSpace, run
    >>> trace = run([HalfSpace([0, 1], 0), Ball([0, 0], 1)], [4, 3], distance=1e-9)
    >>> trace.iterates.tolist()
    [[4.0, 3.0], [4.0, 0.0], [1.0, 0.0]]
    """
    if not isinstance(relaxation, Relaxation):
        relaxation = Constant(positive(relaxation, "relaxation"))
    if not isinstance(control, Control | None):
        raise ArgumentError("control", "must be a control, such as Cyclic()")
    if not isinstance(perturbation, Perturbation | None):
        raise ArgumentError("perturbation", "must be a perturbation, such as RandomErrors()")
    seed = real(seed, "seed")
    method = Method(control or Cyclic(), relaxation, perturbation, read_sigma(sigma), seed)
    return record(Problem(sets, x0), method, Stop(max_steps, distance, violation))


def read_sigma(sigma: float | str) -> float | None:
    if sigma in ("inf", math.inf):
        return math.inf
    if isinstance(sigma, str) and sigma != "auto":
        raise ArgumentError("sigma", 'must be a positive number, "inf" or "auto"')
    return None if isinstance(sigma, str) else positive(sigma, "sigma")


def _step_limit(problem: Problem, method: Method, stop: Stop) -> int:
    return int(min(stop.max_steps, method.control.step_limit)) if len(problem.family) else 0


@np.errstate(all="ignore")  # what overflows or is undefined becomes the run's reason to stop
def record(problem: Problem, method: Method, stop: Stop) -> Trace:
    """Make one run. The stopping rules see a chunk of steps at once, which is far cheaper."""
    x0, limit = problem.x0, _step_limit(problem, method, stop)
    steps = iterate(problem, method, x0)
    blocks: list[Block] = []
    lambdas, errors, ratios = [np.empty(0)], [np.empty((0, len(x0)))], [np.empty(0)]
    iterates = [x0[None]]
    far = horizon(problem, x0)
    reasons = stop.reasons(problem, iterates[0], far)
    while len(blocks) < limit and not reasons.any():
        chunk: list[Step] = []
        try:
            chunk.extend(islice(steps, min(16 + len(blocks) // 4, 256, limit - len(blocks))))
        except Exception:  # a caller's rule may fail at a step past the run's end
            points = np.array([x for *_, x in chunk])
            if not (chunk and stop.reasons(problem, points, far).any()):
                raise
        w, lam, e, ratio, x = zip(*chunk, strict=True)
        blocks += w
        iterates.append(np.concatenate(x).reshape(len(x), -1))
        lambdas.append(np.array(lam).ravel())
        errors.append(np.zeros((len(x), len(x0))) if e[0] is None else np.array(e))
        ratios.append(np.array(ratio))
        reasons = stop.reasons(problem, iterates[-1], far)

    end = first_stop(reasons)
    stopped_by = REASONS[reasons[end]]
    last = len(blocks) - (len(reasons) - 1 - end)
    failed_block = None
    if stopped_by == "undefined":  # the failed step is not part of the trace
        last -= 1
        failed_block = blocks[last]
    return Trace(
        iterates=frozen(np.concatenate(iterates)[: last + 1]),
        lambdas=frozen(np.concatenate(lambdas)[:last]),
        errors=frozen(np.concatenate(errors)[:last]),
        stopped_by=stopped_by,
        _blocks=tuple(blocks[:last]),
        _error_ratios=frozen(np.concatenate(ratios)[:last]),
        _failed_block=failed_block,
        _problem=problem,
        _method=method,
        _stop=stop,
    )


class Batch(NamedTuple):
    """Where each run of a batch ended, after how much work, and why."""

    ends: Array
    steps: Array
    evaluations: Array
    stopped_by: Array


@dataclass(frozen=True)
class Setup:
    """All that decides a run. Setups that share a `problem` search for a point of Q only once."""

    problem: Problem
    method: Method
    stop: Stop

    @classmethod
    def of(cls, trace: Trace) -> "Setup":
        """Return the setup of a trace. One that was pickled without its functions has none."""
        return cls(trace._problem, trace._method, trace._stop)

    def varied(self, **choices: Any) -> "Setup":
        """Return a copy with some fields of the method changed."""
        return replace(self, method=replace(self.method, **choices))

    def best_relaxation(self) -> tuple[float, Prediction] | None:
        """The constant λ that theory favours, and its factor a step."""
        return best_relaxation(self.problem, self.method)

    def run(self) -> Trace:
        return record(self.problem, self.method, self.stop)

    @np.errstate(all="ignore")
    def run_batch(self, starts: Array) -> Batch:
        """Run from all of `starts`, (..., n), at once. They share one σ and one stream of draws."""
        problem, method, stop = self.problem, self.method, self.stop
        ends = np.array(starts, dtype=float).reshape(-1, starts.shape[-1])
        far, limit = horizon(problem, ends), _step_limit(problem, method, stop)
        reasons = stop.reasons(problem, ends, far)
        steps, work = np.zeros_like(reasons), [0]
        for w, _, _, _, x in islice(iterate(problem, method, ends.copy()), limit):
            if not (running := reasons == 0).any():
                break
            reasons[running] = stop.reasons(problem, x.compress(running, axis=0), far)
            running &= reasons != REASONS.index("undefined")
            np.copyto(ends, x, where=running[..., None])
            steps += running
            work.append(work[-1] + len(w.sets))
        columns = ends, steps, np.array(work)[steps], np.array(REASONS)[reasons]
        return Batch(*(a.reshape(*starts.shape[:-1], *a.shape[1:]) for a in columns))
