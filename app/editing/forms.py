"""Forms and menus as plain data, derived from the scene models."""

from functools import lru_cache

import numpy as np

from gbip_core.cutters.level_set import SubgradientProjection

from ..drawing.framing import Frame
from ..errors import Path
from ..formulas.reading import read, read_expression
from ..formulas.tree import variable_names
from ..formulas.writing import typeset_node
from ..scenes.model import Json, Model, read_choice
from ..scenes.relaxations import Constant
from ..scenes.scene import Scene
from ..scenes.sets import CUTTERS, SETS, SetModel, Shape, cutter_of, settled
from ..scenes.typed import typed_sets
from .edits import MENUS
from .tools import grips_of

PREVIEWED = 12  # sets of one paste


def menus() -> Json:
    return {
        part: [
            {"name": name, "label": kind.label, "group": kind.group, "about": kind.about}
            for name, kind in kinds.items()
        ]
        for part, kinds in MENUS.items()
    }


def fields(model: Model, *path: str | int) -> list[Json]:
    def path_of(name: str) -> Path:
        return path if isinstance(model, Constant) else (*path, name)

    return [
        {"path": path_of(name), "value": getattr(model, name), **vars(widget)}
        for name, widget in model.widgets().items()
    ]


def _method_fields(model: Model, part: str, dimension: int) -> list[Json]:
    """A formula comes with its reading. That of a set is on its card."""
    names = ("k",) if part == "relaxation" else variable_names(dimension)
    listed = fields(model, part)
    for field in listed:
        if field["kind"] == "formula":
            field["reading"] = typeset_node(read_expression(field["value"], names), names)
    return listed


def _set_fields(model: SetModel, index: int) -> list[Json]:
    """A shape's γ shows only with the cutter that uses it, after the choice of cutter."""
    own = fields(model, "sets", index)
    if isinstance(model, Shape):
        gamma, *own = own
        options = [{"name": name, "label": CUTTERS[name]} for name in model.cutters]
        cutter = {"path": ("sets", index, "cutter"), "kind": "choice", "label": "Cutter"}
        own += [cutter | {"value": model.cutter, "options": options}] + [gamma] * (
            model.cutter == "resolvent"
        )
    return [
        *own,
        {"path": ("sets", index, "name"), "kind": "text", "label": "Name", "value": model.name},
    ]


@lru_cache(maxsize=2048)
def _card(model: SetModel, index: int, dimension: int, frame: Frame | None) -> Json:
    with np.errstate(all="ignore"):
        handles = grips_of(model, dimension).handles(frame) if frame else []
    return {
        "name": model.name,
        "statement": model.statement(dimension),
        "kind": f"{model.noun(dimension).lower()} · {model.cutter_name}",
        "fields": _set_fields(model, index),
        "handles": [
            h._asdict() | {"at": h.at.tolist(), "pivot": h.pivot.tolist()} for h in handles
        ],
        "canFlip": model.type == "halfspace",
        "hasGraph": dimension == 2
        and isinstance(cutter_of(model, dimension), SubgradientProjection),
    }


def forms(scene: Scene, frame: Frame | None) -> Json:
    """`frame` places the handles of unbounded sets; without one there are no handles."""
    parts = {part: getattr(scene, part) for part in MENUS}
    return {
        "cards": [_card(model, i, scene.dimension, frame) for i, model in enumerate(scene.sets)],
        **{
            part: {"name": model.type, "fields": _method_fields(model, part, scene.dimension)}
            for part, model in parts.items()
        },
        "stop": fields(scene.stop, "stop"),
        "doubts": [doubt._asdict() for doubt in scene.doubts],
    }


def preview(text: str, dimension: int) -> Json:
    """How the box for typing would read a text."""
    sets = typed_sets(text, dimension)
    models = [settled(read_choice(SETS, fields), dimension) for fields in sets[:PREVIEWED]]
    return {
        "sets": [
            {"statement": m.statement(dimension), "kind": m.noun(dimension).lower()} for m in models
        ],
        "more": len(sets) - len(models),
        "doubts": read(text, variable_names(dimension)).doubts,
    }
