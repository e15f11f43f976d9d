"""Numbers, vectors and matrices, as arrays of terms."""

from collections.abc import Callable

import numpy as np

from gbip_core.extending import Array

from ...errors import SceneError
from . import terms
from .terms import Term

NOUNS = ("a number", "a vector", "a matrix")


def array(value: object) -> Array:
    return np.array(value, dtype=object)


def described(value: Array) -> str:
    return f"a vector of {len(value)}" if value.ndim == 1 else NOUNS[value.ndim]


def entrywise(build: Callable[..., Term], *values: Array) -> Array:
    if len({value.shape for value in values if value.ndim}) > 1:
        raise SceneError(f"the sizes do not match: {' and '.join(map(described, values))}")
    if not any(value.ndim for value in values):
        return array(build(*(value.item() for value in values)))
    return array(np.frompyfunc(build, len(values), 1)(*values))


def inner_product(a: Array, b: Array) -> Array:
    """Multiply vectors and matrices. A vector is a row on the left and a column on the right."""
    if not (a.ndim and b.ndim) or a.shape[-1] != len(b):
        raise SceneError(f"the sizes do not match: {described(a)} and {described(b)}")
    if a.ndim == 2:
        return array([inner_product(row, b).tolist() for row in a])
    if b.ndim == 2:
        return inner_product(b.T, a)
    return array(terms.total(map(terms.times, a, b)))
