"""Keep studies from stalling a server: few run at once, and one that nobody waits for ends."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from threading import BoundedSemaphore

from gbip_core.extending import Array, Problem, Stop

_slots = BoundedSemaphore(2)  # of waitress's four threads, two stay free for drags


class Busy(Exception):  # noqa: N818 (not a fault: the page asks again)
    pass


class Abandoned(Exception):  # noqa: N818
    pass


@dataclass(frozen=True)
class Watched(Stop):
    is_abandoned: Callable[[], bool] = bool

    def reasons(self, problem: Problem, x: Array, far: float) -> Array:
        if self.is_abandoned():
            raise Abandoned
        return super().reasons(problem, x, far)


@contextmanager
def slot(stop: Stop, is_abandoned: Callable[[], bool]) -> Iterator[Stop]:
    """The same stopping rules, which also end the work once `is_abandoned()`."""
    if not _slots.acquire(blocking=False):
        raise Busy
    try:
        yield Watched(stop.max_steps, stop.distance, stop.violation, is_abandoned)
    finally:
        _slots.release()
