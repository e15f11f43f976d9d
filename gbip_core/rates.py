"""What theory says of a run's speed: the factor by which a step multiplies the error.

On hyperplanes with unit normals aᵢ, a step maps the error by I − λ Σ w(i) aᵢaᵢᵀ. Directions along
all the hyperplanes never change, so the work is done in the span of the normals.
"""

import math
from dataclasses import replace
from functools import lru_cache
from typing import Literal, NamedTuple

import numpy as np

from .arrays import Array, count_leading, dot, norm, unit
from .controls import Periodic
from .cutters.linear import Linear
from .family import Family, Sets
from .iteration import Method
from .problem import Problem
from .relaxations import Constant, RelaxationCycle
from .stopping import ROUNDOFF
from .theorem import SLACK
from .trace import Trace
from .varying_controls import RandomSet

MAX_PERIOD = 5000
MAX_SEARCH = 200_000  # multiplications for one value of λ
SETTLED = 0.05  # how far a cut may still move in a period, as a part of its depth
LinearStep = tuple[Array, Array]  # a step's unit normals, (sets, n), and their λ w(i)


class Prediction(NamedTuple):
    """The factor a step: 0 where the run lands in `target`, and above 1 where it diverges.

    `exact` holds for all starts but those on special directions, and is called `typical` beside a
    run from one of those. `bound` holds in root mean square, for a random control. `estimate` takes
    the sets for their tangents at a run's end. The target is Q̂ if that is larger than Q.
    """

    factor: float
    kind: Literal["exact", "typical", "bound", "estimate"]
    target: Literal["Q", "Q̂"] = "Q"


class Hyperplanes(NamedTuple):
    """Hyperplanes ⟨aᵢ, x⟩ = bᵢ with unit normals, and a basis of the span of those in use."""

    normals: Array
    heights: Array
    basis: Array


def _span(normals: Array) -> Array:
    _, sizes, rows = np.linalg.svd(normals, full_matrices=False)
    return rows[sizes > ROUNDOFF * max(normals.shape) * sizes[0]]


@lru_cache(maxsize=8)
def planes_of(family: Family, used: Sets) -> Hyperplanes | None:
    flat = {i: c for i, c in enumerate(family) if isinstance(c, Linear) and c.low == c.high}
    if not flat or len(flat) < len(family.present):
        return None
    rows = np.array([[*plane.unit_normal, plane.low] for plane in flat.values()])
    table = np.zeros((len(family), rows.shape[1]))  # a set that is off says 0 = 0
    table[list(flat)] = rows
    return Hyperplanes(table[:, :-1], table[:, -1], _span(table[list(used), :-1]))


def planes(problem: Problem, method: Method) -> Hyperplanes | None:
    """The sets, if each is the projection onto a hyperplane."""
    family = problem.family
    if not len(family):
        return None
    return planes_of(family, method.control.persistent(len(family)) or family.everything)


def period(problem: Problem, method: Method) -> int | None:
    """The steps after which both the control and the relaxation repeat."""
    m = len(problem.family)
    control, relaxation = method.control.period(m) if m else 1, method.relaxation.period
    return math.lcm(control, relaxation) if control and relaxation else None


def lambdas(method: Method) -> list[float] | None:
    """The values of λ in turn, if they are fixed ahead."""
    if isinstance(method.relaxation, Constant):
        return [float(method.relaxation.value)]
    return method.relaxation.values if isinstance(method.relaxation, RelaxationCycle) else None


def _spectral_radius(matrix: Array, start: Array | None, noise: float) -> float:
    """The largest eigenvalue's size, among those whose direction has a part in `start`."""
    power = matrix  # rounding gives a nilpotent matrix eigenvalues far above 0, so test it first
    for _ in range((len(matrix) - 1).bit_length()):
        if (size := np.linalg.norm(power := power @ power)) <= 4 * ROUNDOFF:
            return 0.0
        power = power / size
    if start is None:
        return float(np.abs(np.linalg.eigvals(matrix)).max())
    values, directions = np.linalg.eig(matrix)
    parts = np.abs(np.linalg.lstsq(directions, start, rcond=0)[0])
    sizes = np.abs(values)
    return float(sizes[(parts > noise) & (sizes > 4 * ROUNDOFF)].max(initial=0))


