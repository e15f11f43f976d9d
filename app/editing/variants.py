"""Edits of a scene's variants, which are the methods that it compares."""

from typing import Literal

from gbip_core.extending import RIVALS, Rival, Superiorized

from .. import limits
from ..errors import SceneError
from ..scenes.controls import CONTROLS
from ..scenes.fields import Number, Whole
from ..scenes.model import Json
from ..scenes.perturbations import Superiorize
from ..scenes.scene import Scene
from .changes import Edit

USUAL_CONTROLS = ("cyclic", "simultaneous", "remotest", "random")


def _add(data: Json, variant: Json) -> None:
    variants = data.setdefault("variants", [])
    if len(variants) >= limits.VARIANTS:
        raise SceneError(f"a race has room for {limits.VARIANTS} variants; remove one first")
    variants.append(variant)


def _first_cost(scene: Scene) -> str:
    """The cost that the scene's perturbation lowers, or else ‖x‖²."""
    if isinstance(scene.perturbation, Superiorize):
        return str(scene.perturbation.cost)
    return Superiorize.starter(len(scene.sets), scene.dimension)["cost"]


class Pin(Edit):
    """Add the current method as a variant, or add a `rival`. A first rival adds both."""

    type: Literal["pin"]
    rival: Rival | None = None

    def apply(self, scene: Scene, data: Json) -> None:
        if not (self.rival and scene.variants):
            _add(data, {"name": scene.summary[: limits.TEXT], **scene.dump_choices()})
        if self.rival:
            rival = RIVALS[self.rival]
            cost = {"cost": _first_cost(scene)} if isinstance(rival, Superiorized) else {}
            _add(data, {"name": rival.label, "method": self.rival, **cost})


class Rivals(Edit):
    """Add the usual controls as variants, with the current relaxation and perturbation."""

    type: Literal["rivals"]

    def apply(self, scene: Scene, data: Json) -> None:
        own = {"name": scene.control.summary[: limits.TEXT], **scene.dump_choices()}
        variants = data.setdefault("variants", [own])
        for name in USUAL_CONTROLS:
            choices = scene.dump_choices() | {"control": {"type": name}}
            is_listed = any(choices.items() <= v.items() and "method" not in v for v in variants)
            if len(variants) < limits.VARIANTS and not is_listed:
                variants.append({"name": CONTROLS[name].label, **choices})


class Use(Edit):
    """Make a variant the current method, with `relaxation` as its λ if that is given."""

    type: Literal["use"]
    variant: Whole
    relaxation: Number | None = None

    def apply(self, scene: Scene, data: Json) -> None:
        if (variant := scene.variants[self.variant]).method != "gbip":
            raise SceneError(f"{variant.summary} can only race: it is no case of Algorithm 3.1")
        data |= variant.dump_choices()
        if self.relaxation:
            data["relaxation"] = self.relaxation
