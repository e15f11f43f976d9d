"""The core against SupPy and against bare numpy loops, and how it scales."""

import subprocess
import sys
import tracemalloc
from collections.abc import Callable, Iterator
from functools import partial
from typing import Any

import numpy as np
from suppy import projections as suppy
from suppy.feasibility import SimultaneousAMSHalfspace
from suppy.projections._projection_methods import SimultaneousMultiBallProjection

import gbip_core as gbip
from gbip_core.extending import Array

from .timing import Row, seconds

MILLION = """
import resource, gbip_core as gbip
gbip.run([gbip.Ball([-2, 0], 1), gbip.Ball([2, 0], 1)], [0, 3], max_steps=10**6)
print(resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / 1024)
"""


def solve(oracle: Any, x0: Array, sweeps: int) -> Array:
    if not hasattr(oracle, "solve"):  # its class for many balls only projects
        return np.array([x0 := oracle.project(x0.copy()) for _ in range(sweeps)])[-1]
    never = {"alternative_stopping_criterion": lambda x, algorithm: False}
    return oracle.solve(x0.copy(), max_iter=sweeps, storage=True, **never)


def small() -> Iterator[Row]:
    """The sets have no common point, so no sweep is idle."""
    x0, sweeps = np.array([-4.0, 5.0]), 2000
    discs = [(np.array(c, dtype=float), 1.5) for c in ([0, 0], [4, 0], [2, 3])]
    edges = [(np.array(a, dtype=float), 1.0) for a in ([1, 2], [-1, 1], [1, -1])]
    ours = [gbip.Ball(*disc) for disc in discs] + [gbip.HalfSpace(*edge) for edge in edges]
    theirs = [suppy.BallProjection(*d) for d in discs] + [
        suppy.HalfspaceProjection(*e) for e in edges
    ]
    for name, control, steps, oracle in (
        ("cyclic", gbip.Cyclic(), 6 * sweeps, suppy.SequentialProjection(theirs)),
        ("simultaneous", gbip.Simultaneous(), sweeps, suppy.SimultaneousProjection(theirs)),
    ):
        run = partial(gbip.run, ours, x0, control, max_steps=steps)
        np.testing.assert_allclose(run().iterates[-1], solve(oracle, x0, sweeps))
        mine, other = (1e6 * t / sweeps for t in seconds(run, partial(solve, oracle, x0, sweeps)))
        measured = f"{other / mine:.1f}× ({mine:.0f} µs a sweep against {other:.0f})"
        yield Row(f"Core, 3 discs and 3 half-planes, {name}", measured)


def _wide(
    work: str, sets: list[Any], oracle: Any, step: Callable[[Array], Array], x0: Array
) -> Row:
    steps = 1000

    def bare() -> Array:
        path = [x0]
        for _ in range(steps):
            path.append(step(path[-1]))
        return np.array(path)

    run = partial(gbip.run, sets, x0, gbip.Simultaneous(), max_steps=steps)
    np.testing.assert_allclose(run().iterates, bare(), atol=1e-9)
    mine, other, least = (
        1e6 * t / steps for t in seconds(run, partial(solve, oracle, x0, steps), bare)
    )
    measured = f"{mine:.0f} µs a step; SupPy {other:.0f}, bare loop {least:.0f}"
    return Row(work, measured)


def wide() -> Iterator[Row]:
    rng = np.random.default_rng(0)
    a, b = rng.normal(size=(2000, 200)), rng.uniform(0, 1, 2000)
    scale = 1 / (len(a) * (a * a).sum(axis=1))
    yield _wide(
        "Core, 2,000 half-spaces in R²⁰⁰",
        list(map(gbip.HalfSpace, a, b)),
        SimultaneousAMSHalfspace(a, b),
        lambda x: x - (scale * np.maximum(a @ x - b, 0)) @ a,
        10 * rng.normal(size=200),
    )
    centers, radii = rng.normal(size=(500, 3)), rng.uniform(0.5, 2, 500)

    def step(x: Array) -> Array:
        inward = centers - x
        return x + np.maximum(1 - radii / np.linalg.norm(inward, axis=1), 0) @ inward / len(radii)

    balls, oracle = (
        list(map(gbip.Ball, centers, radii)),
        SimultaneousMultiBallProjection(centers, radii, np.full(500, 1 / 500)),
    )
    yield _wide("Core, 500 balls in R³", balls, oracle, step, np.array([9.0, 9, 9]))


def _peak(job: Callable[[], object]) -> int:
    tracemalloc.start()
    job()
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    return peak


def scaling() -> Iterator[Row]:
    def job(m: int, steps: int) -> Callable[[], object]:
        balls = [gbip.Ball([i, i % 7], 0.4) for i in range(m)]
        return partial(gbip.run, balls, [0, 9], gbip.Simultaneous(), max_steps=steps, distance=1e-9)

    for name, jobs in (
        ("steps", (job(20, 2000), job(20, 20_000))),
        ("sets", (job(200, 500), job(2000, 500))),
    ):
        less, more = seconds(*jobs)
        memory = _peak(jobs[1]) / _peak(jobs[0])
        measured = f"{more / less:.1f}× the time, {memory:.1f}× the memory"
        yield Row(f"Ten times the {name}", measured)
    megabytes = float(subprocess.check_output([sys.executable, "-c", MILLION]))
    yield Row("10⁶ sequential steps in 2D", f"{megabytes:.0f} MB, whole process")


def verdicts() -> Iterator[Row]:
    rng = np.random.default_rng(0)
    a = rng.normal(size=(480, 340))
    b = a @ rng.normal(size=340)
    planes = list(map(gbip.Hyperplane, a, b))

    def distance() -> float | None:
        return gbip.run(planes, np.zeros(340), max_steps=0).distance_to_Q

    def least_squares() -> float:
        return float(np.linalg.norm(np.linalg.lstsq(a, b)[0]))

    np.testing.assert_allclose(distance() or 0.0, least_squares())
    mine, least = (1e3 * t for t in seconds(distance, least_squares))
    yield Row(
        "d(x⁰, Q) for 480 hyperplanes in R³⁴⁰",
        f"{mine / least:.1f}× ({mine:.0f} ms against {least:.0f})",
    )

    def judge(sets: list[gbip.HalfSpace]) -> bool | None:
        return gbip.check_theorem(gbip.run(sets, x0, max_steps=0)).nonempty.holds

    a, b, x0 = rng.normal(size=(200, 100)), rng.random(200), 10 * rng.normal(size=100)
    a[-1] = -a[:-1].sum(axis=0)  # so that Q is empty when every offset is negative
    jobs = [partial(judge, list(map(gbip.HalfSpace, a, offsets))) for offsets in (b, -b)]
    assert [job() for job in jobs] == [True, False]
    nonempty, empty = seconds(*jobs)
    yield Row(
        "Verdicts on 200 half-spaces in R¹⁰⁰", f"{nonempty:.2f} s; {empty:.2f} s when Q is empty"
    )


def rows() -> Iterator[Row]:
    yield from small()
    yield from wide()
    yield from scaling()
    yield from verdicts()
