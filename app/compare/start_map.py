"""The start map as the page shows it."""

from dataclasses import replace

import numpy as np

from gbip_core.extending import Stop

from ..drawing.colors import THEMES
from ..errors import SceneError
from ..scenes.scene import Scene
from ..wire import studies as wire
from . import grids
from .colorings import COLORINGS
from .common import caveats
from .studies import with_tolerance

BUDGET = 400_000_000  # steps × their cost, over all starts: a few seconds of work
MOST_STEPS = 2_000
STARTS, FEWEST_STARTS, COARSE_STARTS = 10_000, 400, 1_500  # in the first grid
PIXELS = 400_000  # once a map has so many, it is sharp enough
UNPERTURBED = "The runs are unperturbed, since σ belongs to a single start."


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
    methods = len(scene.variants) if name == "winner" else 1
    affordable = BUDGET // (2 * cost * max(methods, 1))  # half is kept for the borders
    steps = min(stop.max_steps, MOST_STEPS, affordable // FEWEST_STARTS)
    coloring = COLORINGS[name](scene, with_tolerance(replace(stop, max_steps=steps)), work)

    count = min(affordable // max(steps, 1), STARTS)
    count = min(count // 4, COARSE_STARTS) if coarse else count
    aspect = np.clip((high - low)[0] / (high - low)[1], 0.1, 10)
    shape = round(np.sqrt(count / aspect)), round(np.sqrt(count * aspect))
    measures = grids.in_batches(coloring.measure, grids.grid(low, high, shape).reshape(-1, 2))
    coloring.fit(measures)
    classes = coloring.classes(measures).reshape(shape)
    mean_steps = coloring.spent / len(measures)

    while not coarse and classes.size < PIXELS:
        finer, unsure = grids.doubled(classes)
        if not unsure.any() or (coloring.spent + mean_steps * unsure.sum()) * cost > BUDGET:
            break
        starts = grids.grid(low, high, finer.shape)[unsure]
        finer[unsure] = coloring.classes(grids.in_batches(coloring.measure, starts))
        classes = finer

    half = (high - low) / (np.array(classes.shape[::-1]) - 1) / 2
    shares = np.bincount(classes.ravel(), minlength=len(coloring.paints)) / classes.size
    is_perturbed = any(
        competitor.choices.perturbation.type != "none" for competitor in coloring.competitors
    )
    notes = [UNPERTURBED] if is_perturbed else []
    return {
        "low": low - half,
        "high": high + half,
        "columns": classes.shape[1],
        "rows": classes.shape[0],
        "runs": grids.run_lengths(classes),
        "colors": {theme: coloring.colors(theme) for theme in THEMES},
        "legend": coloring.legend(shares),
        "notes": notes + caveats(scene),
    }
