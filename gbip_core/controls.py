"""Controls: rules that give the weight function w_k of each step (Examples 3.2 to 3.5)."""

import math
from abc import ABC, abstractmethod
from collections.abc import Callable, Iterable, Sequence

import numpy as np
from numpy.random import Generator
from numpy.typing import ArrayLike

from .arrays import TINY, ArgumentError, Array, nonnegative, numbers
from .family import Block, Family, Sets

Rule = Callable[[int, Array], Block]


class Control(ABC):
    step_limit = math.inf
    is_random = False

    @abstractmethod
    def start(self, family: Family, rng: Generator) -> Rule:
        """The map (k, xᵏ) ↦ w_k for one run."""

    def persistent(self, m: int) -> Sets | None:
        """Î, the sets whose weights sum to infinity; None if the rule does not tell."""
        return tuple(range(m))

    def period(self, m: int) -> int | None:
        """The steps after which the rule repeats itself, if it does."""
        return None


def _positions(sets: Iterable[int], name: str, m: int) -> Sets:
    if not (sets := tuple(sets)):
        raise ArgumentError(name, "must name at least one set")
    if not all(isinstance(i, int | np.integer) and 0 <= i < m for i in sets):
        raise ArgumentError(name, f"must hold set positions from 0 to {m - 1}")
    return tuple(map(int, sets))


def _members(sets: Iterable[int], name: str, m: int) -> Array:
    return np.bincount(_positions(sets, name, m), minlength=m) > 0


def _shares(weights: ArrayLike | None, name: str, m: int) -> Array:
    if weights is None:
        return np.ones(m)
    shares = numbers(weights, name)
    if len(shares) != m:
        raise ArgumentError(
            name, f"must have one entry for each of the {m} sets, not {len(shares)}"
        )
    if (shares < 0).any() or not shares.any():
        raise ArgumentError(name, "must not be negative, and must not all be 0")
    return shares


def _singles(m: int) -> list[Block]:
    return [Block.equal([i]) for i in range(m)]


class Periodic(Control):
    """A fixed list of weight functions, used in turn."""

    @abstractmethod
    def turns(self, m: int) -> list[Block]: ...

    def start(self, family: Family, rng: Generator) -> Rule:
        turns = self.turns(len(family))
        return lambda k, x: turns[k % len(turns)]

    def persistent(self, m: int) -> Sets:
        return tuple(sorted({i for block in self.turns(m) for i in block.sets}))

    def period(self, m: int) -> int:
        return len(self.turns(m))


class Cyclic(Periodic):
    """One set a step, in `order`. Repeats make it almost cyclic."""

    def __init__(self, order: Sequence[int] | None = None) -> None:
        self.order = None if order is None else tuple(order)

    def turns(self, m: int) -> list[Block]:
        singles = _singles(m)
        return (
            singles
            if self.order is None
            else [singles[i] for i in _positions(self.order, "order", m)]
        )


class Simultaneous(Periodic):
    """Every set at each step, by `weights` scaled to sum to 1."""

    def __init__(self, weights: ArrayLike | None = None) -> None:
        self.weights = weights

    def turns(self, m: int) -> list[Block]:
        return [Block.of(_shares(self.weights, "weights", m))]


class Blocks(Periodic):
    """`blocks` in turn. `weights`, one for each set, are scaled to sum to 1 within a block."""

    def __init__(self, blocks: Sequence[Sequence[int]], weights: ArrayLike | None = None) -> None:
        self.blocks, self.weights = tuple(map(tuple, blocks)), weights
        if not self.blocks:
            raise ArgumentError("blocks", "must hold at least one block")

    def turns(self, m: int) -> list[Block]:
        shares = _shares(self.weights, "weights", m)
        kept = [shares * _members(b, "blocks", m) for b in self.blocks]
        if not all(block.any() for block in kept):
            raise ArgumentError("weights", "must not all be 0 within a block")
        return [Block.of(block) for block in kept]


