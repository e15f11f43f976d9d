"""Dykstra's method and Douglas–Rachford. Both need projections, and neither is in Theorem 5.1."""

import math
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import count, cycle, islice
from typing import Literal, NamedTuple

import numpy as np

from . import rates
from .arrays import Array, norm
from .convergence import Rate, steady_drop, wobbling_drop
from .family import Family
from .outcome import STALL
from .problem import Problem
from .running import Batch
from .stopping import GRAIN, REASONS, Stop, horizon

Rival = Literal["dykstra", "douglas_rachford"]
# x; the point that approaches Q; and Dykstra's pᵢ, (..., m, n), of which Douglas–Rachford has none.
State = tuple[Array, Array, Array]


def _dykstra(family: Family, x: Array) -> Iterator[State]:
    """For set i in turn: y = x + pᵢ, x⁺ = Pᵢ(y), pᵢ = y − x⁺."""
    p = np.zeros((*x.shape[:-1], len(family), x.shape[-1]))
    for k in count():
        yield x, x, p.copy()
        y = x + p[..., (i := k % len(family)), :]
        move = family[i].move(y)
        x, p[..., i, :] = y + move, -move


def _pairs(m: int) -> list[tuple[int, int]]:
    return [(i, (i + 1) % max(m, 1)) for i in range(m if m > 2 else 1)]


def _douglas_rachford(family: Family, x: Array) -> Iterator[State]:
    """x⁺ = ½(x + RⱼRᵢx) with R = 2P − I, for each pair (i, j) in turn. The shadow is P₁x."""
    none = np.empty((*x.shape[:-1], 0, x.shape[-1]))
    for i, j in cycle(_pairs(len(family))):
        first = family[0].move(x) if len(family) else 0 * x
        yield x, x + first, none
        move = family[i].move(x) if i else first
        x = x + move + family[j].move(x + 2 * move)


STATES = {"dykstra": _dykstra, "douglas_rachford": _douglas_rachford}
PROJECTIONS = {"dykstra": 1, "douglas_rachford": 2}  # in a step


def _reasons(problem: Problem, stop: Stop, far: float, x: Array, p: Array) -> Array:
    """As `Stop.reasons`. Dykstra may pass through Q, so none of its next steps may be long."""
    reasons, family = stop.reasons(problem, x, far), problem.family.tightest.taking_part
    if p.shape[-2] and (met := reasons >= REASONS.index("distance")).any():
        x, p = x[met], p[met]
        steps = np.stack([p[:, i] + c.move(x + p[:, i]) for i, c in enumerate(family)], axis=1)
        rounding = 4 * GRAIN * (norm(x)[:, None] + norm(p) + family.extents)
        tolerance = max(stop.distance or 0, stop.violation or 0)
        reasons[met] *= (norm(steps) <= np.maximum(tolerance, rounding)).all(axis=1)
    return reasons


class RivalRun(NamedTuple):
    """`shadows` are the points that approach Q: P₁x for Douglas–Rachford, and x for Dykstra."""

    iterates: Array
    shadows: Array
    evaluations: Array
    stopped_by: str


