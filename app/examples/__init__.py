"""The gallery: the scene files in this folder. The page opens on the first. Internal."""

from pathlib import Path

from ..scenes.scene import Scene, read_scene
from ..shelf import Shelf

EXAMPLES = Shelf(Path(__file__).parent)


def read_example(name: str) -> Scene:
    return read_scene(EXAMPLES.read(name))
