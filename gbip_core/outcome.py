"""What a finished run was doing when it ended, and how fast it got there."""

import math
from typing import Any, Literal, NamedTuple

import numpy as np

from .arrays import Array, norm
from .trace import Trace
from .verdict import point_text, set_name

Ending = Literal["reached", "reached_hat", "moving", "cycling", "resting", "diverged", "undefined"]
CLOSE = 1e-9


class Outcome(NamedTuple):
    ending: Ending
    gap: float  # the last iterate's largest distance to a set, as the stopping rule measures it
    cycle: int = 0


class Rate(NamedTuple):
    """`factor` multiplies the residual every `steps` steps, for a linear tail only.

    An irregular run arrived, with a tail too short or uneven to have a rate.
    """

    kind: Literal[
        "linear", "sublinear", "superlinear", "finite", "cycling", "irregular", "not converged"
    ]
    factor: float | None = None
    steps: int = 1


def period(trace: Trace) -> int | None:
    """The steps after which both the control and the relaxation repeat."""
    method, m = trace._method, len(trace._problem.family)
    control, relaxation = method.control.period(m) if m else 1, method.relaxation.period
    return math.lcm(control, relaxation) if control and relaxation else None


@np.errstate(all="ignore")
def outcome(trace: Trace) -> Outcome:
    x, m = trace.iterates, len(trace._problem.family)
    distances = trace._problem.family.distances(x[-1])
    gap = float(distances.max(initial=0))
    if trace.stopped_by == "diverged":
        return Outcome("diverged", gap)
    if trace.stopped_by == "undefined":
        return Outcome("undefined", gap)
    close = CLOSE * max(1.0, float(norm(x[-1])))
    if trace.stopped_by != "max_steps" or gap <= close:
        return Outcome("reached", gap)
    # One still step shows nothing, so rest is judged over a whole round of the control.
    sweep = period(trace) or 2 * m
    recent: Any = trace.weights[-sweep:].any(axis=0)
    hat = list(trace.persistent or range(m))
    if len(x) > sweep and recent[hat].all() and norm(x[-sweep - 1 :] - x[-1]).max() <= close:
        if len(hat) < m and distances[hat].max() <= close:
            return Outcome("reached_hat", gap)
        if norm(x[-sweep - 1 :] - x[-1]).max() <= CLOSE * gap:
            return Outcome("resting", gap)
    if period(trace):
        for length in range(sweep, min(len(x) // 2, 24 * sweep) + 1, sweep):
            last, before = x[-length:], x[-2 * length : -length]
            if norm(last - before).max() < CLOSE * norm(last - x[-1]).max():
                return Outcome("cycling", gap, length)
    return Outcome("moving", gap)


@np.errstate(all="ignore")
def why_undefined(trace: Trace) -> str:
    """Name the set and the point at which the next step could not be taken."""
    x = trace.iterates[-1]
    for i in trace._failed_block.sets if trace._failed_block else ():
        cutter = trace._problem.family.cutters[i]
        if not np.isfinite(cutter.move(x)).all():
            return f"{set_name(i)} has no cut at {point_text(x)}: {cutter.why_undefined(x)} there"
    return f"λ is not a usable number at k = {len(trace.lambdas)}"


def _misfit(t: Array, y: Array) -> tuple[float, float]:
    """The slope of the best line through (t, y), and its root-mean-square error."""
    t, y = t - t.mean(), y - y.mean()
    slope = float(t @ y / (t @ t))
    return slope, float(np.sqrt(np.mean((y - slope * t) ** 2)))


def observed_rate(trace: Trace) -> Rate:
    """Read the kind of convergence off the tail of the largest residual, taken once a sweep."""
    ending, sweep = outcome(trace).ending, period(trace) or 1
    if ending == "cycling":
        return Rate("cycling")
    if ending not in ("reached", "moving") or trace._problem.nearest.nonempty is False:
        return Rate("not converged")
    residuals = trace.residuals.max(axis=1, initial=0)
    noise = 1e-14 * (norm(trace.iterates) + trace._problem.family.extents.max(initial=0))
    count = int(np.argmin(np.append(residuals > noise, False)))  # the iterates above rounding
    if count == 0 or (count < len(residuals) and residuals[count - 1] > 1e8 * noise[count - 1]):
        return Rate("finite")
    logs = np.log(residuals[:count][::-1][::sweep][::-1])
    drops = np.diff(logs)
    if ending == "reached" and len(drops) > 1 and drops[-1] < min(1.6 * drops[-2], -5):
        return Rate("superlinear")
    tail = logs[len(logs) // 3 :]
    unread = Rate("irregular" if ending == "reached" else "not converged")
    if len(tail) < (3 if ending == "reached" else 6):
        return unread
    t = np.arange(len(logs) - len(tail), len(logs)) + 1.0
    (slope, straight), (power, bent) = _misfit(t, tail), _misfit(np.log(t), tail)
    fall, half = -slope * len(tail), len(tail) // 2
    early, late = _misfit(t[: half + 1], tail[: half + 1])[0], _misfit(t[half:], tail[half:])[0]
    steady = late < 0.8 * early or (fall > 5 and straight < 1.5 * bent)
    if fall > 1e-6 and straight < 0.15 * fall and steady:
        return Rate("linear", math.exp(slope), sweep)
    return Rate("sublinear") if power < -0.05 and bent < 0.15 * fall else unread
