"""Typed controls against the built-in ones that they imitate."""

from collections.abc import Iterator
from typing import Any

import numpy as np

from gbip_lab.scenes.scene import read_scene

from .timing import Row, seconds

STEPS = 1000
# The discs have no common point, so no step is idle.
DISCS = [{"type": "ball", "center": [4 * i, i % 2], "radius": 1.5} for i in range(3)]
IMITATIONS: list[tuple[Any, Any, str]] = [
    ("simultaneous", "1 + 0k", "average"),
    ("random", "1 + 0k", "draw"),
    ("remotest", "d", "largest"),
    ({"type": "dominant", "set": 1}, ["3k + 1", 1, 1], "average"),
    ({"type": "fading", "sets": [3]}, ["3 - 0.5^k", "3 - 0.5^k", "2 * 0.5^k"], "average"),
]


def rows() -> Iterator[Row]:
    fields = {"sets": DISCS, "x0": [-4, 5], "stop": {"max_steps": STEPS}}
    for control, share, use in IMITATIONS:
        typed = {"type": "formula", "share": share, "use": use}
        scenes = [read_scene(fields | {"control": choice}) for choice in (typed, control)]
        ours, theirs = (scene.setup().run for scene in scenes)
        np.testing.assert_allclose(ours().iterates, theirs().iterates, atol=1e-9)
        mine, other = (1e6 * t / STEPS for t in seconds(ours, theirs))
        measured = f"{mine / other:.1f}× ({mine:.1f} µs a step against {other:.1f})"
        yield Row(f"A typed control like {scenes[1].control.label}", measured)
