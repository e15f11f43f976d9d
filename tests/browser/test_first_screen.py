"""What the page says and offers before anything is touched."""

import numpy as np
import pytest

SCREENS = [{"width": 1366, "height": 768}, {"width": 390, "height": 844}]
OVERVIEW = 160  # pixels of the stage's top left corner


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
