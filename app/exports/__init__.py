"""Files made from a scene, for the page's File menu and for the CLI. Internal."""

from collections.abc import Callable
from typing import NamedTuple

from ..scenes.scene import Scene
from .script import script_text
from .table import table_text


def _page_text(scene: Scene) -> str:
    from .offline import page_text  # drawing is slow to import

    return page_text(scene)


class Export(NamedTuple):
    media_type: str
    write: Callable[[Scene], str]


EXPORTS = {
    "html": Export("text/html", _page_text),
    "csv": Export("text/csv", table_text),
    "script": Export("text/x-python", script_text),
}
