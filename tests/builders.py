"""Short ways to write scenes in tests."""

import math

from gbip_lab.scenes.report import report
from gbip_lab.scenes.scene import read_scene


def ball(center, radius, **more):
    return {"type": "ball", "center": center, "radius": radius, **more}


def half(normal, offset, **more):
    return {"type": "halfspace", "normal": normal, "offset": offset, **more}


def line(normal, offset):
    return {"type": "hyperplane", "normal": normal, "offset": offset}


def level(formula):
    return {"type": "levelset", "formula": formula}


def scene(sets, x0, steps=None, **more):
    stop = {} if steps is None else {"stop": {"max_steps": steps}}
    return {"sets": sets, "x0": x0, **stop, **more}


def run(sets, x0, steps=None, **more):
    return report(read_scene(scene(sets, x0, steps, **more)).run())


def two_lines(degrees):
    angle = math.radians(degrees)
    return [line([0, 1], 0), line([-math.sin(angle), math.cos(angle)], 0)]


DISC = ball([0, 0], 1)
CORNER = [half([1, 0], 0), half([0, 1], 0)]
THREE = [ball([0, 0], 2), half([1, 2], 1), ball([1.5, -1], 1.5)]


def every_type(n):
    """One set of each type, all of which hold the origin."""
    return [
        half([1, 2, -1][:n], 1),
        line([1, -1, 0.5][:n], 0),
        {"type": "slab", "normal": [1, 0.5, 2][:n], "lower": -1, "upper": 2},
        ball([0.5, 0, 0.2][:n], 1.5),
        {"type": "l1ball", "center": [0, 0.3, 0][:n], "radius": 2},
        {"type": "box", "lower": [-1, -2, -1][:n], "upper": [2, 1, 1.5][:n]},
        {"type": "ellipsoid", "center": [0.2, 0, 0][:n], "semi_axes": [2, 1, 1.5][:n], "angle": 30},
        {
            "type": "polytope",
            "vertices": [v[:n] for v in ([2, 0, -1], [-1, 2, -1], [-1, -2, -1], [0, 0, 2])],
        },
        level("x^2/4 + y^2 <= 1" if n == 2 else "x^2/4 + y^2 + z^2 <= 1"),
        {
            "type": "monotone",
            "matrix": [r[:n] for r in ([0, -1, 0], [1, 0, 0], [0, 0, 1])][:n],
            "offset": [0] * n,
        },
    ]
