"""A run as plain data: what `gbip run --json` prints, and what lessons make claims about."""

import math
from typing import Literal

from typing_extensions import TypedDict

from gbip_core import Trace, check_theorem
from gbip_core.extending import Diagnosis

from .model import Json


class Run(TypedDict):
    """The report without its steps."""

    iterates: list[list[float]]
    sigma: float | Literal["inf"]
    distance_to_Q: float | None
    persistent: list[int] | None
    stopped_by: str
    ending: str
    convergence: str
    rate: float | None
    rate_steps: int
    predicted_rate: float | None
    error_sum: float
    theorem: dict[str, bool | None]


def summary(trace: Trace) -> Run:
    theorem, persistent = check_theorem(trace), trace.persistent
    diagnosis = Diagnosis(trace)
    rate, predicted = diagnosis.rate, diagnosis.prediction
    return {
        "iterates": trace.iterates.tolist(),
        "sigma": "inf" if trace.sigma == math.inf else trace.sigma,
        "distance_to_Q": trace.distance_to_Q,
        "persistent": None if persistent is None else [i + 1 for i in persistent],
        "stopped_by": trace.stopped_by,
        "ending": diagnosis.outcome.ending,
        "convergence": rate.kind,
        "rate": rate.factor,
        "rate_steps": rate.steps,
        "predicted_rate": predicted.factor if predicted else None,
        "error_sum": math.fsum(math.hypot(*error) for error in trace.errors.tolist()),
        "theorem": {name: v.holds for name, v in vars(theorem).items()}
        | {"applies": theorem.applies},
    }


def report(trace: Trace) -> Json:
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
    return {**summary(trace), "steps": steps}