class Repetitive(Control):
    """Round j = 1, 2, … uses each set j times in a row, so the gaps grow without bound."""

    def start(self, family: Family, rng: Generator) -> Rule:
        m, singles = len(family), _singles(len(family))

        def choose(k: int, x: Array) -> Block:
            j = (1 + math.isqrt(1 + 8 * (k // m))) // 2  # round j starts at step m·j(j − 1)/2
            return singles[(k - m * j * (j - 1) // 2) // j]

        return choose


class RandomSet(Control):
    """One set a step, drawn by `probabilities`. Its Î holds with probability 1."""

    is_random = True

    def __init__(self, probabilities: ArrayLike | None = None) -> None:
        self.probabilities = probabilities

    def _odds(self, m: int) -> Block:
        return Block.of(_shares(self.probabilities, "probabilities", m))

    def start(self, family: Family, rng: Generator) -> Rule:
        sets, odds = self._odds(len(family))
        edges, singles = np.cumsum(odds)[:-1], _singles(len(family))
        return lambda k, x: singles[sets[edges.searchsorted(rng.random(), side="right")]]

    def persistent(self, m: int) -> Sets:
        return self._odds(m).sets


class RandomBlocks(Control):
    """Equal weights on `size` sets drawn afresh at each step."""

    is_random = True

    def __init__(self, size: int) -> None:
        self.size = size

    def start(self, family: Family, rng: Generator) -> Rule:
        m = len(family)
        if self.size not in range(1, m + 1):
            raise ArgumentError("size", f"must be a whole number from 1 to {m}, the number of sets")
        return lambda k, x: Block.equal(sorted(rng.permutation(m)[: self.size].tolist()))


class Adaptive(Control):
    """A control that looks at xᵏ. It evaluates every set, and has no Î known ahead."""

    @abstractmethod
    def weights(self, family: Family, x: Array) -> Array: ...

    def start(self, family: Family, rng: Generator) -> Rule:
        return lambda k, x: Block(family.everything, self.weights(family, x))

    def persistent(self, m: int) -> None:
        return None

    def period(self, m: int) -> int:
        return 1


class Remotest(Adaptive):
    """The set with the largest ‖Tᵢ(x) − x‖; the first on a tie."""

    def weights(self, family: Family, x: Array) -> Array:
        residuals = family.residuals(x)
        residuals[np.isnan(residuals)] = np.inf
        tied = residuals >= (1 - 1e-14) * residuals.max(axis=-1, keepdims=True)
        return (np.arange(len(family)) == tied.argmax(axis=-1)[..., None]).astype(float)


class Violated(Adaptive):
    """Equal weights on the sets that x is outside; on all, if there is none."""

    def weights(self, family: Family, x: Array) -> Array:
        outside = family.outside(x)
        chosen = outside | ~outside.any(axis=-1, keepdims=True)
        return chosen / chosen.sum(axis=-1, keepdims=True)


class Dominant(Control):
    """Remark 5.7: 1/(mk + m) each, but (mk + 1)/(mk + m) for set k mod m.

    The paper prints mk − 1, with which the weights do not sum to 1.
    """

    def start(self, family: Family, rng: Generator) -> Rule:
        m, places = len(family), np.arange(len(family))
        return lambda k, x: Block(family.everything, (1 + m * k * (places == k % m)) / (m * k + m))


class Fading(Control):
    """rateᵏ/m for each of `sets`, a summable series when rate < 1. The others share the rest."""

    def __init__(self, sets: Sequence[int], rate: float = 0.5) -> None:
        self.sets, self.rate = tuple(sets), nonnegative(rate, "rate")
        if self.rate > 1:
            raise ArgumentError("rate", f"must be from 0 to 1, not {self.rate!r}")

    def start(self, family: Family, rng: Generator) -> Rule:
        m = len(family)
        fades = _members(self.sets, "sets", m)
        if (count := int(fades.sum())) == m:
            raise ArgumentError(
                "sets", "must leave out at least one set, to take the rest of the weight"
            )

        def choose(k: int, x: Array) -> Block:
            small = self.rate**k / m
            return Block.of(
                np.where(fades, small * (small > TINY), (1 - count * small) / (m - count))
            )

        return choose

    def persistent(self, m: int) -> Sets:
        return tuple(i for i in range(m) if self.rate == 1 or i not in self.sets)


class Manual(Control):
    """The blocks in `picks`, one a step, with equal weights. The run ends with them."""

    def __init__(self, picks: Sequence[Sequence[int]]) -> None:
        self.picks = tuple(map(tuple, picks))
        self.step_limit = len(self.picks)

    def start(self, family: Family, rng: Generator) -> Rule:
        turns = [Block.equal(sorted(set(_positions(p, "picks", len(family))))) for p in self.picks]
        return lambda k, x: turns[k]

    def persistent(self, m: int) -> None:
        return None
