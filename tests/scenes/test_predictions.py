"""No prediction stands beside a run that contradicts it, wherever it is shown."""

import json
import math

import numpy as np
import pytest
from click.testing import CliRunner

import gbip_lab
from gbip_core import check_theorem
from gbip_core.extending import Constant, Diagnosis, Stop
from gbip_lab.cli import main
from gbip_lab.compare.race import race_view
from gbip_lab.compare.sweep_runs import sweep_points
from gbip_lab.drawing.checklist import theorem_panel
from gbip_lab.drawing.endings import ending
from gbip_lab.drawing.picture import Picture
from gbip_lab.drawing.speed import speed_of, speed_panel
from gbip_lab.scenes.report import summary
from gbip_lab.scenes.scene import read_scene
from gbip_lab.scenes.view import View

from ..builders import line, run, scene, two_lines
from .broken_scenes import broken_scene

GROWING = scene([line([0, 1], 0), line([1, -5], 0)], [5, 1], sigma=0.5, perturbation="adversarial")
AXES = [line([1, 0], 0), line([0, 1], 0)]


def distances(data, x, used=None):
    """To the common part of the scene's hyperplanes, or of those `used`, by least squares."""
    rows = [
        [*each["normal"], each["offset"]]
        for i, each in enumerate(data["sets"])
        if each.get("enabled", True) and (used is None or i + 1 in used)
    ]
    a, b = np.array(rows, float)[:, :-1], np.array(rows, float)[:, -1]
    return np.linalg.norm((x @ a.T - b) @ np.linalg.pinv(a, 1e-10).T, axis=-1)


def check_exact(data, text, factor, trace, used):
    """Over the run's second half, the distance to the target goes as the factor says."""
    probe = np.exp(np.arange(len(data["x0"])) + 0.5)  # which is on no special direction
    assert ("Q̂" in text) == (distances(data, probe, used) + 1e-9 < distances(data, probe))
    away = distances(data, trace.iterates, used)
    half = len(away) // 2
    if "lands" in text:
        assert away[min(12, len(away) - 1)] < 1e-9
    elif factor < 1:
        assert away[-1] <= 1e-9 + 30 * away[: half + 1].max() * factor**half
        assert away[-1] <= 1e-9 + away[0] or trace.lambdas.max() > 2
    else:
        assert away[-1] >= away[0] * 1e-3


@pytest.mark.parametrize("first", range(0, 150, 50))
def test_what_is_said_of_a_scene_outside_the_theorem_is_true_of_its_run(first):
    predictions = 0
    for seed in range(first, first + 50):
        data = broken_scene(seed)
        trace = (read := read_scene(data)).run()
        found, said = Diagnosis(trace), summary(trace)
        panel, largest = speed_panel(trace, speed_of(found)), trace.residuals.max(axis=1)
        factor, how = said["predicted_rate"], said["ending"]

        (lane,) = gbip_lab.race(data)
        assert (lane.predicted_rate, lane.convergence) == (factor, said["convergence"]), seed
        if how in ("diverged", "cycling", "resting", "reached_hat", "undefined"):
            assert said["convergence"] in ("not converged", "cycling"), seed
            assert said["rate"] is None, seed
        if how in ("diverged", "cycling", "resting"):
            assert not said["theorem"]["applies"], seed
            assert factor is None or factor > 1 - 1e-9, seed
            assert "converge" not in theorem_panel(trace, check_theorem(trace))["conclusion"], seed
        if "will reach Q " in ending(found)["forecast"]["title"]:
            assert largest[-1] < 1e-7 and (factor is None or factor < 1), seed
        if how == "diverged":
            assert largest[-4:].max() > largest[0], seed
        if trace.errors.any() and factor is not None:
            assert said["theorem"]["applies"] or said["theorem"]["continuous"] is None, seed
        if panel and panel["theory"] and found.prediction.kind in ("exact", "typical"):
            check_exact(data, panel["theory"]["text"], factor, trace, said["persistent"])
            predictions += 1
        if panel and panel["best"] and (best := panel["best"]["value"]):
            there = read.setup().varied(relaxation=Constant(best)).run()
            away = distances(data, there.iterates, said["persistent"])
            assert away[-1] <= (1e-6 if "lands" in panel["best"]["text"] else away[0]), seed
    assert predictions >= 4


def test_errors_that_outgrow_the_contraction_have_no_rate(tmp_path):
    (path := tmp_path / "scene.json").write_text(json.dumps(GROWING))
    said = json.loads(CliRunner().invoke(main, ["run", str(path), "--json"]).stdout)
    assert math.hypot(*said["iterates"][-1]) > 2 * math.hypot(5, 1)
    assert (said["ending"], said["convergence"]) == ("diverged", "not converged")
    assert (said["rate"], said["predicted_rate"]) == (None, None)
    assert Picture(read_scene(GROWING), View()).dump()["speed"] is None
    assert race_view(read_scene(GROWING))["rows"][0]["cells"][2:] == ["no rate", "–"]


def test_a_sweep_of_sigma_has_theory_only_past_the_distance_to_q():
    values = np.array([0.5, 5, 5.2, 15])
    found = dict(sweep_points(read_scene(GROWING), "sigma", values, [0], Stop(50)))
    assert [found[value][0].predicted is not None for value in values] == [False, False, True, True]


def test_an_error_spoils_a_landing():
    assert run(AXES, [3, 1])["predicted_rate"] == 0
    assert run(AXES, [3, 1], perturbation="random")["predicted_rate"] is None


@pytest.mark.parametrize(("lam", "text"), [(1, "lands in Q̂"), (0.5, "×0.500 for Q̂")])
def test_with_a_set_left_out_theory_is_about_q_hat(lam, text):
    read = read_scene(scene(AXES, [3, 1], control={"type": "cyclic", "order": [1]}, relaxation=lam))
    page = Picture(read, View()).dump()
    assert page["speed"]["theory"]["text"] == race_view(read)["rows"][0]["cells"][3] == text
    assert page["speed"]["best"]["text"].endswith("lands in Q̂")
    assert len(page["convergence"]["data"]) == 1  # the largest residual has no such slope
    ((_, points),) = sweep_points(read, "relaxation", np.array([lam]), [0], Stop(20))
    assert points[0].predicted is None


def test_a_set_that_is_left_out_and_adds_nothing_leaves_theory_about_q():
    data = scene([*AXES, line([1, 1], 0)], [3, 1], control={"type": "cyclic", "order": [1, 2]})
    assert race_view(read_scene(data))["rows"][0]["cells"][2:] == ["lands in Q"] * 2


def test_a_special_start_is_said_to_beat_theory():
    speed = Picture(read_scene(scene(two_lines(30), [0, 1])), View()).dump()["speed"]
    assert (speed["observed"], speed["theory"]["kind"]) == ("lands in Q", "for a typical start")


def test_growth_is_not_predicted_for_a_start_that_misses_it():
    sets = [line([1, 1], 0), line([1, 1], 0), line([1, 1], 0), line([1, -1], 0)]
    more = {"control": "simultaneous", "relaxation": 3, "stop": {"distance": 1e-6}}
    assert run(sets, [1, 1], **more)["predicted_rate"] == pytest.approx(1.25)
    known = run(sets, [1, -1], **more)
    assert (known["ending"], known["predicted_rate"]) == ("reached", None)
