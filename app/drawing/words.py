"""A run in words: each step's sentence, why it ended, and what the theorem says of it."""

import re
from collections.abc import Iterable

import numpy as np

from gbip_core import Trace
from gbip_core.arrays import norm
from gbip_core.controls import Adaptive
from gbip_core.outcome import outcome, why_undefined
from gbip_core.theorem import Theorem
from gbip_core.verdict import set_name

from ..scenes.model import Json
from .steps import Steps

RAISED = str.maketrans("0123456789", "⁰¹²³⁴⁵⁶⁷⁸⁹")
IN_BALL = " ∩ B[x⁰, 2σ]".replace(" ", "\N{NO-BREAK SPACE}")
RESIDUAL = "‖Tᵢ(x) − x‖".replace(" ", "\N{NO-BREAK SPACE}")
HYPOTHESES = {
    "nonempty": "Q is not empty",
    "cutters": "Every Tᵢ is a cutter",
    "continuous": "Every Tᵢ is continuous",
    "relaxation": "λ stays clear of 0 and 2",
    "sigma": "σ exceeds d(x⁰, Q)",
    "perturbation": "Perturbations stay in their balls",
}
ENDINGS = {
    "reached": "Reached Q",
    "reached_hat": "Reached only Q̂",
    "moving": "Still moving",
    "cycling": "Cycling",
    "resting": "At rest outside Q",
    "diverged": "Diverged",
    "undefined": "Undefined",
}


def figure(value: float) -> str:
    return re.sub(r"e\+?(-?)0*", r"e\1", f"{value:.2g}").replace("-", "−")


def names(sets: Iterable[int]) -> str:
    *others, last = [set_name(i) for i in sets]
    if len(others) > 3:
        return f"{len(others) + 1} sets"
    return f"{', '.join(others)} and {last}" if others else last


def _sentence(
    k: int, cutting: list[int], holding: list[int], lam: float, pulled: bool, pushed: bool
) -> str:
    raised = str(k).translate(RAISED)
    x = f"x{raised}"
    if not cutting:
        return f"{x} is already in {names(holding)}, so there is no cut and nothing moves."
    cut = f"{names(cutting)} cut{'s' * (len(cutting) == 1)} {x} off"
    cut += f", while it is already in {names(holding)}" if holding else ""
    then = f", then add e{raised}" if pushed else ""
    if not pulled:
        return f"{cut}, but the pulls cancel: stay put{then}."
    single = len(cutting) + len(holding) == 1
    target = (
        f"T{set_name(cutting[0])[1:]}({x})" if single else f"the weighted average of the Tᵢ({x})"
    )
    way = "all the way" if lam == 1 else f"{lam:.4g} {'of' if 0 < lam < 1 else 'times'} the way"
    return f"{cut}: move {way} to {target}{then}."


def sentences(steps: Steps) -> list[str]:
    groups: list[tuple[list[int], list[int]]] = [([], []) for _ in steps.k]
    for row, i, cuts in zip(
        steps.rows.tolist(), steps.sets.tolist(), steps.cuts.tolist(), strict=True
    ):
        groups[row][not cuts].append(i)
    pulled = norm(steps.pull) > 1e-14 * np.bincount(
        steps.rows, steps.weights * steps.residuals, len(steps.k)
    )
    rows = zip(
        steps.k.tolist(), groups, steps.lam.tolist(), pulled, norm(steps.error) > 0, strict=True
    )
    return [_sentence(k, *group, lam, pull, push) for k, group, lam, pull, push in rows]


