import json

import pytest

from ... import servers
from ...builders import DISC, half, scene

OWN_SCENE = scene([DISC, half([1, 1], 0)], [3, 4], title="Week 3 <b>wedge</b>")
OWN_LESSON = {"title": "Week 4", "pages": [{"text": "Press Step.", "scene": scene([DISC], [0, 3])}]}


@pytest.fixture(scope="session")
def host(tmp_path_factory):
    """A file server's folder and address, with a lab two folders down."""
    folder = tmp_path_factory.mktemp("host")
    for name, content in ("scene.json", OWN_SCENE), ("lesson.json", OWN_LESSON):
        (folder / name).write_text(json.dumps(content), encoding="utf-8")
    servers.publish(folder / "a course" / "lab", folder / "scene.json", folder / "lesson.json")
    with servers.files(folder) as address:
        yield folder, address


@pytest.fixture(scope="session")
def site(host):
    return f"{host[1]}/a%20course/lab/"
