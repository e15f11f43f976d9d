"""Lessons: the data files in this folder, their format, and the checks on them. Internal."""

from pathlib import Path

from ..shelf import Shelf
from .model import read_lesson

LESSONS = Shelf(Path(__file__).parent)

__all__ = ["LESSONS", "read_lesson"]
