import pytest
from numpy.testing import assert_allclose
from playwright.sync_api import expect

from ..builders import scene, two_lines

LINES = scene(two_lines(30), [3, 1], view={"center": [1, 0], "size": 3})


@pytest.fixture
def compare(lab):
    lab.set_scene(LINES)
    lab.tab("Compare")
    return lab


def test_a_race_follows_a_drag_and_any_variant_can_be_used(compare):
    lab, table = compare, compare.page.locator("table.race")
    lab.press("Pin this method")
    lab.type("Name of variant 1", "<b>mine</b>")
    lab.press("Add the usual rivals")
    expect(table).to_contain_text("×0.75 a sweep")
    expect(table).to_contain_text("×0.933 a step")
    expect(lab.page.get_by_text("band of 41 seeds")).to_be_visible()
    lab.choose("Count", "cutter evaluations")
    expect(lab.page.locator(".xtitle")).to_have_text("cutter evaluations")

    lab.drag([3, 1], [2, -2], release=False)
    assert_allclose(
        [path["at"][0] for path in lab.marks("path", "variant")], [[2, -2]] * 4, atol=0.02
    )
    lab.page.mouse.up()
    lab.button("use").first.click()
    lab.until("gbip.getScene().control.type === 'simultaneous'")
    assert lab.scene["variants"][0]["name"] == "<b>mine</b>"


def test_a_click_on_the_sweep_sets_the_relaxation(compare):
    lab = compare
    lab.press("λ sweep")
    lab.page.get_by_role("button", name="best λ = 1.35").click()
    lab.until("gbip.getScene().relaxation === 1.35")
    box = lab.page.locator(".nsewdrag").bounding_box()
    lab.page.mouse.move(box["x"] + 0.9 * box["width"], box["y"] + 10)
    expect(lab.page.locator(".hovertext")).to_be_visible()
    lab.page.mouse.down()
    lab.page.mouse.up()
    lab.until("gbip.getScene().relaxation > 1.6")


def test_the_map_colours_the_stage_and_a_click_moves_the_start(compare):
    lab = compare
    lab.type("λ value", "1.35")
    lab.press("Start map")
    expect(lab.page.get_by_text("The steps needed")).to_be_visible()
    expect(lab.page.locator(".progress")).to_have_count(0)
    lab.settle()
    assert lab.color_at([-1.2, 1.7]).sum() < 650
    lab.press("Where it ends")
    lab.click([2, -2])
    assert_allclose(lab.scene["x0"], [2, -2], atol=0.02)
    lab.tab("This run")
    assert lab.color_at([-1.2, 1.7]).sum() > 750
