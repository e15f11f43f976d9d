from itertools import combinations, product

import numpy as np
import pytest

from gbip_core import Polytope
from gbip_lab import limits
from gbip_lab.geometry.hull import facet_normals
from gbip_lab.geometry.window import Window
from gbip_lab.scenes.sets import outline


def brute_force_normals(points):
    """Of every plane through n integer points that has all the others on one side."""
    n, found = points.shape[1], set()
    for first, *others in combinations(points, n):
        sides = np.array(others) - first
        normal = np.cross(*sides) if n == 3 else sides[0, ::-1] * [1, -1]
        for outward in normal, -normal:
            if outward.any() and ((points - first) @ outward <= 0).all():
                found.add(tuple(outward // np.gcd.reduce(outward)))
    return np.array([normal / np.linalg.norm(normal) for normal in found])


@pytest.mark.parametrize("n", [2, 3])
@pytest.mark.parametrize("reach", [1, 2, 50])
def test_the_facets_are_those_that_brute_force_finds(n, reach):
    """A small grid is full of repeated, collinear and coplanar points. Turning it adds rounding."""
    rng = np.random.default_rng(reach)
    for _ in range(25):
        points = rng.integers(-reach, reach + 1, (rng.integers(n + 1, 15), n))
        if np.linalg.matrix_rank(points - points[0]) < n:
            continue
        rotation = np.linalg.qr(rng.normal(size=(n, n)))[0]
        wanted = brute_force_normals(points) @ rotation
        found = facet_normals(points @ rotation / reach)
        assert len(found) == len(wanted)
        assert (found @ wanted.T).max(axis=0) == pytest.approx(1, abs=1e-12)


@pytest.mark.parametrize(("n", "facets"), [(2, limits.VERTICES), (3, 2 * limits.VERTICES - 4)])
def test_the_largest_polytope_has_all_its_facets(n, facets):
    points = np.random.default_rng(0).normal(size=(limits.VERTICES, n))
    assert len(facet_normals(points / np.linalg.norm(points, axis=1)[:, None])) == facets


@pytest.mark.parametrize("noise", [0, 1e-15, 1e-12, 1e-9, 1e-6])
@pytest.mark.parametrize("sides", [(1, 1, 1), (1, 1, 1e-7), (1, 1, 0), (1, 0, 0), (0, 0, 0)])
def test_a_box_of_grid_points_is_outlined_as_that_box(sides, noise):
    rng = np.random.default_rng(0)
    grid = rng.permutation(list(product(np.linspace(-1, 1, 5), repeat=3))) * sides
    polytope = Polytope(grid + noise * rng.uniform(-1, 1, grid.shape))
    faces = outline(polytope, Window((0, 0, 0), 1))
    probes = rng.uniform(-2, 2, (500, 3)) * rng.integers(0, 2, (500, 3))
    is_clear = (abs(abs(probes) - sides) > 1e-3) | (probes == 0)
    probes = probes[is_clear.all(axis=1)]
    is_inside = np.all([face.value(probes) <= 1e-5 for face in faces], axis=0)
    assert (is_inside == (abs(probes) <= sides).all(axis=1)).all()
