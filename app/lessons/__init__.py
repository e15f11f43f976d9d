"""Lessons: the data files in this folder, their format, and the checks on them. Internal."""

from pathlib import Path

from ..catalog import Catalog
from .model import read_lesson

LESSONS = Catalog(Path(__file__).parent)
# Released editions, which never change. `cutters-1` is the first edition of `cutters`.
EARLIER = Catalog(Path(__file__).parent / "earlier")

__all__ = ["EARLIER", "LESSONS", "read_lesson"]
