"""Look for points that refute a hypothesis. Finding none proves nothing."""

import numpy as np

from gbip_core.arrays import Array, norm

from .evaluate import Function
from .quadratics import Quadratic


def sample_points(center: Array) -> Array:
    """Seeded points around `center`, the nearest first. Half are whole, since poles often are."""
    rng = np.random.default_rng(0)
    sizes = np.repeat([2.0, 6.0, 0.3, 30.0, 1000.0], 400)[:, None]
    points = center + sizes * rng.uniform(-1, 1, (len(sizes), len(center)))
    points[::2] = points[::2].round()
    return points


def undefined_point(f: Function, points: Array) -> Array | None:
    values = f(points)
    # Far out, a value that is not finite may only be an overflow.
    bad = np.flatnonzero(~np.isfinite(values) & (norm(points - points[0]) < 20))
    return points[bad[0]] if bad.size else None


def curving_down(quadratic: Quadratic, center: Array) -> Array:
    """The ends of chords along the direction in which a quadratic curves down most."""
    hessian = np.zeros((len(center), len(center)))
    for key, value in quadratic.items():
        if len(key) == 2:
            hessian[key] += float(value)
    direction = np.linalg.eigh(hessian + hessian.T)[1][:, 0]
    return center + np.array([2, -2, 1000, -1000])[:, None] * direction


@np.errstate(all="ignore")
def sagging_chord(f: Function, points: Array) -> Array | None:
    """Rows a, midpoint, b with f(midpoint) > (f(a) + f(b))/2, chosen to be plain on the stage."""
    ends = [(points[:-gap], points[gap:]) for gap in (1, 2, 3)]
    ends.append((points, points + 0.05 * (np.roll(points, 1, axis=0) - points)))
    a, b = (np.concatenate(side) for side in zip(*ends, strict=True))
    middle = (a + b) / 2
    at_a, at_middle, at_b = f(a), f(middle), f(b)
    lift = at_middle - (at_a + at_b) / 2
    # The rounding error of f grows with its slope and the size of the point, not only its value.
    slope = np.nan_to_num(norm(f.with_gradient(middle)[1]))
    noise = 1e-9 * (1 + abs(at_a) + abs(at_b) + slope * norm(middle))
    refutes = np.isfinite(lift) & (lift > noise)
    if not refutes.any():
        return None
    leaves_the_set = (at_a <= 0) & (at_b <= 0) & (at_middle > 0)
    reach = np.maximum(norm(a - points[0]), norm(b - points[0]))
    score = np.log(lift) + 20 * leaves_the_set - np.maximum(reach - 5, 0) ** 0.8 * 3
    best = np.where(refutes, score, -np.inf).argmax()
    return np.array([a[best], middle[best], b[best]])
