"""Whether the subgradient projection of a typed f is a cutter, and whether it is continuous."""

import numpy as np

from gbip_core import Verdict
from gbip_core.extending import Array, point_text

from ..evaluate import Function
from .properties import Properties
from .witnesses import Search


def is_cutter(f: Function, props: Properties) -> Verdict:
    if props.convex and props.total:
        how = "its Hessian" if props.is_quadratic else "composition rules"
        how = "its second derivatives" if props.by_calculus else how
        return Verdict(True, f"f is convex, by {how}")
    if props.convex_where_positive:
        return Verdict(True, "max(f, 0) is convex, and has the same set and the same cuts as f")
    search = Search(f, props.quadratic)
    if not props.convex and (points := search.removed_point()) is not None:
        x, _, q = _texts(points)
        return Verdict(
            False, f"f is not convex, and the cut at {x} removes {q}, a point of the set", points
        )
    if not props.total and (hole := search.undefined_point()) is not None:
        return Verdict(False, f"f is not defined at {point_text(hole)}", hole[None])
    if props.convex:
        return Verdict(
            None, "no rule proves that f is defined everywhere, and no sample refutes it"
        )
    if (flat := search.flat_point()) is not None:
        reason = f"there is no step from {point_text(flat)}, where f > 0 and its gradient is 0"
        return Verdict(False, reason, flat[None])
    if (chord := search.chord_below_graph()) is not None:
        a, b = _texts(chord)
        reason = f"f is not convex, as it is above its chord halfway from {a} to {b}"
        return Verdict(None, f"{reason}; but no cut was found that removes a point of the set")
    return Verdict(None, "no rule proves that f is convex, and no sample refutes it")


def _texts(points: Array) -> list[str]:
    """The points as text, with enough digits to tell them apart."""
    detail = min(float(np.ptp(points, axis=0).max()), 1.0)
    return [point_text(point, detail) for point in points]


def is_continuous(props: Properties) -> Verdict:
    if not (props.cuts_are_valid and props.total):
        return Verdict(None, "T is only known to be continuous for a convex f defined everywhere")
    if props.smooth or props.smooth_where_positive:
        name = "f" if props.convex else "max(f, 0)"
        return Verdict(True, f"{name} is convex, and differentiable outside its set")
    return Verdict(None, "f may have a kink, across which T can jump (Remark 5.9)")
