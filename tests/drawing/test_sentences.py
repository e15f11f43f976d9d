import pytest

from gbip_lab.drawing.picture import Picture
from gbip_lab.drawing.sentences import wordings
from gbip_lab.scenes.scene import read_scene
from gbip_lab.scenes.view import View

from ..builders import DISC, half, level, scene

CORNER = [half([1, 0], 0), half([0, 1], 0)]


def first_wording(sets, x0, **more):
    found, places = wordings(Picture(read_scene(scene(sets, x0, 3, **more)), View()).steps)
    return found[places[0]]


@pytest.mark.parametrize(
    ("more", "stages"),
    [
        ({}, [1]),
        ({"relaxation": 0.5}, [1, 3]),
        ({"perturbation": "random"}, [1, 4]),
        ({"perturbation": "random", "sigma": "inf"}, [1]),
        ({"control": "simultaneous"}, [1, 2]),
        ({"control": "simultaneous", "relaxation": 1.5, "perturbation": "random"}, [1, 2, 3, 4]),
    ],
)
def test_a_stage_that_would_change_nothing_is_skipped(more, stages):
    sentences = first_wording(CORNER, [2, 3], **more)["stages"]
    assert [i for i, sentence in enumerate(sentences) if sentence] == [0, *stages]
    assert sentences[stages[-1]].endswith("= {next}.")


def test_a_set_that_holds_x_is_said_to():
    assert "already in Q₁, so there is no cut" in first_wording(CORNER, [-1, 3])["whole"]
    both = first_wording(CORNER, [-1, 3], control="simultaneous")["whole"]
    assert both.startswith("Q₂ cuts") and "already in Q₁" in both


def test_pulls_that_cancel_are_not_relaxed():
    apart = [half([1, 0], -1), half([-1, 0], -1)]
    wording = first_wording(apart, [0, 0], control="simultaneous", relaxation=0.5)
    assert "cancel" in wording["stages"][2] and wording["stages"][3] is None


def test_only_a_proved_cut_is_said_to_keep_its_set():
    assert "and keeps all of Q₁" in first_wording([DISC], [4, 0])["stages"][1]
    assert "is not proved to keep" in first_wording([level("x y <= 1")], [4, 1])["stages"][1]


@pytest.mark.parametrize(("strength", "is_said"), [(1, False), (1.01, True)])
def test_an_error_past_its_bound_is_said_to_be(strength, is_said):
    push = {"type": "adversarial", "strength": strength}
    sentence = first_wording([DISC], [4, 0], perturbation=push)["stages"][4]
    assert ("more than the theorem allows" in sentence) == is_said
