import pytest

from gbip_lab import SceneError
from gbip_lab.scenes.scene import read_scene

from ..builders import ball, scene


def radius_of(fields):
    return read_scene(fields).sets[0].radius


def test_a_scene_that_is_changed_in_place_is_read_anew():
    fields = scene([ball([0, 0], 1)], [3, 0], 5)
    assert radius_of(fields) == 1
    fields["sets"][0]["radius"] = 2
    assert radius_of(fields) == 2


def test_true_is_refused_where_1_was_just_read():
    assert radius_of(scene([ball([0, 0], 1)], [3, 0], 5)) == 1
    with pytest.raises(SceneError, match="must be a number"):
        radius_of(scene([ball([0, 0], True)], [3, 0], 5))


def test_the_same_set_follows_each_scenes_own_parameters():
    scenes = [scene([ball([0, 0], "2a")], [3, 0], 5, parameters={"a": a}) for a in (1, 2, 1)]
    assert list(map(radius_of, scenes)) == [2, 4, 2]
