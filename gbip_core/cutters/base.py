"""What every cutter offers, alone and in a stack of its own kind."""

from abc import ABC, abstractmethod
from collections.abc import Callable, Sequence

import numpy as np
from numpy.typing import ArrayLike

from ..arrays import Array, norm, real
from ..verdict import Verdict


class Stack:
    """Cutters applied to the same points. A subclass does it for one kind in a few array steps."""

    def __init__(self, cutters: Sequence["Cutter"]) -> None:
        self.cutters = cutters

    def moves(self, x: Array) -> Array:
        """Tᵢ(x) − x, of shape (..., sets, n)."""
        return np.stack([cutter.move(x) for cutter in self.cutters], axis=-2)

    def residuals(self, x: Array) -> Array:
        """‖Tᵢ(x) − x‖, of shape (..., sets)."""
        return norm(self.moves(x))

    def pull(self, x: Array, weights: Array) -> Array:
        """Σ w(i) (Tᵢ(x) − x)."""
        return np.einsum("...i,...ij->...j", weights, self.moves(x))


class Cutter(ABC):
    """An operator T with ⟨x − T(x), q − T(x)⟩ ≤ 0 for each x and each fixed point q (2.1)."""

    dimension: int | None = None
    extent = 0.0  # the size of the set's own numbers, which sets the size of its rounding errors
    stack: type[Stack] = Stack
    is_projection = True
    is_opaque = False  # a caller's operator, of which only rounded values T(x) can be seen
    is_empty = False  # whether it is proved to have no fixed point
    # For a flat: unit normals and offsets, a row each.
    equations: tuple[Array, Array] | None = None
    cuts = Verdict(True, "a projection onto a closed convex set")
    continuous = Verdict(True, "a projection is nonexpansive")

    @abstractmethod
    def move(self, x: Array) -> Array:
        """T(x) − x, or NaN where T is undefined.

        It is the primitive since, near the set, subtracting x from T(x) leaves only rounding.
        """

    def __call__(self, x: ArrayLike) -> Array:
        points = np.asarray(real(x, "x"), dtype=float)
        with np.errstate(all="ignore"):
            return points + self.move(points)

    @property
    def tightest(self) -> "Cutter":
        """The projection onto Fix T where one is known, or else T."""
        return self

    @property
    def careful(self) -> "Cutter":
        """What verdicts rest on: T if its floats are right up to rounding, or else a `Careful`."""
        return self

    def cancellation(self, x: Array) -> Array | float:
        """A length whose rounding `move(x)` suffers, besides those of x and `extent`."""
        return 0.0

    @property
    def cuts_are_valid(self) -> bool:
        """Whether each cut is proved to keep all of Fix T, wherever T is defined."""
        return bool(self.cuts.holds)

    def violation(self, x: Array) -> Array:
        """The f of Remark 3.8, with Fix T = {f ≤ 0}: the distance, for a set given without one."""
        return norm(self.tightest.move(x))

    def proves_empty(self, x: Array) -> bool:
        """Whether being undefined at x shows that there is no fixed point."""
        return False

    def why_undefined(self, x: Array) -> str:
        return "the operator gives no finite point"


def pointwise(function: Callable[[Array], ArrayLike], x: Array, shape: tuple[int, ...]) -> Array:
    """Apply a caller's function of one point to many. It gets copies, so it may change them."""
    results = np.full((*x.shape[:-1], *shape), np.nan)
    for index in np.ndindex(x.shape[:-1]):
        if np.isfinite(x[index]).all():
            results[index] = real(function(x[index].copy()), "a function's result")
    return results


class FirmlyNonexpansive(Cutter):
    """A caller's function of one point, taken on trust to be firmly nonexpansive."""

    is_projection, is_opaque = False, True
    cuts = continuous = Verdict(True, "firmly nonexpansive, on the caller's word")

    def __init__(self, operator: Callable[[Array], ArrayLike]) -> None:
        self.operator = operator

    def move(self, x: Array) -> Array:
        return pointwise(self.operator, x, x.shape[-1:]) - x
