"""Verdicts on the hypotheses of Theorem 5.1, for one run."""

import math
from collections.abc import Iterable
from dataclasses import dataclass, replace

import numpy as np

from .cutters.base import Cutter
from .family import Family
from .nearest import find_nearest
from .problem import Problem
from .trace import Trace
from .verdict import Verdict, set_name

SLACK = 1 + 1e-12


@dataclass(frozen=True)
class Theorem:
    """Each hypothesis has `holds` (True, False, or None for not established) and a `reason`."""

    nonempty: Verdict
    cutters: Verdict
    continuous: Verdict
    relaxation: Verdict
    sigma: Verdict
    perturbation: Verdict

    @property
    def applies(self) -> bool:
        return all(verdict.holds for verdict in vars(self).values())


def check_theorem(trace: Trace) -> Theorem:
    """Judge the six hypotheses from the run's rules, using its steps only as counterexamples."""
    problem = trace._problem
    return Theorem(
        nonempty=_nonempty(problem),
        cutters=_worst(_cuts(cutter, problem) for cutter in problem.family.cutters),
        continuous=_worst([cutter.continuous for cutter in problem.family.cutters]),
        relaxation=_relaxation(trace),
        sigma=_sigma(problem, trace.sigma),
        perturbation=_perturbation(trace),
    )


def _nonempty(problem: Problem) -> Verdict:
    nearest = problem.nearest
    if nearest.point is not None:
        return Verdict(True, "a point that lies in every set was found", nearest.point[None])
    if nearest.nonempty is False:
        return Verdict(False, "the sets' cuts leave no point in common")
    return Verdict(None, "no common point was found, and no proof that there is none")


def _worst(verdicts: Iterable[Verdict]) -> Verdict:
    """The first set that fails, or else the first that is open, or else all the reasons."""
    first_open, reasons = None, dict[str, None]()
    for i, verdict in enumerate(verdicts):
        named = replace(verdict, reason=f"{set_name(i)}: {verdict.reason}", set=i)
        if verdict.holds is False:
            return named
        first_open = first_open or (named if verdict.holds is None else None)
        reasons[verdict.reason] = None
    return first_open or Verdict(True, "; ".join(reasons) or "there are no sets")


def _cuts(cutter: Cutter, problem: Problem) -> Verdict:
    if problem.nearest.nonempty or cutter.is_projection or not cutter.cuts.holds:
        return cutter.cuts
    alone = find_nearest(Family([cutter]), problem.x0).nonempty
    state = "is empty" if alone is False else "may be empty"
    return (
        cutter.cuts
        if alone
        else Verdict(alone, f"the set {state}, and a cutter needs a fixed point")
    )


def _relaxation(trace: Trace) -> Verdict:
    verdict = trace._method.relaxation.verdict()
    outside = np.flatnonzero((trace.lambdas <= 0) | (trace.lambdas >= 2))
    if not outside.size:
        return verdict
    k = int(outside[0])
    if verdict.holds is False:
        return replace(verdict, step=k)
    return Verdict(False, f"λ = {trace.lambdas[k]:.4g} at step {k}; {verdict.reason}", step=k)


def _sigma(problem: Problem, sigma: float) -> Verdict:
    nearest = problem.nearest
    if nearest.nonempty is False:
        return Verdict(False, "no ball around x⁰ meets an empty Q")
    stated = "σ = ∞" if sigma == math.inf else f"σ = {sigma:.4g}"
    if sigma <= nearest.lower * SLACK:
        known = f"{'=' if nearest.is_nearest else '≥'} {nearest.lower:.4g}"
        return Verdict(False, f"{stated}, but d(x⁰, Q) {known}")
    if sigma > nearest.upper:
        known = f"= {nearest.lower:.4g}" if nearest.is_nearest else f"≤ {nearest.upper:.4g}"
        return Verdict(
            True, f"{stated} > d(x⁰, Q){'' if nearest.is_nearest else ', which is'} {known}"
        )
    return Verdict(None, f"{stated}, and d(x⁰, Q) is only known to be at least {nearest.lower:.7g}")


def _perturbation(trace: Trace) -> Verdict:
    method = trace._method
    if method.perturbation is None:
        return Verdict(True, "there are none")
    if not method.perturbs(trace._problem):
        cause = "σ = ∞" if method.relaxation.allows_perturbation else "extrapolation"
        return Verdict(True, f"{cause} allows none, so none is added")
    reach = method.perturbation.reach
    if reach <= SLACK:
        return Verdict(True, f"each is at most {reach:.0%} of its bound (3.3)")
    if (beyond := np.flatnonzero(trace._reaches > SLACK)).size:
        k = int(beyond[0])
        return Verdict(
            False, f"at step {k} one is {trace._reaches[k]:.3g} times its bound (3.3)", step=k
        )
    return Verdict(
        None, f"none has left its ball yet, but the rule allows {reach:.3g} times the bound"
    )
