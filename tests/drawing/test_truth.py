"""The reference point, and the example of semi-convergence."""

import numpy as np
import pytest
from numpy.testing import assert_allclose

import gbip_lab
from gbip_lab.drawing.picture import Picture
from gbip_lab.editing.edits import edited
from gbip_lab.errors import SceneError
from gbip_lab.scenes.links import pack, unpack
from gbip_lab.scenes.scene import read_scene
from gbip_lab.scenes.view import View

from ..builders import DISC, THREE, line, scene


def truth_of(fields, **options):
    return Picture(read_scene(fields), View(), **options).dump()["truth"]


def test_noisy_data_shows_semi_convergence_even_during_a_drag():
    fields = gbip_lab.example("noisy-data") | {"stop": {"max_steps": 6000}}
    truth = truth_of(fields, purpose="drag", is_edited=True)
    assert_allclose(truth["distances"][[0, 398, 6000]], [2, 0.0049, 1.49], rtol=5e-3)
    assert truth["least"] == {"value": 398, "text": "Least distance 0.00492, at k = 398"}
    assert "semi-convergence" in truth["sequel"]
    curve, lowest = truth["chart"]["data"]
    assert curve["x"][curve["y"].argmin()] == lowest["x"][0] == 398


@pytest.mark.parametrize(
    ("point", "best", "is_semi"), [([0, 0], 4, False), ([0, 9], 0, False), ([0, 2], 2, True)]
)
def test_only_a_fall_and_a_rise_is_called_semi_convergence(point, best, is_semi):
    truth = truth_of(scene([line([0, 1], 0)], [0, 8], 4, relaxation=0.5, truth=point))
    assert_allclose(truth["distances"], abs(8 * 0.5 ** np.arange(5) - point[1]))
    assert (truth["least"]["value"], "semi" in truth["sequel"]) == (best, is_semi)
    assert (truth["chart"]["layout"]["yaxis"].get("type") == "log") == (point != [0, 2])


def test_it_changes_neither_the_run_nor_a_scene_without_it():
    plain = scene(THREE, [-4, 5], 9, perturbation="random")
    without, given = read_scene(plain), read_scene(plain | {"truth": [40, -7]})
    assert np.array_equal(without.run().iterates, given.run().iterates)
    assert "truth" not in without.dump()
    center, size = Picture(given, View(), aspect=1.25).frame
    assert (abs(np.subtract([40, -7], center)) < [1.25 * size, size]).all()


def test_it_survives_edits_and_links_until_it_is_removed():
    given = read_scene(scene([DISC], [3, 4], truth=["2a", 0], parameters={"a": 1}))
    lifted = edited(given, {"type": "dimension", "dimension": 3})
    assert unpack(pack(lifted)).dump()["truth"] == ["2a", 0, 0]
    flat = edited(lifted, {"type": "dimension", "dimension": 2})
    assert edited(flat, {"type": "remove", "set": 0}).at("a", 0.5).truth == (1, 0)
    assert "truth" not in edited(flat, {"type": "put", "path": ["truth"]}).dump()


def test_one_of_another_dimension_is_refused():
    with pytest.raises(SceneError, match="truth: it has 3 coordinates, but the dimension is 2"):
        read_scene(scene([DISC], [3, 4], truth=[1, 2, 3]))
