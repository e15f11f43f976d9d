"""The engine in the browser gives what CPython gives."""

import json
import math
import re

import numpy as np
import pytest
import shapely

import gbip_lab
from gbip_lab.examples import EXAMPLES
from gbip_lab.lessons import LESSONS
from gbip_lab.service.routes import answer

from ...builders import THREE, every_type, level, scene
from ...formulas.test_pinned import PINNED
from ..lab import Lab
from ..random_scenes import random_scene

ASK_ENGINE = "([route, body]) => gbip._python.transport(route, body).then(JSON.stringify)"
VERDICTS = "theorem", "ending", "convergence", "stopped_by", "persistent"


@pytest.fixture(scope="module")
def ask_both(browser, site):
    with browser.new_context() as context:
        lab = Lab(context.new_page(), site)
        lab.wait_for_engine()

        def ask(route, request=None):
            body = json.dumps(request) if request else ""
            theirs = lab.page.evaluate(ASK_ENGINE, [route, body])
            return json.loads(answer(route, body.encode())), json.loads(theirs)

        yield ask
        assert lab.errors == []


def assert_same_run(ours, theirs):
    assert "error" not in ours
    assert {key: theirs.get(key) for key in VERDICTS} == {key: ours[key] for key in VERDICTS}
    np.testing.assert_allclose(theirs["iterates"], ours["iterates"], rtol=1e-7, atol=1e-9)


@pytest.mark.parametrize("name", EXAMPLES.paths)
def test_an_example_has_the_same_run_and_verdicts(name, ask_both):
    assert_same_run(*ask_both("run", {"scene": gbip_lab.example(name)}))
    assert "picture" in ask_both("draw", {"scene": gbip_lab.example(name), "race": True})[1]


@pytest.mark.parametrize("dimension", [2, 3])
def test_random_scenes_have_the_same_runs_and_verdicts(dimension, ask_both):
    for fields in (
        scene(every_type(dimension), [3] * dimension),
        *(random_scene(seed, dimension) for seed in range(15)),
    ):
        assert_same_run(*ask_both("run", {"scene": fields}))


@pytest.mark.parametrize("use", ["average", "draw", "largest"])
def test_typed_controls_have_the_same_runs_and_verdicts(use, ask_both):
    fading = [1, "1/(k + 1)^1.05", "1/((k + 2) ln(k + 2))"]
    for share in "i", "d", "f^2", "i * 0.01^k", "5 - k", fading:
        control = {"type": "formula", "share": share, "use": use}
        fields = scene(THREE, [-4, 5], 200, control=control, relaxation=0.05)
        assert_same_run(*ask_both("run", {"scene": fields}))
    assert "picture" in ask_both("draw", {"scene": fields})[1]
    assert_same_run(*ask_both("run", {"scene": fields | {"control": "shuffled"}}))


@pytest.mark.parametrize("name", LESSONS.paths)
def test_a_lesson_is_true_there_too(name, ask_both):
    ours, theirs = (found["lesson"] for found in ask_both(f"lessons/{name}"))
    assert (theirs["key"], theirs["file"]) == (ours["key"], ours["file"])
    assert [page["warnings"] for page in theirs["pages"]] == [[] for _ in ours["pages"]]


def test_formulas_are_read_alike(ask_both):
    deepest = "abs(" * 39 + "x" + ")" * 39 + " + " + " + ".join(["y^2"] * 100) + " <= 1"
    for pinned in [*PINNED[::15], {"text": deepest, "dimension": 2}]:
        ours, theirs = ask_both(
            "preview", {"text": pinned["text"], "dimension": pinned["dimension"]}
        )
        assert theirs == ours
    assert_same_run(*ask_both("run", {"scene": scene([level(deepest)], [3, 1], 20)}))


@pytest.mark.parametrize("kind", ["bands", "sweep", "map"])
def test_a_study_has_the_same_words(kind, ask_both):
    fields = scene(THREE, [-4, 5], variants=[{"control": "random"}, {"method": "dykstra"}])
    request = {"scene": fields, "kind": kind, "coarse": True, "corners": [[-5, -5], [5, 5]]}
    ours, theirs = ask_both("study", request)
    assert "error" not in ours
    assert re.findall(r"[A-Za-z ]{12,}", str(theirs)) == re.findall(r"[A-Za-z ]{12,}", str(ours))


def _awkward_set(rng):
    """Slivers, holes, islands, and sets that only touch."""
    a, b = rng.uniform(-1.5, 1.5, 2).round(2)
    width, turn = 10.0 ** rng.integers(-6, 0), rng.uniform(0, math.pi)
    normal = [math.cos(turn), math.sin(turn)]
    kinds = [
        {"type": "slab", "normal": normal, "lower": -width, "upper": width},
        {"type": "halfspace", "normal": normal, "offset": 0},
        {"type": "ball", "center": normal, "radius": 1},
        {"type": "ellipsoid", "center": [0, 0], "semi_axes": [3, width], "angle": 57 * turn},
        level(f"(x - {a})^2 + (y - {b})^2 >= 1"),
        level(f"abs(y - {a} x^2) <= {width:f}"),
        level(f"sin(3x) + cos(2y) <= {a}"),
    ]
    return kinds[rng.integers(len(kinds))]


def _area(rings):
    """Outer rings run anticlockwise and holes clockwise, so signed areas add up."""
    closed = [shapely.LinearRing(ring) for ring in rings]
    return sum(shapely.Polygon(ring).area * (1 if ring.is_ccw else -1) for ring in closed)


def test_polygons_agree_with_shapely(ask_both):
    rng, count = np.random.default_rng(0), 0
    for _ in range(60):
        sets = [_awkward_set(rng) for _ in range(rng.integers(2, 5))]
        request = {"scene": scene(sets, [3, 3], 1), "view": {"center": [0, 0], "size": 1}}
        answers = ask_both("draw", request | {"purpose": "drag"})
        ours, theirs = (found["picture"]["stage"]["backdrops"][0]["shapes"] for found in answers)
        for mine, other in zip(ours, theirs, strict=True):
            wanted, found = (shape["region"]["rings"] for shape in (mine, other))
            assert len(found) == len(wanted)
            assert _area(found) == pytest.approx(_area(wanted), rel=1e-3, abs=1e-9)
            count += mine["role"] == "q" and bool(wanted)
    assert count > 25
