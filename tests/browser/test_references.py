"""The painter against reference pictures. Set GBIP_NEW_REFERENCES=1 to take them anew."""

import io
import os
from pathlib import Path

import numpy as np
import pytest
from PIL import Image

import gbip_lab

from .random_scenes import random_scene

FOLDER = Path(__file__).with_name("references")
# Fonts differ between machines, so text is left out, and the stage gets a size of its own.
NO_TEXT = """Object.assign(CanvasRenderingContext2D.prototype, {
  fillText() {}, strokeText() {}, measureText: (text) => ({ width: 7 * text.length }),
})"""
BARE = """.stage { position: fixed !important; inset: 0 auto auto 0; z-index: 9;
  width: 640px; height: 480px; font-size: 14px !important }
.bars, .terms { display: none !important }"""
PICTURES = {
    "whole-step": (gbip_lab.example("two-discs"), {"step": 1}),
    "relax": (gbip_lab.example("two-discs"), {"step": 1, "explain": True, "stage": "relax"}),
    "level-set": (random_scene(0, 2), {"step": 2}),
    "space": (random_scene(4, 3), {"step": 2}),
}


@pytest.mark.parametrize("name", PICTURES)
def test_the_stage_looks_as_it_did(visit, name):
    scene, view = PICTURES[name]
    lab = visit(reduced_motion="reduce")
    lab.page.add_init_script(NO_TEXT)
    lab.reload()
    lab.page.add_style_tag(content=BARE)
    lab.set_scene(scene | {"view": {}})
    lab.set_scene(scene | {"view": view | {"follow": True}})
    lab.settle()
    lab.page.wait_for_timeout(800)  # space is painted in full once it rests
    taken = Image.open(io.BytesIO(lab.page.locator(".stage").screenshot())).convert("RGB")
    path = FOLDER / f"{name}.png"
    if os.environ.get("GBIP_NEW_REFERENCES"):
        taken.save(path, optimize=True)
    # In blocks of 4 × 4 pixels, which forgives another browser's smoothing.
    now, then = (np.array(image.reduce(4), int) for image in (taken, Image.open(path)))
    assert (abs(now - then).max(axis=2) > 12).sum() <= 8
