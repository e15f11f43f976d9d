"""The shapes of a trace's sets, which may be a caller's own, with no scene to describe them."""

from collections.abc import Iterator
from functools import partial

import numpy as np

from gbip_core import Cutter, LevelSet, Trace
from gbip_core.extending import Array, Setup, norm, unit

from ..drawing.backdrop import MOST_SETS, Shape, meet, set_region
from ..geometry.constraints import Outline
from ..geometry.levels import HUGE, Sampled
from ..geometry.outlines import outline
from ..geometry.window import Window

# Of a window, by dimension. The set is widened by this, so that a line or a plane shows.
MARGIN = {2: 0.001, 3: 0.02}


class FixedPoints(Sampled):
    """The points that a cutter hardly moves, or those where a level set's f is at most 0."""

    def __init__(self, cutter: Cutter, window: Window) -> None:
        point = np.array(window.center)
        for _ in range(20):
            point = point + cutter.move(point)
        super().__init__(np.clip(np.nan_to_num(window.local(point)), -1, 1), 200)
        self.cutter, self.window = cutter, window

    def value(self, points: Array) -> Array:
        if isinstance(self.cutter, LevelSet):
            values = self.cutter.violation(self.window.world(points))
        else:
            values = self.with_gradient(points)[0]
        return np.clip(np.nan_to_num(values, nan=HUGE), -HUGE, HUGE)  # undefined is outside

    def with_gradient(self, points: Array) -> tuple[Array, Array]:
        if isinstance(self.cutter, LevelSet):  # its own gradient is asked for only outside
            steps = 1e-6 * np.eye(points.shape[-1])
            value = self.value(points)
            return value, (self.value(points[..., None, :] + steps) - value[..., None]) / 1e-6
        move = self.cutter.move(self.window.world(points)) / self.window.half
        return norm(move) - MARGIN[points.shape[-1]], -unit(move)


@outline.register
def _fixed_points(shape: Cutter, window: Window) -> Outline:
    """For a cutter whose kind has no outline of its own."""
    return [FixedPoints(shape, window)]


def has_sets(trace: Trace) -> bool:
    try:
        return bool(Setup.of(trace))
    except AttributeError:
        return False


def trace_shapes(trace: Trace, window: Window) -> Iterator[Shape]:
    """The first sets, and Q and Q̂ if those are all the sets."""
    problem = Setup.of(trace).problem
    cutters, present = problem.family.cutters, problem.family.present
    most = MOST_SETS[len(window.center)]
    for i in present[:most]:
        make = partial(set_region, cutters[i], window)
        yield Shape("set", "sets", f"Q_{{{i + 1}}}", None, make, i)
    if not 0 < len(present) <= most:
        return
    common = partial(meet, window=window, point=problem.nearest.point, capped=True)
    if trace.persistent and len(trace.persistent) < len(present):
        hat = tuple(cutters[i] for i in trace.persistent)
        yield Shape("q-hat", "q", "Q̂", None, partial(common, hat))
    if problem.nearest.nonempty is not False:
        yield Shape("q", "q", "Q", None, partial(common, cutters))
