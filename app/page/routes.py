"""The routes that the page calls. They are internal: each takes all it needs in the request."""

from collections.abc import Iterator
from contextlib import contextmanager, suppress
from threading import Lock
from typing import Annotated, Any, Literal

import flask
import segno
from pydantic import Field
from werkzeug.exceptions import RequestEntityTooLarge

from .. import limits
from ..compare import views
from ..compare.queue import Abandoned, Busy, turn
from ..drawing.picture import Picture
from ..editing.edits import edited
from ..editing.forms import forms, preview
from ..errors import SceneError
from ..examples import EXAMPLES, read_example, without_stale_note
from ..exports import EXPORTS
from ..lessons import LESSONS, read_lesson
from ..lessons.checking import judge, present
from ..lessons.model import Task
from ..scenes.files import TOO_LARGE, parse_json
from ..scenes.links import pack, unpack
from ..scenes.model import Json, Model, Number, Text, Vector, Whole, lower_keys
from ..scenes.scene import read_scene
from ..scenes.view import View
from ..wire import to_json

blueprint = flask.Blueprint("routes", __name__, url_prefix="/_gbip")
MAX_QR_VERSION = 25  # a denser code cannot be read off a projector
_drawing = Lock()


def answer(content: Any, status: int = 200) -> flask.Response:
    return flask.Response(to_json(content), status, mimetype="application/json")


def _body() -> Any:
    return parse_json(flask.request.get_data())


@blueprint.errorhandler(SceneError)
def refuse(error: SceneError) -> flask.Response:
    # Browsers log a status of 400 or more as a fault of the page, which a typing slip is not.
    return answer({"error": {"message": str(error), "cause": error.cause, "span": error.span}})


@blueprint.errorhandler(RequestEntityTooLarge)
def refuse_size(error: RequestEntityTooLarge) -> flask.Response:
    return answer({"error": {"message": f"This is refused, since {TOO_LARGE}"}}, 413)


class DrawRequest(Model):
    scene: Any
    edit: Any = None
    view: View = Field(default_factory=dict)  # type: ignore[assignment]
    aspect: Annotated[Number, Field(ge=0.05, le=20)] = 1.4
    purpose: Literal["page", "drag"] = "page"
    race: bool = False
    known: frozenset[str] = frozenset()


@contextmanager
def _one_at_a_time() -> Iterator[None]:
    """Threads that draw at once fight over the interpreter, and all take half as long again.

    The wait is short, so that a large scene does not hold up the small ones.
    """
    has_turn = _drawing.acquire(timeout=0.1)
    try:
        yield
    finally:
        if has_turn:
            _drawing.release()


@blueprint.post("/draw")
@_one_at_a_time()
def draw() -> flask.Response:
    """The scene after an edit, with its forms and its picture."""
    asked = DrawRequest.read(_body())
    scene = read_scene(asked.scene)
    view = scene.view or asked.view
    scene = scene.model_copy(update={"view": None})
    scene = without_stale_note(scene, edited(scene, asked.edit)) if asked.edit else scene
    picture = Picture(scene, view, asked.aspect, asked.purpose)
    content = {
        "scene": scene.dump(),
        "view": view.model_dump(mode="json"),
        "forms": forms(scene, picture.frame if picture.has_stage and not picture.graph else None),
        "picture": picture.dump(asked.known),
        "race": views.race_view(scene) if asked.race else None,
    }
    return answer(content)


class PreviewRequest(Model):
    text: str
    dimension: Annotated[Whole, Field(ge=1, le=limits.DIMENSION)]


@blueprint.post("/preview")
def preview_typing() -> flask.Response:
    asked = PreviewRequest.read(_body())
    return answer(preview(asked.text, asked.dimension))


class StudyRequest(Model):
    scene: Any
    kind: Literal["bands", "sweep", "map"]
    coarse: bool = False
    corners: Annotated[tuple[Vector, ...], Field(max_length=2)] = ()


@blueprint.post("/study")
def study() -> flask.Response:
    asked = StudyRequest.read(_body())
    scene = read_scene(asked.scene)
    is_gone = flask.request.environ.get("waitress.client_disconnected", lambda: False)
    with suppress(Busy, Abandoned), turn(scene.stopping, is_gone) as stop:
        if asked.kind == "map":
            return answer(views.map_view(scene, stop, asked.corners, asked.coarse))
        view = views.bands_view if asked.kind == "bands" else views.sweep_view
        return answer(view(scene, stop, asked.coarse))
    return answer({"busy": True})


class ShareRequest(Model):
    scene: Any
    address: Text


@blueprint.post("/share")
def share() -> flask.Response:
    asked = ShareRequest.read(_body())
    link, code = f"{asked.address}#{pack(read_scene(asked.scene))}", None
    with suppress(segno.DataOverflowError):
        qr = segno.make_qr(link, error="l")
        if int(qr.version) <= MAX_QR_VERSION:
            code = qr.svg_data_uri(light="white", omitsize=True)
    return answer({"link": link, "qr": code})


@blueprint.post("/link")
def link() -> flask.Response:
    return answer({"scene": unpack(flask.request.get_data(as_text=True)).dump()})


@blueprint.post("/open")
def open_file() -> flask.Response:
    """A file's bytes, which hold a scene or a lesson."""
    content = _body()
    if isinstance(content, dict) and "pages" in lower_keys(content):
        return answer({"lesson": present(read_lesson(content))})
    scene = read_scene(content)
    return answer({"scene": scene.dump(), "warnings": scene.warnings})


@blueprint.post("/export/<kind>")
def export(kind: str) -> flask.Response:
    media_type, write = EXPORTS.get(kind) or flask.abort(404)
    return answer({"text": write(read_scene(_body())), "type": media_type})


@blueprint.get("/examples")
def examples() -> flask.Response:
    scenes: Json = {name: read_example(name).dump() for name in EXAMPLES.paths}
    return answer({"examples": scenes})


@blueprint.get("/examples/<name>")
def example(name: str) -> flask.Response:
    return answer({"scene": read_example(name).dump()})


@blueprint.get("/lessons/<name>")
def lesson(name: str) -> flask.Response:
    return answer({"lesson": present(read_lesson(LESSONS.read(name)))})


class TaskRequest(Model):
    task: Task
    given: Any
    scene: Any


@blueprint.post("/task")
def task() -> flask.Response:
    asked = TaskRequest.read(_body())
    return answer(judge(asked.task, read_scene(asked.given), read_scene(asked.scene)))
