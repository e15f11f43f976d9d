"""The routes that the page calls. They are internal: each takes all it needs in the request."""

import json
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from threading import Lock

import flask
import segno

from ..compare import queue
from ..compare.race import bands_view, race_view
from ..compare.start_map import map_view
from ..compare.sweep import sweep_view
from ..drawing.picture import Picture
from ..editing.edits import edited, remark_on
from ..editing.forms import forms
from ..editing.preview import preview
from ..examples import EXAMPLES, read_example, without_stale_note
from ..exports import EXPORTS
from ..lessons.authoring import review
from ..lessons.checking import grade, judge
from ..lessons.course import present_built_in
from ..lessons.homework import marked, read_homework, sheet_text
from ..lessons.opening import is_coursework, opened
from ..scenes.files import parse_json, parse_table
from ..scenes.links import pack, pack_json, unpack_json
from ..scenes.report import Run, summary
from ..scenes.scene import read_scene
from ..wire import answers
from ..wire.forms import Preview
from ..wire.lessons import Graded, HandedIn, Review, Verdict
from ..wire.scenes import dumped
from ..wire.studies import Bands, Busy, StartMap, Sweep
from . import requests
from .routing import ROUTES, blueprint, route

__all__ = ["ROUTES", "blueprint"]  # which are whole only once this module has filled them


MAX_QR_VERSION = 25  # a denser code cannot be read off a projector
_drawing = Lock()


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
        return answers.OpenedScene(scene=dumped(system.scene()), warnings=system.ambiguities)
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
    return {"lesson": present_built_in(name)}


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
        "marked": marked(homework),
        "file": json.dumps(homework.dump(), ensure_ascii=False) + "\n",
        "address": f"#{pack_json('work', homework.dump())}",
    }


@route("sheet")
def sheet(asked: requests.SheetRequest) -> answers.Exported:
    return {"text": sheet_text(asked.rows), "type": "text/csv"}
