"""The routes that the page calls. They are internal: each takes all it needs in the request."""

import json
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from threading import Lock
from typing import Any, NamedTuple, TypeVar, get_origin, get_type_hints

import flask
import segno
from werkzeug.exceptions import RequestEntityTooLarge

from ..compare import queue
from ..compare.race import bands_view, race_view
from ..compare.start_map import map_view
from ..compare.sweep import sweep_view
from ..drawing.picture import Picture
from ..editing.edits import edited, remark_on
from ..editing.forms import forms
from ..editing.pastes import OtherDimensionError
from ..editing.preview import preview
from ..editing.sliders import MissingError
from ..errors import SceneError
from ..examples import EXAMPLES, read_example, without_stale_note
from ..exports import EXPORTS
from ..lessons import LESSONS, read_lesson
from ..lessons.authoring import review
from ..lessons.checking import grade, judge, present
from ..lessons.homework import marked, read_homework, sheet_text
from ..lessons.opening import built_in, is_coursework, opened
from ..scenes.files import TOO_LARGE, parse_json, parse_table
from ..scenes.links import pack, pack_json, unpack_json
from ..scenes.report import Run, summary
from ..scenes.scene import read_scene
from ..wire import answers, to_json
from ..wire.forms import Preview
from ..wire.lessons import Graded, HandedIn, Review, Verdict
from ..wire.scenes import dumped
from ..wire.studies import Bands, Busy, StartMap, Sweep
from . import requests


class Route(NamedTuple):
    request: Any
    answer: Any


ROUTES: dict[str, Route] = {}
MAX_QR_VERSION = 25  # a denser code cannot be read off a projector
Handler = TypeVar("Handler", bound=Callable[..., object])
blueprint = flask.Blueprint("routes", __name__, url_prefix="/_gbip")
_drawing = Lock()


def _response(content: object, status: int = 200) -> flask.Response:
    return flask.Response(to_json(content), status, mimetype="application/json")


def route(name: str) -> Callable[[Handler], Handler]:
    """A handler's annotations are the route's types. One with no `asked` answers a GET."""

    def register(handler: Handler) -> Handler:
        hints = get_type_hints(handler, include_extras=True)
        request = hints.get("asked")

        def respond(**arguments: Any) -> flask.Response:
            if request:
                body = flask.request.get_data()
                arguments["asked"] = body if get_origin(request) else request.read(parse_json(body))
            return _response(handler(**arguments))

        ROUTES[name] = Route(request, hints["return"])
        blueprint.add_url_rule(f"/{name}", name, respond, methods=["POST" if request else "GET"])
        return handler

    return register


@blueprint.errorhandler(SceneError)
def refuse(error: SceneError) -> flask.Response:
    # Browsers log a status of 400 or more as a fault of the page, which a typing slip is not.
    fault = answers.Fault(message=str(error), cause=error.cause, span=error.span)
    if isinstance(error, MissingError):
        fault["missing"] = error.names
    if isinstance(error, OtherDimensionError):
        fault["opens"] = True
    return _response(answers.Refusal(error=fault))


@blueprint.errorhandler(RequestEntityTooLarge)
def refuse_size(error: RequestEntityTooLarge) -> flask.Response:
    return _response(answers.Refusal(error={"message": f"This is refused, since {TOO_LARGE}"}), 413)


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


@route("draw")
@_one_at_a_time()
def draw(asked: requests.DrawRequest) -> answers.Drawn:
    """The scene after an edit, with its forms and its picture."""
    scene = read_scene(asked.scene)
    view = scene.view or asked.view
    scene = before = scene.model_copy(update={"view": None})
    scene = without_stale_note(scene, edited(scene, asked.edit)) if asked.edit else scene
    picture = Picture(scene, view, asked.aspect, asked.purpose, bool(asked.edit))
    drawn: answers.Drawn = {
        "scene": dumped(scene),
        "view": view,
        "forms": forms(picture),
        "picture": picture.dump(asked.known),
        "race": race_view(scene) if asked.race else None,
    }
    if asked.edit and asked.purpose == "page" and (remark := remark_on(asked.edit, before, scene)):
        drawn["remark"] = remark
    return drawn


