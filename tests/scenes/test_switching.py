"""Sets that are off, boxes with no end, and the dominant control's own set."""

import math

import pytest
from numpy.testing import assert_allclose

from gbip_lab import SceneError, race
from gbip_lab.drawing.picture import Picture
from gbip_lab.scenes.controls import CONTROLS
from gbip_lab.scenes.scene import read_scene
from gbip_lab.scenes.view import View

from ..builders import DISC, THREE, half, level, run, scene, two_lines

OFF = half([1, 0], -500, enabled=False)
SAME = (
    "iterates",
    "sigma",
    "distance_to_Q",
    "ending",
    "convergence",
    "rate",
    "predicted_rate",
    "theorem",
)


def test_a_set_that_is_off_has_no_weight():
    result = run([OFF, DISC], [3, 4], 1, control="simultaneous")
    assert_allclose(result["iterates"][1], [0.6, 0.8])
    assert (result["steps"][0]["weights"], result["persistent"]) == ([0, 1], [2])
    assert result["distance_to_Q"] == pytest.approx(4)


@pytest.mark.parametrize("sets", [THREE, two_lines(30)])
@pytest.mark.parametrize(
    ("with_off", "without"),
    [
        *((name, name) for name in CONTROLS if not CONTROLS[name].starter(3, 2)),
        ({"type": "cyclic", "order": [3, 1, 2, 2]}, {"type": "cyclic", "order": [2, 1, 1]}),
        ({"type": "blocks", "blocks": [[1], [3, 2]]}, {"type": "blocks", "blocks": [[1, 2]]}),
        ({"type": "fading", "sets": [1, 3]}, {"type": "fading", "sets": [2]}),
        ({"type": "fading", "sets": [1]}, "simultaneous"),
        ({"type": "dominant", "set": 3}, {"type": "dominant", "set": 2}),
        ({"type": "random_blocks", "size": 2},) * 2,
        ({"type": "manual", "picks": [[1], [3], [1, 2]]}, {"type": "manual", "picks": [[2], [1]]}),
    ],
)
def test_the_run_is_that_of_the_other_sets(sets, with_off, without):
    ours = run([OFF, *sets], [-4, 5], 40, control=with_off, perturbation="random")
    theirs = run(sets, [-4, 5], 40, control=without, perturbation="random")
    assert {key: ours[key] for key in SAME} == {key: theirs[key] for key in SAME}
    assert ours["persistent"] == (theirs["persistent"] and [i + 1 for i in theirs["persistent"]])


def test_so_is_a_rivals():
    rivals = [{"method": "dykstra"}, {"method": "douglas_rachford"}]
    ours, theirs = (race(scene(s + two_lines(30), [3, 1], variants=rivals)) for s in ([OFF], []))
    for a, b in zip(ours, theirs, strict=True):
        assert (a.iterates.tolist(), a.rate) == (b.iterates.tolist(), b.rate)


def test_the_others_keep_their_numbers():
    picture = Picture(read_scene(scene([OFF, DISC], [3, 4])), View()).dump()
    assert [s["set"] for s in picture["stage"]["backdrops"][0]["shapes"]] == [1, None]
    assert "Q₂" in str(picture["wordings"][0]) and "Q₁" not in str(picture["wordings"])
    assert picture["theorem"]["conclusion"].startswith("The iterates converge to a point of Q\xa0∩")


@pytest.mark.parametrize("control", ["cyclic", "random", "remotest"])
def test_every_set_may_be_off(control):
    picture = Picture(read_scene(scene([OFF], [3, 4], 5, control=control)), View()).dump()
    assert (picture["ending"]["title"], len(picture["iterates"])) == ("Every set is off", 1)


@pytest.mark.parametrize(
    "orthant",
    [
        {"type": "box", "lower": [0, 0], "upper": ["inf", "+∞"]},
        {"type": "box", "lower": [0, 0], "upper": [math.inf, math.inf]},
        *map(level, ("[0, ∞) × [0, inf]", r"x \in [0, \infty)^2", "x ∈ ℝ²₊", r"\mathbb{R}^n_+")),
        level("ℝ₊ × [0, ∞)"),
    ],
)
def test_the_orthant(orthant):
    read = read_scene(scene([orthant], [-3, 4e9], 1))
    assert read.run().iterates[1].tolist() == [0, 4e9]
    assert read.dump()["sets"] == [{"type": "box", "lower": [0, 0], "upper": ["inf", "inf"]}]
    assert read.sets[0].statement(2) == ["[0, ∞) × [0, ∞)"]


def test_a_box_cannot_start_at_infinity():
    with pytest.raises(SceneError, match="lower: it must be finite, or -inf"):
        run([{"type": "box", "lower": ["inf", 0], "upper": ["inf", 1]}], [0, 0])


def test_the_large_weight_stays_on_its_set():
    sets = [half([0, 1], 0), half([1, 0], 0)]
    result = run(sets, [4, 4], 100, control={"type": "dominant", "set": 1})
    assert_allclose(result["steps"][2]["weights"], [5 / 6, 1 / 6])
    assert result["iterates"][-1][0] == pytest.approx(4 * math.comb(200, 100) / 4**100)
    assert result["persistent"] == [1, 2]
    for number in 0, 3:
        with pytest.raises(SceneError, match=f"control, set: there is no set {number}"):
            run(sets, [4, 4], control={"type": "dominant", "set": number})


@pytest.mark.parametrize(
    ("text", "upper"),
    [
        ("x ∈ [1, ∞) × (-∞, 2]", 2),
        ("[1, ∞) × ℝ", "inf"),
        (r"x \in [1, \infty) \times \mathbb{R}", "inf"),
    ],
)
def test_a_box_may_be_open_on_any_side(text, upper):
    (box,) = read_scene(scene([level(text)], [0, 0])).dump()["sets"]
    assert (box["lower"], box["upper"]) == ([1, "-inf"], ["inf", upper])


@pytest.mark.parametrize("x0", [[-3, 2], [4, 1], [0.1, -7]])
def test_lines_through_the_origin_miss_a_half_plane_beside_it(x0):
    sets = [level("y = 0"), level("y = x/2"), level("x >= 1")]
    assert run(sets, x0, 5)["theorem"]["nonempty"] is False


def test_a_rival_takes_a_typed_half_plane():
    sets, variants = [level("y <= 0"), level("x + y <= 0")], [{"method": "dykstra"}]
    (lane,) = race(scene(sets, [3, 1], 200, variants=variants))
    assert_allclose(lane.iterates[-1], [1, -1], atol=1e-6)
