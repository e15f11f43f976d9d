"""The projection of a fixed point onto a polyhedron that gains half-spaces one batch at a time."""

import numpy as np

from .arrays import Array

PARALLEL = 1e-13


class Polyhedron:
    """Goldfarb and Idnani's dual method, which carries on from its last answer after new cuts."""

    def __init__(self, start: Array) -> None:
        self.point = start.copy()
        self.normals, self.offsets = np.empty((0, len(start))), np.empty(0)
        self.active: list[int] = []
        self.multipliers = np.empty(0)
        self.pivots = 0
        # Once the cuts are inconsistent: how far each would have to give way to mend that.
        self.gap: float | None = None

    def cut(self, normals: Array, offsets: Array, tolerance: float, max_pivots: int) -> None:
        """Add the half-spaces ⟨normal, x⟩ ≤ offset, with unit normals, and project again."""
        self.normals = np.concatenate([self.normals, normals])
        self.offsets = np.concatenate([self.offsets, offsets])
        while self.gap is None and self.pivots < max_pivots:
            excess = self.normals @ self.point - self.offsets
            worst = int(excess.argmax())
            if excess[worst] <= tolerance:
                return
            self._enforce(worst, float(excess[worst]))

    def _enforce(self, new: int, excess: float) -> None:
        """Slide along the active cuts until `new` holds, letting go of those that stop pushing."""
        gathered = 0.0
        while True:
            self.pivots += 1
            basis = self.normals[self.active].T
            shares = np.linalg.lstsq(basis, self.normals[new], rcond=None)[0]
            free = self.normals[new] - basis @ shares
            room, weight = float(free @ free), 1 + float(np.abs(shares).sum())
            to_hold = excess / room if room > (PARALLEL * weight) ** 2 else np.inf
            to_let_go = np.where(shares > PARALLEL, self.multipliers / shares, np.inf)
            step = min(to_hold, to_let_go.min(initial=np.inf))
            if not step < np.inf:
                self.gap = excess / weight
                return
            if to_hold < np.inf:
                self.point = self.point - step * free
                excess -= step * room
            self.multipliers = self.multipliers - step * shares
            gathered += step
            if step == to_hold:
                self.active.append(new)
                self.multipliers = np.append(self.multipliers, gathered)
                return
            leaving = int(to_let_go.argmin())
            del self.active[leaving]
            self.multipliers = np.delete(self.multipliers, leaving)
