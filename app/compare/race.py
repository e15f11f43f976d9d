"""The race as the page shows it."""

import math
from dataclasses import replace

import numpy as np

from gbip_core.extending import Array, Stop

from ..drawing.charts import figure, line
from ..drawing.marks import Marks
from ..drawing.numbers import point_text, rounded_text
from ..drawing.speed import KINDS, Speed
from ..scenes.scene import Scene
from ..wire import studies as wire
from ..wire.pictures import Plotly
from . import studies
from .lanes import Entrant, Lane, entrants
from .shown import UNPOINTED, WORK, caveats, stroke
from .sweeping import axes

SEEDS_BUDGET = 600_000  # in a scene's `step_cost`: about a second of work
RIVAL_NOTES = {
    "dykstra": "Dykstra’s method tends to the point of Q nearest x⁰, and may cross Q on the way.",
    "douglas_rachford": "Douglas–Rachford is measured at its shadow P₁x; the thin path is x.",
}


def _spent(work: wire.Work, evaluations: Array) -> Array:
    return evaluations if work == "evaluations" else np.arange(len(evaluations))


def _end_text(scene: Scene, lane: Lane) -> str:
    """Beside Dykstra's method, it matters how far each run ends from x⁰."""
    end = lane.shadows[-1]
    end = np.where(abs(end) < 1e-7 * abs(lane.shadows).max(), 0, end)
    text = f"ends at {point_text(end, 3)}" if len(end) <= 3 else "ends"
    if len(end) > 3 or any(variant.method == "dykstra" for variant in scene.variants):
        text += f"{',' * (len(end) <= 3)} {rounded_text(math.dist(end, scene.x0))} from x⁰"
    return text


def _row(scene: Scene, entrant: Entrant, run: tuple[Lane, Speed] | None) -> wire.RaceRow:
    row: wire.RaceRow = {
        "name": entrant.name,
        "method": entrant.choices.summary,
        "isCurrent": not entrant.is_rival
        and entrant.choices.dump_choices() == scene.dump_choices(),
        "isRandom": entrant.is_random,
        "isRival": entrant.is_rival,
        "steps": 0,
        "cells": ["–"] * 4,
        "about": entrant.obstacle(scene.problem) or "",
    }
    if run:
        lane, speed = run
        row["steps"], more = len(lane.iterates) - 1, "+" * (lane.stopped_by == "max_steps")
        work = f"{row['steps']}{more}", f"{lane.evaluations[-1]}{more}"
        row["cells"] = [*work, speed.observed_text, speed.predicted_text or "–"]
        facts = [
            "outside Theorem 5.1" * entrant.is_rival,
            f"theory is {KINDS[speed.predicted.kind]}" if speed.predicted else "",
            _end_text(scene, lane),
            f"residual {rounded_text(lane.residuals[-1], 2)}",
        ]
        row["about"] = " · ".join(filter(None, facts))
    return row


def _notes(scene: Scene, lanes: list[Lane]) -> list[str]:
    notes = ["The chart shows the largest ‖Tᵢ(x) − x‖. Rates are factors a step."]
    if any(lane.stopped_by == "max_steps" for lane in lanes):
        notes[0] += " A + marks a run that hit the step limit."
    methods = {variant.method for variant in scene.variants}
    notes += [note for method, note in RIVAL_NOTES.items() if method in methods]
    if "dykstra" in methods and (distance := scene.problem.nearest.distance) is not None:
        notes += [f"d(x⁰, Q) is {rounded_text(distance)}. The others need only end in Q."]
    return notes + caveats(scene)


def _paths(i: int, lane: Lane) -> list[Marks]:
    roles = {"variant": lane.shadows}
    if not np.array_equal(lane.shadows, lane.iterates):
        roles["governing"] = lane.iterates
    return [Marks("path", role, "always", x[None], set=np.array([i])) for role, x in roles.items()]


def race_view(scene: Scene) -> wire.Race:
    problem, field = scene.problem, entrants(scene)
    runs = [None if e.obstacle(problem) else e.run(problem, scene.stopping) for e in field]
    lanes = {i: run[0] for i, run in enumerate(runs) if run}

    def curve(i: int, lane: Lane, work: wire.Work) -> Plotly:
        y = np.where(lane.residuals > 0, lane.residuals, np.nan)
        x = _spent(work, lane.evaluations)
        return line(x, y, "ink", lane.name, meta=i, line=stroke(i), connectgaps=field[i].is_rival)

    paths = [path for i, lane in lanes.items() for path in _paths(i, lane)]
    return {
        "rows": [_row(scene, entrant, run) for entrant, run in zip(field, runs, strict=True)],
        "notes": _notes(scene, list(lanes.values())),
        "marks": [path.dump() for path in paths] if scene.variants else [],
        "charts": {
            work: figure([curve(i, lane, work) for i, lane in lanes.items()], title)
            for work, title in WORK.items()
        },
        "axes": axes(scene),
    }


def bands_view(scene: Scene, stop: Stop, coarse: bool) -> wire.Bands:
    steps = min(stop.max_steps, SEEDS_BUDGET // (5 * scene.step_cost))
    seeds = int(np.clip(SEEDS_BUDGET // (scene.step_cost * max(steps, 1)), 5, 7 if coarse else 41))
    curves: dict[wire.Work, dict[str, list[Plotly]]] = {work: {} for work in WORK}
    edge: Plotly = {"mode": "lines", "line": {"width": 0}} | UNPOINTED
    for i, entrant in enumerate(entrants(scene)):
        if not entrant.is_random:
            continue
        evaluations, quantiles = studies.seed_band(
            scene, entrant.choices, seeds, replace(stop, max_steps=steps)
        )
        # A quantile of 0 is drawn at the chart's floor, so that the band stays closed.
        low, median, high = np.maximum(quantiles, quantiles[quantiles > 0].min(initial=1))
        median = np.where(quantiles[1] > 0, median, np.nan)
        for work in WORK:
            x = _spent(work, evaluations)
            curves[work][str(i)] = [
                line(x, low, "ink", **edge),
                line(x, high, "ink", **edge, fill="tonexty", fillcolor=f"@variant{i}30"),
                line(x, median, "ink", f"{entrant.name} (median)", line=stroke(i)),
            ]
    note = (
        f"A random method shows the median and the 10–90% band of {seeds} seeds;"
        " its row is for this scene’s seed."
    )
    return {"curves": curves, "note": note}
