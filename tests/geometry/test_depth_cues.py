import numpy as np
import pytest
import shapely

from gbip_lab.drawing.picture import Picture
from gbip_lab.scenes.scene import read_scene
from gbip_lab.scenes.view import View

from ..builders import ball, half, level, line, scene

HALF = 3.1  # of the cube that this view draws
VIEW = View(center=(0, 0, 0), size=5)
BALL = ball([0, 0, 0], 2)
BOX = {"type": "box", "lower": [-1, -1, -1], "upper": [1, 1, 1]}


def drawn(sets, known=(), **options):
    picture = Picture(read_scene(scene(sets, [3, 3, 3], 3)), VIEW, **options)
    return picture.dump(known)["stage"]["backdrops"][0]["shapes"]


def region(role, shapes):
    return next(shape["region"] for shape in shapes if shape["role"] == role)


@pytest.mark.parametrize(
    ("sets", "total"),
    [
        ([BALL, half([0, 0, 1], 1.2)], 3.2 * np.pi),
        ([line([0, 0, 1], 1.2), BALL], 3.2 * np.pi),
        ([BALL, ball([0, 2.4, 0], 2)], 3.2 * np.pi),
        ([level("z >= x^2 + y^2"), half([0, 0, 1], 1)], 2 * np.pi),
        ([line([1, 0, 0], 0.3), line([0, 1, 0], 0.4)], 2 * HALF),
        ([BOX, half([0, 0, 1], 0.5)], 8),
        ([BOX, ball([1, 1, 1], 1)], 1.5 * np.pi),
        ([BALL, ball([0, 0, 0], 1)], 0),
        ([BALL, BALL], 0),
    ],
    ids=str,
)
def test_seams_have_the_right_length_and_lie_in_both_sets(sets, total):
    lines = [HALF * line for line in region("seam", drawn(sets))["lines"]]
    lengths = [np.linalg.norm(np.diff(line, axis=0), axis=1).sum() for line in lines]
    assert sum(lengths) == pytest.approx(total, rel=0.02)
    assert len(lines) <= 6  # whole curves, which can be dashed
    family = read_scene(scene(sets, [3, 3, 3])).problem.family
    assert all(family.distances(line).max() < 0.02 for line in lines)


@pytest.mark.parametrize(
    ("solid", "area", "is_spoked"),
    [(BALL, 4 * np.pi, True), (level("(sqrt(x^2 + y^2) - 2)^2 + z^2 <= 0.25"), 4 * np.pi, False)],
)
def test_a_flat_face_has_few_triangles_unless_they_would_fill_a_hole(solid, area, is_spoked):
    shapes = drawn([solid, line([0, 0, 1], 0)])
    (face,) = region("q", shapes)["patches"]
    a, b, c = HALF * face["vertices"][face["triangles"].T]
    assert np.linalg.norm(np.cross(b - a, c - a), axis=1).sum() / 2 == pytest.approx(area, rel=0.02)
    assert (len(face["triangles"]) == len(face["edges"])) == is_spoked


def winds_round(rings, point):
    turns = [np.unwrap(np.angle((ring - point) @ [1, 1j])) for ring in rings]
    return abs(sum(angles[-1] - angles[0] for angles in turns)) > 1


@pytest.mark.parametrize(
    ("sets", "inner", "outer"),
    [
        ([BALL], 0, 2),
        ([BALL, half([0, 0, -1], -1.2)], 0, 1.6),
        ([BALL, half([0, 0, 1], -1.2)], 0, 1.6),
        ([BALL, line([0, 0, 1], 1.2)], 0, 1.6),
        ([BALL, level("x^2 + y^2 >= 1")], 1, 2),
        ([BALL, level("|z| >= 1.2")], 0, 1.6),
    ],
    ids=str,
)
def test_q_casts_the_shadow_of_its_outline(sets, inner, outer):
    rings = [HALF * ring for ring in region("q", drawn(sets))["shadow"]]
    assert all(shapely.LineString(ring).is_closed for ring in rings)
    for point in np.random.default_rng(0).uniform(-2.2, 2.2, (150, 2)):
        radius = np.linalg.norm(point)
        if min(abs(radius - inner), abs(radius - outer)) > 0.05:
            assert winds_round(rings, point) == (inner < radius < outer)


def test_a_drag_sketches_what_it_changes_and_its_end_draws_that_in_full():
    def keys(shapes):
        return [shape["key"] for shape in shapes]

    def sent(shapes):
        return [shape["label"] for shape in shapes if "region" in shape]

    bowl, moved = level("z >= x^2 + y^2"), ball([0.5, 0, 0], 2)
    during = drawn([moved, bowl], keys(drawn([BALL, bowl])), purpose="drag", is_edited=True)
    after = drawn([moved, bowl], keys(during), is_edited=True)
    assert sent(during) == sent(after) == ["Q_{1}", "", "Q"]
    assert not region("seam", during)["lines"]
    assert region("seam", after)["lines"]
    rough, full = (
        HALF * np.concatenate([patch["vertices"] for patch in region("q", shapes)["patches"]])
        for shapes in (during, after)
    )
    assert len(rough) < len(full) / 2
    assert read_scene(scene([moved, bowl], [3, 3, 3])).problem.family.distances(rough).max() < 0.03
