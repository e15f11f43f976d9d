"""The gallery, and the scene that the page opens on."""

import numpy as np

import gbip_lab
from gbip_lab.examples import EXAMPLES


def test_each_early_step_of_the_opening_scene_moves_and_uses_two_cuts():
    trace = gbip_lab.run(gbip_lab.example(next(iter(EXAMPLES.paths))))
    lengths = np.linalg.norm(np.diff(trace.iterates[:13], axis=0), axis=1)
    cuts = (trace.weights[:12] > 0) & (trace.residuals[:12] > 1e-3)
    assert len(lengths) == 12
    assert lengths.min() > 1e-3
    assert cuts.sum(axis=1).min() >= 2
    assert np.isfinite(trace.sigma)
