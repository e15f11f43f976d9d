"""The bound (3.3) on each perturbation eⁱ, and rules that choose eⁱ as a multiple of it."""

from abc import ABC, abstractmethod
from collections.abc import Callable, Sequence

import numpy as np
from numpy.random import Generator
from numpy.typing import ArrayLike

from .arrays import Array, coordinates, nonnegative, nonzero, norm, numbers, unit
from .cutters.base import pointwise
from .problem import Problem

# (k, xᵏ, the number of sets in the block) ↦ eⁱ/rᵢ, which broadcasts to (..., sets, n).
Rule = Callable[[int, Array, int], Array]


def bound(residual: Array, relaxation: Array | float, sigma: float) -> Array:
    """The radius rᵢ of (3.3), for residual = ‖Tᵢ(x) − x‖.

    It stays a quotient, since the equal form ½(√(a² + b) − a) cancels to 0 for small residuals.
    """
    a = abs(relaxation) * residual + 2 * sigma
    b = np.maximum(relaxation * (2 - relaxation), 0) * residual**2
    return 0.5 * b / (np.sqrt(a * a + b) + a)


class Perturbation(ABC):
    """`strength` is the multiple of the bound that is used; the theorem needs 1 or less."""

    is_random = False

    def __init__(self, strength: float = 1.0) -> None:
        self.strength = nonnegative(strength, "strength")

    @abstractmethod
    def start(self, problem: Problem, rng: Generator) -> Rule:
        """The rule for one run, at strength 1."""

    @property
    def reach(self) -> float:
        """The largest ‖eⁱ‖/rᵢ that the rule can give."""
        return self.strength


class RandomErrors(Perturbation):
    """Each eⁱ is uniform in its ball."""

    is_random = True

    def start(self, problem: Problem, rng: Generator) -> Rule:
        n = len(problem.x0)
        stock = np.empty((0, n))  # drawn ahead, since each call of the generator is slow

        def draw(k: int, x: Array, count: int) -> Array:
            nonlocal stock
            if len(stock) < count:
                # Uniform points of the sphere in n + 2 dimensions, less two coordinates.
                normal = rng.standard_normal((count + 128, n + 2))
                stock = np.concatenate([stock, normal[:, :n] / norm(normal)[:, None]])
            taken, stock = stock[:count], stock[count:]
            return taken

        return draw


class Direction(Perturbation):
    """Each eⁱ points along `direction`."""

    def __init__(self, direction: ArrayLike, strength: float = 1.0) -> None:
        super().__init__(strength)
        self.direction = nonzero(direction, "direction")

    def start(self, problem: Problem, rng: Generator) -> Rule:
        heading = unit(coordinates(self.direction, "direction", len(problem.x0)))[None]
        return lambda k, x, count: heading


class Adversarial(Perturbation):
    """Each eⁱ points along xᵏ − q, for q the point of Q nearest x⁰; it is 0 if none is known."""

    def start(self, problem: Problem, rng: Generator) -> Rule:
        q = problem.nearest.point
        return lambda k, x, count: (0 * x if q is None else unit(x - q))[..., None, :]


class Superiorize(Perturbation):
    """Each eⁱ points down a cost's `gradient` at xᵏ; it is 0 where that is 0 or undefined."""

    def __init__(self, gradient: Callable[[Array], ArrayLike], strength: float = 1.0) -> None:
        super().__init__(strength)
        self.gradient = gradient

    def start(self, problem: Problem, rng: Generator) -> Rule:
        def descend(k: int, x: Array, count: int) -> Array:
            return np.nan_to_num(-unit(self.slopes(x)))[..., None, :]

        return descend

    def slopes(self, x: Array) -> Array:
        return pointwise(self.gradient, x, x.shape[-1:])


class ManualErrors(Perturbation):
    """eⁱ = strength · rᵢ · picks[k], and 0 after the last pick."""

    def __init__(self, picks: Sequence[ArrayLike], strength: float = 1.0) -> None:
        super().__init__(strength)
        self.picks = [numbers(pick, "picks") for pick in picks]

    def start(self, problem: Problem, rng: Generator) -> Rule:
        n = len(problem.x0)
        picks = np.array([*(coordinates(pick, "picks", n) for pick in self.picks), np.zeros(n)])
        return lambda k, x, count: picks[min(k, len(picks) - 1)][None]

    @property
    def reach(self) -> float:
        return self.strength * max((float(norm(pick)) for pick in self.picks), default=0.0)
