"""Controls: rules that give the weight function w_k of each step (Examples 3.2 to 3.5)."""

import math
from abc import ABC, abstractmethod
from collections.abc import Callable, Iterable, Sequence
from functools import lru_cache

import numpy as np
from numpy.random import Generator
from numpy.typing import ArrayLike

from .arrays import TINY, ArgumentError, Array, nonnegative, numbers
from .described import Described
from .family import Block, Family, Sets

# (k, xᵏ) ↦ w_k: a share for each set, or a ready `Block`, which is quicker.
Rule = Callable[[int, Array], Block | ArrayLike]


class Control(Described, ABC):
    """A rule for the weight functions w_k of Algorithm 3.1, with w_k(i) ≥ 0 and Σ w_k(i) = 1.

    For one of your own, write `start`. Write `persistent` too if you know Î, the sets whose weights
    sum to infinity: Theorem 5.1 puts the limit in those. It is taken on your word.

    Examples
    --------
    >>> import numpy as np
    >>> from gbip_core import Ball, Control, run
    >>> class Backward(Control):
    ...     def start(self, family, rng):
    ...         m = len(family)
    ...         return lambda k, x: np.eye(m)[-1 - k % m]
    >>> run([Ball([0], 1)] * 3, [5], Backward(), max_steps=2).weights.tolist()
    [[0.0, 0.0, 1.0], [0.0, 1.0, 0.0]]
    """

    step_limit = math.inf
    is_random = False
    is_adaptive = False  # whether it keeps turning to violated sets, so that its limit is in Q

    @abstractmethod
    def start(self, family: Family, rng: Generator) -> Rule:
        """The map (k, xᵏ) ↦ w_k for one run: a share for each set, which are scaled to sum to 1.

        `family` is the sequence of cutters, and `family.residuals(x)` has each ‖Tᵢ(x) − x‖. `rng`
        is seeded by the run. The map must not change x, and may be asked for steps past the end.
        """

    def persistent(self, m: int) -> Sets | None:
        """Î, the sets whose weights sum to infinity; None if the rule does not tell."""
        return None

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
    return np.ones(m) if weights is None else _given_shares(weights, name, m)


def _given_shares(weights: ArrayLike, name: str, m: int) -> Array:
    shares = numbers(weights, name)
    if len(shares) != m:
        raise ArgumentError(
            name, f"must have one entry for each of the {m} sets, not {len(shares)}"
        )
    if (shares < 0).any() or not shares.any():
        raise ArgumentError(name, "must not be negative, and must not all be 0")
    return shares


def read_block(control: Control, k: int, shares: ArrayLike, m: int) -> Block:
    """The weight function for what a caller's rule gave."""
    return Block.of(_given_shares(shares, f"{type(control).__name__}'s w at step {k}", m))


def _singles(m: int) -> list[Block]:
    return list(map(_single, range(m)))


@lru_cache(maxsize=4096)
def _single(i: int) -> Block:
    return Block.equal([i])


@lru_cache(maxsize=64)
def _weighted(blocks: tuple[Sets, ...], shares: tuple[float, ...]) -> tuple[Block, ...]:
    """Cached, since each verdict on a run asks for its turns."""
    kept = [np.array(shares) * _members(block, "blocks", len(shares)) for block in blocks]
    if not all(block.any() for block in kept):
        raise ArgumentError("weights", "must not all be 0 within a block")
    return tuple(map(Block.of, kept))


class Persistent(Control):
    """A control under which every set's weights sum to infinity."""

    def persistent(self, m: int) -> Sets:
        return tuple(range(m))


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
    """One set a step, in turn (Example 3.2). On hyperplanes it is Kaczmarz's method.

        w_k(i) = 1 for i = order[k mod len(order)]

    Parameters
    ----------
    order : sequence of int, optional
        Positions of sets, from 0; by default, all. Repeats make it almost cyclic, and a set that
        is left out is not in Î.

    Examples
    --------
    >>> from gbip_core import Ball, Cyclic, run
    >>> trace = run([Ball([0], 1)] * 3, [5], Cyclic([0, 2, 1]), max_steps=5)
    >>> trace.weights.argmax(axis=1).tolist()
    [0, 2, 1, 0, 2]
    """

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
    """Every set at each step (Example 3.3). On hyperplanes it is Cimmino's method.

        w_k(i) = weights[i] / Σ weights

    Parameters
    ----------
    weights : array_like, shape (m,), optional
        0 or more; equal by default. A set with weight 0 is not in Î.

    Examples
    --------
    >>> from gbip_core import Ball, Simultaneous, run
    >>> trace = run([Ball([0], 1)] * 3, [5], Simultaneous([2, 1, 1]), max_steps=1)
    >>> trace.weights.tolist()
    [[0.5, 0.25, 0.25]]
    """

    def __init__(self, weights: ArrayLike | None = None) -> None:
        self.weights = weights

    def turns(self, m: int) -> list[Block]:
        return [Block.of(_shares(self.weights, "weights", m))]


