"""An edit reads its scene twice, and leaves most of it as it was. So what was read is kept."""

import pickle
from collections.abc import Callable
from dataclasses import dataclass, field
from functools import lru_cache, wraps
from typing import Any, TypeVar

from ..formulas.tree import Values
from .expressions import known_values

Read = TypeVar("Read")
LARGEST = 20_000  # bytes of data, which bounds the memory that is kept


@dataclass(frozen=True)
class _Given:
    """Pickled, since equality would take true for 1."""

    pickled: bytes
    values: Values
    data: Any = field(compare=False)


def remembered(read: Callable[[Any], Read], count: int) -> Callable[[Any], Read]:
    """`read` must give what never changes, from its data and the known parameters alone."""
    cached = lru_cache(count)(lambda given: read(given.data))

    @wraps(read)
    def reread(data: Any) -> Read:
        try:
            pickled = pickle.dumps(data)
        except Exception:  # it is no JSON, and `read` says so
            return read(data)
        is_small = len(pickled) <= LARGEST
        return cached(_Given(pickled, known_values(), data)) if is_small else read(data)

    return reread
