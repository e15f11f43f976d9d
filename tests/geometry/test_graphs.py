import numpy as np
import pytest

from gbip_lab.geometry.graphs import graph
from gbip_lab.geometry.window import Window
from gbip_lab.scenes.scene import read_scene

from ..builders import level, scene
from .test_typed_sets import surface_area

WINDOW = Window((0.1, -0.07, 0), 3)


def graph_of(formula):
    (cutter,) = read_scene(scene([level(formula)], [1, 1])).problem.family.cutters
    (patch,) = graph(cutter, 1, WINDOW).patches
    return cutter, WINDOW.world(patch.vertices), patch


@pytest.mark.parametrize(
    ("formula", "shadow"),
    [
        ("sqrt(4 - x^2 - y^2) <= 1", 4 * np.pi),
        ("ln(x) <= 0", 6 * (3.1 - np.exp(-3))),
        ("0.01/x <= 0", 6 * (6 - 0.02 / 3)),
        ("tan(x) <= 0", 6 * (6 - 4 * np.arctan(1 / 3))),
        ("1000 |x| <= 500", 6 * 0.012),
        ("max(|x|, |y|) <= 1", 36),
    ],
)
def test_a_graph_covers_all_of_the_floor_where_f_is_in_view(formula, shadow):
    cutter, vertices, patch = graph_of(formula)
    assert surface_area(vertices[patch.triangles] * [1, 1, 0]) == pytest.approx(shadow, rel=2e-3)
    np.testing.assert_allclose(vertices[:, 2], cutter.violation(vertices[:, :2]), atol=1e-6)


def test_creases_are_edges_and_nothing_else_inside_is():
    _, vertices, patch = graph_of("max(|x|, |y|) <= 1")
    middles = vertices[patch.edges].mean(axis=1)
    x, y, _ = middles[abs(WINDOW.local(middles)).max(axis=1) < 0.999].T
    assert len(x) > 100
    np.testing.assert_allclose(abs(x), abs(y), atol=1e-4)
