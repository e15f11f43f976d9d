"""Edits never lose an expression, and an unknown letter is offered a slider."""

import pytest
from numpy.testing import assert_allclose

from gbip_lab import SceneError
from gbip_lab.drawing.framing import Frame
from gbip_lab.editing.preview import preview
from gbip_lab.editing.sliders import MissingError
from gbip_lab.editing.tools import handles_of

from ..builders import DISC, ball, half, level, line, scene
from ..scenes.test_parameters import EVERYWHERE
from .test_edits import after, stroke

PLAIN = scene([ball([0, 0], 2)], [3, 4])
ORTHANT = {"type": "box", "lower": [0, 0], "upper": ["inf", "inf"]}


def typing(text):
    return {"type": "type", "formula": text}


def put(value, *path):
    return {"type": "put", "path": list(path), "value": value}


def tune(value, field="value"):
    return {"type": "tune", "name": "a", "field": field, "value": value}


def space(dimension):
    return {"type": "dimension", "dimension": dimension}


def with_a(*sets, x0=(3, 4)):
    return scene(list(sets), list(x0), parameters={"a": {"value": 1, "min": -5, "max": 5}})


def slider(value, low=-10, high=10):
    return {"value": value, "min": low, "max": high}


@pytest.mark.parametrize(
    ("edit", "sliders"),
    [
        (typing("y = mx + b"), {"m": slider(1), "b": slider(1)}),
        (typing("f(x, y) = a x^2 - y"), {"a": slider(1)}),
        (typing("y = tan(t°) x"), {"t": slider(30, 0, 90)}),
        (typing(r"x \le \alpha_1"), {"α_1": slider(1)}),
        (typing("B((c, 0), r)"), {"c": slider(1), "r": slider(1, 0)}),
        (typing("x/(a - b) <= 1"), {"a": slider(1), "b": slider(2)}),
        (put("r", "sets", 0, "radius"), {"r": slider(2, 0)}),
        (put("r - 2", "sets", 0, "radius"), {"r": slider(2, 0)}),
        (put("(p, q)", "x0", 0), {"p": slider(1), "q": slider(1)}),
        (put("s", "relaxation"), {"s": slider(1, 0)}),
        (put("s", "sigma"), {"s": slider(1, 0)}),
    ],
)
def test_an_unknown_letter_is_offered_a_slider(edit, sliders):
    with pytest.raises(MissingError) as refusal:
        after(PLAIN, edit)
    assert refusal.value.names == list(sliders)
    assert after(PLAIN, edit | {"sliders": list(sliders)}).dump()["parameters"] == sliders
    if edit["type"] == "type":
        assert preview(edit["formula"], 2, {})["missing"] == list(sliders)


@pytest.mark.parametrize(
    ("edit", "message"),
    [
        (typing("sqr(x) <= 1"), "did you mean “sqrt”"),
        (typing("hello"), "not a known name"),
        (typing("a x <="), "ends too early"),
        (typing("b = 2a"), "no x, so it is no set"),
        (typing("y = k x"), "counts the steps"),
        (typing("x ∈ (-∞, ∞)"), "needs an end"),
        (typing("z <= 1"), "not a coordinate"),
        (put("abc", "sets", 0, "radius"), "not a number"),
        (put("n", "seed"), "not a number"),
    ],
)
def test_other_slips_are_not(edit, message):
    with pytest.raises(SceneError, match=message) as refusal:
        after(PLAIN, edit)
    assert not isinstance(refusal.value, MissingError)


def test_a_definition_makes_or_moves_a_slider():
    moved = after(PLAIN, typing("a = 3"), typing("a = 25/2")).dump()
    assert (moved["parameters"], len(moved["sets"])) == ({"a": slider(12.5, -10, 12.5)}, 1)


def test_definitions_may_come_with_their_sets():
    text = "r = 1,5; c = -2\n(x - c)^2 + y^2 <= r^2"
    result = after(scene([], [1, 2]), typing(text)).dump()
    assert result["parameters"] == {"r": slider(1.5), "c": slider(-2)}
    assert result["sets"] == [level("(x - c)^2 + y^2 <= r^2")]
    assert [s["kind"] for s in preview(text, 2, {})["sets"]] == ["slider", "slider", "level set"]


def test_value_and_bounds_make_room_for_each_other():
    assert after(with_a(), tune(7)).dump()["parameters"]["a"] == slider(7, -5, 7)
    assert after(with_a(), tune("3/2", "min")).dump()["parameters"]["a"] == slider(1.5, 1.5, 5)
    with pytest.raises(SceneError, match="below the greatest"):
        after(with_a(), tune(5, "min"))
    with pytest.raises(SceneError, match="At a = −2, set 1, radius: it must be 0 or more"):
        after(with_a(ball([0, 0], "a")), tune(-2))