def factor_of(
    maps: list[LinearStep], basis: Array, error: Array | None = None, noise: float = 0
) -> float:
    # The maps' product is kept at size 1, and `scale` is the logarithm of its true size.
    product, scale = np.eye(len(basis)), 0.0
    for normals, weights in maps:
        a = normals @ basis.T
        product = product - (a.T * weights) @ (a @ product)
        if (size := float(np.linalg.norm(product))) <= 4 * ROUNDOFF:
            return 0.0
        product, scale = product / size, scale + math.log(size)
    radius = _spectral_radius(product, None if error is None else basis @ error, noise)
    return math.exp((math.log(radius) + scale) / len(maps)) if radius else 0.0


def periodic_factor(
    problem: Problem, method: Method, error: Array | None = None, noise: float = 0
) -> float | None:
    """The factor a step of a periodic method on hyperplanes, whether or not they meet.

    With an `error`, known to within `noise` at the start of a period, it is that error's own.
    """
    flat, values, steps = planes(problem, method), lambdas(method), period(problem, method)
    if not (flat and values and steps and isinstance(method.control, Periodic)):
        return None
    if steps > MAX_PERIOD:
        return None
    blocks = method.control.turns(len(problem.family))
    maps = []
    for k in range(steps):
        sets, weights = blocks[k % len(blocks)]
        maps.append((flat.normals[list(sets)], values[k % len(values)] * weights))
    return factor_of(maps, flat.basis, error, noise)


def _random_bound(flat: Hyperplanes, control: RandomSet, lam: float) -> float:
    """Strohmer and Vershynin's √(1 − λ(2 − λ)μ)."""
    sets, probabilities = control.distribution(len(flat.normals))
    a = np.sqrt(probabilities)[:, None] * flat.normals[list(sets)] @ flat.basis.T
    least = np.linalg.svd(a, compute_uv=False)[-1] ** 2
    return math.sqrt(max(1 - lam * (2 - lam) * least, 0))


def best_relaxation(problem: Problem, method: Method) -> tuple[float, Prediction] | None:
    """The constant λ in (0, 2] with the least predicted factor. It is 2 if that keeps falling."""
    flat, m = planes(problem, method), len(problem.family)
    method = replace(method, relaxation=Constant(1.0))
    if not (flat and problem.nearest.nonempty) or errors_may_harm(problem, method):
        return None
    if isinstance(method.control, RandomSet):
        bound = predicted_rate(problem, method)
        return (1.0, bound) if bound else None
    if not isinstance(method.control, Periodic):
        return None
    blocks, rank = method.control.turns(m), len(flat.basis)
    if sum(len(block.sets) for block in blocks) * (rank**2 + 500) + 20 * rank**3 > MAX_SEARCH:
        return None
    projectors = []
    for sets, weights in blocks:
        a = flat.normals[list(sets)] @ flat.basis.T
        projectors.append((a.T * weights) @ a)
    best, width = 1.0, 1.0
    for _ in range(4):  # the factor has corners and may have several dips, so grids close in on it
        tried = np.clip(best + width * np.linspace(-1, 1, 41), 0, 2)
        product = np.eye(rank)
        for projector in projectors:
            product = product - tried[:, None, None] * (projector @ product)
        radii = np.abs(np.linalg.eigvals(product)).max(axis=-1)
        best, width = float(tried[radii.argmin()]), width / 20
    if best == 2:  # which allows no error
        method = replace(method, perturbation=None)
    found = predicted_rate(problem, replace(method, relaxation=Constant(best)))
    return (best, found) if found and found.factor < 1 else None


