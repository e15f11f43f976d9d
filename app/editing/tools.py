"""The drawing tools, and the grips of each type of set."""

from typing import NamedTuple

from ..scenes.sets import SETS, SetModel
from ..wire import setup as wire
from . import grips, level_sets

GRIPS: dict[str, type[grips.Grips]] = {
    "halfspace": grips.HalfSpace,
    "ball": grips.Ball,
    "levelset": level_sets.LevelSet,
    "hyperplane": grips.Plane,
    "slab": grips.Slab,
    "box": grips.Box,
    "ellipsoid": grips.Ellipsoid,
    "polytope": grips.Polytope,
    "l1ball": grips.L1Ball,
    "monotone": grips.Monotone,
}
FAMILIES: dict[str, type[level_sets.LevelSet]] = {
    "levelset": level_sets.LevelSet,
    "parabola": level_sets.Parabola,
    "four-norm": level_sets.FourNorm,
    "diamond": level_sets.Diamond,
}


class Tool(NamedTuple):
    set_type: str
    grips: type[grips.Grips]


TOOLS = {name: Tool(name, kind) for name, kind in GRIPS.items()}
TOOLS |= {name: Tool("levelset", family) for name, family in FAMILIES.items()}


def grips_of(model: SetModel, dimension: int) -> grips.Grips:
    if model.as_written is not model:
        return level_sets.Equation(model.as_written, dimension)
    return GRIPS[model.type](model, dimension)


def toolbar() -> list[wire.Tool]:
    return [
        {
            "name": name,
            "type": tool.set_type,
            "labels": {str(n): SETS[tool.set_type].noun(n) for n in (2, 3)},
            "family": FAMILIES[name].label if name in FAMILIES else None,
            "hint": tool.grips.hint,
        }
        for name, tool in TOOLS.items()
    ]
