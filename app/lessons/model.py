"""The lesson file, version 1. docs/lessons.md describes it for teachers."""

from typing import Annotated, Any, Literal

from pydantic import Field, PlainValidator

from .. import limits
from ..errors import SceneError
from ..scenes.model import Caseless, Model, Number, Text, Whole
from ..scenes.scene import Scene, read_scene

Prose = Annotated[str, Field(max_length=2000)]
Changeable = Literal[
    "parameters", "sets", "start", "control", "relaxation", "sigma", "perturbation", "stop"
]


class Claim(Model):
    """A statement about the fact at the dotted path `that`. `says` is how a task words it."""

    that: Text
    equals: Any = None
    below: Number | None = None
    above: Number | None = None
    within: Number = 1e-9
    says: Text = ""


Claims = Annotated[tuple[Claim, ...], Field(max_length=40)]


class Predict(Model):
    """`choices` with the number of the right one; or `click`, the path of a point to be found."""

    question: Prose
    choices: Annotated[tuple[Text, ...], Field(max_length=8)] = ()
    answer: Whole = 0
    click: Text = ""
    within: Number = 0.5


class Posed(Predict):
    """A question as the page has it, with the point that `click` names."""

    target: tuple[float, ...] | None = None


class Task(Model):
    """`solution` holds scene fields that meet the goals, which shows that they can be met."""

    goals: Annotated[Claims, Field(min_length=1)]
    may_change: tuple[Annotated[Changeable, Caseless], ...]
    hint: Prose = ""
    solution: dict[str, Any] | None = None


class Page(Model):
    text: Prose
    scene: Annotated[Scene, PlainValidator(read_scene)]
    predict: Predict | None = None
    reveal: Prose = ""
    claims: Claims = ()
    task: Task | None = None


class Lesson(Model):
    version: Whole = 1
    title: Text
    pages: Annotated[tuple[Page, ...], Field(min_length=1, max_length=limits.PAGES)]


def read_lesson(data: Any) -> Lesson:
    lesson = Lesson.read(data)
    if lesson.version != 1:
        raise SceneError(f"this GBIP Lab reads version 1, not {lesson.version}", ("version",))
    if (
        sum(page.scene.step_cost * page.scene.stopping.max_steps for page in lesson.pages)
        > limits.WORK
    ):
        raise SceneError(
            "together their runs pass the limit for one scene; use fewer steps", ("pages",)
        )
    return lesson
