"""Hold a lesson's claims, and a student's work, to what the core computes."""

from typing import Any

from ..drawing.proof import Fejer
from ..errors import SceneError, quoted
from ..scenes.model import Json, within
from ..scenes.report import report
from ..scenes.scene import Scene, read_scene
from ..scenes.view import PARTS, Part
from .model import Claim, Lesson, Page, Predict, Task

# The scene fields that each part of the page changes.
FIELDS: dict[Part, tuple[str, ...]] = {
    **{part: (part,) for part in PARTS if part != "results"},
    "start": ("x0",),
    "stop": ("stop", "seed"),
}


def facts(scene: Scene) -> Json:
    trace = scene.run()
    fejer = Fejer.near(trace, scene.q)
    return report(trace) | {
        "count": len(trace.lambdas),
        "evaluations": int(trace.evaluations[-1]),
        "residuals": trace.residuals.tolist(),
        "rises": fejer and len(fejer.rises),
        "scene": scene.dump(),
    }


def look_up(known: Any, path: str) -> Any:
    try:
        for key in path.split("."):
            known = known[int(key)] if isinstance(known, list) else known[key]
    except (LookupError, TypeError, ValueError):
        raise SceneError(f"the run has no fact {quoted(path)}") from None
    return known


def _is_number(value: Any) -> bool:
    return type(value) in (int, float)


def _equal(found: Any, wanted: Any, tolerance: float) -> bool:
    if isinstance(found, list) and isinstance(wanted, list):
        pairs = zip(found, wanted, strict=False)
        return len(found) == len(wanted) and all(_equal(*pair, tolerance) for pair in pairs)
    if _is_number(found) and _is_number(wanted):
        return abs(found - wanted) <= tolerance
    return type(found) is type(wanted) and found == wanted


def holds(claim: Claim, known: Json) -> bool:
    found = look_up(known, claim.that)
    if claim.below is None and claim.above is None:
        return _equal(found, claim.equals, claim.within)
    return (
        _is_number(found)
        and (claim.below is None or found < claim.below)
        and (claim.above is None or found > claim.above)
    )


def judge(task: Task, given: Scene, scene: Scene) -> Json:
    """Which goals the student's scene meets, changing only what the task allows."""
    known, before = facts(scene), given.dump()

    def is_met(goal: Claim) -> bool:
        try:
            return holds(goal, known)
        except SceneError:  # a run too short to have that step
            return False

    goals = [{"says": goal.says or goal.that, "met": is_met(goal)} for goal in task.goals]
    for part, names in FIELDS.items():
        if part not in task.may_change and any(known["scene"][n] != before[n] for n in names):
            goals.append({"says": f"Leave this as it was given: {PARTS[part]}", "met": False})
    return {"goals": goals, "done": all(goal["met"] for goal in goals)}


def _target(predict: Predict, known: Json) -> list[float] | None:
    if bool(predict.click) == bool(predict.choices):
        raise SceneError("it needs either choices or click")
    if predict.choices:
        if not 1 <= predict.answer <= len(predict.choices):
            raise SceneError("it must be the number of a choice, from 1", ("answer",))
        return None
    point = look_up(known, predict.click)
    if not (
        isinstance(point, list)
        and len(point) == len(known["iterates"][0]) == 2
        and all(map(_is_number, point))
    ):
        raise SceneError("it must name a point of a 2D run, such as iterates.1", ("click",))
    return point


def _present_page(page: Page) -> Json:
    known, shown = facts(page.scene), page.model_dump(mode="json", exclude={"scene", "claims"})
    for i, claim in enumerate(page.claims):
        with within("claims", i):
            if not holds(claim, known):
                raise SceneError(
                    f"it is false: {claim.that} is {quoted(look_up(known, claim.that))}"
                )
    if page.predict:
        with within("predict"):
            shown["predict"]["target"] = _target(page.predict, known)
    if page.task and page.task.solution:
        with within("task", "solution"):
            solved = read_scene(known["scene"] | page.task.solution)
            if not judge(page.task, page.scene, solved)["done"]:
                raise SceneError("it does not meet the task's goals")
    locked = [part for part in FIELDS if part not in page.task.may_change] if page.task else []
    return shown | {"scene": known["scene"], "locked": locked}


def present(lesson: Lesson) -> Json:
    """A lesson as the page shows it. One whose claims are false is refused."""
    pages = []
    for i, page in enumerate(lesson.pages):
        with within("pages", i):
            pages.append(_present_page(page))
    return {"title": lesson.title, "pages": pages}
