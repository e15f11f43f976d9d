"""What passes between server and page, as named types. Internal.

`make lint` writes them out as `assets/wire.d.ts`, against which the page is checked.
"""

import numpy as np
import pydantic_core


def _plain(value: object) -> object:
    if isinstance(value, np.ndarray | np.generic):
        return value.tolist()
    raise TypeError(f"{type(value).__name__} has no form in JSON")


def to_json(content: object) -> bytes:
    """Arrays go as lists, and a number that is not finite becomes null."""
    return pydantic_core.to_json(content, inf_nan_mode="null", fallback=_plain)
