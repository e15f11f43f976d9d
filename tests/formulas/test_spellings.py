"""What is typed or pasted is the set that its writer meant, or else comes with a warning."""

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from gbip_lab import SceneError
from gbip_lab.editing.edits import edited, remark_on
from gbip_lab.editing.preview import preview
from gbip_lab.scenes.scene import read_scene

from ..strategies import scenes
from .spellings import AMBIGUOUS, PLAIN, pairs

POINTS = np.random.default_rng(0).normal(size=(1500, 2)) * 2
FUNCTIONS = {name: getattr(np, name) for name in ("sin", "exp")} | {"ln": np.log, "asin": np.arcsin}


def truth(plain):
    """By Python's own reading of the plain text."""
    names = dict(zip("xy", POINTS.T, strict=True), max=lambda *parts: np.max(parts, axis=0))
    with np.errstate(all="ignore"):
        return eval(plain.replace("^", "**"), FUNCTIONS | names)  # noqa: S307


def members(scene, points=POINTS):
    with np.errstate(all="ignore"):
        return np.all([c.violation(points) <= 1e-12 for c in scene.problem.family.cutters], axis=0)


def in_a_file(text, x0=(0, 0)):
    return read_scene({"sets": [{"type": "levelset", "formula": text}], "x0": list(x0)})


def in_the_box(text, x0=(0, 0)):
    return edited(read_scene({"sets": [], "x0": list(x0)}), {"type": "type", "formula": text})


@pytest.mark.parametrize(("text", "plain"), pairs(PLAIN))
def test_a_spelling_is_read_with_no_warning(text, plain):
    for scene in in_a_file(text), in_the_box(text):
        assert (members(scene) == truth(plain)).all()
        assert not scene.warnings


@pytest.mark.parametrize(("text", "plain"), pairs(AMBIGUOUS))
def test_an_ambiguity_names_the_reading_and_the_other(text, plain):
    for scene in in_a_file(text), in_the_box(text):
        assert (members(scene) == truth(plain)).all()
        assert scene.warnings
        assert all(w.startswith("set 1, formula: ") and " is read " in w for w in scene.warnings)
    assert preview(text, 2, {})["ambiguities"]


@pytest.mark.parametrize(
    ("text", "plain", "phrase"),
    [
        ("y >= x^2 for x >= 0", "max(x^2 - y, -x) <= 0", "must both hold"),
        ("max 3x + 2y\ns.t. x + y <= 2\nx, y >= 0", "max(x + y - 2, -x, -y) <= 0", "objective"),
        ("x1 + x2 <= 2\nx >= 0", "max(x + y - 2, -x, -y) <= 0", "for each entry"),
        ("np.array([1,2])*x <= 2", "max(x - 2, y - 1) <= 0", "for each entry"),
        ("1 <= x+y, x-y <= 2", "max(1 - x - y, x - y - 2) <= 0", "one bound each"),
        ("[1,2;3,4]*x <= 2", "max(x + 2*y, 3*x + 4*y) <= 2", "for each entry"),
        ("- x <= 1\n- y <= 1", "max(-x, -y) <= 1", "as a minus"),
        ("x + y\n2 <= 3", "x + y^2 <= 3", "one line"),
    ],
)
def test_an_ambiguity_of_a_whole_paste_is_shown_once_its_sets_are_added(text, plain, phrase):
    scene, empty = in_the_box(text), read_scene({"sets": [], "x0": [0, 0]})
    assert (members(scene) == truth(plain)).all()
    assert phrase in remark_on({"type": "type", "formula": text}, empty, scene)


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("x <= -1 || x >= 1", "a union"),
        ("|x| <= 1 || |y| <= 1", "a union"),
        ("(x <= -1) | (x >= 1)", "a union"),
        (r"x_1 \le \dots \le x_n", "each term"),
        ("x + y <= 3, x", "stands alone"),
        ("x1,2 >= 0", "a number cannot be listed"),
        ("x_i >= 0, i = 1, 2, 3", "all 2 coordinates"),
        ("x ∈ ℝ³₊", "the dimension is 2"),
        ("x ∈ ℝ²", "every point"),
        ("sum(x, dims=1) <= 1", "without it"),
        ("[1,2;3,4].*x <= 2", "entry by entry"),
        ("np.array([[1,2],[3,4]])*x <= 2", "entry by entry"),
        ("x>=1,2y<=3", "comma"),
        ("0<=x<=1,0<=y<=1", "comma"),
        (r"x <= 0.\overline{3}", "as a fraction"),
        ("2х + y <= 1", "“х” is a Cyrillic letter that only looks like x"),
        ("y >= cοs(x)", "“ο” is a Greek letter that only looks like o"),
        (r"x^{\placeholder{}} \le 1", "left empty"),
        ("y ≤ lg x", "name the base"),
        ("y <= exp2(x)", "not a known name"),
        ("y <= sinh^-1(x)", "inverse"),
        ("x_i + x_j <= 1", "free indices"),
        ("x_i >= 0, i >= 2", "an index cannot"),
        ("x_i >= 0 for i = 1..n - 1", "all 2 coordinates"),
        (r"\sum_i x[i+1] <= 1", "stand alone"),
        (r"\sum_{i=1}^3 x_i <= 1", "from 1 to 2"),
        (r"x \not\in [0,1]^2", "the opposite"),
        (r"\sqrt{x} \in [0,1]^2", "cannot be used"),
        ("(1, 2) × (x, y) <= 1", "cross product"),
        ("x <= 7 % pi", "no meaning"),
        ("dist(x, C) <= 1", "write a norm"),
        (r"y \ge \begin{cases} x & x \ge 0 \\ -x & x < 0 \end{cases}", "pieces"),
        ("~(x + y > 1)", "the opposite"),
        ("(x < 1) & ~((x-1).^2 > y)", "the opposite"),
    ],
)
def test_a_refusal_names_its_cause(text, cause):
    with pytest.raises(SceneError, match=cause):
        in_the_box(text)


