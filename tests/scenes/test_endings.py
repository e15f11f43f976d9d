"""Endings and rates against closed forms. What cannot be read must stay unread."""

import math

import numpy as np
import pytest

from gbip_core.extending import Diagnosis
from gbip_lab.drawing import charts, endings
from gbip_lab.scenes.scene import read_scene

from ..builders import DISC, THREE, ball, half, level, line, run, scene, two_lines

SPIRAL = [line([0, 1], 0), line([-1, 1.5], 0), line([1, 2], 0)]
TANGENT = [ball([0, 1], 1), line([0, 1], 0)]


def said(*args, **more):
    return endings.ending(Diagnosis(read_scene(scene(*args, **more)).run()))


def test_a_far_set_is_no_divergence():
    known = run([level("x >= 1e13")], [0, 0])
    assert (known["stopped_by"], known["iterates"][-1]) == ("distance", [1e13, 0])


def test_a_projected_point_is_in_its_set_far_from_the_origin():
    known = run([ball([1e8, 1e8], 1)], [0, 0])
    assert (known["stopped_by"], len(known["steps"])) == ("distance", 1)


def test_perpendicular_lines_end_in_two_steps():
    known = run([line([1, 1], 0), line([1, -1], 0)], [3, 1])
    assert (known["ending"], known["convergence"], len(known["steps"])) == ("reached", "finite", 2)


def test_the_remotest_control_can_cycle():
    sets = [level("x <= 0"), level("y <= 0"), level("x + y >= 1")]
    known = run(sets, [3, 2], control="remotest")
    assert known["iterates"][-1] == known["iterates"][-4] != known["iterates"][-2]
    assert known["ending"] == "cycling"


def test_a_spiral_converges_linearly():
    known = run(SPIRAL, [5, 4], relaxation=1.59)
    assert (known["convergence"], known["rate_steps"]) == ("linear", 3)
    assert known["rate"] == pytest.approx(0.5290320218977298)


@pytest.mark.parametrize("seed", range(12))
def test_a_random_run_on_hyperplanes_is_never_sublinear(seed):
    known = run(SPIRAL, [5, 4], control="random", seed=seed)
    assert known["convergence"] in ("linear", "irregular")


@pytest.mark.parametrize("formula", ["cosh(x) + cosh(y) <= 2", "x^2 + y^2 <= 1", "x^4 + y^4 <= 0"])
@pytest.mark.parametrize("steps", [None, 300])
def test_a_fall_to_rounding_is_not_finite_convergence(formula, steps):
    assert run([level(formula)], [1, 2], steps)["convergence"] not in ("finite", "sublinear")


def test_the_chart_tells_a_rounded_zero_from_a_true_one():
    def note(sets):
        chart = charts.convergence(Diagnosis(read_scene(scene(sets, [2, 0], 20)).run()))
        return chart["layout"]["annotations"][0]["text"]

    assert note([DISC]) == "0 at k = 1"
    assert note([level("x^2 + y^4 <= 1")]).startswith("rounds to 0")


def test_a_tangency_is_sublinear_and_a_narrow_crossing_is_not():
    known = run(TANGENT, [1, 0])
    assert (known["ending"], known["convergence"]) == ("moving", "sublinear")
    assert run([ball([0, 0.999], 1), line([0, 1], 0)], [1, 0])["convergence"] != "sublinear"


@pytest.mark.parametrize("lam", [2.001, 2.1, 2.3, 2.5, 4])
def test_steady_growth_is_divergence(lam):
    assert run(two_lines(30), [3, 1], relaxation=lam)["ending"] == "diverged"


@pytest.mark.parametrize(
    ("sets", "more"),
    [
        (two_lines(30), {"relaxation": 2}),
        (two_lines(30), {"relaxation": 2.1, "control": "simultaneous"}),
        ([half([0, 1], 0)], {"relaxation": 50}),
        ([half([0, 1], 0), half([0.05, -1], 0)], {"relaxation": 2.1}),
    ],
)
def test_a_long_step_alone_is_no_divergence(sets, more):
    assert run(sets, [3, 1], **more)["ending"] != "diverged"


def test_small_residuals_do_not_show_that_q_has_a_point():
    sets = [level("y >= exp(x)"), half([0, 1], 0)]
    assert run(sets, [-30, 0])["ending"] == "small_residuals"
    assert said(sets, [-30, 0])["title"] == "Residuals are small"
    apart = [half([0, 1], 0), half([0, -1], -0.001)]
    ended = said(apart, [0, 1], stop={"distance": 0.01})
    assert ended["kind"] == "small_residuals"
    assert ended["text"].endswith("but Q is empty.")


@pytest.mark.parametrize("degrees", [1, 10, 45, 80])
@pytest.mark.parametrize("steps", [6, 200])
def test_two_lines_have_their_textbook_rates(degrees, steps):
    angle = math.radians(degrees)
    assert run(two_lines(degrees), [3, 1], steps)["rate"] == pytest.approx(math.cos(angle) ** 2)
    averaged = run(two_lines(degrees), [3, 1], steps, control="simultaneous")
    assert averaged["rate"] == pytest.approx(np.cos(angle / 2) ** 2)


