"""Edits: what a gesture or a form asks for. Each turns a scene into the JSON of the next one."""

from typing import Annotated, Any, Literal

import numpy as np
from pydantic import Field

from gbip_core.extending import Array, Rival, norm

from .. import limits
from ..errors import SceneError
from ..formulas.reading.numbers import entries
from ..scenes.controls import CONTROLS
from ..scenes.model import Choice, Json, Number, Vector, Whole, menu, read_choice
from ..scenes.perturbations import PERTURBATIONS
from ..scenes.relaxations import RELAXATIONS
from ..scenes.scene import RIVALS, Scene, read_scene
from ..scenes.typed import typed_sets
from ..wire.setup import MenuName
from . import renumbering
from .dimensions import in_dimension
from .strokes import Handle, Stroke, rounded
from .tools import TOOLS, grips_of

MENUS: dict[MenuName, Any] = {
    "control": CONTROLS,
    "relaxation": RELAXATIONS,
    "perturbation": PERTURBATIONS,
}
Size = Annotated[Number, Field(ge=1e-14)]
USUAL = ("cyclic", "simultaneous", "remotest", "random")


class Edit(Choice):
    def apply(self, scene: Scene, data: Json) -> None:
        """Change `data`, which starts as the scene's dump."""
        raise NotImplementedError


def _point(vector: tuple[float, ...], scene: Scene) -> Array:
    if len(vector) != scene.dimension or scene.dimension not in (2, 3):
        raise SceneError("this gesture does not fit the scene's dimension")
    return np.array(vector)


def _methods(scene: Scene, data: Json) -> list[tuple[Any, Json]]:
    """The scene's own method and its variants, each with its JSON."""
    return list(zip((scene, *scene.variants), (data, *data.get("variants", ())), strict=True))


def _append_sets(scene: Scene, data: Json, sets: list[Json]) -> None:
    for choices, json in _methods(scene, data):
        control = choices.control
        for count in range(len(scene.sets) + 1, len(scene.sets) + len(sets) + 1):
            json["control"] = renumbering.with_set_added(control, count)
            control = read_choice(CONTROLS, json["control"])
    data["sets"] += sets


def remove_set(scene: Scene, data: Json, index: int) -> None:
    del data["sets"][index]
    for choices, json in _methods(scene, data):
        json["control"] = renumbering.without_set(choices.control, index + 1, len(data["sets"]))


def _spread_pastes(value: Any) -> None:
    """In a vector, or a list of them, a whole point typed as one coordinate fills them all."""
    for entry in list(value) if isinstance(value, list) else ():
        _spread_pastes(entry)
        if isinstance(entry, str) and len(point := entries(entry)) > 1:
            if len(point) != len(value):
                raise SceneError(
                    f"it has {len(point)} coordinates, but this point has {len(value)}"
                )
            value[:] = point


class Put(Edit):
    """Set one field to what was typed, or with no value remove it."""

    type: Literal["put"]
    path: Annotated[tuple[str | int, ...], Field(min_length=1)]
    value: Any = None

    def apply(self, scene: Scene, data: Json) -> None:
        parent: Any = data
        try:
            for part in self.path[:-1]:
                parent = parent[part]
            parent[self.path[-1]] = self.value
            if self.value is None:
                del parent[self.path[-1]]
            _spread_pastes(parent if isinstance(parent, list) else self.value)
        except TypeError:
            raise LookupError from None


class Choose(Edit):
    type: Literal["choose"]
    part: MenuName
    name: str

    def apply(self, scene: Scene, data: Json) -> None:
        fresh = {
            "type": self.name,
            **MENUS[self.part][self.name].starter(len(scene.sets), scene.dimension),
        }
        if self.part == "perturbation":
            fresh["strength"] = scene.perturbation.strength
        data[self.part] = fresh


class Type(Edit):
    type: Literal["type"]
    formula: str

    def apply(self, scene: Scene, data: Json) -> None:
        _append_sets(scene, data, typed_sets(self.formula, scene.dimension))


class Gesture(Edit):
    start: Vector
    end: Vector
    size: Size

    def stroke(self, scene: Scene) -> Stroke:
        return Stroke(_point(self.start, scene), _point(self.end, scene), self.size)


