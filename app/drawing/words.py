"""A run in words: each step's sentence, why it ended, and what the theorem says of it."""

import math
import re
from collections.abc import Iterable
from functools import lru_cache

import numpy as np

from gbip_core import Theorem, Trace, Verdict
from gbip_core.extending import Diagnosis, Problem, Setup, norm, set_name, told_apart

from ..wire import pictures as wire
from .special_cases import known_as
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
    "small_residuals": "Residuals are small",
    "moving": "Still moving",
    "cycling": "Cycling",
    "resting": "At rest outside Q",
    "diverged": "Diverged",
    "undefined": "Undefined",
}


def figure(value: float, *others: float) -> str:
    """Two digits, or as many as tell the value from the `others`."""
    text = told_apart(value, *others, digits=2)[0] if others else f"{value:.2g}"
    return re.sub(r"e\+?(-?)0*", r"e\1", text).replace("-", "−")


def names(sets: Iterable[int]) -> str:
    return _names(*sets)


@lru_cache(maxsize=256)
def _names(*sets: int) -> str:
    if len(sets) > 4:
        return f"{len(sets)} sets"
    *others, last = map(set_name, sets)
    return f"{', '.join(others)} and {last}" if others else last


@lru_cache(maxsize=64)
def _way(lam: float) -> str:
    if lam == 1:
        return "all the way"
    return f"{told_apart(lam, 1, 2)[0]} {'of' if 0 < lam < 1 else 'times'} the way"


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
    return f"{cut}: move {_way(lam)} to {target}{then}."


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


def _gap_text(trace: Trace, gap: float) -> str:
    """How far the last iterate is from the sets, named as what it is."""
    if not np.isfinite(gap):
        return "the last point is outside a set"
    setup = Setup.of(trace)
    cutters, tolerance = setup.problem.family.tightest.cutters, setup.stop.distance
    size = figure(gap, tolerance) if tolerance else figure(gap)
    if trace.stopped_by == "distance" and gap > (tolerance or 0):
        size += ", no more than rounding"
    if all(cutter.is_projection for cutter in cutters):
        return f"the largest distance to a set is {size}"
    if not gap:
        return f"the largest {RESIDUAL} is 0"
    if all(cutter.cuts_are_valid for cutter in cutters):
        return f"the largest {RESIDUAL}, only a lower bound on the distance, is {size}"
    return f"the largest {RESIDUAL}, which is not the distance, is {size}"


def doubt_about_q(problem: Problem) -> str:
    """Why small residuals do not mean that Q is reached; nothing, if Q has a point."""
    doubts = {True: "", False: "Q is empty", None: "Q is not known to have a point"}
    return doubts[problem.nearest.nonempty]


def _detail(diagnosis: Diagnosis) -> str:
    trace, ended = diagnosis.trace, diagnosis.outcome
    if ended.ending == "reached_hat":
        faded = [i for i in diagnosis.outside if i not in (trace.persistent or ())]
        return f"it rests outside {names(faded)}, whose weights have a finite sum"
    if ended.ending == "cycling":
        return f"the iterates repeat every {ended.cycle} steps"
    if ended.ending == "undefined":
        return diagnosis.why_undefined
    if trace.stopped_by == "diverged":
        return f"‖x‖ has grown to {figure(math.hypot(*trace.iterates[-1]))}"
    gap = _gap_text(trace, ended.gap)
    if ended.ending == "diverged":
        return f"the iterates are flying off, and {gap}"
    if ended.ending == "small_residuals":
        return f"{gap}, but {doubt_about_q(Setup.of(trace).problem)}"
    return gap


@np.errstate(all="ignore")
def ending(diagnosis: Diagnosis) -> wire.Ending:
    """Why the run ended: a `kind`, its `title`, and a `text`."""
    trace = diagnosis.trace
    setup, last = Setup.of(trace), len(trace.lambdas)
    if not (family := setup.problem.family).present:
        advice = "Pick a tool above the stage and drag, or type an inequality."
        return {
            "kind": "empty",
            "title": "Every set is off" if len(family) else "No sets yet",
            "text": "Switch one on, in the list of sets." if len(family) else advice,
        }
    ended = diagnosis.outcome
    kind, title = ended.ending, ENDINGS[ended.ending]
    steps = f"{last} step{'s' * (last != 1)}"
    rule = {
        "distance": f"The distance rule ended the run after {steps}",
        "violation": f"The violation rule ended the run after {steps}",
        "max_steps": f"The run ended at its limit of {steps}",
    }.get(trace.stopped_by, f"The run broke off after {steps}")
    if trace.stopped_by == "max_steps" and last < setup.stop.max_steps:
        rule = "Click a set to use it next"
        title = title if kind in ("reached", "small_residuals") else "Your turn"
    is_loose = kind == "reached" and ended.gap > 1e-6 * trace.residuals[0].max()
    if is_loose and diagnosis.outside:
        title = "Reached Q, to the tolerance"
    return {"kind": kind, "title": title, "text": f"{rule}; {_detail(diagnosis)}."}