@pytest.mark.parametrize(
    ("more", "factor"),
    [
        ({}, 0.8660254037844387),
        ({"control": "simultaneous", "relaxation": 1.2}, 0.9196152422706632),
        ({"control": "random"}, 0.9659258262890683),
    ],
)
def test_theory_predicts_the_factor_a_step_and_leaves_out_directions_inside_q(more, factor):
    planes = [line([*flat["normal"], 0], 0) for flat in two_lines(30)]
    for sets, x0 in (two_lines(30), [3, 1]), (planes, [3, 1, 2]):
        assert run(sets, x0, 6, **more)["predicted_rate"] == pytest.approx(factor)


def test_curved_sets_get_their_tangents_rate_if_they_cross_and_none_if_they_touch():
    crossing = [ball([0, math.cos(0.5)], 1), line([0, 1], 0)]
    assert run(crossing, [2, 0])["predicted_rate"] == pytest.approx(math.cos(0.5), rel=1e-4)
    assert run(TANGENT, [1, 0])["predicted_rate"] is None


def test_the_errors_lengths_are_summed():
    more = {"sigma": 8, "perturbation": {"type": "direction", "direction": [0, 2]}}
    known = run(THREE, [-4, 5], 6, control="simultaneous", **more)
    assert known["error_sum"] == pytest.approx(0.3254583700138094)


@pytest.mark.parametrize(
    ("sets", "more", "title"),
    [
        ([DISC], {"stop": {"distance": 1e-6}}, "The run will reach Q at step 1"),
        ([half([1, 0], 0), half([0, 1], 0)], {}, "The run will reach Q by step 2"),
        (
            [half([1, 0], 0)],
            {"relaxation": 0.5, "stop": {"distance": 0.3}},
            "The run will reach Q at step 4, to the tolerance",
        ),
        (
            [half([0, 1], 0), half([1, 0], 0)],
            {"control": {"type": "fading", "sets": [2]}},
            "The run will reach only Q̂ by step 100",
        ),
        ([DISC], {"relaxation": 0.01}, "The run will still be moving at step 100"),
        ([DISC, ball([5, 0], 1)], {}, "The run will be in a cycle by step 100"),
        (
            [line([0, 1], 0), line([0, 1], 1)],
            {"control": "simultaneous"},
            "The run will be at rest outside Q by step 100",
        ),
        (
            [line([0, 1], 0), line([0, 1], 0.01)],
            {"stop": {"distance": 0.1}},
            "The residuals will be small at step 1",
        ),
        ([line([0, 1], 0)], {"relaxation": 2.1}, "The run will be diverging by step 100"),
        (
            [half([1, 0], 0)],
            {"relaxation": {"type": "formula", "formula": "sqrt(2.5 - k)/9"}},
            "The run will break off at step 3",
        ),
        (
            [DISC, ball([5, 0], 1)],
            {"control": {"type": "manual", "picks": [[1]]}},
            "The run will wait for your pick at step 1",
        ),
    ],
)
def test_each_ending_is_foretold_with_its_step(sets, more, title):
    forecast = said(sets, [4, 4], 100, **more)["forecast"]
    assert forecast["title"] == title
    assert f"step {forecast['step']}" in title


def test_a_start_in_q_needs_no_forecast():
    ending = said([DISC], [0, 0], 100)
    assert (ending["title"], ending["forecast"]["step"]) == ("Reached Q", 0)


@pytest.mark.parametrize(
    ("formula", "flat"),
    [
        ("y >= x^2", half([0, 1], 0)),
        ("y >= x^4", half([0, 1], 0)),
        ("y >= exp(x)", line([-1, 1], 1)),
    ],
)
def test_a_typed_set_that_touches_a_line_is_sublinear(formula, flat):
    assert run([level(formula), flat], [1, 1], 300)["convergence"] == "sublinear"


def test_a_typed_set_that_barely_crosses_a_line_is_not_sublinear():
    known = run([level("y >= x^2 - 0.0001"), half([0, 1], 0)], [1, 1], 300)
    assert known["convergence"] != "sublinear"


@pytest.mark.parametrize("formula", ["1/x <= 0.5", "ln(x) >= 0"])
def test_a_small_residual_beside_a_pole_is_no_arrival(formula):
    ended = said([level(formula)], [1e-12, 0])
    assert ended["kind"] == "small_residuals"
    assert ended["text"].endswith("only because f is steep for Q₁.")


def test_a_run_that_rounding_holds_beside_a_set_has_reached_it():
    sets = [line([2, -1, 1], -1), line([0, 0, 2], 0)]
    assert run(sets, [-5, -1, 1], 1500, relaxation=0.3)["ending"] == "reached"


def test_a_run_whose_relaxation_is_0_is_at_rest():
    still = {"type": "formula", "formula": "0"}
    assert run(SPIRAL, [5, 4], control="repetitive", relaxation=still)["ending"] == "resting"