class Draw(Gesture):
    type: Literal["draw"]
    tool: str
    facing: Vector | None = None
    flipped: bool = False

    def apply(self, scene: Scene, data: Json) -> None:
        stroke, tool = self.stroke(scene), TOOLS[self.tool]
        if stroke.length < self.size / 50:  # a click gets a set of a handy size
            stroke = stroke._replace(
                end=stroke.start + self.size * np.array([0.3, 0.2, 0.15][: scene.dimension])
            )
        stroke = stroke._replace(facing=_point(self.facing, scene) if self.facing else None)
        fields = {"type": tool.set_type, **tool.grips.drawn(stroke, np.array(scene.x0))}
        _append_sets(scene, data, [_flipped(fields) if self.flipped else fields])


def _flipped(fields: Json) -> Json:
    if fields["type"] != "halfspace":
        return fields
    return fields | {
        "normal": [0.0 - a for a in fields["normal"]],
        "offset": 0.0 - fields["offset"],
    }


class Flip(Edit):
    type: Literal["flip"]
    set: Whole

    def apply(self, scene: Scene, data: Json) -> None:
        data["sets"][self.set] = _flipped(data["sets"][self.set])


class Move(Gesture):
    type: Literal["move"]
    set: Whole

    def apply(self, scene: Scene, data: Json) -> None:
        stroke = self.stroke(scene)
        by = np.array(stroke.round(stroke.end - stroke.start))
        data["sets"][self.set] |= grips_of(scene.sets[self.set], scene.dimension).moved(by)


class Reshape(Gesture):
    type: Literal["reshape"]
    set: Whole
    handle: str
    number: Whole
    pivot: Vector

    def apply(self, scene: Scene, data: Json) -> None:
        stroke = self.stroke(scene)
        handle = Handle(self.handle, stroke.start, _point(self.pivot, scene), "none", self.number)
        data["sets"][self.set] |= grips_of(scene.sets[self.set], scene.dimension).reshaped(
            handle, stroke
        )


class Place(Gesture):
    type: Literal["place"]
    point: Literal["x0", "q"]

    def apply(self, scene: Scene, data: Json) -> None:
        data[self.point] = rounded(_point(self.end, scene), self.size)


class Remove(Edit):
    type: Literal["remove"]
    set: Whole

    def apply(self, scene: Scene, data: Json) -> None:
        remove_set(scene, data, self.set)


class Pick(Edit):
    """The manual control's block for `step`. Later picks are dropped, since they led on from it."""

    type: Literal["pick"]
    step: Whole
    sets: tuple[Whole, ...]

    def apply(self, scene: Scene, data: Json) -> None:
        data["control"]["picks"][self.step :] = [[i + 1 for i in sorted(self.sets)]]


class Push(Edit):
    """The manual perturbation of `step`: eᵏ as a multiple of the radius of its ball."""

    type: Literal["push"]
    step: Annotated[Whole, Field(le=limits.STEPS)]
    error: Vector

    def apply(self, scene: Scene, data: Json) -> None:
        pick = np.array(self.error) / (scene.perturbation.strength or 1)
        pick = np.trunc(1000 * pick / max(1.0, float(norm(pick)))) / 1000 + 0.0
        picks = data["perturbation"]["picks"]
        picks += [[0.0] * scene.dimension] * (self.step + 1 - len(picks))
        picks[self.step] = pick.tolist()


class Dimension(Edit):
    type: Literal["dimension"]
    dimension: Literal[2, 3]

    def apply(self, scene: Scene, data: Json) -> None:
        changed, vanished = in_dimension(scene, self.dimension)
        for index in reversed(vanished):
            remove_set(scene, data, index)
            scene = read_scene(data)
        for (_, json), perturbation in zip(
            _methods(scene, data), changed.pop("perturbations"), strict=True
        ):
            json["perturbation"] = perturbation
        data |= changed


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


EDITS: dict[str, type[Edit]] = menu(
    Put,
    Choose,
    Type,
    Draw,
    Flip,
    Move,
    Reshape,
    Place,
    Remove,
    Pick,
    Push,
    Dimension,
    Pin,
    Rivals,
    Use,
)


def edited(scene: Scene, edit: Any) -> Scene:
    data, change = scene.dump(), read_choice(EDITS, edit)
    try:
        with np.errstate(all="ignore"):
            change.apply(scene, data)
    except (LookupError, NotImplementedError):
        raise SceneError("this edit is for something that the scene does not have") from None
    return read_scene(data)
