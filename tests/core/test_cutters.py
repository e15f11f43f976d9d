"""One harness for every cutter, and one for every projection."""

from itertools import combinations, product

import numpy as np
import pytest
from numpy.testing import assert_allclose
from scipy.optimize import brentq

import gbip_core as gbip
from gbip_core.family import Family


def hull_projection(vertices):
    """Try the affine span of every few vertices, and keep the nearest point that is in the hull."""
    vertices = np.array(vertices, dtype=float)

    def project(x):
        found = []
        for count in range(1, len(x) + 2):
            for first, *others in combinations(vertices, count):
                edges = np.array(others).reshape(-1, len(x)) - first
                shares = np.linalg.lstsq(edges.T, x - first)[0]
                if (shares >= 0).all() and shares.sum() <= 1:
                    found.append(first + shares @ edges)
        return min(found, key=lambda point: np.linalg.norm(point - x))

    return project


def ellipsoid_projection(center, semi_axes, degrees=0):
    """Bracket the Lagrange multiplier."""
    a, turn, angle = np.array(semi_axes, dtype=float), np.eye(len(center)), np.radians(degrees)
    turn[:2, :2] = [[np.cos(angle), -np.sin(angle)], [np.sin(angle), np.cos(angle)]]

    def project(x):
        y = turn.T @ (x - center)
        if np.sum((y / a) ** 2) <= 1:
            return x
        t = brentq(lambda t: np.sum((a * y / (a**2 + t)) ** 2) - 1, 0, 1e6, xtol=1e-30, maxiter=500)
        return center + turn @ (a**2 * y / (a**2 + t))

    return project


def slab_projection(normal, lower, upper):
    """The least-norm correction of the bound that is broken."""

    def project(x):
        gap = np.clip(x @ normal, lower, upper) - x @ normal
        return x + np.linalg.lstsq(np.array([normal], dtype=float), [gap])[0]

    return project


def by_hull(cutter, vertices):
    return cutter, hull_projection(vertices)


def polytope(*vertices):
    return by_hull(gbip.Polytope(vertices), vertices)


def box(lower, upper):
    return by_hull(gbip.Box(lower, upper), list(product(*zip(lower, upper, strict=True))))


def l1ball(center, radius):
    axes = np.eye(len(center))
    return by_hull(gbip.L1Ball(center, radius), center + radius * np.vstack([axes, -axes]))


def ellipsoid(*arguments):
    return gbip.Ellipsoid(*arguments), ellipsoid_projection(*arguments)


PROJECTIONS = {
    "half-space": (gbip.HalfSpace([1, 2], 1), slab_projection([1, 2], -np.inf, 1)),
    "tiny normal": (gbip.HalfSpace([1e-12, 2e-12], 1e-12), slab_projection([1, 2], -np.inf, 1)),
    "hyperplane": (gbip.Hyperplane([1, 2, -1], 1), slab_projection([1, 2, -1], 1, 1)),
    "slab": (gbip.Slab([0, 2], -2, 1), slab_projection([0, 2], -2, 1)),
    "ball": (gbip.Ball([1, 0, 2], 1.5), ellipsoid_projection([1, 0, 2], [1.5] * 3)),
    "ball of radius 0": by_hull(gbip.Ball([1, 2], 0), [[1, 2]]),
    "box": box([0, -1, 1], [2, 1, 1.5]),
    "flat box": box([0, 1], [2, 1]),
    "l1 ball": l1ball([1, 0, -1], 2),
    "l1 ball of radius 0": l1ball([1, 0], 0),
    "ellipse": ellipsoid([1, -1], [3, 1], 30),
    "thin ellipse": ellipsoid([0, 1], [4, 1e-7], -70),
    "ellipsoid": ellipsoid([0, 1, 0], [3, 0.01, 2], 45),
    "polygon": polytope([0, 0], [2, 0], [3, 2], [0, 2], [1, 1]),
    "tetrahedron": polytope([0, 0, 0], [2, 0, 0], [0, 2, 0], [0, 0, 3]),
    "flat polytope": polytope([0, 0, 1], [2, 0, 1], [0, 2, 1], [2, 2, 1]),
    "collinear polytope": polytope([0, 0], [1, 1], [2, 2], [2, 2]),
    "one vertex": polytope([1, 2, 3]),
}
DISC = gbip.Ball([1, 0], 2)
OVAL = gbip.Ellipsoid([1, 0], [3, 1], 20)
DIAMOND = gbip.LevelSet(lambda x: np.abs(x).sum() - 1, np.sign)
# Each with a projection onto its fixed points, and its dimension.
CUTTERS = {
    name: (cutter, project, cutter.dimension) for name, (cutter, project) in PROJECTIONS.items()
} | {
    "subgradient of a ball": (gbip.Subgradient(DISC), DISC, 2),
    "subgradient of an ellipse": (gbip.Subgradient(OVAL), OVAL, 2),
    "distance resolvent": (gbip.DistanceResolvent(OVAL, 0.5), OVAL, 2),
    "level set": (DIAMOND, gbip.L1Ball([0, 0], 1), 2),
    "rotation": (gbip.Resolvent([[0, -1], [1, 0]], [1, 2], 0.7), lambda x: np.array([2, -1]), 2),
    "singular map": (gbip.Resolvent([[1, 1], [1, 1]], [2, 2]), gbip.Hyperplane([1, 1], 2), 2),
    "callable": (Family([lambda x: (x + DISC(x)) / 2]).cutters[0], DISC, 2),
}


