"""Take the README's pictures from the running page."""

import io
from collections.abc import Iterator
from pathlib import Path

import numpy as np
from PIL import Image
from playwright.sync_api import sync_playwright

from tests import chromium, servers
from tests.browser.lab import Lab

FOLDER = Path(__file__).with_name("images")
FRAME_MS = 80


def film(lab: Lab) -> Iterator[bytes]:
    """The page's clock is moved by hand, so frames are even however slow a screenshot is."""
    page = lab.page
    page.clock.pause_at(page.evaluate("Date.now()") / 1000 + 1)

    def frames(count: int) -> Iterator[bytes]:
        for _ in range(count):
            page.clock.run_for(FRAME_MS)
            yield page.screenshot()

    yield from frames(24)
    for _ in range(8):
        page.keyboard.press("ArrowRight")
        yield from frames(24)
    page.keyboard.press("s")
    for _ in range(3):
        page.keyboard.press("ArrowRight")
        yield from frames(24)


def save_animation(shots: list[bytes], path: Path) -> None:
    frames = [Image.open(io.BytesIO(shot)).convert("RGB") for shot in shots]
    # With one palette, a frame stores only what changed.
    sample = Image.fromarray(np.vstack([np.array(frame) for frame in frames[::15]]))
    palette = sample.quantize(255, Image.Quantize.MAXCOVERAGE, kmeans=1)
    first, *rest = (frame.quantize(palette=palette, dither=Image.Dither.NONE) for frame in frames)
    first.save(path, save_all=True, append_images=rest, duration=FRAME_MS, loop=0)


with sync_playwright() as playwright, servers.gbip() as address:
    browser = chromium.launch(playwright)
    lab = Lab(browser.new_page(viewport={"width": 1440, "height": 860}), address)
    lab.page.locator(".nsewdrag").wait_for()
    lab.press("Step")
    lab.page.mouse.move(0, 0)
    lab.page.wait_for_timeout(3000)
    lab.page.screenshot(path=FOLDER / "page.png")

    page = browser.new_page(viewport={"width": 1000, "height": 640})
    page.clock.install()
    lab = Lab(page, address)
    lab.key("p", "s")
    save_animation(list(film(lab)), FOLDER / "steps.gif")