@pytest.mark.parametrize(
    "text",
    [
        r"\sum_{i=1}^{2} x_i^2 \le x_3^2, x_3 \ge 0",
        r"\sqrt{\sum_{i=1}^{n-1} x_i^2} \le x_n",
        "np.linalg.norm(x[:2]) <= x[2]",
        "norm(x(1:2)) <= x(3)",
    ],
)
def test_a_part_of_the_coordinates(text):
    points, scene = np.random.default_rng(0).normal(size=(300, 3)), in_the_box(text, (0, 0, 0))
    assert (members(scene, points) == (np.hypot(*points.T[:2]) <= points[:, 2])).all()
    assert not scene.warnings


@pytest.mark.parametrize(
    ("text", "sliders", "phrase"),
    [
        (r"\sum_{i=1}^n i\,x_i^2 \le r", ["r"], None),
        ("a^2x^2 + b^2y^2 <= √2+1", ["a", "b"], None),
        ("h = 2; (x - h)^2 <= y", [], None),
        ("a = 1/2pi; x <= a", [], "(1/2) pi"),
        ("x ∈ B(0, 1/2pi)", [], "(1/2) pi"),
        ("Ax <= b", ["A", "b"], "one number"),
        ("y <= f(x)", ["f"], "a product"),
        ("|x + iy| <= 1", ["i"], "a real number"),
        (r"\cos\theta x \le y", ["θ"], "the other reading"),
    ],
)
def test_the_sliders_that_are_offered(text, sliders, phrase):
    shown = preview(text, 2, {})
    assert shown["missing"] == sliders
    assert [phrase in warning for warning in shown["ambiguities"]] == ([True] if phrase else [])


@pytest.mark.parametrize("text", ["y ≤ lgx", "y <= erf(x)", "a^T x <= 1", r"\sum_i a_i x_i <= 1"])
def test_no_slider_stands_in_for_a_function_or_a_vector(text):
    with pytest.raises(SceneError):
        preview(text, 2, {})


def test_invisible_characters_are_left_out():
    text = "\ufeffx\u200b^2\u00a0+\u2009y\u2062^2\u202f≤\u00ad 4\u200e"
    assert (members(in_a_file(text)) == truth("x^2 + y^2 <= 4")).all()


