"""The older methods that a scene may turn out to be."""

from gbip_core import Cyclic, Extrapolated, Hyperplane, RandomSet, Simultaneous, Trace
from gbip_core.extending import Setup


def known_as(trace: Trace) -> str | None:
    setup = Setup.of(trace)
    family, method, lambdas = setup.problem.family.taking_part, setup.method, trace.lambdas
    if (
        len(family) < 2
        or not len(lambdas)
        or not all(cutter.is_projection for cutter in family)
        or method.perturbation is not None
        or isinstance(method.relaxation, Extrapolated)
        or not ((lambdas > 0) & (lambdas <= 2)).all()
    ):
        return None
    control = getattr(method.control, "control", method.control)  # of the sets that are on
    is_linear = all(isinstance(cutter, Hyperplane) for cutter in family)
    if is_linear and len(trace.persistent or ()) == len(family):
        relaxed = "" if (lambdas == 1).all() else ", relaxed"
        is_cyclic = control.period(len(family)) == len(family)
        if isinstance(control, Cyclic) and is_cyclic:
            return f"This is Kaczmarz’s method{relaxed}: hyperplanes, one at a time."
        if isinstance(control, RandomSet):
            return f"This is the randomized Kaczmarz method{relaxed}: a random hyperplane a step."
        if isinstance(control, Simultaneous):
            own = "" if (lambdas == 2).all() else " His own λ was 2."
            return f"This is Cimmino’s method: all hyperplanes at once.{own}"
    if (lambdas < 2).all():
        return "This is BIP, of Aharoni and Censor: projections, with no perturbation."
    return None
