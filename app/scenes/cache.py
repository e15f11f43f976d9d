"""A cache for readers of JSON, since an edit reads its scene twice and changes little of it."""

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
class _Key:
    """The data is compared in pickled form, since True == 1."""

    pickled: bytes
    values: Values
    data: Any = field(compare=False)


def cached_reader(read: Callable[[Any], Read], count: int) -> Callable[[Any], Read]:
    """`read` must return an immutable value that depends only on its data and the parameters."""
    cached = lru_cache(count)(lambda key: read(key.data))

    @wraps(read)
    def cached_read(data: Any) -> Read:
        try:
            pickled = pickle.dumps(data)
        except Exception:  # it is no JSON, and `read` says so
            return read(data)
        is_small = len(pickled) <= LARGEST
        return cached(_Key(pickled, known_values(), data)) if is_small else read(data)

    return cached_read
