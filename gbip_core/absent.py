"""Sets that are switched off. Each keeps its position, and takes no part."""

import math
from collections.abc import Sequence

import numpy as np
from numpy.random import Generator

from .arrays import Array
from .controls import Control, Periodic, RandomSet, Rule, read_block
from .cutters.box import Box
from .family import Block, Family, Sets
from .verdict import Verdict


class Absent(Box):
    """The whole space, which holds the place of a set that is off and leaves Q as it is."""

    is_absent = True
    cuts = continuous = Verdict(True, "a set that is off moves no point")

    def __init__(self, dimension: int) -> None:
        super().__init__([-math.inf] * dimension, [math.inf] * dimension)


def _placed(block: Block, sets: Sets) -> Block:
    return Block(tuple(sets[i] for i in block.sets), block.weights)


class Among(Control):
    """`control`, in a family of only `sets`."""

    def __init__(self, control: Control, sets: Sets) -> None:
        self.control, self.sets = control, sets
        self.is_random, self.is_adaptive = control.is_random, control.is_adaptive
        self.step_limit = control.step_limit if sets else 0

    def start(self, family: Family, rng: Generator) -> Rule:
        few = Family([family[i] for i in self.sets], family.start)
        rule = self.control.start(few, rng)

        def choose(k: int, x: Array) -> Block:
            if not isinstance(w := rule(k, x), Block):
                w = read_block(self.control, k, w, len(few))
            return _placed(w, self.sets)

        return choose

    def persistent(self, m: int) -> Sets | None:
        hat = self.control.persistent(len(self.sets)) if self.sets else ()
        return hat and tuple(self.sets[i] for i in hat)

    def period(self, m: int) -> int | None:
        return self.control.period(len(self.sets)) if self.sets else 1


class PeriodicAmong(Periodic):
    def __init__(self, control: Periodic, sets: Sets) -> None:
        self.control, self.sets = control, sets

    def turns(self, m: int) -> list[Block]:
        return [_placed(block, self.sets) for block in self.control.turns(len(self.sets))]


def among(control: Control, sets: Sequence[int], m: int) -> Control:
    """A control for the positions `sets` of m. One that has a predicted rate keeps it."""
    if sets and isinstance(control, Periodic):
        return PeriodicAmong(control, tuple(sets))
    if sets and isinstance(control, RandomSet):
        odds = np.zeros(m)
        odds[list(sets)] = 1 if control.probabilities is None else control.probabilities
        return RandomSet(odds)
    return Among(control, tuple(sets))