def _reach(problem: Problem, method: Method) -> float:
    """The largest ‖eⁱ‖/rᵢ that a run can have; 0 if it has no errors."""
    return method.perturbation.reach if method.perturbation and method.perturbs(problem) else 0.0


def errors_may_harm(problem: Problem, method: Method) -> bool:
    """Whether errors may undo a step's gain: they may leave their balls, or σ may be too small."""
    if not (reach := _reach(problem, method)):
        return False
    return reach > SLACK or not method.sigma_for(problem) > problem.nearest.upper


def errors_spoil_rate(problem: Problem, method: Method) -> bool:
    """Whether there are errors outside Theorem 5.1. Within it they fade, and leave the rate alone.

    They shrink like d² only once d is far below σ. Until then they reach about 0.2 d.
    """
    if not _reach(problem, method):
        return False
    are_cutters = all(cutter.cuts_are_valid for cutter in problem.family)
    is_covered = are_cutters and method.relaxation.verdict().holds
    return not is_covered or errors_may_harm(problem, method)


def reaches_q(problem: Problem, flat: Hyperplanes) -> bool:
    """Whether Q̂ = Q. Hyperplanes that meet add nothing if their normals are in the span in use."""
    every = planes_of(problem.family, problem.family.everything)
    return every is not None and len(every.basis) == len(flat.basis)


def predicted_rate(problem: Problem, method: Method) -> Prediction | None:
    """For hyperplanes that meet, under a periodic or a random control. It needs no run."""
    flat, values = planes(problem, method), lambdas(method)
    if not (flat and values and problem.nearest.nonempty) or errors_spoil_rate(problem, method):
        return None
    if isinstance(method.control, RandomSet) and len(values) == 1 and 0 < values[0] < 2:
        found = Prediction(_random_bound(flat, method.control, values[0]), "bound")
    elif (factor := periodic_factor(problem, method)) is not None:
        found = Prediction(factor, "exact")
    else:
        return None
    if not found.factor and _reach(problem, method):  # an error spoils each landing
        return None
    return found if reaches_q(problem, flat) else found._replace(target="Q̂")


@np.errstate(all="ignore")
def estimated_rate(trace: Trace) -> Prediction | None:
    """For any sets, from the run's last cuts, once those repeat from one period to the next."""
    problem, method = trace._problem, trace._method
    steps = period(problem, method)
    if not (steps and lambdas(method) and problem.nearest.nonempty) or steps > MAX_PERIOD:
        return None
    if errors_spoil_rate(problem, method):
        return None
    largest, noise = trace._largest, trace._noise
    end = min(count_leading(largest > 1e3 * noise), len(trace.lambdas))
    if end < 2 * steps:
        return None
    maps = []
    for k in range(end - steps, end):
        pair = slice(k - steps, k + 1, steps)
        x, weights = trace.iterates[pair], trace.weights[pair]
        sets = np.flatnonzero(weights.any(axis=0))
        moves = problem.family.moves(x, tuple(sets.tolist()))
        cutting = norm(moves) * weights[:, sets] > noise
        if (cutting[0] != cutting[1]).any():
            return None
        moves, sets = moves[:, cutting[1]], sets[cutting[1]]
        normals, images = unit(moves[1]), x[:, None] + moves
        if (np.abs(dot(normals, images[1] - images[0])) > SETTLED * norm(moves[0])).any():
            return None
        maps.append((normals, trace.lambdas[k] * trace.weights[k, sets]))
    if not len(normals := np.concatenate([normals for normals, _ in maps])):
        return None
    # Where sets only touch the factor creeps up to 1, so it must have held over a fourfold fall.
    factor, earlier = factor_of(maps, _span(normals)), largest[end - 1 :: -steps]
    back = int(np.argmax(earlier > 4 * earlier[0]))
    if not (back and 0 < factor < 1):
        return None
    seen = math.log(earlier[0] / earlier[back]) / (back * steps)
    return Prediction(factor, "estimate") if abs(seen / math.log(factor) - 1) < 0.1 else None
