"""Bars and images, and the example of tomography."""

import numpy as np
import pytest
from numpy.testing import assert_allclose

import gbip_lab
from gbip_lab.drawing.picture import Picture
from gbip_lab.errors import SceneError
from gbip_lab.examples import read_example
from gbip_lab.scenes.links import pack
from gbip_lab.scenes.scene import read_scene
from gbip_lab.scenes.view import View

from ..builders import ball, half, line, scene

ORIGIN = ball([0] * 6, 1)


def coordinates(sets, x0, image=None, steps=2, **more):
    drawn = Picture(read_scene(scene(sets, x0, steps, **more)), View(image=image))
    return drawn.dump()["coordinates"]


def test_bars_have_the_points_of_a_step():
    sets = [half([1, 0, 0, 0], 0), half([0, 0, 0, 1], 0)]
    bars = coordinates(sets, [4, 1, -1, 2], steps=1, control="simultaneous", relaxation=1.5)
    points = {marks["role"]: marks["at"].tolist() for marks in bars["marks"]}
    assert points == {
        "image": [[0, 1, -1, 2], [4, 1, -1, 0]],
        "average": [[2, 1, -1, 1]],
        "iterate": [[1, 1, -1, 0.5]],
    }
    assert (bars["span"], bars["shapes"]) == ((-1, 4), [(1, 4), (2, 2), (4, 1)])


def test_a_diverging_run_leaves_its_first_steps_readable():
    low, high = coordinates([line([1], 0)], [1], steps=30, relaxation=3)["span"]
    assert (low, high) == (-8, 16)


def test_an_image_has_the_rays_of_linear_sets_and_the_greys_of_the_truth():
    row = [1, 0, 0, 0, -2, 0]
    image = coordinates([line(row, 1), ORIGIN], [9] * 6, (2, 3), truth=[0, 1, 2, 3, 4, 5])
    assert (image["rays"][0].tolist(), image["rays"][1]) == (row, None)
    assert image["span"] == (0, 5)


def test_an_image_left_by_another_scene_gives_way_to_bars():
    assert coordinates([ORIGIN], [2] * 6, (10, 10))["image"] is None


@pytest.mark.parametrize(
    ("image", "cause"),
    [([2, 2], "must be the dimension, 6"), (6, "two numbers"), ([1.5, 4], "whole number")],
)
def test_an_image_that_does_not_fit_is_refused(image, cause):
    with pytest.raises(SceneError, match=f"view, image.*{cause}"):
        read_scene(scene([ORIGIN], [2] * 6, view={"image": image}))


def test_each_ray_of_the_example_sums_the_truth_over_a_strip_one_pixel_wide():
    fields = gbip_lab.example("tomography")
    down, across = np.divmod(np.arange(100), 10)
    strips = []
    for angle in np.pi * np.arange(16) / 16:
        strip = np.floor((across - 4.5) * np.cos(angle) + (4.5 - down) * np.sin(angle) + 0.1)
        strips += [strip == number for number in np.unique(strip)]
    assert np.array_equal([ray["normal"] for ray in fields["sets"]], strips)
    assert_allclose([ray["offset"] for ray in fields["sets"]], np.dot(strips, fields["truth"]))
    assert sorted(fields["variants"][1]["control"]["order"]) == list(range(1, 201))


def test_the_example_shows_its_picture_sooner_in_the_good_order_and_has_a_short_link():
    example = read_example("tomography")
    natural, good = (
        np.linalg.norm(example.run(variant).iterates - example.truth, axis=1)
        for variant in example.variants
    )
    assert good[example.view.step] < 0.65 * natural[example.view.step]
    assert (good[40:] < natural[40:]).all()
    assert len(pack(example)) < 4000
