"""Whether a student's sets hold the same points as the given ones, however they are written."""

import numpy as np

from gbip_core import Cutter
from gbip_core.extending import Array, norm, unit

from ..scenes.scene import Scene

MAX_COST = 100  # of the rewritten sets together, which bounds the time
SAMPLES, ROUNDS = 600, 80


def _cloud(center: Array, size: float) -> Array:
    """Points in all directions, from well inside the scene to far beyond it."""
    headings = unit(np.random.default_rng(0).standard_normal((SAMPLES, len(center))))
    return center + size * np.geomspace(0.01, 1000, SAMPLES)[:, None] * headings


def _lies_in(inner: Cutter, outer: Cutter, x: Array, size: float) -> bool:
    """Whether the points that `inner` draws the samples to are all in `outer`."""
    for _ in range(ROUNDS):
        move = inner.move(x)
        if not (norm(move) > 1e-9 * size).any():
            break
        x = x + move
    settled = x[norm(inner.move(x)) <= 1e-9 * size]
    return bool((norm(outer.move(settled)) <= 1e-6 * size).all())


@np.errstate(all="ignore")
def same_sets(given: Scene, scene: Scene) -> bool | None:
    """Set by set, judged on samples. None where too much was rewritten to compare."""
    if (len(given.sets), given.dimension) != (len(scene.sets), scene.dimension):
        return False
    changed = [i for i, model in enumerate(scene.sets) if model != given.sets[i]]
    if sum(max(given.set_costs[i], scene.set_costs[i]) for i in changed) > MAX_COST:
        return None
    x0 = given.problem.x0
    for i in changed:
        old, new = (s.problem.family.cutters[i].tightest for s in (given, scene))
        size = float(np.nan_to_num(norm(old.move(x0))) or norm(x0)) or 1.0
        cloud = _cloud(x0, size)
        if not (_lies_in(old, new, cloud, size) and _lies_in(new, old, cloud, size)):
            return False
    return True
