"""What passes between server and page, as named types. Internal.

`app/page/declarations.py` writes them out for the page, as `assets/wire.d.ts`.
"""

import numpy as np
import orjson
from pydantic import BaseModel


def _plain(value: object) -> object:
    if isinstance(value, np.ndarray):  # orjson hands back any that is not laid out row by row
        return value.tolist()
    if isinstance(value, BaseModel):
        return value.model_dump(mode="json")
    raise TypeError


def to_json(content: object) -> bytes:
    """Arrays go as lists, and a number that is not finite becomes null."""
    return orjson.dumps(content, default=_plain, option=orjson.OPT_SERIALIZE_NUMPY)