def test_a_parameter_in_use_stays():
    forget = {"type": "forget", "name": "a"}
    assert "parameters" not in after(with_a(DISC), forget).dump()
    with pytest.raises(SceneError, match="“a” is in use, in set 1, radius"):
        after(with_a(ball([0, 0], "a")), forget)


@pytest.mark.parametrize(
    ("given", "moved", "a"),
    [
        (ball([0, 0], "2a"), ball([1, 2], "2a"), 1),
        (ball(["a", 0], 1), ball(["a", 2], 1), 2),
        (ball(["2a", 0], 1), ball(["2a", 2], 1), 1),
        (line(["a", 1], 0), line(["a", 1], 3), 1),
        (half([0, 9], "a"), half([0, 9], "a"), 5),
        (level("y >= a x^2"), level("y - 2 >= a*(x - 1)^2"), 1),
        (level("y = a x"), level("y - 2 = a*(x - 1)"), 1),
        (level("[a, 1]*x <= 1"), level("a*(x - 1) + (y - 2) <= 1"), 1),
        (ORTHANT | {"lower": ["a", 0]}, ORTHANT | {"lower": ["a", 2]}, 2),
        (*[{"type": "slab", "normal": [1, 0], "lower": "a", "upper": "a + 1"}] * 2, 2),
    ],
)
def test_a_move_keeps_expressions(given, moved, a):
    result = after(with_a(given), stroke("move", [0, 0], [1, 2], set=0)).dump()
    assert (result["sets"], result["parameters"]["a"]["value"]) == ([moved], a)


@pytest.mark.parametrize(
    "edit",
    [
        stroke("move", [0, 0], [1, 2], set=0),
        stroke("reshape", [3, 1], [5, 1], set=0, handle="radius", number=0, pivot=[1, 1]),
        stroke("place", [0, 0], [1, 2], point="x0"),
    ],
)
def test_a_drag_that_would_overwrite_one_is_refused(edit):
    with pytest.raises(SceneError, match="would overwrite “2a”"):
        after(with_a(ball(["2a", "a^2"], "2a"), x0=["2a", "3a"]), edit)


def test_a_card_shows_them_and_can_be_typed_back():
    given = scene([ball(["-a_1", 0], "theta*pi")], [3, 4], parameters={"a1": 1, "θ": 2})
    pieces = after(given).sets[0].written_statement(2)
    text = "".join(piece if isinstance(piece, str) else piece[1] for piece in pieces)
    assert text == "‖x − (−a₁, 0)‖ ≤ θ·π"
    assert after(given, typing(text)).dump()["sets"][1] == ball(["-a_1", 0], "θ*pi")


def test_flipping_negates_them():
    flip = {"type": "flip", "set": 0}
    assert after(with_a(half(["-a", 1], "a + 1")), flip).dump()["sets"] == [
        half(["a", -1], "-(a + 1)")
    ]


def test_they_go_to_space_and_back():
    flat = EVERYWHERE | {"sets": [*EVERYWHERE["sets"][:5], half(["a", 1], "3a")]}
    assert after(flat, space(3), space(2)).dump()["sets"] == flat["sets"]
    back = after(EVERYWHERE, space(3), space(2))
    assert_allclose(*(s.at("a", 1.5).run().iterates for s in (back, after(EVERYWHERE))))


def test_a_slice_keeps_them():
    solid = with_a(line([0, 0, 1], 2), half([1, 0, "a"], "a^2"), x0=[0, 0, "a"])
    assert after(solid, space(2)).dump()["sets"] == [half([1, 0], "a^2 - 2*a")]


def test_sets_come_and_go_around_them():
    copy, remove = {"type": "duplicate", "set": 5}, {"type": "remove", "set": 0}
    result = after(EVERYWHERE, copy, remove, {"type": "pin"}).dump()
    assert result["sets"] == [*EVERYWHERE["sets"][1:], level("y = a x")]
    assert result["control"]["weights"] == ["a", 1, 1, 1, 1, 1]
    assert result["variants"][-1]["relaxation"] == EVERYWHERE["relaxation"]


def test_the_orthant_has_a_handle_on_each_side():
    handles = handles_of(after(with_a(ORTHANT)).sets[0], 2).handles(Frame((0, 0), 5))
    assert [handle.at.tolist() for handle in handles] == [[0, 1.5], [1.5, 0]]
    pull = stroke("reshape", [0, 1.5], [-2, 1], set=0, handle="lower", number=0, pivot=[3, 1.5])
    assert after(with_a(ORTHANT), pull).dump()["sets"] == [ORTHANT | {"lower": [-2, 0]}]
    assert after(with_a(ORTHANT), space(3)).dump()["sets"][0]["lower"] == [0, 0, "-inf"]
