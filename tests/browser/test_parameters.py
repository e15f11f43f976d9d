"""Sliders, sets that are off or lie under another, and the orthant, as a user meets them."""

import json

import pytest
from playwright.sync_api import expect

from ..builders import ball, half, scene

BOX = "Type an inequality"
RADIUS = scene(
    [ball([0, 0], "r")], [4, 0], parameters={"r": {"value": 2, "min": -1, "max": 3, "step": 0.5}}
)


def slider(lab, name):
    return lab.page.get_by_role("slider", name=name, exact=True)


def slide(lab, name, *parts, release=True):
    """Drag the thumb along its track, to each of these parts of the way."""
    slider(lab, name).scroll_into_view_if_needed()
    box = slider(lab, name).bounding_box()
    for i, part in enumerate(parts):
        lab.page.mouse.move(box["x"] + 8 + part * (box["width"] - 16), box["y"] + box["height"] / 2)
        if not i:
            lab.page.mouse.down()
        lab.settle()
    if release:
        lab.page.mouse.up()
        lab.settle()


def value(lab, name="r"):
    return lab.scene["parameters"][name]["value"]


def end(lab):
    return lab.state["iterates"][-1]


def test_a_typed_letter_gets_a_slider_that_moves_the_run(lab):
    lab.set_scene(scene([], [0, 2], 1))
    expect(lab.field("Parameters")).to_have_count(0)
    lab.field(BOX).fill("y = tan(t°) x")
    lab.press("Add a slider for t")
    assert (value(lab, "t"), lab.scene["sets"][0]["formula"]) == (30, "y = tan(t°) x")
    slide(lab, "t", 0.2, -0.1, release=False)
    assert end(lab) == [0, 0]
    lab.page.mouse.up()
    lab.type("t value", "45")
    assert end(lab) == pytest.approx([1, 1])
    lab.press("Undo", "Undo")
    assert value(lab, "t") == 30
    lab.press("Undo")
    assert (lab.scene["sets"], slider(lab, "t").count()) == ([], 0)


def test_enter_adds_the_offered_sliders_and_the_set_as_one_edit(lab):
    lab.set_scene(scene([], [0, 5]))
    empty = lab.scene
    lab.field(BOX).fill("y <= m x + b")
    expect(lab.button("Add sliders for m, b")).to_be_visible()
    lab.field(BOX).blur()
    lab.settle()
    assert lab.scene == empty
    lab.field(BOX).focus()
    lab.key("Enter")
    assert (list(lab.scene["parameters"]), len(lab.scene["sets"])) == (["m", "b"], 1)
    expect(lab.field(BOX)).to_have_value("")
    lab.press("Undo")
    assert lab.scene == empty
    lab.type(BOX, "y <= n x")  # before any offer has shown
    expect(slider(lab, "n")).to_be_visible()


def test_a_letter_in_a_number_box_starts_at_its_number(lab):
    lab.set_scene(scene([ball([0, 0], 2)], [4, 0]))
    lab.press("Edit Q₁")
    lab.type("Radius", "r")
    expect(lab.page.get_by_role("alert")).to_contain_text("“r” is not a known name")
    lab.key("Enter")
    assert (lab.scene["sets"][0]["radius"], value(lab)) == ("r", 2)
    lab.type("λ value", "r/4")
    assert (lab.scene["relaxation"], slider(lab, "λ").count()) == ("r/4", 0)
    lab.press("Bounds of r")
    lab.field("r max").select_text()
    lab.page.keyboard.type("100", delay=60)
    lab.key("Enter")
    assert lab.scene["parameters"]["r"] == {"value": 2, "min": 0, "max": 100}


def test_an_invalid_value_keeps_the_last_good_picture(lab):
    lab.set_scene(RADIUS)
    slide(lab, "r", 0.75, 0.5, 0)
    expect(lab.page.get_by_role("alert")).to_contain_text("At r = −1, set 1, radius")
    assert (value(lab), end(lab)) == (1, [1, 0])
    slide(lab, "r", 1)
    expect(lab.page.get_by_role("alert")).to_have_count(0)
    assert end(lab) == [3, 0]


