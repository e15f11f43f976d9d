"""What the page says and offers before anything is touched."""

import numpy as np
import pytest
from playwright.sync_api import expect

from gbip_lab.examples.gallery import GROUPS

from ..builders import DISC, scene

SCREENS = [{"width": 1366, "height": 768}, {"width": 390, "height": 844}]
OVERVIEW = 160  # pixels of the stage's top left corner
CONTROLS = "button, input, select, textarea, summary"
TAB_STOPS = f"{CONTROLS}, [tabindex='0']"


@pytest.mark.parametrize("screen", SCREENS)
def test_the_first_step_is_large_and_clear_of_the_overview(visit, address, screen):
    lab = visit(address, viewport=screen)
    box = lab.page.locator(".stage").bounding_box()
    corner, size = np.array([box["x"], box["y"]]), np.array([box["width"], box["height"]])
    x0, x1 = (lab.pixel(x) - corner for x in lab.state["iterates"][:2])
    step = np.linspace(x0, x1, 12)
    assert np.linalg.norm(x1 - x0) > size.min() / 4
    assert ((step > 16) & (step < size - 16)).all()
    assert (step.max(axis=1) > OVERVIEW).all()


@pytest.mark.parametrize(("screen", "crowded"), [(SCREENS[0], (53, 83)), (SCREENS[1], (52, 82))])
def test_the_first_screen_has_few_controls(visit, address, screen, crowded):
    """`crowded` is what a first screen had that newcomers found too full."""
    page = visit(address, viewport=screen).page
    for selector, count in zip((CONTROLS, TAB_STOPS), crowded, strict=True):
        assert 0 < page.locator(selector).filter(visible=True).count() < count


@pytest.mark.parametrize("screen", SCREENS)
def test_the_header_says_what_is_open_and_what_is_sought(visit, address, screen):
    lab = visit(address, viewport=screen)
    header, stage = lab.page.get_by_role("banner"), lab.page.locator(".stage")
    for text in "Two discs", "Find a point that lies in every set":
        expect(header.get_by_text(text)).to_be_in_viewport(ratio=1)
    box = stage.bounding_box()
    lab.drag(lab.scene["x0"], [2, 5])
    expect(header).to_contain_text("Two discs (edited)")
    assert stage.bounding_box() == box
    lab.set_scene(scene([DISC], [4, 0], title="A very long title " * 8))
    expect(header).to_contain_text("A very long title")
    expect(header).not_to_contain_text("edited")
    assert stage.bounding_box() == box


def test_the_ending_is_a_forecast_until_the_last_step(visit, address):
    lab = visit(address)
    ending, last = lab.page.locator(".ending"), len(lab.state["iterates"]) - 1
    expect(ending).to_contain_text(f"The run will reach Q at step {last}")
    lab.key("End")
    expect(ending).to_contain_text("Reached Q")
    lab.press("Back")
    expect(ending).to_contain_text("will reach Q")


def test_the_checklist_opens_when_asked_or_when_a_hypothesis_fails(visit, address):
    lab = visit(address)
    lines = lab.field("Theorem 5.1").get_by_role("listitem")
    for count in 0, 7:
        expect(lines).to_have_count(count)
        lab.unfold("Every hypothesis holds")
    expect(lines).to_have_count(0)
    lab.type("Strength value", "5")
    expect(lines.first).to_contain_text("Perturbations stay in their balls: fails")
    expect(lines.first).to_be_in_viewport(ratio=1)


def test_sigma_shows_once_it_is_set_and_stays_under_the_hand(visit, address):
    lab = visit(address)
    expect(lab.field("σ value")).to_have_count(0)
    lab.set_scene(scene([DISC], [4, 0], sigma=5))
    expect(lab.field("σ value")).to_have_value("5")
    lab.press("auto")
    expect(lab.button("auto")).to_be_focused()
    assert lab.scene["sigma"] == "auto"


def test_the_gallery_shows_all_its_groups_at_once(lab):
    lab.press("Examples")
    for title, names in GROUPS.items():
        group = lab.page.get_by_role("group", name=title)
        expect(group.get_by_role("button")).to_have_count(len(names))
        expect(group).to_be_in_viewport(ratio=1)
    lab.check_access()