def _persistence(trace: Trace) -> tuple[bool | None, str, str]:
    """Whether Î is everything, the reason, and where the theorem then puts the limit."""
    persistent, present = trace.persistent, Setup.of(trace).problem.family.present
    control = Setup.of(trace).method.control
    surely = ", with probability 1" * control.is_random
    if persistent is None:
        reason = "this control does not tell Î ahead"
        if control.is_adaptive:
            return (
                None,
                reason,
                f"Q̂{IN_BALL}. This control keeps turning to violated sets, so that point is in Q",
            )
        return None, reason, f"Q̂{IN_BALL} if you go on forever; Î is up to your picks"
    if len(persistent) == len(present):
        return True, f"so Q̂ = Q{surely}", f"Q{IN_BALL}{surely}"
    hat = (
        " ∩ ".join(map(set_name, persistent))
        if len(persistent) < 6
        else f"the meet of {names(persistent)}"
    )
    reason = f"the weights of {names(i for i in present if i not in persistent)} have a finite sum"
    return False, reason, f"Q̂{IN_BALL}{surely}, where Q̂ = {hat}. It need not be in Q"


def no_stage(dimension: int) -> str:
    return (
        f"This scene has {dimension} dimension{'s' * (dimension > 1)}, and the stage draws only 2"
        " or 3. The run is real all the same: step through it, and read its chart, its table and"
        " the theorem."
    )


def _holding(name: str, title: str, reason: str) -> wire.TheoremLine:
    """The reason is kept for a hover, unless the reason is the hypothesis's numbers."""
    has_numbers = name in ("relaxation", "sigma")
    return {
        "name": name,
        "verdict": "holds",
        "sign": "✓",
        "text": reason if has_numbers else title,
        "tip": title if has_numbers else reason[:1].upper() + reason[1:],
        "detail": None,
        "witness": None,
    }


def _witness(trace: Trace, name: str, verdict: Verdict) -> wire.Witness | None:
    step = verdict.step
    points = verdict.points if step is None else trace.iterates[step : step + 2]
    if name == "sigma" and (nearest := Setup.of(trace).problem.nearest.point) is not None:
        points = np.array([trace.iterates[0], nearest])
    return None if points is None else {"step": step, "points": points.tolist()}


def _hypothesis(trace: Trace, name: str, verdict: Verdict) -> wire.TheoremLine:
    if verdict.holds:
        return _holding(name, HYPOTHESES[name], verdict.reason)
    fails = verdict.holds is not None
    return {
        "name": name,
        "verdict": "fails" if fails else "not established",
        "sign": "✗" if fails else "?",
        "text": f"{HYPOTHESES[name]}: {'fails' if fails else 'not established'}",
        "tip": None,
        "detail": verdict.reason,
        "witness": _witness(trace, name, verdict) if fails else None,
    }


def _persistence_line(is_everything: bool | None, reason: str) -> wire.TheoremLine:
    """Î = I is no hypothesis: it only decides whether the limit is in Q."""
    if is_everything:
        return _holding("persistence", "Every set’s weights sum to ∞", reason)
    return {
        "name": "persistence",
        "verdict": None,
        "sign": "•",
        "text": "Î is not known ahead" if is_everything is None else "Q̂ may be larger than Q",
        "tip": None,
        "detail": reason,
        "witness": None,
    }


def theorem_panel(trace: Trace, theorem: Theorem) -> wire.Theorem:
    if not Setup.of(trace).problem.family.present:
        conclusion = "With no set there is nothing to check."
        return {"lines": [], "applies": False, "conclusion": conclusion, "knownAs": None}
    lines = [_hypothesis(trace, name, getattr(theorem, name)) for name in HYPOTHESES]
    is_everything, reason, limit = _persistence(trace)
    if theorem.applies:
        conclusion = f"The iterates converge to a point of {limit}."
    elif any(line["verdict"] == "fails" for line in lines):
        conclusion = (
            "A hypothesis fails, so the theorem promises nothing. The run may still converge."
        )
    else:
        conclusion = "A hypothesis is not established, so the theorem cannot be invoked here."
    return {
        "lines": [*lines, _persistence_line(is_everything, reason)],
        "applies": theorem.applies,
        "conclusion": conclusion,
        "knownAs": known_as(trace),
    }
