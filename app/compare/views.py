"""The studies as the Compare tab shows them, each cut to a size that keeps a server responsive."""

from dataclasses import replace

import numpy as np
from plotly.colors import sample_colorscale, unlabel_rgb

from gbip_core.extending import Array, Stop

from ..drawing.charts import figure, line
from ..drawing.marks import Marks
from ..drawing.numbers import point_text, rounded_text
from ..drawing.styles import VARIANT_DASHES
from ..drawing.words import doubt_about_q
from ..errors import SceneError
from ..scenes.scene import Scene
from ..wire import studies as wire
from ..wire.pictures import Plotly
from . import studies
from .lanes import Lane, entrants

# Budgets in a scene's `step_cost`, each about a second of work at most.
SEEDS_BUDGET = 600_000
SWEEP_BUDGET = 200_000
MAP_BUDGET = 60_000_000
MAP_STEPS = 100
WORK: tuple[wire.Work, ...] = ("steps", "evaluations")
TITLES = {"steps": "steps", "evaluations": "cutter evaluations"}


def _style(i: int) -> Plotly:
    dash = ",".join(f"{length}px" for length in VARIANT_DASHES[i]) or "solid"
    return {"line": {"color": f"@variant{i}", "width": 2, "dash": dash}}


def _positive(values: Array) -> Array:
    return np.where(values > 0, values, np.nan)


def _rate_text(lane: Lane) -> str:
    if lane.rate is None:
        return "no steady rate" if lane.convergence == "irregular" else lane.convergence
    factor = f"{lane.rate:.3g}" if lane.rate < 0.999 else f"(1 − {1 - lane.rate:.2g})"
    return f"linear, ×{factor} a {'step' if lane.rate_steps == 1 else 'sweep'}"


def _caveats(scene: Scene) -> list[str]:
    doubt = doubt_about_q(scene.problem)
    caveat = f"{doubt}, so meeting the tolerance shows only that the residuals are small."
    return [caveat] if doubt else []


def _cells(lane: Lane) -> list[str]:
    more = "+" * (lane.stopped_by == "max_steps")
    work = len(lane.iterates) - 1, lane.evaluations[-1]
    return [*(f"{count}{more}" for count in work), rounded_text(lane.residuals[-1], 2)]


def race_view(scene: Scene) -> wire.Race:
    lanes = studies.race(scene)

    def curve(i: int, lane: Lane, work: str) -> Plotly:
        x = lane.evaluations if work == "evaluations" else np.arange(len(lane.residuals))
        return line(x, _positive(lane.residuals), "ink", lane.name, **_style(i))

    rows: list[wire.RaceRow] = [
        {
            "name": lane.name,
            "method": choices.summary,
            "isCurrent": choices.dump_choices() == scene.dump_choices(),
            "isRandom": scene.method(choices).is_random,
            "cells": _cells(lane),
            "steps": len(lane.iterates) - 1,
            "evaluations": int(lane.evaluations[-1]),
            "atLimit": lane.stopped_by == "max_steps",
            "end": lane.shadows[-1],
            "residual": float(lane.residuals[-1]),
            "rate": _rate_text(lane),
            "about": f"{_rate_text(lane)} · ends at {point_text(lane.shadows[-1], 3)}",
        }
        for lane, (_, choices, _) in zip(lanes, entrants(scene), strict=True)
    ]
    paths = [
        Marks("path", "variant", "always", lane.shadows[None], set=np.array([i]))
        for i, lane in enumerate(lanes)
    ]
    note = "The chart shows the largest ‖Tᵢ(x) − x‖."
    if any(lane.stopped_by == "max_steps" for lane in lanes):
        note += " A + marks a run that hit the step limit."
    return {
        "rows": rows,
        "caveat": "".join(_caveats(scene)),
        "notes": [note, *_caveats(scene)],
        "marks": [path.dump() for path in paths] if scene.variants else [],
        "charts": {
            work: figure([curve(i, lane, work) for i, lane in enumerate(lanes)], TITLES[work])
            for work in WORK
        },
    }


