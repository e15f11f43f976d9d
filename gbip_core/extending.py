"""What it takes to build on the core, beyond `gbip_core.__all__`. `gbip_lab` uses nothing else.

Unlike the public names, these may change in a later release. docs/python.md says what each is for.
"""

from .absent import Absent, among
from .arrays import ArgumentError, Array, dot, norm, numbers, unit
from .convergence import Rate
from .cutters.careful import Careful
from .cutters.level_set import SubgradientProjection
from .cutters.resolvent import Solutions
from .diagnosis import Diagnosis
from .iteration import Method
from .perturbations import Perturbation
from .problem import Problem
from .rates import Prediction
from .relaxations import Constant, Relaxation
from .rivals import Rival, RivalRun, RivalSetup
from .running import Batch, Setup
from .stopping import Stop
from .verdict import point_text, set_name, told_apart

__all__ = [
    "Absent",
    "ArgumentError",
    "Array",
    "Batch",
    "Careful",
    "Constant",
    "Diagnosis",
    "Method",
    "Perturbation",
    "Prediction",
    "Problem",
    "Rate",
    "Relaxation",
    "Rival",
    "RivalRun",
    "RivalSetup",
    "Setup",
    "Solutions",
    "Stop",
    "SubgradientProjection",
    "among",
    "dot",
    "norm",
    "numbers",
    "point_text",
    "set_name",
    "told_apart",
    "unit",
]
