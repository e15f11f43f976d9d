"""How much of a large scene is drawn. Only the drawing is cut short: the run uses every set."""

from itertools import accumulate
from typing import NamedTuple

from ..scenes.scene import Scene

# By dimension. A set's `cost` also tells how hard it is to outline; each total is a few seconds.
SETS_COST = {2: 2500, 3: 400}
MOST_SETS = {2: 1000, 3: 60}
WINDOWS_COST = {2: 8000, 3: 400}
MOST_WINDOWS = {2: 40, 3: 16}


class Budget(NamedTuple):
    sets: int  # drawn, from the first
    windows: int  # made ahead for following the iterate


def budget(scene: Scene) -> Budget:
    n = scene.dimension
    totals = list(accumulate(scene.set_costs[: MOST_SETS[n]]))
    count = sum(total <= SETS_COST[n] for total in totals) or min(len(totals), 1)
    spent = totals[count - 1] + 3 * count if count else 1
    return Budget(count, min(WINDOWS_COST[n] // spent, MOST_WINDOWS[n]))
