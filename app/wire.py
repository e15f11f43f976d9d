"""JSON for the browser. Arrays go as they are, and NaN becomes null."""

import numpy as np
import orjson


def to_json(content: object) -> bytes:
    # orjson hands back any array that is not laid out row by row.
    return orjson.dumps(content, default=np.ndarray.tolist, option=orjson.OPT_SERIALIZE_NUMPY)
