"""A repr that reads as the call that made the object."""

import inspect
from typing import Any

import numpy as np

MAX_ENTRIES = 6  # a longer list is cut short


def short_repr(value: Any) -> str:
    """Return a repr with arrays as short lists, and functions by name."""
    if isinstance(value, np.generic) or (isinstance(value, np.ndarray) and not value.ndim):
        return repr(value.item())
    if isinstance(value, np.ndarray | list | tuple):
        if len(value) > MAX_ENTRIES:
            return f"[{', '.join(map(short_repr, value[:3]))}, … {len(value) - 3} more]"
        return f"[{', '.join(map(short_repr, value))}]"
    return f"<function {value.__name__}>" if inspect.isroutine(value) else repr(value)


class ArgumentRepr:
    """Shows each argument of `__init__` that is kept under its own name, and is not None."""

    def __repr__(self) -> str:
        names = list(inspect.signature(type(self).__init__).parameters)[1:]
        kept = ((name, vars(self).get(name)) for name in names)
        arguments = (f"{name}={short_repr(value)}" for name, value in kept if value is not None)
        return f"{type(self).__name__}({', '.join(arguments)})"
