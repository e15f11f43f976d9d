"""A run as plain data: what `gbip run --json` prints, and what lessons make claims about."""

import math
from typing import Any, Literal

import numpy as np
from typing_extensions import TypedDict

from gbip_core import Trace, check_theorem
from gbip_core.extending import Array, Diagnosis, Setup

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
        "theorem": {name: v.holds for name, v in theorem.verdicts.items()}
        | {"applies": theorem.applies},
    }


def _by_step(trace: Trace, values: Array) -> list[list[Any]]:
    """The values of the sets with weight, in a row for each step that has None for the others."""
    rows: list[list[Any]] = np.full(trace.weights.shape, None).tolist()
    for (k, i), value in zip(np.argwhere(trace.weights).tolist(), values.tolist(), strict=True):
        rows[k][i] = value
    return rows


def report(trace: Trace) -> Json:
    k, sets = np.nonzero(trace.weights)
    with np.errstate(all="ignore"):
        moves = Setup.of(trace).problem.family.paired_moves(trace.iterates[k], sets)
    columns = {
        "lambda": trace.lambdas.tolist(),
        "weights": trace.weights.tolist(),
        "images": _by_step(trace, trace.iterates[k] + moves),
        "radii": _by_step(trace, trace.radii[k, sets]),
        "error": trace.errors.tolist(),
    }
    steps = [dict(zip(columns, row, strict=True)) for row in zip(*columns.values(), strict=True)]
    return {**summary(trace), "steps": steps}
