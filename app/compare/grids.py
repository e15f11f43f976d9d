"""Sort a rectangle of starts into classes, with fine cells only along the borders between them."""

import math
from collections.abc import Callable

import numpy as np

from gbip_core.extending import Array

BATCH = 3000  # starts


def grid(low: Array, high: Array, shape: tuple[int, ...]) -> Array:
    """Points from corner to corner, (rows, columns, 2), with the top row first."""
    xs, ys = np.linspace(low[0], high[0], shape[1]), np.linspace(high[1], low[1], shape[0])
    return np.stack(np.meshgrid(xs, ys), axis=-1)


def in_batches(measure: Callable[[Array], Array], starts: Array) -> Array:
    """`measure` of each of the starts, (N, 2), in batches that fit a processor's cache."""
    parts = np.array_split(starts, math.ceil(len(starts) / BATCH))
    return np.concatenate([measure(part) for part in parts])


def doubled(classes: Array) -> tuple[Array, Array]:
    """The grid with a point between each two, and which of the new points lie on a border."""
    finer = classes.repeat(2, axis=0).repeat(2, axis=1)[:-1, :-1]
    corner = classes[:-1, :-1]
    mixed = (corner != classes[1:, :-1]) | (corner != classes[:-1, 1:])
    rows, columns = np.nonzero(mixed | (corner != classes[1:, 1:]))
    unsure = np.zeros(finer.shape, dtype=bool)
    for down, right in (0, 1), (1, 0), (1, 1), (1, 2), (2, 1):
        unsure[2 * rows + down, 2 * columns + right] = True
    return finer, unsure


def run_lengths(classes: Array) -> Array:
    """Run-length encode the rows: a class, how often it repeats, the next class, and so on."""
    flat = classes.ravel()
    starts = np.flatnonzero(np.diff(flat, prepend=-1))
    return np.stack([flat[starts], np.diff(starts, append=len(flat))], axis=1).ravel()