@dataclass(frozen=True)
class RivalSetup:
    """As `Setup`, for a rival. It runs only if no set is `lacking`."""

    problem: Problem
    rival: Rival
    stop: Stop

    @property
    def lacking(self) -> list[int]:
        """The positions of the sets whose projections are not known."""
        cutters = self.problem.family.tightest
        return [i for i, cutter in enumerate(cutters) if not cutter.is_projection]

    def _states(self, x: Array) -> Iterator[State]:
        family = self.problem.family.tightest.taking_part
        return islice(STATES[self.rival](family, x), (self.stop.max_steps if family else 0) + 1)

    @np.errstate(all="ignore")
    def run(self) -> RivalRun:
        problem = self.problem
        states, far = self._states(problem.x0), horizon(problem, problem.x0)
        iterates, shadows, reason = [], [], 0
        while not reason and (stretch := list(islice(states, 32))):
            x, shadow, p = map(np.array, zip(*stretch, strict=True))
            reasons = _reasons(problem, self.stop, far, shadow, p)
            last = int(np.argmax(reasons > 0)) if reasons.any() else len(x) - 1
            reason = reasons[last]
            iterates.append(x[: last + 1])
            shadows.append(shadow[: last + 1])
        work = PROJECTIONS[self.rival] * np.arange(sum(map(len, iterates)))
        return RivalRun(np.concatenate(iterates), np.concatenate(shadows), work, REASONS[reason])

    @np.errstate(all="ignore")
    def run_batch(self, starts: Array) -> Batch:
        """The ends are shadows."""
        ends, far = np.array(starts, dtype=float), horizon(self.problem, starts)
        reasons, steps = np.zeros((2, *ends.shape[:-1]), dtype=int)
        for k, (_, shadow, p) in enumerate(self._states(ends.copy())):
            if not (going := reasons == 0).any():
                break
            ends[going], steps[going] = shadow[going], k
            reasons[going] = _reasons(self.problem, self.stop, far, shadow[going], p[going])
        return Batch(ends, steps, PROJECTIONS[self.rival] * steps, np.array(REASONS)[reasons])

    @np.errstate(all="ignore")
    def rate(self, run: RivalRun) -> Rate:
        """Read from the steps' lengths, since the residuals touch 0 whenever the run crosses Q."""
        family, has_arrived = (
            self.problem.family.taking_part,
            run.stopped_by in ("distance", "violation"),
        )
        if not self.problem.nearest.nonempty:
            return Rate("not converged")
        sweep = max(len(family if self.rival == "dykstra" else _pairs(len(family))), 1)
        noise = GRAIN * (norm(run.iterates).max() + family.extents.max(initial=0))
        lengths = norm(np.diff(run.iterates, axis=0))
        is_in = family.distances(run.shadows[-1]).max(initial=0) <= 4 * noise
        if has_arrived and is_in and not 0 < lengths[-sweep:].max(initial=0) <= 1e7 * noise:
            return Rate("finite")
        lengths = lengths[len(lengths) % sweep :].reshape(-1, sweep).max(axis=1)
        logs = np.log(lengths[: int(np.argmin(np.append(lengths > STALL * noise, False)))])
        is_flat = family.is_polyhedral
        may_be_read = has_arrived or is_flat or (len(logs) and logs[0] - logs[-1] > 14)
        if may_be_read and (drop := steady_drop(logs) or wobbling_drop(logs, 0.15)):
            return Rate("linear", math.exp(-drop), sweep)
        return Rate("irregular" if has_arrived else "not converged")

    @property
    def prediction(self) -> rates.Prediction | None:
        """On hyperplanes that meet. There Dykstra's pᵢ have no effect, so it is Kaczmarz's."""
        family = self.problem.family.tightest.taking_part
        flat = rates.planes_of(family, family.everything)
        if not (flat and self.problem.nearest.nonempty):
            return None
        if self.rival == "dykstra":
            turns = [(normal[None], np.ones(1)) for normal in flat.normals]
            return rates.Prediction(rates.factor_of(turns, flat.basis), "exact")
        a, product = flat.normals @ flat.basis.T, np.eye(len(flat.basis))
        for i, j in (pairs := _pairs(len(family))):
            reflected = product - 2 * np.outer(a[i], a[i] @ product)
            product = (product + reflected) / 2 - np.outer(a[j], a[j] @ reflected)
        radius = float(np.abs(np.linalg.eigvals(product)).max())
        if radius > 1 - 1e-12:  # the hyperplanes are all one: x stays put, with its shadow in Q
            return None
        return rates.Prediction(radius ** (1 / len(pairs)) * (radius > 4 * GRAIN), "exact")
