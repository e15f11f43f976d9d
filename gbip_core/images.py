"""A run's images Tᵢ(xᵏ). As one array they can take gigabytes, and be nearly all NaN."""

from collections.abc import Iterator
from typing import Any

import numpy as np

from .arrays import Array, frozen
from .family import Family

MOST_CELLS = 2**24  # that a trace keeps as a plain array: 128 MB


class Images(np.lib.mixins.NDArrayOperatorsMixin):
    """Stands for the read-only array of shape (K, m, n), and works out the part that is indexed.

    Any other use, such as arithmetic or an array's method, builds the whole array.
    """

    dtype, ndim = np.dtype(float), 3

    def __init__(self, iterates: Array, is_active: Array, family: Family) -> None:
        self._iterates, self._is_active = iterates, is_active
        self._family: Family | None = family
        self._table = np.empty((0, iterates.shape[1]))  # a pickled copy has this for a family
        self.shape = (*is_active.shape, iterates.shape[1])
        self.size = is_active.size * iterates.shape[1]

    def _of_pairs(self, pairs: Array) -> Array:
        """The images, as rows, of the active pairs k·m + i."""
        if self._family is None:
            return self._table[np.flatnonzero(self._is_active).searchsorted(pairs)]
        steps, sets = np.divmod(pairs, max(self.shape[1], 1))
        with np.errstate(all="ignore"):
            return self._iterates[steps] + self._family.paired_moves(self._iterates[steps], sets)

    def __getitem__(self, key: Any) -> Any:
        def indexed(values: Array) -> Array:
            return np.asarray(np.broadcast_to(values, self.shape)[key])

        steps, sets, axes = np.indices(self.shape, sparse=True)
        is_active = indexed(self._is_active[..., None])
        wanted = indexed(steps)[is_active] * self.shape[1] + indexed(sets)[is_active]
        pairs, rows = np.unique(wanted, return_inverse=True)
        images = np.full(is_active.shape, np.nan)
        images[is_active] = self._of_pairs(pairs)[rows, indexed(axes)[is_active]]
        return frozen(images)[()]

    def __array__(self, dtype: Any = None, copy: bool | None = None) -> Array:
        images = np.full(self.shape, np.nan, dtype)
        images[self._is_active] = self._of_pairs(np.flatnonzero(self._is_active))
        return images if copy else frozen(images)

    def __array_ufunc__(self, ufunc: np.ufunc, method: str, *inputs: Any, **options: Any) -> Any:
        if any(isinstance(target, Images) for target in options.get("out", ())):
            raise ValueError("a trace's images are read-only")
        arrays = [np.asarray(each) if isinstance(each, Images) else each for each in inputs]
        return getattr(ufunc, method)(*arrays, **options)

    def __len__(self) -> int:
        return self.shape[0]

    def __iter__(self) -> Iterator[Array]:
        return (self[k] for k in range(len(self)))

    def __getattr__(self, name: str) -> Any:
        if name.startswith("_") or not hasattr(np.ndarray, name):
            raise AttributeError(name)
        return getattr(np.asarray(self), name)

    def __getstate__(self) -> dict[str, Any]:
        """A trace pickles its images only if its sets do not pickle."""
        table = self._of_pairs(np.flatnonzero(self._is_active))
        return vars(self) | {"_family": None, "_table": table}

    def __repr__(self) -> str:
        return f"<Images of shape {self.shape}: index them, as in images[k, i]>"
