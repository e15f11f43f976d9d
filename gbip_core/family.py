"""The family (Tᵢ) of Algorithm 3.1, applied a block at a time."""

from collections.abc import Callable, Iterable, Iterator
from functools import cached_property
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from .arrays import EPS, ArgumentError, Array, frozen, norm
from .cutters.base import Cutter, FirmlyNonexpansive, Stack
from .memo import Memo

ROUNDING = 16 * EPS
FEW = 4  # up to this many sets are faster one by one than stacked
Sets = tuple[int, ...]


class Block(NamedTuple):
    """A weight function w: the sets that a step evaluates, and their weights, (..., len(sets))."""

    sets: Sets
    weights: Array

    @classmethod
    def of(cls, shares: Array) -> "Block":
        """Scale one share for each set to a weight function. Sets with share 0 are left out."""
        sets = np.flatnonzero(shares)
        return cls(tuple(sets.tolist()), frozen(shares[sets] / shares.sum()))

    @classmethod
    def equal(cls, sets: Iterable[int]) -> "Block":
        sets = tuple(sets)
        return cls(sets, frozen(np.full(len(sets), 1 / len(sets))))


class Family:
    """Cutters T₁ … Tₘ. Those of one kind are stacked, so a wide block costs few array steps.

    `start` is ‖x⁰‖, if there is a run: its iterates carry rounding from there toward the origin.
    """

    def __init__(self, sets: Iterable[Callable[[Array], ArrayLike]], start: float = 0.0) -> None:
        sets = tuple(sets)
        if not all(map(callable, sets)):
            raise ArgumentError("sets", "must be cutters or firmly nonexpansive functions")
        self.cutters = tuple(s if isinstance(s, Cutter) else FirmlyNonexpansive(s) for s in sets)
        self.everything: Sets = tuple(range(len(sets)))
        self.present: Sets = tuple(i for i, c in enumerate(self.cutters) if not c.is_disabled)
        self.start = start
        self.extents = np.array([cutter.extent for cutter in self.cutters])
        self._least_size = min(start, float(self.extents.max(initial=0)) or start)
        self._stacks = Memo(self._make_stacks, 256)

    def __len__(self) -> int:
        return len(self.cutters)

    def __getitem__(self, i: int) -> Cutter:
        return self.cutters[i]

    def __iter__(self) -> Iterator[Cutter]:
        return iter(self.cutters)

    def _make_stacks(self, sets: Sets) -> list[tuple[Array | slice, Stack]]:
        places: dict[type[Stack], list[int]] = {}
        for place, i in enumerate(sets):
            places.setdefault(self.cutters[i].stack, []).append(place)
        stacks: list[tuple[Array | slice, Stack]] = []
        for kind, at in places.items():
            is_contiguous = at[-1] - at[0] < len(at)  # then a slice saves a copy
            index = slice(at[0], at[-1] + 1) if is_contiguous else np.array(at)
            stacks.append((index, kind([self.cutters[sets[place]] for place in at])))
        return stacks

    def _with(self, cutters: Iterable[Cutter], start: float = 0.0) -> "Family":
        cutters = tuple(cutters)
        return self if cutters == self.cutters else Family(cutters, start)

    @cached_property
    def tightest(self) -> "Family":
        """The same sets, by projections wherever those are known."""
        return self._with(cutter.tightest for cutter in self)

    @cached_property
    def taking_part(self) -> "Family":
        """The family without the sets that are switched off."""
        return self._with((self[i] for i in self.present), self.start)

    @cached_property
    def careful(self) -> "Family":
        """The same sets, with every cut checked against rounding."""
        return self._with(cutter.careful for cutter in self)

    @property
    def is_polyhedral(self) -> bool:
        return all(cutter.is_polyhedral for cutter in self.tightest)

    def average_move(self, x: Array, block: Block) -> Array:
        """T_w(x) − x."""
        sets, weights = block
        if weights.size == 1 and weights.item() == 1:  # and not NaN, which must reach the move
            return self.cutters[sets[0]].move(x)
        (at, stack), *others = self._stacks.by_identity(sets)
        total = stack.weighted_move(x, weights[..., at])
        for at, stack in others:
            total = total + stack.weighted_move(x, weights[..., at])
        return total

    def moves(self, x: Array, sets: Sets | None = None) -> Array:
        """Tᵢ(x) − x for `sets`, or for all, of shape (..., sets, n)."""
        sets = self.everything if sets is None else sets
        if len(sets) == 1 and x.ndim == 1:
            return np.asarray(self.cutters[sets[0]].move(x), float)[None]
        moves = np.empty((*x.shape[:-1], len(sets), x.shape[-1]))
        if len(sets) <= FEW:
            points = x[0] if x.shape[:-1] == (1,) else x  # cutters are quicker with one point
            for place, i in enumerate(sets):
                moves[..., place, :] = self.cutters[i].move(points)
            return moves
        for at, stack in self._stacks[sets]:
            moves[..., at, :] = stack.moves(x)
        return moves

    def paired_moves(self, x: Array, sets: Array) -> Array:
        """Tᵢ(x) − x for each row of x, with the set at the same place in `sets`."""
        moves, order = np.empty(x.shape), sets.argsort()
        start = 0
        for i, count in enumerate(np.bincount(sets).tolist()):
            if count:
                rows = order[start : start + count]
                moves[rows] = self.cutters[i].move(x[rows])
                start += count
        return moves

    def residuals(self, x: Array, sets: Sets | None = None) -> Array:
        """‖Tᵢ(x) − x‖ for `sets`, or for all."""
        sets = self.everything if sets is None else sets
        if len(sets) <= FEW:
            return norm(self.moves(x, sets))
        residuals = np.empty((*x.shape[:-1], len(sets)))
        for at, stack in self._stacks[sets]:
            residuals[..., at] = stack.residuals(x)
        return residuals

    def distances(self, x: Array) -> Array:
        """d(x, Qᵢ) for every set; a lower bound on it where no projection is known."""
        return self.tightest.residuals(x)

    def violations(self, x: Array, sets: Sets) -> Array:
        """The fᵢ(x) of Remark 3.8 for `sets`, or 0 where that is negative."""
        values = self.tightest.residuals(x, sets)
        for place, i in enumerate(sets):
            if type(self[i]).violation is not Cutter.violation:
                values[..., place] = np.maximum(self[i].violation(x), 0)
        return values

    def tolerances(self, x: Array) -> Array:
        """How far rounding alone can leave x outside each set."""
        sizes = norm(x)[..., None] + self.extents + self._least_size
        for i, cutter in self._cancelling:
            sizes[..., i] += cutter.cancellation(x)
        return ROUNDING * sizes

    @cached_property
    def _cancelling(self) -> list[tuple[int, Cutter]]:
        pairs = enumerate(self.tightest.cutters)
        return [(i, c) for i, c in pairs if type(c).cancellation is not Cutter.cancellation]

    def outside(self, x: Array) -> Array:
        """Whether x is outside each set by more than rounding."""
        return ~(self.distances(x) <= self.tolerances(x))
