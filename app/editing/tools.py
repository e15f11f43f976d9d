"""The drawing tools, and the handles of each type of set."""

from typing import NamedTuple

from ..scenes.sets import SETS, SetModel
from ..wire import setup as wire
from . import handles, level_sets

HANDLES: dict[str, type[handles.Handles]] = {
    "halfspace": handles.HalfSpace,
    "ball": handles.Ball,
    "levelset": level_sets.LevelSet,
    "hyperplane": handles.Plane,
    "slab": handles.Slab,
    "box": handles.Box,
    "ellipsoid": handles.Ellipsoid,
    "polytope": handles.Polytope,
    "l1ball": handles.L1Ball,
    "monotone": handles.Monotone,
}
FAMILIES: dict[str, type[level_sets.LevelSet]] = {
    "levelset": level_sets.LevelSet,
    "parabola": level_sets.Parabola,
    "four-norm": level_sets.FourNorm,
    "diamond": level_sets.Diamond,
}


class Tool(NamedTuple):
    set_type: str
    handles: type[handles.Handles]


TOOLS = {name: Tool(name, kind) for name, kind in HANDLES.items()}
TOOLS |= {name: Tool("levelset", family) for name, family in FAMILIES.items()}


def handles_of(model: SetModel, dimension: int) -> handles.Handles:
    if model.as_written is not model:
        return level_sets.Equation(model.as_written, dimension)
    return HANDLES[model.type](model, dimension)


def toolbar() -> list[wire.Tool]:
    return [
        {
            "name": name,
            "type": tool.set_type,
            "labels": {str(n): SETS[tool.set_type].noun(n) for n in (2, 3)},
            "family": FAMILIES[name].label if name in FAMILIES else None,
            "hint": tool.handles.hint,
        }
        for name, tool in TOOLS.items()
    ]
