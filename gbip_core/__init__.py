"""The generalized block-iterative projection method of Censor, Reem and Zaknoon (2022).

Numbers such as (3.1) are the paper's. Sets are counted from 0 here, as in a Python list.
The names in `__all__` are public. `gbip_core.extending` has more, for those who build on the core.
The other sub-modules are internal.
"""

from .controls import Blocks, Control, Cyclic, Simultaneous
from .cutters.ball import Ball, L1Ball
from .cutters.base import Cutter
from .cutters.box import Box
from .cutters.ellipsoid import Ellipsoid
from .cutters.level_set import LevelSet, Subgradient
from .cutters.linear import HalfSpace, Hyperplane, Slab
from .cutters.polytope import Polytope
from .cutters.resolvent import DistanceResolvent, Resolvent
from .perturbations import Adversarial, Direction, ManualErrors, RandomErrors, Superiorize
from .relaxations import Extrapolated, RandomRelaxation, RelaxationCycle, RelaxationRule
from .running import run
from .theorem import Theorem
from .trace import Trace, check_theorem
from .varying_controls import (
    Dominant,
    Fading,
    Manual,
    RandomBlocks,
    RandomSet,
    Remotest,
    Repetitive,
    Shuffled,
    Violated,
)
from .verdict import Verdict

__all__ = [
    "Adversarial",
    "Ball",
    "Blocks",
    "Box",
    "Control",
    "Cutter",
    "Cyclic",
    "Direction",
    "DistanceResolvent",
    "Dominant",
    "Ellipsoid",
    "Extrapolated",
    "Fading",
    "HalfSpace",
    "Hyperplane",
    "L1Ball",
    "LevelSet",
    "Manual",
    "ManualErrors",
    "Polytope",
    "RandomBlocks",
    "RandomErrors",
    "RandomRelaxation",
    "RandomSet",
    "RelaxationCycle",
    "RelaxationRule",
    "Remotest",
    "Repetitive",
    "Resolvent",
    "Shuffled",
    "Simultaneous",
    "Slab",
    "Subgradient",
    "Superiorize",
    "Theorem",
    "Trace",
    "Verdict",
    "Violated",
    "check_theorem",
    "run",
]
