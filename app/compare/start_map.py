"""The start map: starts sorted into classes, with fine cells only along the borders."""

import math
from collections.abc import Callable
from dataclasses import replace

import numpy as np

from gbip_core.extending import Array, Stop

from ..drawing.colors import THEMES
from ..errors import SceneError
from ..scenes.scene import Scene
from ..wire import studies as wire
from .colorings import COLORINGS
from .common import caveats
from .studies import with_tolerance

BUDGET = 400_000_000  # steps × their cost, over all starts: a few seconds of work
MOST_STEPS = 2_000
STARTS, FEWEST_STARTS, COARSE_STARTS = 10_000, 400, 1_500  # in the first grid
PIXELS = 400_000  # once a map has so many, it is sharp enough
BATCH = 3000  # starts
UNPERTURBED = "The runs are unperturbed, since σ belongs to a single start."


def _grid(low: Array, high: Array, shape: tuple[int, ...]) -> Array:
    """Points from corner to corner, (rows, columns, 2), with the top row first."""
    xs, ys = np.linspace(low[0], high[0], shape[1]), np.linspace(high[1], low[1], shape[0])
    return np.stack(np.meshgrid(xs, ys), axis=-1)


def _in_batches(measure: Callable[[Array], Array], starts: Array) -> Array:
    """`measure` of each of the starts, (N, 2), in batches that fit a processor's cache."""
    parts = np.array_split(starts, math.ceil(len(starts) / BATCH))
    return np.concatenate([measure(part) for part in parts])


def _doubled(classes: Array) -> tuple[Array, Array]:
    """The grid with a point between each two, and which of the new points lie on a border."""
    finer = classes.repeat(2, axis=0).repeat(2, axis=1)[:-1, :-1]
    corner = classes[:-1, :-1]
    mixed = (corner != classes[1:, :-1]) | (corner != classes[:-1, 1:])
    rows, columns = np.nonzero(mixed | (corner != classes[1:, 1:]))
    unsure = np.zeros(finer.shape, dtype=bool)
    for down, right in (0, 1), (1, 0), (1, 1), (1, 2), (2, 1):
        unsure[2 * rows + down, 2 * columns + right] = True
    return finer, unsure


def _run_lengths(classes: Array) -> Array:
    """Run-length encode the rows: a class, how often it repeats, the next class, and so on."""
    flat = classes.ravel()
    starts = np.flatnonzero(np.diff(flat, prepend=-1))
    return np.stack([flat[starts], np.diff(starts, append=len(flat))], axis=1).ravel()


def map_view(
    scene: Scene,
    stop: Stop,
    corners: tuple[tuple[float, ...], ...],
    name: wire.Coloring,
    work: wire.Work,
    coarse: bool,
) -> wire.StartMap:
    if scene.dimension != 2:
        raise SceneError("a start map needs a 2D scene")
    if [len(c) for c in corners] != [2, 2] or not (np.diff(corners, axis=0) > 0).all():
        raise SceneError("a start map needs two corners in the plane, the lower left one first")
    low, high = np.array(corners)
    cost = 2 * sum(scene.set_costs) + 10
    if name == "winner":
        cost += sum(variant.cost_work for variant in scene.variants)
    methods = len(scene.variants) if name == "winner" else 1
    affordable = BUDGET // (2 * cost * max(methods, 1))  # half is kept for the borders
    steps = min(stop.max_steps, MOST_STEPS, affordable // FEWEST_STARTS)
    coloring = COLORINGS[name](scene, with_tolerance(replace(stop, max_steps=steps)), work)

    count = min(affordable // max(steps, 1), STARTS)
    count = min(count // 4, COARSE_STARTS) if coarse else count
    aspect = np.clip((high - low)[0] / (high - low)[1], 0.1, 10)
    shape = round(np.sqrt(count / aspect)), round(np.sqrt(count * aspect))
    measures = _in_batches(coloring.measure, _grid(low, high, shape).reshape(-1, 2))
    coloring.fit(measures)
    classes = coloring.classes(measures).reshape(shape)
    mean_steps = coloring.spent / len(measures)

    while not coarse and classes.size < PIXELS:
        finer, unsure = _doubled(classes)
        if not unsure.any() or (coloring.spent + mean_steps * unsure.sum()) * cost > BUDGET:
            break
        starts = _grid(low, high, finer.shape)[unsure]
        finer[unsure] = coloring.classes(_in_batches(coloring.measure, starts))
        classes = finer

    half = (high - low) / (np.array(classes.shape[::-1]) - 1) / 2
    shares = np.bincount(classes.ravel(), minlength=len(coloring.paints)) / classes.size
    is_perturbed = any(c.choices.perturbation.type != "none" for c in coloring.competitors)
    notes = [UNPERTURBED] if is_perturbed else []
    return {
        "low": low - half,
        "high": high + half,
        "columns": classes.shape[1],
        "rows": classes.shape[0],
        "runs": _run_lengths(classes),
        "colors": {theme: coloring.colors(theme) for theme in THEMES},
        "legend": coloring.legend(shares),
        "notes": notes + caveats(scene),
    }
