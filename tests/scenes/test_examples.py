"""The gallery, and the scene that the page opens on."""

import numpy as np

import gbip_lab
from gbip_lab.examples import EXAMPLES
from gbip_lab.examples.gallery import GROUPS


def test_each_early_step_of_the_opening_scene_moves_and_uses_two_cuts():
    trace = gbip_lab.run(gbip_lab.example(next(iter(EXAMPLES.paths))))
    lengths = np.linalg.norm(np.diff(trace.iterates[:13], axis=0), axis=1)
    cuts = (trace.weights[:12] > 0) & (trace.residuals[:12] > 1e-3)
    assert len(lengths) == 12
    assert lengths.min() > 1e-3
    assert cuts.sum(axis=1).min() >= 2
    assert np.isfinite(trace.sigma)


def test_every_example_is_in_one_group_of_the_gallery():
    assert sorted(name for names in GROUPS.values() for name in names) == sorted(EXAMPLES.paths)


def test_every_example_has_a_note():
    """The header takes an example with no note for one that was edited."""
    assert [name for name in EXAMPLES.paths if not EXAMPLES.read(name).get("note")] == []
