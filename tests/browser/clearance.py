"""Checks that nothing on the stage stands on the step, or on anything else that has words."""

from itertools import combinations

import numpy as np

BARS = "(bars) => bars.map((bar) => bar.getBoundingClientRect().toJSON())"


def _corners(box, origin=0):
    return np.array([[box["left"], box["top"]], [box["right"], box["bottom"]]]) - origin


def _holds(corners, points):
    low, high = corners
    return ((low < points) & (points < high)).all(axis=1).any()


def _overlap(first, second):
    return (np.maximum(first[0], second[0]) < np.minimum(first[1], second[1])).all()


def step_points(lab):
    """xᵏ, xᵏ⁺¹ and the images, in the stage's pixels."""
    state, marks = lab.state, lab.page.evaluate("gbip._marks()")
    images = [mark["at"] for mark in marks if (mark["kind"], mark["role"]) == ("point", "image")]
    points = [*state["iterates"][state["k"] : state["k"] + 2], *images]
    pixels = lab.page.evaluate("(points) => points.map((point) => gbip.toScreen(point))", points)
    return np.array(pixels) - lab.stage_box()[0]


def check_clearance(lab):
    covers, (corner, size), points = lab.covers(), lab.stage_box(), step_points(lab)
    boxes = {f"{i} {label['text']}": label["box"] for i, label in enumerate(covers["labels"])}
    boxes |= {"overview": covers["overview"], "lens": (covers["lens"] or {}).get("box")}
    boxes = {name: _corners(box) for name, box in boxes.items() if box}
    bars = lab.page.locator(".stage .bar").evaluate_all(BARS)
    boxes |= {f"bar {i}": _corners(bar, corner) for i, bar in enumerate(bars)}
    assert ((points > 8) & (points < size - 8)).all()
    assert [name for name, box in boxes.items() if _holds(box, points)] == []
    assert [(a, b) for a, b in combinations(boxes, 2) if _overlap(boxes[a], boxes[b])] == []


def check_lens_is_tied(lab, spot):
    """Two lines run from a ring round `spot` to two of the lens's corners."""
    lens, spot = lab.covers()["lens"], lab.pixel(spot) - lab.stage_box()[0]
    (left, top), (right, bottom) = _corners(lens["box"])
    starts, ends = np.transpose(lens["ties"], (1, 0, 2))
    assert np.allclose(np.linalg.norm(starts - spot, axis=1), lens["ring"])
    assert lens["ring"] < 35
    assert all(x in (left, right) and y in (top, bottom) for x, y in ends)
    assert (ends[0] != ends[1]).any()
    assert lens["ballRadius"] > 30
