"""A QR factorization of independent vectors, which is updated as they come and go."""

import math

import numpy as np

from .arrays import Array


class UpdatableQR:
    """`axes` are orthonormal rows that span the `vectors`. `inverse` turns a point's coordinates
    along the axes into its coefficients in the vectors.
    """

    def __init__(self, axes: Array, lengths: Array) -> None:
        self.vectors, self.axes, self.inverse = lengths[:, None] * axes, axes, np.diag(1 / lengths)

    def split(self, vector: Array) -> tuple[Array, Array]:
        """Return its coefficients in the vectors, and its part that is orthogonal to them all."""
        along = self.axes @ vector
        normal_part = vector - along @ self.axes
        rest = self.axes @ normal_part  # a second pass recovers the digits that cancelled
        return self.inverse @ (along + rest), normal_part - rest @ self.axes

    def with_heights(self, heights: Array) -> Array:
        """The shortest point whose inner products with the vectors are `heights`."""
        return heights @ self.inverse @ self.axes

    def add(self, vector: Array, coefficients: Array, normal_part: Array) -> None:
        """Add a vector, with what `split` gave for it."""
        length, k = math.sqrt(normal_part.dot(normal_part)), len(self.axes)
        inverse = np.zeros((k + 1, k + 1))
        inverse[:k, :k] = self.inverse
        inverse[:k, k] = coefficients / -length
        inverse[k, k] = 1 / length
        self.inverse = inverse
        self.axes = np.concatenate([self.axes, normal_part[None] / length])
        self.vectors = np.concatenate([self.vectors, vector[None]])

    def remove(self, place: int) -> None:
        kept = np.arange(len(self.axes)) != place
        self.vectors, reflector = self.vectors[kept], self.inverse[place].copy()
        size = math.sqrt(reflector.dot(reflector))
        if size > 1e3:  # an update would lose too many digits
            q, r = np.linalg.qr(self.vectors.T)
            self.axes, self.inverse = q.T, np.linalg.inv(r)
            return
        # Householder's reflection makes the last axis the one that only this vector needs.
        reflector[-1] += math.copysign(size, reflector[-1])
        scaled, inverse = reflector[:-1] * (2 / reflector.dot(reflector)), self.inverse[kept]
        self.axes = self.axes[:-1] - scaled[:, None] * (reflector @ self.axes)
        self.inverse = inverse[:, :-1] - (inverse @ reflector)[:, None] * scaled
