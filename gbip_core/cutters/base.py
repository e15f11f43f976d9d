"""What every cutter offers, alone and in a stack of its own kind."""

from collections.abc import Callable, Sequence
from functools import cached_property

import numpy as np
from numpy.typing import ArrayLike

from ..arrays import Array, in_chunks, norm, real
from ..reprs import ArgumentRepr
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
        return in_chunks(lambda rows: norm(self.moves(rows)), x, len(self.cutters) * x[:1].size)

    def weighted_move(self, x: Array, weights: Array) -> Array:
        """Σ w(i) (Tᵢ(x) − x)."""
        return np.einsum("...i,...ij->...j", weights, self.moves(x))


class Cutter(ArgumentRepr):
    """An operator T with ⟨x − T(x), q − T(x)⟩ ≤ 0 for each x and each fixed point q (2.1).

    Calling a cutter gives T(x). For one of your own, write `__call__(x)`, which gets one point. Or
    write `move(x)`, which gives T(x) − x for points of shape (..., n), and is quicker. That it
    meets (2.1) is taken on your word, and so are these attributes.

    Attributes
    ----------
    is_projection : bool, default False
        Whether T(x) is the point of the set nearest x. A projection is continuous.
    is_polyhedral, is_bounded : bool, default False
        Whether a projection's set is known to be so. They help to tell how a run ends.
    continuous : Verdict
        Whether T is continuous, as Theorem 5.1 needs. By default, not established.
    dimension : int, optional
        If it is set, `run` refuses a start of another dimension.

    Examples
    --------
    >>> import numpy as np
    >>> from gbip_core import Cutter, run
    >>> class Orthant(Cutter):
    ...     is_projection = True
    ...
    ...     def __call__(self, x):
    ...         return np.maximum(x, 0)
    >>> run([Orthant()], [-2, 3], max_steps=1).iterates.tolist()
    [[-2.0, 3.0], [0.0, 3.0]]
    """

    dimension: int | None = None
    is_projection = is_polyhedral = is_bounded = False
    # The other attributes, and all methods but `__call__` and `move`, are internal.
    extent = 0.0  # the size of the set's own numbers, which sets the size of its rounding errors
    stack: type[Stack] = Stack
    is_opaque = True  # a caller's operator, of which only rounded values T(x) can be seen
    is_disabled = False  # whether it only holds the place of a set that is switched off
    is_empty = False  # whether it is proved to have no fixed point
    _projection: "Cutter | None" = None  # onto Fix T, where T itself is another operator
    # For an affine set: unit normals and offsets, a row each.
    equations: tuple[Array, Array] | None = None

    @cached_property
    def cuts(self) -> Verdict:
        """Whether T is a cutter."""
        caveat = ", on the caller's word" if self.is_opaque else ""
        kind = "a projection onto a closed convex set" if self.is_projection else "a cutter"
        return Verdict(True, kind + caveat)

    @cached_property
    def continuous(self) -> Verdict:
        """Whether T is continuous."""
        if self.is_projection:
            return Verdict(True, "a projection is nonexpansive")
        return Verdict(None, f"{type(self).__name__} is not known to be continuous")

    def move(self, x: Array) -> Array:
        """T(x) − x for points of shape (..., n), or NaN where T is undefined.

        T(x) is made from this, since near the set subtracting x from T(x) leaves only rounding.
        """
        if type(self).__call__ is Cutter.__call__:
            raise TypeError(f"{type(self).__name__} must define __call__(x) or move(x)")
        return pointwise(self, x, x.shape[-1:]) - x

    def __call__(self, x: ArrayLike) -> Array:
        """T(x)."""
        points = np.asarray(real(x, "x"), dtype=float)
        with np.errstate(all="ignore"):
            return points + self.move(points)

    @property
    def tightest(self) -> "Cutter":
        """The projection onto Fix T where one is known, or else T."""
        return self if self._projection is None else self._projection

    @property
    def careful(self) -> "Cutter":
        """The cutter that verdicts use: T if it is accurate to rounding, or else a `Careful`."""
        return self

    def cancellation(self, x: Array) -> Array | float:
        """The size of terms that cancel in `move(x)`, which adds to its rounding error."""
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


class Projection(Cutter):
    """A projection that is right up to rounding."""

    is_projection, is_opaque = True, False


class FirmlyNonexpansive(Cutter):
    """A caller's function of one point, taken on trust to be firmly nonexpansive."""

    cuts = continuous = Verdict(True, "firmly nonexpansive, on the caller's word")

    def __init__(self, operator: Callable[[Array], ArrayLike]) -> None:
        self.operator = operator

    def move(self, x: Array) -> Array:
        return pointwise(self.operator, x, x.shape[-1:]) - x
