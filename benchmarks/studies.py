"""Sweeps, maps and orders."""

import math
import time
from collections.abc import Iterator
from dataclasses import replace
from functools import partial

import numpy as np

import gbip_lab
from gbip_core.problem import Problem
from gbip_core.running import record
from gbip_lab.compare.orders import orders_view
from gbip_lab.compare.sweep import sweep_view
from gbip_lab.scenes.scene import read_scene

from .timing import Row, seconds


def _parameter_sweep() -> Row:
    """As the page asks: a coarse sweep, then the full one."""
    scene = read_scene(gbip_lab.example("angle"))
    first, full = seconds(
        *(partial(sweep_view, scene, scene.stopping, "t", coarse) for coarse in (True, False)),
        repeats=3,
        clock=time.process_time,
    )
    return Row(
        "A sweep of 100 values of a parameter, for 3 variants",
        f"{first:.2f} s, {first + full:.1f} s",
    )


def _orders() -> Row:
    """Lines are ranked by the rates of 720 orders, and discs by the runs of 5,040."""
    ways = [[math.cos(a), math.sin(a)] for a in np.arange(7) * math.pi / 7]
    lines = [{"type": "hyperplane", "normal": way, "offset": 0} for way in ways]
    ways = [[math.cos(a), math.sin(a)] for a in np.arange(7) * 2 * math.pi / 7]
    discs = [{"type": "ball", "center": way, "radius": 1} for way in ways]
    scenes = [read_scene({"sets": sets, "x0": [3, 1]}) for sets in (lines, discs)]
    times = seconds(*(partial(orders_view, s, s.stopping) for s in scenes), repeats=3)
    return Row("Every order of 7 lines, and of 7 discs", ", ".join(f"{t:.2f} s" for t in times))


def rows() -> Iterator[Row]:
    yield _parameter_sweep()
    yield _orders()
    fields = gbip_lab.example("three-sets")
    (sweep,) = seconds(lambda: gbip_lab.sweep(fields))
    yield Row("A sweep of 100 values of λ", f"{sweep:.2f} s")

    scene, axis = read_scene(fields), np.linspace(-6, 6, 128)
    method, cutters = replace(scene.method(), perturbation=None), scene.problem.family.cutters
    sample = [(x, y) for x in axis[4::8] for y in axis[4::8]]
    batch, loop = seconds(
        lambda: gbip_lab.start_map(fields, axis, axis),
        lambda: [record(Problem(cutters, x0), method, scene.stopping) for x0 in sample],
        repeats=3,
    )
    gain = loop * len(axis) ** 2 / len(sample) / batch
    measured = f"{batch:.2f} s, {gain:.0f}× a loop"
    yield Row("A 128×128 map of up to 100 steps", measured)
