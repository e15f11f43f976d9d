"""Seeded scenes, most of which break one or two hypotheses of Theorem 5.1."""

import numpy as np

from ..builders import ball, half, level, line

NO_CUTTERS = ["x y <= 1", "x^2 + y^2 >= 4", "y <= sin(2x)", "y <= x^3", "atan(x + y) <= 0"]
CONVEX = ["y >= x^2 - 1", "exp(x) <= y + 2", "abs(x) + y^2 <= 2", "x^4 + y^4 <= 3"]
FORMULAS = ["1/(k + 1)", "1/(k + 1)^2", "2 - 1/(k + 1)", "2 + 1/(k + 1)", "0", "-0.2", "k/20"]


def _pick(rng, *choices):
    return choices[rng.integers(len(choices))]


def _sets(rng, m, n):
    """Whole numbers make right angles, repeated sets and starts on special directions."""
    point, is_empty = rng.integers(-1, 2, n), rng.random() < 0.15
    is_flat, sets = rng.random() < 0.65, []
    for _ in range(m):
        normal = rng.integers(-2, 3, n) if rng.random() < 0.7 else rng.normal(size=n).round(2)
        normal[0] += not normal.any()
        offset = float(normal @ point + is_empty * rng.integers(-3, 4))
        flat = line(normal.tolist(), offset)
        disc = ball((point + normal).tolist(), float(np.linalg.norm(normal) * _pick(rng, 0.5, 1.2)))
        typed = level(_pick(rng, *NO_CUTTERS, *CONVEX))
        sets.append(
            flat if is_flat else _pick(rng, flat, half(normal.tolist(), offset), disc, typed)
        )
    if m > 2 and rng.random() < 0.2:
        sets[-1]["enabled"] = False
    return sets


def _control(rng, m):
    some = (1 + rng.permutation(m)[: max(m - 1, 1)]).tolist()
    shares = [float(i + 1 in some) * (1 + i) for i in range(m)]
    return _pick(
        rng,
        *["cyclic"] * 4,
        *["simultaneous", "random", "remotest", "violated", "repetitive", "dominant"],
        {"type": "cyclic", "order": some},
        {"type": "simultaneous", "weights": shares},
        {"type": "random", "probabilities": shares},
        {"type": "fading", "sets": [1]},
    )


def _relaxation(rng):
    return _pick(
        rng,
        *[1, 1, 1, 1, 0.3, 1.5, 1.9, 2, 2.05, 3],
        {"type": "cycle", "values": _pick(rng, [0.5, 2.5], [1, 2], [0.2, 4])},
        {"type": "random", "low": 0, "high": _pick(rng, 2, 3.5)},
        {"type": "formula", "formula": _pick(rng, *FORMULAS)},
        {"type": "extrapolated", "factor": _pick(rng, 1, 2.2)},
    )


def broken_scene(seed):
    rng = np.random.default_rng(seed)
    m, n = _pick(rng, 2, 2, 3, 4), _pick(rng, 2, 2, 3)
    scene = {
        "sets": _sets(rng, m, n),
        "x0": rng.integers(-5, 6, n).tolist(),
        "control": _control(rng, m),
        "relaxation": _relaxation(rng),
        "stop": {"max_steps": _pick(rng, 30, 200, 200), "distance": _pick(rng, None, 1e-9, 1e-9)},
        "seed": seed,
    }
    if rng.random() < 0.5:
        pushed = {"type": "direction", "direction": [1] * n}
        errors = _pick(rng, {"type": "adversarial"}, {"type": "random"}, pushed)
        scene["perturbation"] = errors | {"strength": _pick(rng, 0, 1, 1, 1, 3, 20)}
        scene["sigma"] = _pick(rng, "auto", "auto", 0.01, 0.5, "inf")
    return scene