@pytest.mark.parametrize(
    ("text", "sets"),
    [
        ("||x - (1, 2)|| <= 3", [{"type": "ball", "center": [1, 2], "radius": 3}]),
        ("2‖x‖₁ ≤ 3", [{"type": "l1ball", "center": [0, 0], "radius": 1.5}]),
        ("norm(x, inf) <= 1", [{"type": "box", "lower": [-1, -1], "upper": [1, 1]}]),
        ("x^2 + y^2 <= 4", [{"type": "levelset", "formula": "x^2 + y^2 <= 4"}]),
        (
            "x = 1\ny >= x²",
            [
                {"type": "hyperplane", "normal": [1, 0], "offset": 1},
                {"type": "levelset", "formula": "y >= x²"},
            ],
        ),
    ],
)
def test_what_the_box_makes(text, sets):
    assert in_the_box(text).dump()["sets"] == sets


def test_pasted_lines_all_join_the_control():
    scene = in_the_box("x <= 1").dump() | {"control": {"type": "cyclic", "order": [1]}}
    after = edited(read_scene(scene), {"type": "type", "formula": "y <= 1\nx + y <= 1"})
    assert after.control.order == (1, 2, 3)


def copied(pieces):
    return "".join(p if isinstance(p, str) else copied(p[1:]) for p in pieces)


@given(scenes())
def test_what_the_page_prints_can_be_typed_back(data):
    scene = read_scene(data)
    points = np.random.default_rng(0).normal(size=(50, scene.dimension)) * 3
    for model, cutter in zip(scene.sets, scene.problem.family.cutters, strict=True):
        text = copied(model.statement(scene.dimension))
        rows = zip(model.matrix, model.offset, strict=True) if model.type == "monotone" else ()
        if any(constant and not any(row) for row, constant in rows):  # it prints 1 = 0
            with pytest.raises(SceneError, match="no point satisfies"):
                in_the_box(text, scene.x0)
            continue
        again = in_the_box(text, scene.x0)
        assert not again.warnings
        assert (members(again, points) == (cutter.violation(points) <= 1e-12)).all()


@given(st.sampled_from([text for text, _ in pairs(PLAIN) + pairs(AMBIGUOUS)]))
def test_a_typeset_formula_can_be_typed_back(text):
    scene = in_a_file(text)
    again = in_the_box(copied(scene.sets[0].statement(2)))
    assert (members(again) == members(scene)).all()
    assert all("in radians" in warning for warning in again.warnings)


def test_a_formula_with_vectors_is_the_same_function_once_lifted():
    lifted = edited(in_a_file("‖x - (1, 2)‖ ≤ 3"), {"type": "dimension", "dimension": 3})
    points = np.column_stack([POINTS, POINTS[:, 0]])
    assert (members(lifted, points) == truth("(x - 1)^2 + (y - 2)^2 <= 9")).all()


def put(path, value, **fields):
    scene = read_scene({"sets": [], "x0": [7, 8], **fields})
    return edited(scene, {"type": "put", "path": path, "value": value})


@pytest.mark.parametrize(
    "text",
    [
        "(1,2)",
        "(1, 2)",
        "1\t2",
        "1\t2\r\n",
        "1\n2",
        "1, 2",
        "[1 2]",
        "[1; 2]",
        "1;2",
        "x0 = (1, 2)",
    ],
)
def test_a_pasted_point_fills_every_coordinate(text):
    assert put(["x0", 1], text).x0 == (1, 2)


@pytest.mark.parametrize(
    ("text", "x0"),
    [("1,5", (1.5, 8)), ("1,5\t-2,5", (1.5, -2.5)), ("2 π", (2 * np.pi, 8)), ("1 - 2", (-1, 8))],
)
def test_numbers_in_a_box(text, x0):
    assert put(["x0", 0], text).x0 == x0


def test_a_point_of_another_dimension_is_refused():
    with pytest.raises(SceneError, match="3 coordinates"):
        put(["x0", 0], "(1, 2, 3)")


@pytest.mark.parametrize(
    ("text", "values", "is_warned"),
    [
        ("1,2", (1, 2), True),
        ("0,5", (0.5,), False),
        ("0,5; 1,5", (0.5, 1.5), False),
        ("0.5,1.5", (0.5, 1.5), False),
        ("[1/2, 3/2]", (0.5, 1.5), False),
        ("0.5 1 1.5", (0.5, 1, 1.5), False),
    ],
)
def test_a_list_of_lambdas(text, values, is_warned):
    scene = put(["relaxation", "values"], text, relaxation={"type": "cycle", "values": [1]})
    assert (scene.relaxation.values, bool(scene.warnings)) == (values, is_warned)
