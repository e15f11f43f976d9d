"""Short pieces of a function's level curves, through given points."""

from collections.abc import Callable

import numpy as np

from gbip_core.extending import Array, dot, norm, unit

from .walls import tangents

Evaluate = Callable[[Array], tuple[Array, Array]]  # to values and gradients
TOLERANCE = 0.01  # of a move
ROUNDS, SIDES_A_ROUND = 4, 4


def _dropped(f: Evaluate, points: Array, level: Array, rounds: int) -> tuple[Array, Array]:
    """The points after Newton's steps towards the level, and the length of the last step."""
    for _ in range(rounds):
        value, gradient = f(points)
        correction = ((value - level) / dot(gradient, gradient))[..., None] * gradient
        points = points - correction
    return points, norm(correction)


def _straying(f: Evaluate, curves: Array, level: Array) -> tuple[Array, Array]:
    """For each side, its middle moved towards the curve, and by how much."""
    return _dropped(f, (curves[:, 1:] + curves[:, :-1]) / 2, level, 1)


@np.errstate(all="ignore")
def level_curves(f: Evaluate, x: Array, moves: Array) -> Array:
    """Through each x, one curve in the plane and two in space, a few moves long. NaN is a gap.

    Points of the tangent are dropped onto the curve. A side that strays from the curve is halved,
    and one that still does is left out, so that no corner is false.
    """
    along = np.linspace(-1, 1, 21)
    along = 6 * along * (0.3 + 0.7 * along**2)
    spans = tangents(unit(moves)) * norm(moves)[:, None, None]
    curves = (x[:, None, None] + spans[:, :, None] * along[:, None]).reshape(-1, 21, x.shape[1])
    level, tolerance = (
        np.repeat(values, spans.shape[1])[:, None] for values in (f(x)[0], TOLERANCE * norm(moves))
    )

    def settled(points: Array, rounds: int) -> Array:
        points, last = _dropped(f, points, level, rounds)
        return np.where((last < tolerance)[..., None], points, np.nan)

    curves = settled(curves, 6)
    middles, gaps = _straying(f, curves, level)
    for _ in range(ROUNDS):
        if not (gaps > tolerance).any():
            break
        worst = np.argsort(-gaps, axis=1)[:, :SIDES_A_ROUND]
        new = settled(np.take_along_axis(middles, worst[..., None], axis=1), 2)
        places = np.hstack([np.indices(curves.shape[:2])[1], worst + 0.5])
        order = np.argsort(places, axis=1)[..., None]
        curves = np.take_along_axis(np.concatenate([curves, new], axis=1), order, axis=1)
        middles, gaps = _straying(f, curves, level)
    curves[:, 1:][gaps > 2 * tolerance] = np.nan
    return curves
