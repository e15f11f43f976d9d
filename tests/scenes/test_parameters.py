"""A scene with parameters runs as the one with their values typed in, and is saved as written."""

import csv
import io
import math
import pickle
import re

import pytest
from numpy.testing import assert_allclose, assert_array_equal

from gbip_lab import SceneError
from gbip_lab.examples import read_example, without_stale_note
from gbip_lab.exports.script import script_text
from gbip_lab.exports.table import table_text
from gbip_lab.formulas.reading import read
from gbip_lab.lessons.checking import judge, present
from gbip_lab.lessons.model import read_lesson
from gbip_lab.scenes.links import pack, unpack
from gbip_lab.scenes.report import report
from gbip_lab.scenes.scene import read_scene

from ..builders import DISC, ball, level, line, run, scene

ANGLE = scene(
    [line([0, 1], 0), line(["-sin(t*pi/180)", "cos(t*pi/180)"], 0)],
    [1, 0],
    21,
    parameters={"t": {"value": 30, "min": 0, "max": 90}},
)
EVERYWHERE = {
    "parameters": {"a": {"value": 1.0, "min": 0.0, "max": 2.0, "step": 0.5}},
    "sets": [
        ball(["a", 0.0], "a + 2", cutter="resolvent", gamma="a"),
        {"type": "ellipsoid", "center": [0, 0], "semi_axes": [3, "2a"], "angle": "(a - 1)°"},
        {"type": "polytope", "vertices": [[-2, -2], ["3a", 0], [0, 3]]},
        {"type": "box", "lower": ["-a", "-inf"], "upper": ["inf", 2]},
        level("y >= a x^2 - 1"),
        level("y = a x"),
    ],
    "x0": ["4a", 5],
    "control": {"type": "simultaneous", "weights": [1, "a", 1, 1, 1, 1]},
    "relaxation": "a/2 + 0.5",
    "perturbation": {"type": "superiorize", "strength": "a/2", "cost": "(x - a)^2"},
    "sigma": "20a",
    "stop": {"max_steps": 9, "distance": "10^(-9a)"},
    "variants": [
        {
            "name": "",
            "control": {"type": "cyclic"},
            "relaxation": {"type": "formula", "formula": "1 + a/(k + 3)"},
            "perturbation": {"type": "none", "strength": 1},
        }
    ],
}


def typed_in(data, value):
    if isinstance(data, dict):
        return {k: typed_in(v, value) for k, v in data.items() if k != "parameters"}
    if isinstance(data, list):
        return [typed_in(entry, value) for entry in data]
    return re.sub("(?<![a-z])a(?![a-z])", f"({value})", data) if isinstance(data, str) else data


@pytest.mark.parametrize("degrees", [10, 30, 75, 120])
def test_two_lines_at_any_angle(degrees):
    end = read_scene(ANGLE).at("t", degrees).run().iterates[-1]
    assert_allclose(end, [math.cos(math.radians(degrees)) ** 20, 0], atol=1e-14)


@pytest.mark.parametrize("value", [0.5, 1, 1.5])
def test_it_runs_as_with_the_value_typed_in(value):
    moved, plain = read_scene(EVERYWHERE).at("a", value), read_scene(typed_in(EVERYWHERE, value))
    assert_array_equal(moved.run().iterates, plain.run().iterates)
    assert_array_equal(moved.run(moved.variants[0]).iterates, plain.run(plain.variants[0]).iterates)


def test_it_is_kept_as_written():
    given = read_scene(EVERYWHERE)
    for kept in given, unpack(pack(given)), pickle.loads(pickle.dumps(given)):
        assert EVERYWHERE.items() <= kept.dump().items()
    script = {}
    exec(script_text(given), script)  # noqa: S102
    assert script["scene"] == given.dump()
    assert next(csv.DictReader(io.StringIO(table_text(given))))["parameter a"] == "1.0"


def test_a_parameter_in_a_formula():
    result = run([level("x^2 + y^2 <= r^2")], [2, 0], 1, parameters={"r": 1})
    assert (result["iterates"][1], result["theorem"]["applies"]) == ([1.25, 0], True)


@pytest.mark.parametrize(("a", "is_cutter"), [(-1, False), (0, True), (2, True)])
def test_a_sign_decides_convexity(a, is_cutter):
    result = run([level("a x^2 + y^2 <= 1")], [0.5, 3], 1, parameters={"a": a})
    assert result["theorem"]["cutters"] is is_cutter


