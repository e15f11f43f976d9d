"""A student types a control, and finds where its run stops reaching Q."""

import math

import pytest
from playwright.sync_api import expect


def test_the_p_at_which_the_run_stops_reaching_q(visit):
    lab = visit()
    lab.set_scene({"sets": [], "x0": [3, 3]})
    lab.type("Type an inequality", "x <= 0")
    lab.type("Type an inequality", "y <= 0")
    lab.choose("Control", "Formula")
    lab.press("one for each set")
    lab.type("Share of Q₂", "1/(k + 1)^p")
    lab.key("Enter")  # which adds the slider
    theorem = lab.page.get_by_role("region", name="Theorem 5.1")
    expect(theorem).to_contain_text("Q₂: in Î")
    expect(theorem.get_by_role("img", name="weights summed so far")).to_be_in_viewport()

    lab.page.get_by_role("slider", name="p", exact=True).focus()
    lab.key("ArrowRight")
    assert lab.scene["parameters"]["p"]["value"] == 1.1
    expect(theorem).to_contain_text("Q₂: not in Îthe weight shrinks like 1/k1.1")
    expect(theorem).to_contain_text("where Q̂ = Q₁")
    assert lab.color_at([-1, 2])[2] < 220  # Q̂ is tinted gold beyond Q
    lab.check_access()

    lab.press("most violated")
    expect(theorem).to_contain_text("so that point is in Q")
    lab.press("Undo")
    lab.reload()
    assert lab.scene["control"]["share"] == ["1", "1/(k + 1)^p"]
    height = 3 * math.prod(1 - 1 / (1 + (k + 1) ** 1.1) for k in range(200))
    assert lab.state["iterates"][-1] == pytest.approx([0, height])
