"""A run as plain data: what `gbip run --json` prints, and what lessons make claims about."""

import math

from gbip_core import Trace, check_theorem
from gbip_core.convergence import observed_rate
from gbip_core.outcome import outcome
from gbip_core.rates import prediction

from .model import Json


def report(trace: Trace) -> Json:
    theorem, persistent = check_theorem(trace), trace.persistent
    rate, predicted = observed_rate(trace), prediction(trace)
    columns = trace.lambdas, trace.weights, trace.images, trace.radii, trace.errors
    steps = [
        {
            "lambda": lam,
            "weights": weights,
            "images": [image if w else None for w, image in zip(weights, images, strict=True)],
            "radii": [radius if w else None for w, radius in zip(weights, radii, strict=True)],
            "error": error,
        }
        for lam, weights, images, radii, error in zip(*(c.tolist() for c in columns), strict=True)
    ]
    return {
        "iterates": trace.iterates.tolist(),
        "steps": steps,
        "sigma": "inf" if trace.sigma == math.inf else trace.sigma,
        "distance_to_Q": trace.distance_to_Q,
        "persistent": None if persistent is None else [i + 1 for i in persistent],
        "stopped_by": trace.stopped_by,
        "ending": outcome(trace).ending,
        "convergence": rate.kind,
        "rate": rate.factor,
        "rate_steps": rate.steps,
        "predicted_rate": predicted and predicted.factor,
        "error_sum": math.fsum(math.hypot(*error) for error in trace.errors.tolist()),
        "theorem": {name: v.holds for name, v in vars(theorem).items()}
        | {"applies": theorem.applies},
    }
