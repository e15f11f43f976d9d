"""Scenes such as a person might draw: a few sets round a common point, and a start outside."""

import numpy as np

CONTROLS = ["simultaneous", "cyclic", "simultaneous", "remotest"]


def _unit(rng, dimension):
    way = rng.normal(size=dimension)
    return way / np.linalg.norm(way)


def _set(rng, common):
    way, kind = _unit(rng, len(common)), rng.choice(["ball", "ball", "halfspace", "levelset"])
    if kind == "halfspace":
        return {"type": "halfspace", "normal": way.tolist(), "offset": float(way @ common + 0.1)}
    radius = rng.uniform(1.2, 3)
    center = (common + way * (radius - rng.uniform(0.05, 0.4))).round(2)
    if kind == "ball":
        return {"type": "ball", "center": center.tolist(), "radius": radius}
    squares = " + ".join(f"({name} - {at})^2" for name, at in zip("xyz", center, strict=False))
    return {"type": "levelset", "formula": f"{squares} <= {radius**2:.3f}"}


def random_scene(seed, dimension):
    rng = np.random.default_rng([seed, dimension])
    common = rng.uniform(-2, 2, dimension)
    return {
        "sets": [_set(rng, common) for _ in range(rng.integers(2, 5))],
        "x0": (common + rng.uniform(4, 7) * _unit(rng, dimension)).round(2).tolist(),
        "control": {"type": CONTROLS[seed % len(CONTROLS)]},
        "relaxation": float(rng.choice([0.5, 0.7, 1, 1, 1.3])),
        "perturbation": {"type": "random" if seed % 3 else "none"},
        "seed": seed,
    }
