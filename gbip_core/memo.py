"""A cache that pickles, which `lru_cache` on a bound method does not."""

from collections.abc import Callable
from typing import Any, TypeVar

Key = TypeVar("Key")
Value = TypeVar("Value")


class Memo(dict[Key, Value]):
    """`memo[key]` is `make(key)`. It starts afresh when it has `size` entries, or is copied."""

    def __init__(self, make: Callable[[Key], Value], size: int) -> None:
        self.make, self.size = make, size
        self._last: tuple[Key, Value] | None = None

    def __missing__(self, key: Key) -> Value:
        if len(self) >= self.size:
            self.clear()
        self[key] = value = self.make(key)
        return value

    def by_identity(self, key: Key) -> Value:
        """Return `self[key]`, without hashing a long key if it is the object asked for last."""
        if (last := self._last) is None or last[0] is not key:
            self._last = last = key, self[key]
        return last[1]

    def __reduce__(self) -> tuple[Any, ...]:
        return Memo, (self.make, self.size)