def test_an_animation_is_one_undo_step_and_gives_way_to_an_edit(lab):
    lab.set_scene(RADIUS)
    lab.button("Animate r").click()
    lab.until("gbip.getScene().parameters.r.value === 3")
    lab.until("gbip.getScene().parameters.r.value < 2")
    lab.type("Start x⁰ x", "5")
    expect(lab.button("Animate r")).to_have_attribute("aria-pressed", "false")
    assert lab.scene["x0"] == [5, 0]
    lab.press("Undo", "Undo")
    assert (value(lab), lab.scene["x0"]) == (2, [4, 0])


def test_a_drag_moves_a_bare_parameter_and_spares_an_expression(lab):
    lab.set_scene(RADIUS | {"x0": ["2r", "r/2"], "view": {"center": [0, 0], "size": 5}})
    lab.click([0, 0])
    lab.drag([2, 0], [1.5, 0])
    assert (lab.scene["sets"][0]["radius"], value(lab)) == ("r", 1.5)
    lab.drag([3, 0.75], [3, 3])
    expect(lab.page.locator(".notices")).to_contain_text("would overwrite “r/2”")
    lab.key("ArrowUp")
    assert lab.scene["x0"] == ["2r", "r/2"]


def test_parameters_go_along_to_space_links_files_and_the_projector(lab, visit, tmp_path):
    lab.set_scene(RADIUS)
    lab.press("3D")
    lab.type("r value", "3")
    lab.reload()
    assert (lab.scene["sets"], end(lab)) == ([ball([0, 0, 0], "r")], [3, 0, 0])
    exported = visit(lab.export("HTML page that works offline", tmp_path).as_uri())
    expect(exported.page.get_by_text("r = 3")).to_be_visible()
    phone = visit(lab.share(), viewport={"width": 390, "height": 760})
    slide(phone, "r", 0.5)
    assert end(phone) == [1, 0, 0]
    lab.key("Escape")
    lab.press("Present")
    slide(lab, "r", 0.5)
    assert value(lab) == 1


def test_a_lesson_frees_the_slider_alone(lab, tmp_path):
    task = {"goals": [{"that": "distance_to_Q", "below": 1.2}], "may_change": ["parameters"]}
    pages = [{"text": "Grow it.", "scene": RADIUS, "task": task}] * 2
    (path := tmp_path / "lesson.json").write_text(json.dumps({"title": "Grow", "pages": pages}))
    lab.open_file(path)
    lab.press("All controls")
    expect(lab.button("Edit Q₁")).to_be_disabled()
    expect(lab.button("Next")).to_be_disabled()
    slide(lab, "r", 1)
    expect(lab.button("Next")).to_be_enabled()


def test_a_copy_lies_under_its_set_and_can_be_switched_off(lab):
    lab.set_scene(scene([ball([0, 0], 2), half([0, 1], 1)], [4, 0], control="simultaneous"))
    lab.press("Edit Q₁", "Duplicate")
    opened = []
    for _ in range(4):
        lab.click([0.3, -0.5])
        opened.append(lab.page.locator(".card [aria-expanded=true] b").text_content())
    assert opened == ["Q₃", "Q₁", "Q₂", "Q₃"]
    lab.press("Switch off")
    assert lab.state["iterates"][1] == [3, 0]
    lab.choose("Control", "Dominant")
    lab.field("Large weight").get_by_role("button", name="Q₂").click()
    lab.settle()
    assert lab.state["iterates"][2] == [2.75, 0]


def test_the_orthant_is_typed_drawn_and_dragged(lab):
    lab.set_scene(scene([], [-3, -2], view={"center": [0, 0], "size": 5}))
    blank = lab.color_at([3.3, 2.3])
    lab.type(BOX, "x ∈ [0, ∞)²")
    assert (lab.color_at([3.3, 2.3]) != blank).any()
    lab.drag([0, 3], [1, 2])
    assert lab.scene["sets"][0]["lower"] == pytest.approx([1, -1], abs=0.03)
    expect(lab.field("Upper x")).to_have_value("inf")
