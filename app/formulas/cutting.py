"""Whether the subgradient projection of a typed f is a cutter, and whether it is continuous."""

from typing import TYPE_CHECKING

import numpy as np

from gbip_core.verdict import Verdict, point_text

from . import witnesses

if TYPE_CHECKING:
    from .level_sets import FormulaSet


def is_cutter(level: "FormulaSet") -> Verdict:
    facts = level.facts
    if facts.convex and facts.total:
        how = "its Hessian" if facts.is_quadratic else "composition rules"
        return Verdict(True, f"f is convex, by {how}")
    points = witnesses.sample_points(level.center)
    if not facts.convex:
        likely = witnesses.curving_down(facts.quadratic, level.center)
        chord = witnesses.sagging_chord(level.f, np.concatenate([points, likely]))
        if chord is not None:
            a, middle, b = level.f(chord)
            ends = f"from {point_text(chord[0])} to {point_text(chord[2])}"
            values = f"f = {middle:.4g} is above the chord's {(a + b) / 2:.4g}"
            values = values.replace("-", "−")
            return Verdict(False, f"f is not convex: halfway {ends}, {values}", chord)
    if not facts.total and (hole := witnesses.undefined_point(level.f, points)) is not None:
        return Verdict(False, f"f is not defined at {point_text(hole)}", hole[None])
    claim = "defined everywhere" if facts.convex else "convex"
    return Verdict(None, f"no rule proves that f is {claim}, and no sample refutes it")


def is_continuous(level: "FormulaSet") -> Verdict:
    if not (level.facts.convex and level.facts.total):
        return Verdict(None, "T is only known to be continuous for a convex f defined everywhere")
    if level.facts.smooth or level.facts.smooth_where_positive:
        return Verdict(True, "f is convex, and differentiable outside its set")
    return Verdict(None, "f may have a kink, across which T can jump (Remark 5.9)")
