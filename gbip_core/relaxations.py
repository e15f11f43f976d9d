"""Relaxations: rules that give λ_k."""

from abc import ABC, abstractmethod
from collections.abc import Callable

import numpy as np
from numpy.random import Generator
from numpy.typing import ArrayLike

from .arrays import ArgumentError, Array, dot, nonnegative, numbers, positive, real
from .family import Block, Family
from .verdict import Verdict, told_apart

# One λ, or for a batch one for each point, of shape (..., 1).
Lambda = float | Array
Rule = Callable[[int, Array, Block], Lambda]


class Relaxation(ABC):
    allows_perturbation = True
    is_random = False
    period: int | None = None

    @abstractmethod
    def start(self, family: Family, rng: Generator) -> Rule:
        """The map (k, xᵏ, w_k) ↦ λ_k for one run."""

    @abstractmethod
    def verdict(self) -> Verdict:
        """Whether the rule keeps every λ_k in some [τ₁, 2 − τ₂]. A finite run cannot show that."""


def range_verdict(low: float, high: float) -> Verdict:
    """The verdict on a rule whose values come as close as one likes to `low` and to `high`."""
    holds = bool(0 < low <= high < 2)
    least, most, *_ = told_apart(low, high, 0, 2, digits=10 if low == high else 6)
    if low == high:
        return Verdict(
            holds, f"λ = {least} {'lies' if holds else 'is not'} strictly between 0 and 2"
        )
    where = "which is clear of 0 and 2" if holds else "which does not stay clear of 0 and 2"
    return Verdict(holds, f"λₖ ranges over [{least}, {most}], {where}")


class Constant(Relaxation):
    period = 1

    def __init__(self, value: Lambda) -> None:
        self.value = value

    def start(self, family: Family, rng: Generator) -> Rule:
        return lambda k, x, block: self.value

    def verdict(self) -> Verdict:
        return range_verdict(float(np.min(self.value)), float(np.max(self.value)))


class RelaxationCycle(Relaxation):
    """`values` in turn."""

    def __init__(self, values: ArrayLike) -> None:
        self.values: list[float] = [positive(v, "values") for v in numbers(values, "values")]
        self.period = len(self.values)

    def start(self, family: Family, rng: Generator) -> Rule:
        return lambda k, x, block: self.values[k % len(self.values)]

    def verdict(self) -> Verdict:
        return range_verdict(min(self.values), max(self.values))


class RandomRelaxation(Relaxation):
    """Uniform between `low` and `high`."""

    is_random = True

    def __init__(self, low: float, high: float) -> None:
        self.low, self.high = nonnegative(low, "low"), positive(high, "high")
        if self.low > self.high:
            raise ArgumentError("low", "must not exceed high")

    def start(self, family: Family, rng: Generator) -> Rule:
        return lambda k, x, block: rng.uniform(self.low, self.high)

    def verdict(self) -> Verdict:
        return range_verdict(self.low, self.high)


class RelaxationRule(Relaxation):
    """λ_k = function(k)."""

    def __init__(self, function: Callable[[int], float]) -> None:
        self.function = function

    def start(self, family: Family, rng: Generator) -> Rule:
        return lambda k, x, block: float(real(self.function(k), "the relaxation rule's result"))

    def verdict(self) -> Verdict:
        return Verdict(None, "a finite run cannot show that λₖ stays clear of 0 and 2")


class Extrapolated(Relaxation):
    """λ_k = factor · L(xᵏ, w_k), with L ≥ 1 from (4.1). Its theorem allows no perturbation."""

    allows_perturbation = False
    period = 1

    def __init__(self, factor: float = 1.0) -> None:
        self.factor = positive(factor, "factor")

    def start(self, family: Family, rng: Generator) -> Rule:
        def extrapolate(k: int, x: Array, block: Block) -> Array:
            spread = dot(block.weights, family.residuals(x, block.sets) ** 2)
            pull = family.pull(x, block)
            length = dot(pull, pull)
            # Pulls that cancel up to rounding count as T_w(x) = x.
            return self.factor * np.where(length > 1e-28 * spread, spread / length, 1.0)[..., None]

        return extrapolate

    def verdict(self) -> Verdict:
        return Verdict(
            None, "extrapolation (4.1) may take λₖ past 2, and belongs to another theorem"
        )
