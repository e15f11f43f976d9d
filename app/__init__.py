"""GBIP Lab from Python: scenes, their runs, the three studies, and figures for notebooks.

The names in `__all__` are public, as are `gbip_lab.component.Lab` and `gbip_lab.wsgi:application`.
All else is internal.
"""

from .api import example, figure, race, run, start_map, sweep
from .errors import SceneError
from .notebook import show

__all__ = ["SceneError", "example", "figure", "race", "run", "show", "start_map", "sweep"]