class Blocks(Periodic):
    """Fixed blocks of sets, in turn (Example 3.4).

        w_k(i) = weights[i] / (the block's sum of weights), for i in blocks[k mod len(blocks)]

    Parameters
    ----------
    blocks : sequence of sequences of int
        Positions of sets, from 0. Blocks may overlap, as in Example 3.5.
    weights : array_like, shape (m,), optional
        One for each set; equal by default.

    Examples
    --------
    >>> from gbip_core import Ball, Blocks, run
    >>> trace = run([Ball([0], 1)] * 3, [5], Blocks([[0, 1], [2]]), max_steps=2)
    >>> trace.weights.tolist()
    [[0.5, 0.5, 0.0], [0.0, 0.0, 1.0]]
    """

    def __init__(self, blocks: Sequence[Sequence[int]], weights: ArrayLike | None = None) -> None:
        self.blocks, self.weights = tuple(map(tuple, blocks)), weights
        if not self.blocks:
            raise ArgumentError("blocks", "must hold at least one block")

    def turns(self, m: int) -> list[Block]:
        shares = tuple(_shares(self.weights, "weights", m).tolist())
        return list(_weighted(tuple(_positions(b, "blocks", m) for b in self.blocks), shares))


class Repetitive(Persistent):
    """A repetitive control (Example 3.2) that is not almost cyclic.

    Round j = 1, 2, … gives w_k(i) = 1 to each set j times in a row, so the gaps grow without bound.
    Every set is in Î.

    Examples
    --------
    >>> from gbip_core import Ball, Repetitive, run
    >>> trace = run([Ball([0], 1)] * 3, [5], Repetitive(), max_steps=9)
    >>> trace.weights.argmax(axis=1).tolist()
    [0, 1, 2, 0, 0, 1, 1, 2, 2]
    """

    def start(self, family: Family, rng: Generator) -> Rule:
        m, singles = len(family), _singles(len(family))

        def choose(k: int, x: Array) -> Block:
            j = (1 + math.isqrt(1 + 8 * (k // m))) // 2  # round j starts at step m·j(j − 1)/2
            return singles[(k - m * j * (j - 1) // 2) // j]

        return choose


class RandomSet(Control):
    """One set a step (Example 3.2), drawn at random.

        w_k(i) = 1 with probability pᵢ

    With probability 1, Î holds the sets with pᵢ > 0.

    Parameters
    ----------
    probabilities : array_like, shape (m,), optional
        The pᵢ, which are scaled to sum to 1; equal by default.

    Examples
    --------
    >>> from gbip_core import Ball, RandomSet, run
    >>> trace = run([Ball([0], 1)] * 3, [5], RandomSet([1, 0, 3]), max_steps=50)
    >>> trace.persistent
    (0, 2)
    >>> bool(trace.weights[:, 1].any())
    False
    """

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


class RandomBlocks(Persistent):
    """A block J_k drawn afresh at each step (Example 3.5).

        w_k(i) = 1/size for i in J_k

    With probability 1, every set is in Î.

    Parameters
    ----------
    size : int
        The number of sets in a block, from 1 to m.

    Examples
    --------
    >>> from gbip_core import Ball, RandomBlocks, run
    >>> trace = run([Ball([0], 1)] * 3, [5], RandomBlocks(2), max_steps=1)
    >>> sorted(trace.weights[0].tolist())
    [0.0, 0.5, 0.5]
    """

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

    is_adaptive = True

    @abstractmethod
    def weights(self, family: Family, x: Array) -> Array: ...

    def start(self, family: Family, rng: Generator) -> Rule:
        return lambda k, x: Block(family.everything, self.weights(family, x))

    def period(self, m: int) -> int:
        return 1


class Remotest(Adaptive):
    """One set a step (Example 3.2): the one that would move xᵏ most.

        w_k(i) = 1 for the first i with the largest ‖Tᵢ(xᵏ) − xᵏ‖

    It evaluates every set at each step, and does not tell Î ahead.

    Examples
    --------
    >>> from gbip_core import Ball, Remotest, run
    >>> run([Ball([0], 3), Ball([0], 1)], [5], Remotest(), max_steps=1).weights.tolist()
    [[0.0, 1.0]]
    """

    def weights(self, family: Family, x: Array) -> Array:
        residuals = family.residuals(x)
        residuals[np.isnan(residuals)] = np.inf
        tied = residuals >= (1 - 1e-14) * residuals.max(axis=-1, keepdims=True)
        return (np.arange(len(family)) == tied.argmax(axis=-1)[..., None]).astype(float)


class Violated(Adaptive):
    """The block J_k (Example 3.5) of the sets that xᵏ is outside; or of all, if there is none.

        w_k(i) = 1/|J_k| for i in J_k

    It evaluates every set at each step, and does not tell Î ahead.

    Examples
    --------
    >>> from gbip_core import Ball, Violated, run
    >>> sets = [Ball([0], 1), Ball([0], 9), Ball([0], 2)]
    >>> run(sets, [5], Violated(), max_steps=1).weights.tolist()
    [[0.5, 0.0, 0.5]]
    """

    def weights(self, family: Family, x: Array) -> Array:
        outside = family.outside(x)
        chosen = outside | ~outside.any(axis=-1, keepdims=True)
        return chosen / chosen.sum(axis=-1, keepdims=True)


class Dominant(Persistent):
    """Weights that tend to 0 for all sets but one, yet leave every set in Î (Remark 5.7).

        w_k(i) = (mk + 1)/(mk + m) for i = `set`, and 1/(mk + m) for the others

    The paper prints mk − 1, with which the weights do not sum to 1.

    Parameters
    ----------
    set : int, optional
        The position of the set with the large weight, from 0. By default it goes round: k mod m.

    Examples
    --------
    >>> from gbip_core import Ball, Dominant, run
    >>> run([Ball([0], 1)] * 2, [5], Dominant(), max_steps=2).weights.tolist()
    [[0.5, 0.5], [0.25, 0.75]]
    """

    def __init__(self, set: int | None = None) -> None:
        self.set = set

    def start(self, family: Family, rng: Generator) -> Rule:
        m, places = len(family), np.arange(len(family))
        turns = family.everything if self.set is None else _positions([self.set], "set", m)

        def choose(k: int, x: Array) -> Block:
            is_large = places == turns[k % len(turns)]
            return Block(family.everything, (1 + m * k * is_large) / (m * k + m))

        return choose


class Fading(Control):
    """Weights with a finite sum, so that the Q̂ of Theorem 5.1 may be larger than Q (Remark 5.7).

        w_k(i) = rateᵏ/m for i in `sets`, and the others share the rest equally

    Parameters
    ----------
    sets : sequence of int
        Positions of the sets that fade, from 0. At least one set must not.
    rate : float, default 0.5
        From 0 to 1. Below 1, those sets are not in Î.

    Examples
    --------
    >>> from gbip_core import Ball, Fading, run
    >>> trace = run([Ball([0], 1)] * 2, [5], Fading([0]), max_steps=2)
    >>> trace.weights.tolist(), trace.persistent
    ([[0.5, 0.5], [0.25, 0.75]], (1,))
    """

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
    """Blocks J_k (Example 3.5) that are picked by hand. The run ends with them.

        w_k(i) = 1/|J_k| for i in J_k

    Parameters
    ----------
    picks : sequence of sequences of int
        J₀, J₁, …, as positions of sets from 0.

    Examples
    --------
    >>> from gbip_core import Ball, Manual, run
    >>> run([Ball([0], 1)] * 2, [5], Manual([[1], [0, 1]])).weights.tolist()
    [[0.0, 1.0], [0.5, 0.5]]
    """

    def __init__(self, picks: Sequence[Sequence[int]]) -> None:
        self.picks = tuple(map(tuple, picks))
        self.step_limit = len(self.picks)

    def start(self, family: Family, rng: Generator) -> Rule:
        turns = [Block.equal(sorted(set(_positions(p, "picks", len(family))))) for p in self.picks]
        return lambda k, x: turns[k]
