"""GBIP Lab from Python: scenes, their runs, the three studies, and figures for notebooks.

The names in `__all__` are public, and so is `gbip_lab.wsgi:application`. All else is internal.
"""

from .api import example, figure, race, run, start_map, sweep
from .errors import SceneError

__all__ = ["SceneError", "example", "figure", "race", "run", "start_map", "sweep"]
