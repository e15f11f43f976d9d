"""The stage in 3D, in headless Chromium without a GPU, at 1366×768."""

from collections.abc import Iterator

import numpy as np
from playwright.sync_api import Browser, sync_playwright

import gbip_lab
from tests import chromium, servers

from .page import opened, wiggle
from .timing import Row

# For each example, a set and a point inside it, at which it is taken hold of.
HELD = {"space": ("Q₁", [0.9, 0, 0.4]), "solids": ("Q₂", [2.2, 0.6, -0.3])}
BACKGROUND = 1000, 600
SLOWLY = {"relaxation": 0.2, "stop": {"max_steps": 200}}


def orbiting(browser: Browser, address: str, name: str) -> Row:
    with opened(browser, address) as lab:
        lab.set_scene(gbip_lab.example(name) | SLOWLY)
        lab.press("Play")
        lab.stop_listening()
        played = lab.page.evaluate("probe.frameRate(4000)")
        lab.page.mouse.move(*BACKGROUND)
        lab.page.mouse.down()
        orbited = lab.page.evaluate("(from) => probe.orbitRate(from, 6000)", BACKGROUND)
        assert lab.state["playing"]
    measured = f"{orbited:.0f} frames a second; play alone {played:.0f}"
    return Row(f"Orbit while playing, `{name}`", measured)


def _delay(browser: Browser, address: str, name: str, drags_set: bool) -> float:
    with opened(browser, address) as lab:
        lab.set_scene(fields := gbip_lab.example(name))
        label, point = HELD[name] if drags_set else (None, fields["x0"])
        if label:
            lab.press(f"Edit {label}")
        lab.settle()
        lab.stop_listening()
        delay = wiggle(lab.page, *lab.pixel(point))[1]
        assert np.array_equal(lab.scene["x0"], fields["x0"]) == drags_set
        return delay


def dragging(browser: Browser, address: str, name: str) -> Row:
    start, one_set = (_delay(browser, address, name, drags_set) for drags_set in (False, True))
    measured = f"{one_set / start:.1f}×: {one_set:.0f} ms against {start:.0f}"
    return Row(f"Drag a set in 3D, `{name}`", measured)


def rows() -> Iterator[Row]:
    with sync_playwright() as playwright, servers.gbip() as address:
        browser = chromium.launch(playwright)
        for measure in orbiting, dragging:
            yield from (measure(browser, address, name) for name in HELD)