def ending(trace: Trace) -> Json:
    """Why the run ended: a `kind`, its `title`, and a `text`."""
    problem, last = trace._problem, len(trace.lambdas)
    if not len(problem.family):
        return {
            "kind": "empty",
            "title": "No sets yet",
            "text": "Pick a tool above the stage and drag, or type an inequality.",
        }
    kind, gap, cycle = outcome(trace)
    exact = all(cutter.is_projection for cutter in problem.family.tightest.cutters)
    measure = "the largest distance to a set" if exact else f"the largest {RESIDUAL}"
    steps = f"{last} step{'s' * (last != 1)}"
    rule = {
        "distance": f"The distance rule ended the run after {steps}",
        "violation": f"The violation rule ended the run after {steps}",
        "max_steps": f"The run ended at its limit of {steps}",
    }.get(trace.stopped_by, f"The run broke off after {steps}")
    title = ENDINGS[kind]
    if trace.stopped_by == "max_steps" and last < trace._stop.max_steps:
        rule, title = "Click a set to use it next", "Your turn" if kind != "reached" else title
    if kind == "reached" and (problem.nearest.nonempty is False or gap > 1e-6):
        is_empty = problem.nearest.nonempty is False
        title = "Within tolerance, though Q is empty" if is_empty else "Reached Q, to the tolerance"
    detail = (
        f"{measure} is {figure(gap)}" if np.isfinite(gap) else "the last point is outside a set"
    )
    if kind == "reached_hat":
        outside = np.flatnonzero(problem.family.outside(trace.iterates[-1]))
        faded = [i for i in outside.tolist() if i not in (trace.persistent or ())]
        detail = f"it rests outside {names(faded)}, whose weights have a finite sum"
    elif kind == "cycling":
        detail = f"the iterates repeat every {cycle} steps"
    elif kind == "diverged":
        detail = f"‖x‖ has grown to {figure(float(norm(trace.iterates[-1])))}"
    elif kind == "undefined":
        detail = why_undefined(trace)
    return {"kind": kind, "title": title, "text": f"{rule}; {detail}."}


def _persistence(trace: Trace) -> tuple[bool | None, str, str]:
    """Whether Î is everything, the reason, and where the theorem then puts the limit."""
    persistent, m = trace.persistent, len(trace._problem.family)
    surely = ", with probability 1" * trace._method.control.is_random
    if persistent is None:
        reason = "this control does not tell Î ahead"
        if isinstance(trace._method.control, Adaptive):
            return (
                None,
                reason,
                f"Q̂{IN_BALL}. This control keeps turning to violated sets, so that point is in Q",
            )
        return None, reason, f"Q̂{IN_BALL} if you go on forever; Î is up to your picks"
    if len(persistent) == m:
        return True, f"so Q̂ = Q{surely}", f"Q{IN_BALL}{surely}"
    hat = (
        " ∩ ".join(map(set_name, persistent))
        if len(persistent) < 6
        else f"the meet of {names(persistent)}"
    )
    reason = f"the weights of {names(i for i in range(m) if i not in persistent)} have a finite sum"
    return False, reason, f"Q̂{IN_BALL}{surely}, where Q̂ = {hat}. It need not be in Q"


def theorem_panel(trace: Trace, theorem: Theorem) -> Json:
    rows = []
    for name, title in HYPOTHESES.items():
        verdict = getattr(theorem, name)
        step = verdict.step
        points = verdict.points if step is None else trace.iterates[step : step + 2]
        if name == "sigma" and (nearest := trace._problem.nearest.point) is not None:
            points = np.array([trace.iterates[0], nearest])
        rows.append(
            {
                "name": name,
                "title": title,
                "holds": verdict.holds,
                "reason": verdict.reason,
                "hasNumbers": name in ("relaxation", "sigma"),
                "step": step,
                "points": None if points is None else points.tolist(),
            }
        )
    everything, reason, limit = _persistence(trace)
    if theorem.applies:
        conclusion = f"The iterates converge to a point of {limit}."
    elif any(row["holds"] is False for row in rows):
        conclusion = (
            "A hypothesis fails, so the theorem promises nothing. The run may still converge."
        )
    else:
        conclusion = "A hypothesis is not established, so the theorem cannot be invoked here."
    return {
        "rows": rows,
        "persistence": {
            "name": "persistence",
            "title": "Every set’s weights sum to ∞",
            "holds": everything,
            "reason": reason,
        },
        "applies": theorem.applies,
        "conclusion": conclusion,
    }