@pytest.mark.parametrize(
    ("name", "text", "same"),
    [
        ("m", "y <= mx", "y <= 3x"),
        ("b", "y <= bsin(x) + abs(b)", "y <= 3 sin(x) + 3"),
        ("i", "max_i x_i <= pi i", "max(x, y) <= 3pi"),
        ("θ", r"x cos θ + y\sin\theta <= -theta", "x cos(3) + y sin(3) <= -3"),
        ("a₁", r"a_1 x + a_{1} y <= a1 + a₁", "3x + 3y <= 6"),
        ("y_0", "(y - y_0)^2 <= x", "(y - 3)^2 <= x"),
        ("A", "A x <= 1", "3x <= 1"),
        ("p", "||x||_p <= 1", "||x||_3 <= 1"),
        ("p", "x + y + p = 1", "x + y = -2"),
        ("n", "y <= (x - 9)^(1/n)", "y <= cbrt(x - 9)"),
        ("t", "y = tan(t°) x", "y = tan(3°) x"),
        ("r", "B((r, 0), r/2)", "B((3, 0), 1.5)"),
        ("a", "x in [-a, a/3]", "-3 <= x <= 1"),
    ],
)
def test_spellings(name, text, same):
    ours, theirs = (
        run([level(text)], [5, 40], 3, parameters={name: 3}),
        run([level(same)], [5, 40], 3),
    )
    assert_allclose(ours["iterates"], theirs["iterates"])
    assert ours["iterates"][-1] != [5, 40]


@pytest.mark.parametrize(
    "text", ["g = x + y", "(a) x <= 1", "f(u, v) = u^2 - v", "asin(x) <= pi", "norm(x, p=1) <= 1"]
)
def test_no_parameter_changes_what_is_read_without_it(text):
    values = tuple((letter, 7.0) for letter in "afginpsuv")
    assert read(text, ("x", "y"), values) == read(text, ("x", "y"))


@pytest.mark.parametrize(
    ("fields", "message"),
    [
        ({"sets": [ball([0, 0], "a - 2")]}, "set 1, radius: it must be 0 or more"),
        ({"sets": [ball([0, 0], "1/(a - 1)")]}, "radius.*divides by zero"),
        ({"sets": [ball([0, 0], "sqrt(-a)")]}, "radius.*not defined"),
        ({"sets": [ball([0, 0], "b")]}, "radius: “b” is not a number"),
        ({"relaxation": "a - 1"}, "relaxation: λ must be a positive"),
        ({"seed": "a"}, "seed"),
        ({"parameters": [1]}, "parameters: it must be an object"),
        *(
            ({"parameters": {n: 1}}, "cannot name a")
            for n in ("x", "x_1", "k", "e", "pi", "ab", "")
        ),
        ({"parameters": {"a1": 1, "a_1": 2}}, "given twice"),
        ({"parameters": {"a": {"value": 3, "max": 2}}}, "a, value: it must be from"),
        ({"parameters": {"a": {"value": 1, "min": 2, "max": 0}}}, "a, min"),
        ({"parameters": {"a": {"value": 1, "step": 0}}}, "a, step"),
        ({"parameters": {"a": 1, "b": "a"}}, "b, value"),
        ({"parameters": {f"a_{i}": 1 for i in range(31)}}, "limit is 30"),
    ],
)
def test_refusals(fields, message):
    with pytest.raises(SceneError, match=message):
        read_scene(scene([DISC], [3, 4], parameters={"a": 1}) | fields)


@pytest.mark.parametrize("may_change", ["parameters", "start"])
def test_a_task_may_free_or_lock_the_sliders(may_change):
    task = {"goals": [{"that": "iterates.2.0", "below": 0.3}], "may_change": [may_change]}
    lesson = read_lesson({"title": "", "pages": [{"text": "", "scene": ANGLE, "task": task}]})
    page, is_free = lesson.pages[0], may_change == "parameters"
    assert ("parameters" not in present(lesson)["pages"][0]["locked"]) is is_free
    assert not judge(page.task, page.scene, page.scene)["done"]
    assert judge(page.task, page.scene, page.scene.at("t", 60))["done"] is is_free


@pytest.mark.parametrize(
    ("example", "name", "value", "verdict", "holds"),
    [
        *(("parting-discs", "d", d, "nonempty", d <= 4) for d in (2, 3.98, 4, 4.02, 5)),
        *(("bending", "a", a, "cutters", a >= 0) for a in (-0.5, -0.01, 0, 0.01, 1)),
        *(("orthant", "a", a, "nonempty", a > 0) for a in (-1, 0, 0.05, 3)),
    ],
)
def test_an_examples_note_is_true_along_its_slider(example, name, value, verdict, holds):
    given = read_example(example)
    moved = without_stale_note(given, given.at(name, value))
    assert moved.note == given.note
    assert report(moved.run())["theorem"][verdict] is holds
