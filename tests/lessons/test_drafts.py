"""An unfinished draft's file opens as it was saved."""

import json

import pytest

from gbip_lab import SceneError
from gbip_lab.lessons.opening import opened
from gbip_lab.scenes.scene import read_scene
from gbip_lab.wire import to_json

from ..builders import DISC, scene

UNFINISHED = {
    "text": "",
    "scene": read_scene(scene([DISC], [3, 4], view={"step": 1})).dump(),
    "predict": {"question": "", "choices": ["", ""]},
    "claims": [{"that": "count", "equals": "1/"}, {"that": "rate", "below": "0.50"}],
    "task": {"goals": [], "may_change": [], "solution": {"relaxation": 1}},
}


def test_nothing_is_added_or_lost():
    file = json.loads(to_json({"draft": {"title": "", "pages": [UNFINISHED] * 2}}))
    assert json.loads(to_json(opened(file))) == file


def test_what_the_editor_could_not_show_is_refused():
    with pytest.raises(SceneError, match="claims"):
        opened({"draft": {"title": "", "pages": [UNFINISHED | {"claims": 3}]}})