def bands_view(scene: Scene, stop: Stop, coarse: bool) -> wire.Bands:
    """For each random entrant, curves that take the place of its single run."""
    steps = min(stop.max_steps, SEEDS_BUDGET // (5 * scene.step_cost))
    seeds = int(np.clip(SEEDS_BUDGET // (scene.step_cost * max(steps, 1)), 5, 7 if coarse else 41))
    curves: dict[wire.Work, dict[str, list[Plotly]]] = {work: {} for work in WORK}
    for i, (name, choices, _) in enumerate(entrants(scene)):
        if not scene.method(choices).is_random:
            continue
        evaluations, quantiles = studies.seed_band(
            scene, choices, seeds, replace(stop, max_steps=steps)
        )
        # A quantile of 0 is drawn at the chart's floor, so that the band stays closed.
        low, median, high = np.maximum(quantiles, quantiles[quantiles > 0].min(initial=1))
        edge: Plotly = {
            "mode": "lines",
            "line": {"width": 0},
            "hoverinfo": "skip",
            "hovertemplate": None,
        }
        for work, x in zip(WORK, (np.arange(len(median)), evaluations), strict=True):
            curves[work][str(i)] = [
                line(x, low, "ink", **edge),
                line(x, high, "ink", **edge, fill="tonexty", fillcolor=f"@variant{i}30"),
                line(
                    x,
                    np.where(quantiles[1] > 0, median, np.nan),
                    "ink",
                    f"{name} (median)",
                    **_style(i),
                ),
            ]
    note = (
        f"A random method shows the median and the 10–90% band of {seeds} seeds;"
        " its row is for this scene’s seed."
    )
    return {"curves": curves, "note": note, "seeds": seeds}


def sweep_view(scene: Scene, stop: Stop, coarse: bool) -> wire.Sweep:
    lambdas = np.arange(1, 20) / 10 if coarse else studies.LAMBDAS
    steps = min(stop.max_steps, SWEEP_BUDGET // scene.step_cost // (4 if coarse else 1))
    data: dict[wire.Work, list[Plotly]] = {work: [] for work in WORK}
    bests: list[wire.Best] = []
    for i, (name, choices) in enumerate(
        [e[:2] for e in entrants(scene)] if scene.variants else [(scene.control.summary, scene)]
    ):
        runs = studies.sweep(scene, choices, lambdas, replace(stop, max_steps=steps))
        best, color = runs.best, f"@variant{i}"
        if best is None:
            bests.append({"name": name, "lambda": None, "text": f"no λ arrives in {steps} steps"})
        else:
            lam, tip = float(lambdas[best]), f"{runs.steps[best]} steps"
            bests.append(
                {
                    "name": name,
                    "lambda": lam,
                    "text": f"best λ = {lam:g}",
                    "tip": tip,
                    "steps": runs.steps[best],
                }
            )
        for work in WORK:
            y = np.maximum(getattr(runs, work), 0.5)  # no work at all has no place on a log scale
            crosses = {"symbol": "x-thin", "size": 5, "line": {"color": color, "width": 1}}
            star = {"symbol": "star", "size": 14, "color": color}
            short = {"hovertemplate": "λ = %{x}: did not reach the tolerance"}
            chosen = slice(0) if best is None else slice(best, best + 1)
            data[work] += [
                line(
                    lambdas,
                    np.where(runs.reached, y, np.nan),
                    "ink",
                    name,
                    meta=i,
                    mode="lines+markers",
                    marker={"size": 3, "color": color},
                    **_style(i),
                ),
                line(
                    lambdas[~runs.reached],
                    y[~runs.reached],
                    "ink",
                    name,
                    meta=i,
                    mode="markers",
                    marker=crosses,
                    **short,
                ),
                line(lambdas[chosen], y[chosen], "ink", name, meta=i, mode="markers", marker=star),
            ]
    charts = {work: figure(data[work], "λ") for work in WORK}
    for chart in charts.values():
        chart["layout"]["xaxis"]["range"] = [0, 2]
    stop = studies.goal(stop)
    tolerance = rounded_text((stop.violation if stop.distance is None else stop.distance) or 0)
    note = (
        f"needed to reach {tolerance}, at each constant λ. A star is the best; a cross is a run"
        f" that had not arrived after {steps} steps. Click a point to use its λ."
    )
    notes = {work: [f"The {TITLES[work]} {note}", *_caveats(scene)] for work in WORK}
    return {
        "charts": charts,
        "best": bests,
        "notes": notes,
        "caveat": "".join(_caveats(scene)),
        "steps": steps,
        "tolerance": stop.violation if stop.distance is None else stop.distance,
    }


def _viridis() -> Array:
    return np.array(
        [unlabel_rgb(color) for color in sample_colorscale("Viridis", np.linspace(1, 0, 64))]
    )


def _end_colors(ends: Array, reached: Array, width: float) -> Array:
    """A hue for the direction from the middle of the ends, and more colour the farther out."""
    counted = ends[reached] if reached.any() else ends.reshape(-1, 2)
    low, high = np.quantile(counted, [0.02, 0.98], axis=0)
    # The floor keeps ends that differ only by the tolerance from looking different.
    spread = max((high - low).max() / 2, 1e-6 * width, np.finfo(float).tiny)
    offset = (ends - (low + high) / 2) / spread
    hues = np.array([[1, -0.5, -0.5], [0, 0.87, -0.87]])
    return 150 + 105 * np.clip(np.clip(offset, -1, 1) @ hues, -1, 1)


def map_view(
    scene: Scene, stop: Stop, corners: tuple[tuple[float, ...], ...], coarse: bool
) -> wire.StartMap:
    """RGB pixels from the top left. Grey marks a start whose run ended short of the tolerance."""
    if [len(corner) for corner in corners] != [2, 2]:
        raise SceneError("a start map needs two corners in the plane")
    (low, high), steps = corners, min(stop.max_steps, MAP_STEPS)
    cost = sum(scene.set_costs) + 10
    count = int(
        np.clip(
            np.sqrt(MAP_BUDGET / (cost * max(steps, 1))) / (4 if coarse else 1),
            8,
            32 if coarse else 128,
        )
    )
    middles = (np.arange(count) + 0.5) / count
    xs, ys = low[0] + middles * (high[0] - low[0]), high[1] - middles * (high[1] - low[1])
    runs = studies.start_map(scene, xs, ys, replace(stop, max_steps=steps))
    most = int(runs.steps[runs.reached].max(initial=1))
    shades = _viridis()
    by_steps = shades[np.minimum(runs.steps * (len(shades) - 1) // most, len(shades) - 1)]
    colors: dict[wire.Coloring, Array] = {
        "steps": by_steps,
        "end": _end_colors(runs.ends, runs.reached, high[0] - low[0]),
    }
    by_steps[~runs.reached] = 170
    work = "The steps needed to reach the tolerance."
    if short := int(np.ceil(100 * (1 - runs.reached.mean()))):
        work += f" Grey starts ({short}%) had not arrived after {steps} steps."
    ends = f"Starts of one colour end at one place, after {steps} steps at most."
    if not (caveats := _caveats(scene)):
        ends += " A point of Q stays put, so to see where a start ends, find its colour in Q."
    return {
        "low": low,
        "high": high,
        "count": count,
        "pixels": {name: rgb.astype(np.uint8).ravel() for name, rgb in colors.items()},
        "scale": shades[::9].round().tolist(),
        "most": most,
        "caveat": "".join(_caveats(scene)),
        "limit": steps,
        "short": float(1 - runs.reached.mean()),
        "notes": {"steps": [work, *caveats], "end": [ends, *caveats]},
    }
