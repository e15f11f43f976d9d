import numpy as np
import pytest
import shapely

from gbip_lab.drawing.backdrop import meet
from gbip_lab.geometry.window import Window
from gbip_lab.scenes.scene import read_scene

from ..builders import DISC, ball, every_type, half, level, line, scene

FLAT = {"type": "polytope", "vertices": [[0, 0, 1], [2, 0, 0], [0, 2, 0]]}


def region_of(sets, window, capped=False):
    problem = read_scene(scene(sets, [1] * len(window.center))).problem
    return meet(problem.family.cutters, window, problem.nearest.point, capped), problem.family


def boundary_gaps(cutter, points, normals):
    """How far points are from the boundary: each is in the set, and a step outward leaves it."""
    with np.errstate(all="ignore"):
        outside = np.linalg.norm(cutter.tightest.move(points + 0.01 * normals), axis=1)
        return np.maximum(np.linalg.norm(cutter.tightest.move(points), axis=1), 0.002 - outside)


@pytest.mark.parametrize(
    "fields",
    [*every_type(3)[:-1], FLAT, level("z >= x^2 + y^2"), level("x^4 + y^4 + z^4 <= 2")],
    ids=str,
)
@pytest.mark.parametrize("half_side", [3, 1.2])
def test_mesh_vertices_lie_on_their_sets_boundary(fields, half_side):
    window = Window((0.3, -0.2, 0.1), half_side)
    region, family = region_of([fields], window)
    assert region.patches
    for patch in region.patches:
        assert (
            boundary_gaps(family.cutters[0], window.world(patch.vertices), patch.normals).max()
            < 1e-5
        )
        assert np.abs(patch.vertices).max() < 1.01
        assert patch.triangles.max() < len(patch.vertices)


def test_q_in_space_is_a_closed_solid_with_the_right_area():
    window = Window((0, 0, 0), 2)
    region, family = region_of([ball([0, 0, 0], 1), half([0, 0, 1], 0)], window, capped=True)
    corners = np.concatenate([window.world(p.vertices)[p.triangles] for p in region.patches])
    area = (
        np.linalg.norm(
            np.cross(corners[:, 1] - corners[:, 0], corners[:, 2] - corners[:, 0]), axis=1
        ).sum()
        / 2
    )
    assert area == pytest.approx(3 * np.pi, rel=0.01)
    assert family.distances(corners).max() < 5e-3


def test_each_edge_of_a_solid_is_given_once():
    window = Window((0, 0, 0), 2)
    box = {"type": "box", "lower": [0, 0, 0], "upper": [1, 1, 1]}
    for sets, total in ([box], 12), ([ball([0, 0, 0], 1), half([0, 0, 1], 0.6)], 1.6 * np.pi):
        patches = region_of(sets, window, capped=True)[0].patches
        ends = np.concatenate([window.world(p.vertices)[p.edges] for p in patches])
        assert np.linalg.norm(ends[:, 0] - ends[:, 1], axis=1).sum() == pytest.approx(total, 0.01)


def test_q_may_be_a_plane_a_line_or_a_point():
    window, planes = (
        Window((0, 0, 0), 4),
        [line([1, 1, 0], 2), line([0, 1, 1], 3), line([1, 0, 1], 3)],
    )
    (sheet, _), (rod, family), (dot, _) = (region_of(planes[:m], window) for m in (1, 2, 3))
    assert [patch.kind for patch in sheet.patches] == ["sheet"]
    assert family.distances(window.world(rod.lines[0])).max() < 1e-9
    np.testing.assert_allclose(window.world(dot.dots[0]), [1, 1, 2])


@pytest.mark.parametrize(
    ("sets", "area"),
    [
        ([DISC], np.pi),
        ([level("x^2/4 + y^2 <= 1")], 2 * np.pi),
        ([level("x^2 + y^2 >= 1")], 36 - np.pi),
        ([level("|x| + |y| <= 1")], 2),
        ([DISC, half([1, 0], 0), half([0, 1], 0)], np.pi / 4),
        ([{"type": "l1ball", "center": [0, 0], "radius": 2}], 8),
    ],
)
def test_areas_in_the_plane(sets, area):
    region, _ = region_of(sets, Window((0, 0), 3))
    shell, *holes = (9 * shapely.Polygon(ring).area for ring in region.rings)
    assert shell - sum(holes) == pytest.approx(area, rel=0.005)


@pytest.mark.parametrize("fields", [half([1, 0], 1), DISC, level("x^2 + y^2 <= 1")], ids=str)
@pytest.mark.parametrize("half_side", [1e-3, 1e-9])
def test_an_edge_halves_a_tiny_window(fields, half_side):
    region, _ = region_of([fields], Window((1, 0), half_side))
    assert shapely.Polygon(region.rings[0]).area == pytest.approx(2, rel=0.005)


def test_a_half_space_fills_a_huge_window_and_a_disc_is_a_dot():
    window = Window((0, 0), 1e9)
    assert shapely.Polygon(region_of([half([1, 1], 0)], window)[0].rings[0]).area == pytest.approx(
        2
    )
    assert region_of([DISC], window)[0].dots
