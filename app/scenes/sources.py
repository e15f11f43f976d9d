"""A scene from what a person names it by: a file's path or a share link."""

from pathlib import Path

from .files import load_scene
from .links import unpack
from .scene import Scene


def open_source(source: str) -> Scene:
    is_link = source.lower().startswith(("http://", "https://", "#"))
    return unpack(source) if is_link else load_scene(Path(source))
