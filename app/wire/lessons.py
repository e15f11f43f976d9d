"""Lessons as the page shows them, and how answers are graded."""

from collections.abc import Sequence
from typing import Any

from typing_extensions import TypedDict

from ..scenes.view import Part
from .scenes import Scene


class Predict(TypedDict):
    """Either `choices`, with the right one's number as `answer`, or a `target` to be found."""

    question: str
    choices: list[str]
    answer: int
    click: str
    within: float
    target: list[float] | None


class Task(TypedDict):
    goals: list[dict[str, Any]]
    may_change: Sequence[Part]
    hint: str
    solution: dict[str, Any] | None


class LessonPage(TypedDict):
    text: str
    scene: Scene
    predict: Predict | None
    reveal: str
    task: Task | None
    locked: list[Part]
    warnings: list[str]
    mayBeSkipped: bool


class Lesson(TypedDict):
    title: str
    pages: list[LessonPage]


class Graded(TypedDict):
    """A prediction, as a choice's number or a point."""

    answer: int | list[float]
    isRight: bool


class Goal(TypedDict):
    says: str
    met: bool


class Verdict(TypedDict):
    goals: list[Goal]
    done: bool
