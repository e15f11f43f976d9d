"""The built-in lessons: their order, and the earlier editions in which students may have work."""

from functools import cache

from ..wire import lessons as wire
from . import EARLIER, LESSONS
from .checking import present, progress_key
from .model import Lesson, read_lesson


@cache
def _edition(name: str) -> Lesson:
    return read_lesson((EARLIER if name in EARLIER.paths else LESSONS).read(name))


def _newest_name(earlier: str) -> str:
    return earlier.rpartition("-")[0]


def edition_label(lesson: Lesson) -> str | None:
    """What the lecturer's table calls a lesson that is, or was, built in."""
    content = lesson.dump()
    for name in *LESSONS.paths, *EARLIER.paths:
        if _edition(name).dump() == content:
            number = name.rpartition("-")[2]
            return f"built in, edition {number}" if name in EARLIER.paths else "built in"
    return None


def present_built_in(name: str) -> wire.Lesson:
    shown = present(_edition(name), name)
    newest = _newest_name(name) if name in EARLIER.paths else name
    if name == newest:
        shown["earlier"] = [
            {"name": old, "key": progress_key(_edition(old))}
            for old in reversed(EARLIER.paths)
            if _newest_name(old) == name
        ]
    else:
        shown["newest"] = newest
    names = list(LESSONS.paths)
    position = names.index(newest) + 1
    if position < len(names):
        label = f"Go on to lesson {position + 1}: {_edition(names[position]).title}"
        shown["sequel"] = {"name": names[position], "label": label}
    return shown
