"""A QR factorization of independent vectors, which is updated as they come and go."""

import math

import numpy as np

from .arrays import Array


class Frame:
    """`axes` are orthonormal rows that span the `vectors`. `inverse` turns a point's coordinates
    along the axes into its shares of the vectors.
    """

    def __init__(self, axes: Array, lengths: Array) -> None:
        self.vectors, self.axes, self.inverse = lengths[:, None] * axes, axes, np.diag(1 / lengths)

    def __len__(self) -> int:
        return len(self.axes)

    def split(self, vector: Array) -> tuple[Array, Array]:
        """Its shares of the vectors, and the part of it that is at right angles to them all."""
        along = self.axes @ vector
        free = vector - along @ self.axes
        rest = self.axes @ free  # a second pass mends the digits that cancelled
        return self.inverse @ (along + rest), free - rest @ self.axes

    def with_heights(self, heights: Array) -> Array:
        """The shortest point whose inner products with the vectors are `heights`."""
        return heights @ self.inverse @ self.axes

    def add(self, vector: Array, shares: Array, free: Array) -> None:
        """Take in a vector, with what `split` gave for it."""
        length, k = math.sqrt(free.dot(free)), len(self)
        inverse = np.zeros((k + 1, k + 1))
        inverse[:k, :k], inverse[:k, k], inverse[k, k] = self.inverse, shares / -length, 1 / length
        self.inverse = inverse
        self.axes = np.concatenate([self.axes, free[None] / length])
        self.vectors = np.concatenate([self.vectors, vector[None]])

    def remove(self, place: int) -> None:
        kept = np.arange(len(self)) != place
        self.vectors, mirror = self.vectors[kept], self.inverse[place].copy()
        if (size := math.sqrt(mirror.dot(mirror))) > 1e3:  # an update would lose too many digits
            q, r = np.linalg.qr(self.vectors.T)
            self.axes, self.inverse = q.T, np.linalg.inv(r)
            return
        # Householder's reflection makes the last axis the one that only this vector needs.
        mirror[-1] += math.copysign(size, mirror[-1])
        scaled, inverse = mirror[:-1] * (2 / mirror.dot(mirror)), self.inverse[kept]
        self.axes = self.axes[:-1] - scaled[:, None] * (mirror @ self.axes)
        self.inverse = inverse[:, :-1] - (inverse @ mirror)[:, None] * scaled