@route("run")
def run(asked: requests.RunRequest) -> Run:
    return summary(read_scene(asked.scene).run())


@route("preview")
def preview_typing(asked: requests.PreviewRequest) -> Preview:
    return preview(asked.text, asked.dimension, asked.parameters)


@route("study")
def study(asked: requests.StudyRequest) -> Bands | Sweep | StartMap | Busy:
    scene = read_scene(asked.scene)
    is_gone = flask.request.environ.get("waitress.client_disconnected", lambda: False)
    with suppress(queue.Busy, queue.Abandoned), queue.turn(scene.stopping, is_gone) as stop:
        if asked.kind == "map":
            return map_view(scene, stop, asked.corners, asked.coloring, asked.work, asked.coarse)
        if asked.kind == "bands":
            return bands_view(scene, stop, asked.coarse)
        return sweep_view(scene, stop, asked.axis, asked.coarse)
    return Busy(busy=True)


@route("share")
def share(asked: requests.ShareRequest) -> answers.Shared:
    fragment = asked.lesson or f"#{pack(read_scene(asked.scene))}"
    link, code = asked.address + fragment + asked.ending, None
    with suppress(segno.DataOverflowError):
        qr = segno.make_qr(link, error="l")
        if int(qr.version) <= MAX_QR_VERSION:
            code = qr.svg_data_uri(light="white", omitsize=True)
    return {"link": link, "qr": code}


@route("link")
def link(asked: requests.Fragment) -> answers.Opened:
    content = unpack_json(asked.decode(errors="replace"))
    if is_coursework(content):
        return opened(content)
    return answers.OpenedScene(scene=dumped(read_scene(content)))


@route("open")
def open_file(asked: requests.File) -> answers.Opened:
    if system := parse_table(asked):
        return answers.OpenedScene(scene=dumped(system.scene()), warnings=system.doubts)
    content = parse_json(asked)
    if is_coursework(content):
        return opened(content)
    scene = read_scene(content)
    return answers.OpenedScene(scene=dumped(scene), warnings=scene.warnings)


@route("export/<kind>")
def export(asked: requests.SceneFile, kind: str) -> answers.Exported:
    media_type, write = EXPORTS.get(kind) or flask.abort(404)
    return {"text": write(read_scene(parse_json(asked))), "type": media_type}


@route("examples")
def examples() -> answers.Examples:
    return {"examples": {name: dumped(read_example(name)) for name in EXAMPLES.paths}}


@route("examples/<name>")
def example(name: str) -> answers.OpenedScene:
    return {"scene": dumped(read_example(name))}


@route("lessons/<name>")
def lesson(name: str) -> answers.OpenedLesson:
    return {"lesson": present(read_lesson(LESSONS.read(name)), name)}


@route("predict")
def predict(asked: requests.PredictRequest) -> Graded:
    return grade(asked.predict, asked.answer)


@route("task")
def task(asked: requests.TaskRequest) -> Verdict:
    return judge(asked.task, read_scene(asked.given), read_scene(asked.scene))


@route("review")
def review_draft(asked: requests.ReviewRequest) -> Review:
    return review(asked.title, asked.pages, read_scene(asked.scene))


@route("homework")
def hand_in(asked: requests.Homework) -> HandedIn:
    homework = read_homework(parse_json(asked))
    return {
        "marked": marked(homework, built_in().values()),
        "file": json.dumps(homework.dump(), ensure_ascii=False) + "\n",
        "address": f"#{pack_json('work', homework.dump())}",
    }


@route("sheet")
def sheet(asked: requests.SheetRequest) -> answers.Exported:
    return {"text": sheet_text(asked.rows), "type": "text/csv"}
