"""The fast paths of a step against the plain sums, and the order of the core's modules."""

import ast
from graphlib import TopologicalSorter
from pathlib import Path

import numpy as np
import pytest
from numpy.testing import assert_allclose

import gbip_core as gbip
from gbip_core import iteration

from .test_lemmas import sets_through


@pytest.mark.parametrize("seed", range(10))
@pytest.mark.parametrize("control", [gbip.Cyclic(), gbip.Simultaneous(), gbip.RandomBlocks(2)])
def test_the_fast_paths_give_the_plain_run(seed, control, monkeypatch):
    rng = np.random.default_rng(seed)
    q = rng.normal(size=3)
    sets, x0 = sets_through(q, rng), q + 5 * rng.normal(size=3)

    def run(perturbation):
        return gbip.run(sets, x0, control, 1.3, sigma=30, perturbation=perturbation, seed=seed)

    perturbations = [gbip.RandomErrors(0.8), gbip.Direction(q), gbip.Adversarial()]
    fast = [run(perturbation) for perturbation in (None, *perturbations)]
    monkeypatch.setattr(iteration, "FEW", 0)
    # Errors of strength 0 take an unperturbed run through the plain sums.
    plain = [run(perturbation) for perturbation in (gbip.RandomErrors(0), *perturbations)]
    for one, other in zip(fast, plain, strict=True):
        assert_allclose(one.iterates, other.iterates, atol=1e-12)
        assert_allclose(one.errors, other.errors, atol=1e-12)


def test_the_core_has_no_import_cycle():
    """Imports inside functions and under TYPE_CHECKING count too."""
    imports = {}
    for path in Path(gbip.__file__).parent.rglob("*.py"):
        imports[path.with_suffix("")] = found = set()
        for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
            if isinstance(node, ast.ImportFrom) and node.level:
                modules = [node.module] if node.module else [alias.name for alias in node.names]
                found |= {path.parents[node.level - 1].joinpath(*m.split(".")) for m in modules}
    TopologicalSorter(imports).prepare()  # raises CycleError
