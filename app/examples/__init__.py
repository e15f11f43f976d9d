"""The gallery: the scene files in this folder. The page opens on the first. Internal."""

from pathlib import Path

from ..scenes.scene import Scene, read_scene
from ..shelf import Shelf

EXAMPLES = Shelf(Path(__file__).parent)
NOTES = {EXAMPLES.read(name).get("note") for name in EXAMPLES.paths}


def read_example(name: str) -> Scene:
    return read_scene(EXAMPLES.read(name))


def without_stale_note(before: Scene, after: Scene) -> Scene:
    """An example's note tells of its own run, and may be false of any other."""
    run = set(Scene.model_fields) - {"title", "note", "q", "variants", "view"}
    if after.note in NOTES and any(getattr(before, name) != getattr(after, name) for name in run):
        return after.model_copy(update={"note": ""})
    return after
