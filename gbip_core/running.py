"""Run the iteration until a stopping rule holds: from one start with a trace, or as a batch."""

import math
from collections.abc import Callable, Iterable
from itertools import islice
from typing import Literal, NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from .arrays import ArgumentError, Array, frozen, positive, real
from .controls import Control, Cyclic
from .family import Block
from .iteration import Method, iterate
from .perturbations import Perturbation
from .problem import Problem
from .relaxations import Constant, Relaxation
from .stopping import REASONS, Stop, horizon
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
    """Run Algorithm 3.1 from `x0`. A set is a cutter, or any firmly nonexpansive function.

    The run ends after `max_steps`; or, where those rules are given, once the iterate is within
    `distance` of every set or has every fᵢ at most `violation`.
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
    """One whole run. The stopping rules see a stretch of steps at once, which is far cheaper."""
    x0, limit = problem.x0, _step_limit(problem, method, stop)
    steps = iterate(problem, method, x0)
    blocks: list[Block] = []
    lambdas, errors, reaches = [np.empty(0)], [np.empty((0, len(x0)))], [np.empty(0)]
    iterates = [x0[None]]
    far = horizon(problem, x0)
    reasons = stop.reasons(problem, iterates[0], far)
    while len(blocks) < limit and not reasons.any():
        stretch = min(16 + len(blocks) // 4, 256, limit - len(blocks))
        w, lam, e, reach, x = zip(*islice(steps, stretch), strict=True)
        blocks += w
        iterates.append(np.array(x))
        lambdas.append(np.array(lam).ravel())
        errors.append(np.zeros((stretch, len(x0))) if e[0] is None else np.array(e))
        reaches.append(np.array(reach))
        reasons = stop.reasons(problem, iterates[-1], far)

    end = int(np.argmax(reasons > 0)) if reasons.any() else len(reasons) - 1
    stopped_by = REASONS[reasons[end]]
    last = len(blocks) - (len(reasons) - 1 - end)
    failed_block = blocks[last - 1] if stopped_by == "undefined" else None
    last -= failed_block is not None
    return Trace(
        iterates=frozen(np.concatenate(iterates)[: last + 1]),
        lambdas=frozen(np.concatenate(lambdas)[:last]),
        errors=frozen(np.concatenate(errors)[:last]),
        stopped_by=stopped_by,
        _blocks=tuple(blocks[:last]),
        _reaches=frozen(np.concatenate(reaches)[:last]),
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


@np.errstate(all="ignore")
def run_batch(problem: Problem, method: Method, stop: Stop, starts: Array) -> Batch:
    """Run from all of `starts`, (..., n), at once. They share one σ and one stream of draws."""
    ends = np.array(starts, dtype=float)
    far = horizon(problem, ends)
    reasons = stop.reasons(problem, ends, far)
    steps, work = np.zeros_like(reasons), [0]
    for w, _, _, _, x in islice(
        iterate(problem, method, ends.copy()), _step_limit(problem, method, stop)
    ):
        if not (going := reasons == 0).any():
            break
        reasons[going] = stop.reasons(problem, x[going], far)
        going &= reasons != REASONS.index("undefined")
        np.copyto(ends, x, where=going[..., None])
        steps += going
        work.append(work[-1] + len(w.sets))
    return Batch(ends, steps, np.array(work)[steps], np.array(REASONS)[reasons])
