"""Large and sparse systems: what grows with steps × sets × dimension is not built unasked."""

import pickle
import tracemalloc

import numpy as np
import pytest
from numpy.testing import assert_allclose, assert_array_equal
from scipy import sparse

import gbip_core as gbip
import gbip_lab

MATRIX = np.array([[1, 0, 2], [0, 3, 0], [4, 0, 5]])


@pytest.mark.parametrize("kind", [gbip.Hyperplane, gbip.Ball])
def test_a_trace_of_a_large_system_stays_small(kind):
    rows = np.random.default_rng(0).normal(size=(400, 300))
    sets = [kind(row, 1) for row in rows]
    tracemalloc.start()
    try:
        trace = gbip.run(sets, np.ones(300), max_steps=400, distance=0)
        assert trace.images.shape == (400, 400, 300)  # which is 384 MB
        assert_allclose(trace.images[7, 7], trace.iterates[8])
        assert np.isnan(trace.images[7, 8]).all()
        assert trace.residuals[8, 7] < 1e-12
        assert tracemalloc.get_traced_memory()[1] < 100e6
    finally:
        tracemalloc.stop()


def test_large_images_behave_as_small_ones_do(monkeypatch):
    def run():
        sets = [gbip.Ball([0, 0], 1), lambda x: x / 2, gbip.HalfSpace([1, 2], 0)]
        return gbip.run(sets, [4, 5], gbip.Blocks([[0, 2], [1]]), max_steps=5)

    plain = run().images
    monkeypatch.setattr("gbip_core.trace.MOST_CELLS", 0)
    trace = run()
    keys = np.s_[0, -1, (2, 0), (1, 1, 0), 1:4, (..., 1), ([0, 3], [2, 1]), None, plain > 1]
    for images in trace.images, pickle.loads(pickle.dumps(trace)).images:
        assert not isinstance(images, np.ndarray)
        for key in (*keys, np.s_[::-2, 1], trace.weights > 0):
            assert_array_equal(images[key], plain[key], strict=True)
        for use in list, np.nansum, np.isnan, len, lambda a: 2 * a - plain, lambda a: a.ravel():
            assert_array_equal(use(images), use(plain))


@pytest.mark.parametrize(
    "kind",
    [
        sparse.csr_matrix,
        sparse.csc_matrix,
        sparse.lil_matrix,
        lambda a: sparse.csr_matrix(a).todense(),
    ],
)
def test_a_sparse_row_is_a_vector(kind):
    a, b = kind(MATRIX), kind(MATRIX @ np.ones((3, 1)))
    trace = gbip.run([gbip.Hyperplane(a[i], b[i]) for i in range(3)], a[0], max_steps=3000)
    assert_allclose(trace.iterates[-1], 1)


def test_a_scene_takes_a_sparse_row():
    row = {"type": "hyperplane", "normal": sparse.csr_matrix(MATRIX)[1], "offset": 3}
    assert gbip_lab.run({"sets": [row], "x0": [0, 0, 0]}).iterates[-1].tolist() == [0, 1, 0]


def test_a_sparse_matrix_is_a_matrix_and_no_normal():
    resolvent = gbip.Resolvent(sparse.identity(2, format="csr"), [0, 0])
    assert_allclose(resolvent([2, 4]), [1, 2])
    with pytest.raises(ValueError, match="not a 3×3 matrix; make a set of each row"):
        gbip.Hyperplane(sparse.csr_matrix(MATRIX), 1)
