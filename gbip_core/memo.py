"""A cache that pickles, which `lru_cache` on a bound method does not."""

from collections.abc import Callable
from typing import Any, TypeVar

Key = TypeVar("Key")
Value = TypeVar("Value")


class Memo(dict[Key, Value]):
    """`memo[key]` is `make(key)`. It starts afresh when it has `size` entries, or is copied."""

    def __init__(self, make: Callable[[Key], Value], size: int) -> None:
        self.make, self.size = make, size

    def __missing__(self, key: Key) -> Value:
        if len(self) >= self.size:
            self.clear()
        self[key] = value = self.make(key)
        return value

    def __reduce__(self) -> tuple[Any, ...]:
        return Memo, (self.make, self.size)
