"""Short pieces of a function's level curves, through given points."""

from collections.abc import Callable

import numpy as np

from gbip_core.extending import Array, norm, unit

from .window import tangents

Evaluate = Callable[[Array], tuple[Array, Array]]  # to values and gradients
TOLERANCE = 0.01  # of a move
ROUNDS, SIDES_A_ROUND = 4, 4
ALONG = np.polyval([4.2, 0, 1.8, 0], np.linspace(-1, 1, 21))  # in moves, and closer near x


def _newton_step(f: Evaluate, points: Array, level: Array) -> tuple[Array, Array]:
    """The points after a Newton step toward the level, and its length."""
    value, gradient = f(points)
    steepness = norm(gradient)
    length = (value - level) / steepness
    return points - (length / steepness)[..., None] * gradient, np.abs(length)


def _midpoints(f: Evaluate, curves: Array, level: Array) -> tuple[Array, Array]:
    """For each side, its middle moved towards the curve, and by how much."""
    return _newton_step(f, (curves[:, 1:] + curves[:, :-1]) / 2, level)


@np.errstate(all="ignore")
def level_curves(f: Evaluate, x: Array, moves: Array) -> Array:
    """Through each x, one curve in the plane and two in space, a few moves long. NaN is a gap.

    Points of the tangent are projected onto the curve. A side that strays from the curve is halved,
    and one that still does is left out, so that no corner is false.
    """
    spans = tangents(unit(moves)) * norm(moves)[:, None, None]
    curves = x[:, None, None] + spans[:, :, None] * ALONG[:, None]
    curves = curves.reshape(-1, len(ALONG), x.shape[1])
    level = np.repeat(f(x)[0], spans.shape[1])[:, None]
    tolerance = np.repeat(TOLERANCE * norm(moves), spans.shape[1])[:, None]

    def projected(points: Array, rounds: int) -> Array:
        for _ in range(rounds):
            points, last = _newton_step(f, points, level)
            if not (last > tolerance / 10).any():
                break
        return np.where((last < tolerance)[..., None], points, np.nan)

    curves = projected(curves, 6)
    middles, gaps = _midpoints(f, curves, level)
    for _ in range(ROUNDS):
        if not (gaps > tolerance).any():
            break
        worst = np.argsort(-gaps, axis=1)[:, :SIDES_A_ROUND]
        new = projected(np.take_along_axis(middles, worst[..., None], axis=1), 2)
        places = np.hstack([np.indices(curves.shape[:2])[1], worst + 0.5])
        order = np.argsort(places, axis=1)[..., None]
        curves = np.take_along_axis(np.concatenate([curves, new], axis=1), order, axis=1)
        middles, gaps = _midpoints(f, curves, level)
    curves[:, 1:][gaps > 2 * tolerance] = np.nan
    return curves
