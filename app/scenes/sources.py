"""A scene from what a person names it by: a file's path or a share link."""

from pathlib import Path

from .files import load_scene
from .links import unpack
from .scene import Scene


def is_link(source: str) -> bool:
    return source.lower().startswith(("http://", "https://", "#"))


def open_source(source: str) -> Scene:
    return unpack(source) if is_link(source) else load_scene(Path(source))
