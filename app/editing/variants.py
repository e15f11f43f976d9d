"""Edits of who takes part in a comparison."""

from typing import Literal

from gbip_core.extending import Rival

from .. import limits
from ..errors import SceneError
from ..scenes.controls import CONTROLS
from ..scenes.fields import Number, Whole
from ..scenes.model import Json
from ..scenes.scene import RIVALS, Scene
from .changes import Edit

USUAL = ("cyclic", "simultaneous", "remotest", "random")


def _enter(data: Json, variant: Json) -> None:
    variants = data.setdefault("variants", [])
    if len(variants) >= limits.VARIANTS:
        raise SceneError(f"a race has room for {limits.VARIANTS} variants; remove one first")
    variants.append(variant)


class Pin(Edit):
    """Enter the current method in the race; or a `rival`, which then gets an opponent."""

    type: Literal["pin"]
    rival: Rival | None = None

    def apply(self, scene: Scene, data: Json) -> None:
        if not (self.rival and scene.variants):
            _enter(data, {"name": scene.summary[: limits.TEXT], **scene.dump_choices()})
        if self.rival:
            _enter(data, {"name": RIVALS[self.rival], "method": self.rival})


class Rivals(Edit):
    """The usual controls against the current one, with its relaxation and perturbation."""

    type: Literal["rivals"]

    def apply(self, scene: Scene, data: Json) -> None:
        own = {"name": scene.control.summary[: limits.TEXT], **scene.dump_choices()}
        variants = data.setdefault("variants", [own])
        for name in USUAL:
            rival = scene.dump_choices() | {"control": {"type": name}}
            if len(variants) < limits.VARIANTS and not any(
                rival.items() <= v.items() and "method" not in v for v in variants
            ):
                variants.append({"name": CONTROLS[name].label, **rival})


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
