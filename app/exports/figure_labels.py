"""Keep a figure's labels apart, since Plotly prints each where it is told to."""

import re

import numpy as np

from gbip_core.extending import Array

from ..scenes.model import Json

CORNERS = {
    "top right": (1, 1),
    "bottom right": (1, -1),
    "top left": (-1, 1),
    "bottom left": (-1, -1),
}
LETTER = np.array([7.0, 16.0])  # its width and height, in pixels


def place_labels(traces: list[Json], pixel: float) -> None:
    """Each takes the first free corner of its point, or is left out. The iterates choose first.

    `pixel` is a pixel's length. In space the camera is the reader's, so this looks from above.
    """
    taken: list[tuple[Array, Array]] = []
    seen = set()
    labelled = [trace for trace in traces if trace.get("text") and trace["x"]]
    for trace in sorted(labelled, key=lambda trace: trace["name"] not in ("start", "iterate")):
        text, at = trace["text"], np.array([trace["x"][0], trace["y"][0]])
        half = LETTER * [len(re.sub("<.*?>", "", text)), 1] * pixel / 2
        free = [
            name
            for name, way in CORNERS.items()
            if not any((abs(at + way * half - c) < 0.99 * (half + h)).all() for c, h in taken)
        ]
        if free and (text, *at) not in seen:
            trace["textposition"] = free[0]
            taken.append((at + CORNERS[free[0]] * half, half))
            seen.add((text, *at))
        else:
            trace["text"] = ""
