"""Whether the subgradient projection of a typed f is a cutter, and whether it is continuous."""

from typing import TYPE_CHECKING

import numpy as np

from gbip_core import Verdict
from gbip_core.extending import Array, norm, point_text

from .witnesses import Search

if TYPE_CHECKING:
    from .level_sets import FormulaSet

NUDGE = 2.0**-46  # of a point's size: some dozens of roundings


@np.errstate(all="ignore")
def untied(level: "FormulaSet", x: Array, gradient: Array) -> Array:
    """The gradient at x, or the one beside x where the two differ.

    At x = 1 the chain rule counts the slope of min(x, 1)²/2 + max(x − 1, 0) twice.
    """
    way = np.cos(np.arange(1, len(level.center) + 1))
    step = NUDGE * (np.abs(x) + np.abs(level.center) + np.abs(level.scales)) * way
    beside = level.f.with_gradient(x + step)[1]
    differs = norm(beside - gradient) > 1e-6 * norm(beside)
    return np.where(differs[..., None], beside, gradient)


def is_cutter(level: "FormulaSet") -> Verdict:
    facts = level.facts
    if facts.convex and facts.total:
        how = "its Hessian" if facts.is_quadratic else "composition rules"
        how = "its second derivatives" if facts.by_calculus else how
        return Verdict(True, f"f is convex, by {how}")
    if facts.convex_where_positive:
        return Verdict(True, "max(f, 0) is convex, and has the same set and the same cuts as f")
    search = Search(level.node, level.f, facts.quadratic)
    if not facts.convex and (points := search.removed_point()) is not None:
        x, _, q = _texts(points)
        return Verdict(
            False, f"f is not convex, and the cut at {x} removes {q}, a point of the set", points
        )
    if not facts.total and (hole := search.undefined_point()) is not None:
        return Verdict(False, f"f is not defined at {point_text(hole)}", hole[None])
    if facts.convex:
        return Verdict(
            None, "no rule proves that f is defined everywhere, and no sample refutes it"
        )
    if (flat := search.flat_point()) is not None:
        reason = f"there is no step from {point_text(flat)}, where f > 0 and its gradient is 0"
        return Verdict(False, reason, flat[None])
    if (chord := search.sagging_chord()) is not None:
        a, b = _texts(chord)
        sags = f"f is not convex, as it is above its chord halfway from {a} to {b}"
        return Verdict(None, f"{sags}; but no cut was found that removes a point of the set")
    return Verdict(None, "no rule proves that f is convex, and no sample refutes it")


def _texts(points: Array) -> list[str]:
    """With enough digits for the distances between the points."""
    detail = min(float(np.ptp(points, axis=0).max()), 1.0)
    return [point_text(point, detail) for point in points]


def is_continuous(level: "FormulaSet") -> Verdict:
    if not (level.cuts_are_valid and level.facts.total):
        return Verdict(None, "T is only known to be continuous for a convex f defined everywhere")
    if level.facts.smooth or level.facts.smooth_where_positive:
        name = "f" if level.facts.convex else "max(f, 0)"
        return Verdict(True, f"{name} is convex, and differentiable outside its set")
    return Verdict(None, "f may have a kink, across which T can jump (Remark 5.9)")
