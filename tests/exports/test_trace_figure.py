"""A figure of a trace, which may have a caller's own parts."""

import pickle

import numpy as np
import pytest
from numpy.testing import assert_allclose

import gbip_core as gbip
import gbip_lab

from ..core.test_own_parts import Given, OnePoint


def points(figure, name, frame=None):
    data = figure.data if frame is None else figure.frames[frame].data
    found = np.hstack([np.array([t.x, t.y], float) for t in data if t.name == name]).T
    return found[~np.isnan(found).any(axis=1)]


def test_it_draws_own_cutters_where_they_are():
    disc = gbip.LevelSet(lambda x: (x - 1) @ (x - 1) - 4, lambda x: 2 * (x - 1))
    by_residual = Given(lambda k, x, family: family.residuals(x))
    trace = gbip.run([OnePoint(1), disc], [4, -3], by_residual, max_steps=9)
    figure = gbip_lab.figure(trace, steps=4)
    assert_allclose(points(figure, "path", 4), trace.iterates[:5])
    assert_allclose(np.linalg.norm(points(figure, "Q<sub>1</sub>"), axis=1), 1, atol=0.03)
    assert_allclose(np.linalg.norm(points(figure, "Q<sub>2</sub>") - 1, axis=1), 2, atol=0.01)


def test_it_draws_a_trace_in_space():
    trace = gbip.run([gbip.Ball([0, 0, 0], 1)], [3, 0, 4], max_steps=1)
    mesh = next(t for t in gbip_lab.figure(trace).data if t.type == "mesh3d")
    assert_allclose(np.linalg.norm([mesh.x, mesh.y, mesh.z], axis=0), 1, atol=0.01)


def test_a_trace_without_its_functions_shows_its_path():
    trace = pickle.loads(pickle.dumps(gbip.run([lambda x: x / 2], [4, 2], max_steps=2)))
    assert points(gbip_lab.figure(trace), "path", 2).tolist() == [[4, 2], [2, 1], [1, 0.5]]


def test_other_dimensions_are_refused():
    with pytest.raises(gbip_lab.SceneError, match="this one is 1D"):
        gbip_lab.figure(gbip.run([gbip.Ball([0], 1)], [5]))


@pytest.mark.parametrize("n", [2, 3])
def test_labels_at_one_point_take_different_corners(n):
    balls = [gbip.Ball(center[:n], 1) for center in ([-3, 0, 0], [3, 0, 0])]
    trace = gbip.run(balls, [0, 9, 0][:n], gbip.Simultaneous(), relaxation=1, max_steps=1)
    labels = [t for t in gbip_lab.figure(trace).data if t.type != "mesh3d" and t.text and t.x]
    landed = {t.text: t.textposition for t in labels if np.isclose(t.y[0], trace.iterates[1, 1])}
    assert landed["x<sup>1</sup>"] != landed["average"]
    assert [t.text for t in labels].count("x<sup>0</sup>") == 1