def points(dimension, count=40, seed=0):
    rng = np.random.default_rng(seed)
    return rng.normal(size=(count, dimension)) * rng.choice([0.5, 3, 30], size=(count, 1))


@pytest.mark.parametrize("name", CUTTERS)
def test_each_cut_keeps_every_fixed_point(name):
    cutter, project, dimension = CUTTERS[name]
    x = points(dimension)
    fixed = np.array([project(point) for point in points(dimension, 15, seed=1)])
    images = cutter(x)
    products = np.einsum("ij,ikj->ik", x - images, fixed - images[:, None])
    assert products.max() <= 1e-8  # (2.1)
    assert_allclose(cutter(fixed), fixed, atol=1e-8)


@pytest.mark.parametrize("name", CUTTERS)
def test_a_grid_of_points_equals_one_point_at_a_time(name):
    cutter, _, dimension = CUTTERS[name]
    x = points(dimension, 12)
    before = x.copy()
    singly = np.array([cutter(point) for point in x])
    assert_allclose(cutter(x.reshape(3, 4, -1)), singly.reshape(3, 4, -1), atol=1e-11)
    assert (x == before).all()


@pytest.mark.parametrize("name", PROJECTIONS)
def test_projection_agrees_with_an_independent_method(name):
    cutter, project = PROJECTIONS[name]
    x = points(cutter.dimension, 20)
    assert_allclose(cutter(x), [project(point) for point in x], atol=1e-9)


@pytest.mark.parametrize("name", PROJECTIONS)
def test_a_projection_knows_whether_it_is_bounded_or_polyhedral(name):
    cutter, _ = PROJECTIONS[name]
    farthest = np.abs(cutter(1e6 * points(cutter.dimension))).max()
    assert cutter.is_bounded == (farthest < 1e3)
    # A bounded polyhedron sends far points to its few vertices.
    if cutter.is_bounded and cutter.is_polyhedral:
        assert len(np.unique(cutter(1e6 * points(cutter.dimension)).round(4), axis=0)) <= 8


def test_a_cutter_that_states_no_traits_has_none():
    assert not (gbip.Cutter().is_bounded or gbip.Cutter().is_polyhedral)
    assert not gbip.Box([0, 0], [1, np.inf]).is_bounded


def test_a_family_equals_its_cutters():
    cutters = [cutter for cutter, _, dimension in CUTTERS.values() if dimension == 2]
    x = points(2)
    moves = np.stack([cutter(x) - x for cutter in cutters], axis=1)
    with np.errstate(all="ignore"):
        assert_allclose(Family(cutters).moves(x), moves, atol=1e-11)
        assert_allclose(Family(cutters).residuals(x), np.linalg.norm(moves, axis=-1), atol=1e-11)


def test_resolvent_solves_its_equation():
    matrix, offset, x = np.array([[1, -2], [2, 0.5]]), np.array([1, 2]), points(2)
    y = gbip.Resolvent(matrix, offset, 0.7)(x)
    assert_allclose(y + 0.7 * (y @ matrix.T - offset), x, atol=1e-12)


@pytest.mark.parametrize(
    ("make", "cause"),
    [
        (lambda: gbip.Ball([0, 0], -1), "radius"),
        (lambda: gbip.Ball([0, np.nan], 1), "center must be finite"),
        (lambda: gbip.HalfSpace([0, 0], 1), "normal"),
        (lambda: gbip.Box([1, 1], [0, 2]), "lower"),
        (lambda: gbip.Resolvent([[-1, 0], [0, 1]], [0, 0]), "semidefinite"),
        (lambda: gbip.run([gbip.Ball([0, 0, 0], 1)], [1, 1]), "dimension"),
        (lambda: gbip.run([DISC], [1, 1], relaxation=0), "relaxation"),
        (lambda: gbip.run([DISC], [1, 1], gbip.Cyclic([1])), "order"),
    ],
)
def test_bad_arguments_are_named(make, cause):
    with pytest.raises(ValueError, match=cause):
        make()
