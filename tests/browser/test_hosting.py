"""The page under a prefix, behind a proxy, in a course page's frame, and where it cannot run."""

import json
import os
import re
from contextlib import closing, contextmanager
from http.client import HTTPConnection
from threading import Thread

import pytest
from numpy.testing import assert_allclose
from playwright.sync_api import expect
from werkzeug import Request, Response
from werkzeug.serving import make_server

from gbip_lab.api import scene_from

from .. import servers
from ..builders import DISC, scene

PREFIX = "/user/a%40b/lab/"
SANDBOX = "allow-scripts allow-same-origin allow-downloads"
# What Python learns from the registry of many Windows machines.
PLAIN_TYPES = """import mimetypes
for ending in ".js", ".mjs", ".css":
    mimetypes.add_type("text/plain", ending)
"""


@contextmanager
def site(answer):
    server = make_server("127.0.0.1", 0, Request.application(answer), threaded=True)
    Thread(target=server.serve_forever, args=[0.05], daemon=True).start()
    try:
        yield f"http://127.0.0.1:{server.port}"
    finally:
        server.shutdown()


def stripping_proxy(address):
    """It forbids guessing a file's type, as many proxies do."""

    def answer(request):
        target = request.environ["RAW_URI"]
        if not target.startswith(PREFIX):
            return Response(status=404)
        with closing(HTTPConnection(address.removeprefix("http://"))) as lab:
            path = "/" + target.removeprefix(PREFIX)
            lab.request(request.method, path, request.get_data(), dict(request.headers))
            reply = lab.getresponse()
            headers = [*reply.getheaders(), ("X-Content-Type-Options", "nosniff")]
            return Response(reply.read(), reply.status, headers)

    return site(answer)


def check_all_is_under(home, visit, folder):
    lab = visit(home)
    lab.set_scene(scene([DISC], [3, 4]))
    expect(lab.page.locator(".js-plotly-plot .scatterlayer .trace").first).to_be_attached()
    assert json.loads(lab.export("Save scene", folder).read_text("utf-8"))["x0"] == [3, 4]
    assert "3.0,4.0" in lab.export("CSV table", folder).read_text("utf-8")
    link = lab.share()
    assert link.startswith(f"{home}#")
    assert [url for url in lab.requests if url.startswith("http") and home not in url] == []
    assert scene_from(link).dump()["x0"] == [3, 4]


@pytest.mark.charts
def test_under_a_prefix(visit, tmp_path):
    with servers.gunicorn(env=os.environ | {"DASH_URL_BASE_PATHNAME": "/course/lab/"}) as address:
        check_all_is_under(f"{address}/course/lab/", visit, tmp_path)


@pytest.mark.charts
def test_behind_a_proxy_that_strips_a_prefix_where_scripts_are_called_plain_text(visit, tmp_path):
    (tmp_path / "sitecustomize.py").write_text(PLAIN_TYPES, encoding="utf-8")
    settings = {"DASH_REQUESTS_PATHNAME_PREFIX": PREFIX, "PYTHONPATH": str(tmp_path)}
    with servers.gbip(env=os.environ | settings) as address, stripping_proxy(address) as proxy:
        check_all_is_under(proxy + PREFIX, visit, tmp_path)


@pytest.fixture
def course(browser, address):
    """Opens a long page from another server, and gives it and its frame on the lab."""

    def answer(request):
        frame = f'<iframe src="{address}" sandbox="{request.args["sandbox"]}" style="{size}">'
        return Response(f'<body style="margin: 0; height: 4000px">{frame}', mimetype="text/html")

    def open_course(sandbox, script=""):
        page.add_init_script(script)
        page.goto(f"{home}?sandbox={sandbox}")
        return page, page.frames[1]

    size = "width: 1250px; height: 700px; border: 0"
    options = {"viewport": {"width": 1366, "height": 768}, "has_touch": True}
    with site(answer) as home, browser.new_context(**options) as context:
        page = context.new_page()
        yield open_course


def test_a_frame_leaves_the_wheel_and_the_swipe_to_the_page(course):
    page, frame = course(SANDBOX)
    frame.wait_for_function("window.gbip")
    opened = scene([DISC], [2, 0], view={"center": [0, 0], "size": 4})
    frame.evaluate("(scene) => gbip.setScene(scene)", opened)
    session = page.context.new_cdp_session(page)

    def pixel(point):
        x, y = frame.evaluate("(point) => gbip.toScreen(point)", point)
        return {"x": x, "y": y - page.evaluate("scrollY")}

    def swipe(x, start, end):
        path = [[pixel([x, start + (end - start) * i / 8])] for i in range(9)]
        for kind, points in zip(["Start", *["Move"] * 8, "End"], [*path, []], strict=True):
            session.send(
                "Input.dispatchTouchEvent", {"type": f"touch{kind}", "touchPoints": points}
            )

    swipe(2, 0, 2)
    frame.wait_for_function("gbip.getScene().x0[1] > 1.9")
    assert_allclose(frame.evaluate("gbip.getScene().x0"), [2, 2], atol=0.05)
    page.mouse.move(**pixel([-2, -2]))
    page.keyboard.down("Control")
    page.mouse.wheel(0, -30)
    page.keyboard.up("Control")
    frame.wait_for_function("gbip.getState().view.size < 3.5")
    assert page.evaluate("scrollY") == 0

    view = frame.evaluate("gbip.getState().view")
    page.mouse.wheel(0, 60)
    page.wait_for_function("scrollY === 60")
    swipe(-2, -2, 0)
    page.wait_for_function("scrollY > 120")
    assert frame.evaluate("gbip.getState().view") == view


@pytest.mark.parametrize(
    ("sandbox", "script", "reason"),
    [
        ("allow-scripts", "", "Add allow-same-origin"),
        ("allow-same-origin", "", "needs JavaScript"),
        (SANDBOX, "delete CSSStyleSheet.prototype.replaceSync", "needs a newer browser"),
    ],
)
def test_where_it_cannot_run_it_says_why(course, sandbox, script, reason):
    _, frame = course(sandbox, script)
    expect(frame.locator("body")).to_contain_text(reason, use_inner_text=True)


BROKEN_RECORDERS = {
    r".* would not start \(busy\)": "MediaRecorder.prototype.start = () => { throw 'busy' }",
    r"this browser’s encoder for video/\w+ gave no frames": (
        "Object.assign(MediaRecorder.prototype, { start() {}, stop() { this.onstop() } })"
    ),
    "this browser cannot record one": "delete window.MediaRecorder",
}


def test_an_empty_video_is_an_error_with_its_cause(lab):
    downloads = []
    lab.page.on("download", lambda download: downloads.append(download))
    lab.set_scene(scene([DISC], [3, 4], 1))
    for cause, stub in BROKEN_RECORDERS.items():
        lab.page.evaluate(f"() => {{ {stub} }}")
        lab.press("File", "Video for slides")
        expect(lab.page.get_by_text(re.compile(f"No video was made: {cause}"))).to_be_visible()
    assert downloads == []
