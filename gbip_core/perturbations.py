"""The bound (3.3) on each perturbation eⁱ, and rules that choose eⁱ as a multiple of it."""

from abc import ABC, abstractmethod
from collections.abc import Callable, Sequence
from typing import Any

import numpy as np
from numpy.random import Generator
from numpy.typing import ArrayLike

from .arrays import Array, coordinates, nonnegative, nonzero, norm, numbers, unit
from .cutters.base import pointwise
from .problem import Problem
from .reprs import ArgumentRepr

# (k, xᵏ, the number of sets in the block) ↦ eⁱ/rᵢ, which broadcasts to (..., sets, n).
Rule = Callable[[int, Array, int], Array]


def bound(residual: Any, relaxation: Any, sigma: float) -> Any:
    """The radius rᵢ of (3.3), for residual = ‖Tᵢ(x) − x‖. It takes numbers or arrays.

    It stays a quotient, since the equal form ½(√(a² + b) − a) cancels to 0 for small residuals.
    """
    a = abs(relaxation) * residual + 2 * sigma
    room = relaxation * (2 - relaxation)
    room = max(room, 0.0) if isinstance(room, float) else np.maximum(room, 0)
    b = room * (residual * residual)
    return 0.5 * b / ((a * a + b) ** 0.5 + a)


class Perturbation(ArgumentRepr, ABC):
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
    """Errors that are drawn afresh for each set and step.

        eⁱ is uniform in the ball B[0, strength · rᵢ]

    rᵢ is the bound (3.3), and a step adds Σ w(i) eⁱ (3.2).

    Parameters
    ----------
    strength : float, default 1
        The multiple of the bound that is used. Theorem 5.1 needs 1 or less.

    Examples
    --------
    >>> import numpy as np
    >>> from gbip_core import Ball, RandomErrors, run
    >>> trace = run([Ball([0, 0], 1)], [5, 0], perturbation=RandomErrors(), max_steps=1)
    >>> bool(0 < np.linalg.norm(trace.errors[0]) <= trace.radii[0, 0])
    True
    """

    is_random = True

    def start(self, problem: Problem, rng: Generator) -> Rule:
        n = len(problem.x0)
        buffer, used = np.empty((0, n)), 0  # drawn ahead, since each call of the generator is slow

        def draw(k: int, x: Array, count: int) -> Array:
            nonlocal buffer, used
            if used + count > len(buffer):
                # Uniform points of the sphere in n + 2 dimensions, less two coordinates.
                normal = rng.standard_normal((count + 128, n + 2))
                fresh = normal[:, :n] / norm(normal)[:, None]
                buffer, used = np.concatenate([buffer[used:], fresh]), 0
            used += count
            return buffer[used - count : used]

        return draw


class Direction(Perturbation):
    """Errors that all push the same way.

        eⁱ = strength · rᵢ u/‖u‖

    rᵢ is the bound (3.3), and a step adds Σ w(i) eⁱ (3.2).

    Parameters
    ----------
    direction : array_like, shape (n,)
        u, of any length but 0.
    strength : float, default 1
        The multiple of the bound that is used. Theorem 5.1 needs 1 or less.

    Examples
    --------
    >>> from gbip_core import Ball, Direction, run
    >>> trace = run([Ball([0, 0], 1)], [5, 0], perturbation=Direction([3, 4]), max_steps=1)
    >>> (trace.errors[0] / trace.radii[0]).round(9).tolist()
    [0.6, 0.8]
    """

    def __init__(self, direction: ArrayLike, strength: float = 1.0) -> None:
        super().__init__(strength)
        self.direction = nonzero(direction, "direction")

    def start(self, problem: Problem, rng: Generator) -> Rule:
        direction = unit(coordinates(self.direction, "direction", len(problem.x0)))[None]
        return lambda k, x, count: direction


class Adversarial(Perturbation):
    """Errors that push away from q, the point of Q nearest x⁰. They are 0 if no q is known.

        eⁱ = strength · rᵢ (xᵏ − q)/‖xᵏ − q‖

    rᵢ is the bound (3.3), and a step adds Σ w(i) eⁱ (3.2).

    Parameters
    ----------
    strength : float, default 1
        The multiple of the bound that is used. Theorem 5.1 needs 1 or less.

    Examples
    --------
    >>> from gbip_core import Adversarial, Ball, run
    >>> trace = run([Ball([0, 0], 1)], [5, 0], perturbation=Adversarial(0.5), max_steps=1)
    >>> (trace.errors[0] / trace.radii[0]).round(9).tolist()
    [0.5, 0.0]
    """

    def start(self, problem: Problem, rng: Generator) -> Rule:
        q = problem.nearest.point
        return lambda k, x, count: (0 * x if q is None else unit(x - q))[..., None, :]


class Superiorize(Perturbation):
    """Errors that lower a cost φ along the way. They are 0 where ∇φ is 0 or undefined.

        eⁱ = −strength · rᵢ ∇φ(xᵏ)/‖∇φ(xᵏ)‖

    rᵢ is the bound (3.3), and a step adds Σ w(i) eⁱ (3.2).

    Parameters
    ----------
    gradient : callable
        ∇φ, of one point.
    strength : float, default 1
        The multiple of the bound that is used. Theorem 5.1 needs 1 or less.

    Examples
    --------
    >>> from gbip_core import Ball, Superiorize, run
    >>> downhill = Superiorize(lambda x: [3, 4])
    >>> trace = run([Ball([0, 0], 1)], [5, 0], perturbation=downhill, max_steps=1)
    >>> (trace.errors[0] / trace.radii[0]).round(9).tolist()
    [-0.6, -0.8]
    """

    def __init__(self, gradient: Callable[[Array], ArrayLike], strength: float = 1.0) -> None:
        super().__init__(strength)
        self.gradient = gradient

    def start(self, problem: Problem, rng: Generator) -> Rule:
        return lambda k, x, count: np.nan_to_num(-unit(self.slopes(x)))[..., None, :]

    def slopes(self, x: Array) -> Array:
        return pointwise(self.gradient, x, x.shape[-1:])


class ManualErrors(Perturbation):
    """Errors that are picked by hand. They are 0 after the last pick.

        eⁱ = strength · rᵢ picks[k]

    rᵢ is the bound (3.3), and a step adds Σ w(i) eⁱ (3.2).

    Parameters
    ----------
    picks : sequence of array_like, each of shape (n,)
        One for each step. Length 1 reaches the bound.
    strength : float, default 1
        The multiple of the bound that is used. Theorem 5.1 needs 1 or less.

    Examples
    --------
    >>> from gbip_core import Ball, ManualErrors, run
    >>> trace = run([Ball([0, 0], 1)], [5, 0], perturbation=ManualErrors([[0, 0.5]]), max_steps=1)
    >>> (trace.errors[0] / trace.radii[0]).round(9).tolist()
    [0.0, 0.5]
    """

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
