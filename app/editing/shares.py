"""The form of a typed control, and the starters that it offers."""

from typing import Literal

from ..errors import SceneError
from ..formulas.shares import LETTERS
from ..formulas.writing import typeset_node
from ..scenes.controls import USES, TypedControl
from ..scenes.model import Json
from ..scenes.scene import Scene
from ..wire import forms as wire
from .changes import Edit

STARTERS = {"distance": "by distance", "violation": "most violated", "fading": "fading like 1/kᵖ"}
EXPONENT = {"value": 0.5, "min": 0, "max": 3, "step": 0.05}


class Starter(Edit):
    """Replace the control by a typed one that is ready to edit."""

    type: Literal["starter"]
    name: Literal["distance", "violation", "fading"]

    def apply(self, scene: Scene, data: Json) -> None:
        if self.name == "distance":
            data["control"] = {"type": "formula", "share": "d"}
        elif self.name == "violation":
            data["control"] = {"type": "formula", "share": "f", "use": "largest"}
        else:
            self._fade_last_set(scene, data)

    def _fade_last_set(self, scene: Scene, data: Json) -> None:
        enabled = scene.problem.family.present
        if len(enabled) < 2:
            raise SceneError("fading needs two sets or more")
        shares = ["1/(k + 1)^p" if i == enabled[-1] else "1" for i in range(len(scene.sets))]
        data["control"] = {"type": "formula", "share": shares}
        data.setdefault("parameters", {}).setdefault("p", EXPONENT)


def share_fields(control: TypedControl, share: wire.Field, use: wire.Field) -> list[wire.Field]:
    """Complete the two fields with each formula's reading, the starters and the uses."""
    readings = [typeset_node(formula.expression(LETTERS), LETTERS) for formula in control.formulas]
    return [
        share | {"readings": readings, "options": _options(STARTERS)},
        use | {"options": _options(USES)},
    ]


def _options(labels: dict[str, str]) -> list[wire.Option]:
    return [{"name": name, "label": label} for name, label in labels.items()]
