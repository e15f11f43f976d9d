"""Edits: what a gesture or a form asks for. Each turns a scene into the JSON of the next one."""

from collections.abc import Iterable
from contextlib import suppress
from typing import Annotated, Any, Literal

import numpy as np
from pydantic import Field

from gbip_core.extending import Array, Rival, norm

from .. import limits
from ..drawing.numbers import rounded_text
from ..errors import SceneError, quoted
from ..formulas.reading.numbers import entries
from ..scenes import renumbering
from ..scenes.controls import CONTROLS
from ..scenes.expressions import knowing, values_for
from ..scenes.model import Choice, Json, Number, Text, Vector, Whole, menu, read_choice, read_number
from ..scenes.parameters import Parameter, values_of
from ..scenes.perturbations import PERTURBATIONS
from ..scenes.relaxations import RELAXATIONS
from ..scenes.scene import RIVALS, Scene, read_scene
from ..scenes.typed import typed_doubts, typed_sets
from ..wire.setup import MenuName
from .arithmetic import negated
from .dimensions import in_dimension, losses
from .following import followed
from .pastes import OtherDimensionError, pasted_system
from .sliders import MissingError, Parameters, Wanted, defined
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

    def explained(self, error: SceneError, data: Json) -> SceneError:
        """The fault of the scene `data` that it led to, as its user should read it."""
        return error

    def remarks(self, before: Scene, after: Scene) -> Iterable[str]:
        """Sentences on what it did that the new scene does not show."""
        return ()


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
    kept = [i for i in range(len(scene.sets)) if i != index]
    for choices, json in _methods(scene, data):
        json["control"] = renumbering.for_sets(choices.control, kept)


def _change_set(scene: Scene, data: Json, index: int, changes: Json) -> None:
    data["sets"][index] |= followed(scene, data, scene.sets[index], changes)


def _is_expression(text: str) -> bool:
    with suppress(SceneError):
        read_number(text)
        return bool(values_for(text))
    return False


def _dumped(parameters: Parameters) -> Json:
    return {name: parameter.dump() for name, parameter in parameters.items()}


def _spread_pastes(value: Any) -> None:
    """In a vector, or a list of them, a whole point typed as one coordinate fills them all."""
    for entry in list(value) if isinstance(value, list) else ():
        _spread_pastes(entry)
        if (
            isinstance(entry, str)
            and len(point := entries(entry)) > 1
            and not _is_expression(entry)
        ):
            if len(point) != len(value):
                raise SceneError(
                    f"it has {len(point)} coordinates, but this point has {len(value)}"
                )
            value[:] = point


class Typed(Edit):
    """An edit with a text, whose unknown letters can get sliders. `sliders` asks for those."""

    sliders: Annotated[tuple[Text, ...], Field(max_length=limits.PARAMETERS)] = ()

    @property
    def text(self) -> str:
        raise NotImplementedError

    def replaced(self, scene: Scene) -> float | None:
        return None

    def wanted(self, scene: Scene) -> Wanted:
        def trial(parameters: Parameters) -> Scene:
            return _applied(_with_parameters(scene, parameters), self)

        return Wanted(self.text, scene.parameters, trial, self.replaced(scene))


class Put(Typed):
    """Set one field to what was typed, or with no value remove it."""

    type: Literal["put"]
    path: Annotated[tuple[str | int, ...], Field(min_length=1)]
    value: Any = None

    @property
    def text(self) -> str:
        entries = self.value if isinstance(self.value, list) else [self.value]
        return " ".join(entry for entry in entries if isinstance(entry, str))

    def replaced(self, scene: Scene) -> float | None:
        found: Any = scene
        try:
            for part in self.path:
                found = found[part] if isinstance(part, int) else getattr(found, part, None)
        except (LookupError, TypeError):
            return None
        found = getattr(found, "value", found)  # of a constant λ
        return found if isinstance(found, float) and abs(found) < limits.NUMBER / 4 else None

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


class Tune(Edit):
    """Set a parameter's value, bound or step. The others make room for it."""

    type: Literal["tune"]
    name: str
    field: Literal["value", "min", "max", "step"] = "value"
    value: Any = None

    def apply(self, scene: Scene, data: Json) -> None:
        parameter = scene.parameters[self.name]
        fields = parameter.dump()
        if self.field == "step":
            data["parameters"][self.name] = fields | {"step": self.value}
            return
        with knowing(()):
            number = read_number(self.value)
        if self.field == "value":
            fields = parameter.at(number).dump()
        elif (fields := fields | {self.field: number})["min"] < fields["max"]:
            fields["value"] = min(max(parameter.value, fields["min"]), fields["max"])
        else:
            raise SceneError("the least value must be below the greatest")
        data["parameters"][self.name] = Parameter.read(fields).dump()

    def explained(self, error: SceneError, data: Json) -> SceneError:
        if error.path[:1] == ("parameters",):
            return error
        value = rounded_text(data["parameters"][self.name]["value"], 10)
        return SceneError(f"At {self.name} = {value}, {error}")


class Forget(Edit):
    """Remove a parameter that nothing uses."""

    type: Literal["forget"]
    name: str

    def apply(self, scene: Scene, data: Json) -> None:
        del data["parameters"][self.name]

    def explained(self, error: SceneError, data: Json) -> SceneError:
        return SceneError(f"{quoted(self.name)} is in use, in {str(error).partition(':')[0]}")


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
            fresh["strength"] = scene.perturbation.written("strength")
        data[self.part] = fresh


class Type(Typed):
    type: Literal["type"]
    formula: str

    @property
    def text(self) -> str:
        return self.formula

    def apply(self, scene: Scene, data: Json) -> None:
        if system := pasted_system(self.formula, scene.dimension):
            if system.dimension != scene.dimension:
                cause = f"it has {system.summary}, but the scene's dimension is {scene.dimension}"
                raise OtherDimensionError(cause)
            _append_sets(scene, data, system.sets)
            return
        new, rest = defined(self.formula, scene.parameters, scene.dimension)
        data["parameters"] = _dumped(parameters := scene.parameters | new)
        if rest.strip() or not new:
            with knowing(values_of(parameters)):
                _append_sets(scene, data, typed_sets(rest, scene.dimension))

    def remarks(self, before: Scene, after: Scene) -> Iterable[str]:
        if len(after.sets) == len(before.sets):
            return ()  # it named a parameter
        beside_a_set = {doubt.text for doubt in after.doubts}
        with knowing(after.values):
            if system := pasted_system(self.formula, after.dimension):
                return system.doubts
            rest = defined(self.formula, before.parameters, before.dimension)[1]
            return [d for d in typed_doubts(rest, after.dimension) if d not in beside_a_set]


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
        "normal": [negated(a) for a in fields["normal"]],
        "offset": negated(fields["offset"]),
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
        grips = grips_of(scene.sets[self.set], scene.dimension)
        _change_set(scene, data, self.set, grips.moved(by))


class Reshape(Gesture):
    type: Literal["reshape"]
    set: Whole
    handle: str
    number: Whole
    pivot: Vector

    def apply(self, scene: Scene, data: Json) -> None:
        stroke = self.stroke(scene)
        handle = Handle(self.handle, stroke.start, _point(self.pivot, scene), "none", self.number)
        grips = grips_of(scene.sets[self.set], scene.dimension)
        _change_set(scene, data, self.set, grips.reshaped(handle, stroke))


class Place(Gesture):
    type: Literal["place"]
    point: Literal["x0", "q"]

    def apply(self, scene: Scene, data: Json) -> None:
        end = _point(self.end, scene)
        # A drag that is held to an axis leaves the other coordinates as they were typed.
        place = np.where(end == scene.x0, end, rounded(end, self.size)).tolist()
        data |= followed(scene, data, scene, {self.point: place})


class Remove(Edit):
    type: Literal["remove"]
    set: Whole

    def apply(self, scene: Scene, data: Json) -> None:
        remove_set(scene, data, self.set)


class Duplicate(Edit):
    """The copy goes last, so that every set keeps its number and colour."""

    type: Literal["duplicate"]
    set: Whole

    def apply(self, scene: Scene, data: Json) -> None:
        _append_sets(scene, data, [scene.sets[self.set].dump()])


class Pick(Edit):
    """The manual control's block for `step`. Later picks are dropped, since they led on from it."""

    type: Literal["pick"]
    step: Whole
    sets: tuple[Whole, ...]

    def apply(self, scene: Scene, data: Json) -> None:
        if off := [i for i in self.sets if not scene.sets[i].enabled]:
            raise SceneError(f"Set {off[0] + 1} is off, so it cannot be used")
        picks = data["control"]["picks"]
        taken = [pick for pick in picks if any(scene.sets[i - 1].enabled for i in pick)]
        picks[:] = [*taken[: self.step], [i + 1 for i in sorted(self.sets)]]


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

    def remarks(self, before: Scene, after: Scene) -> Iterable[str]:
        return losses(before) if self.dimension == 2 else ()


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
    Tune,
    Forget,
    Choose,
    Type,
    Draw,
    Flip,
    Move,
    Reshape,
    Place,
    Remove,
    Duplicate,
    Pick,
    Push,
    Dimension,
    Pin,
    Rivals,
    Use,
)


def _with_parameters(scene: Scene, parameters: Parameters) -> Scene:
    """New ones, which nothing uses yet, so the rest of the scene holds."""
    return scene.model_copy(update={"parameters": parameters})


def _applied(scene: Scene, change: Edit) -> Scene:
    data = scene.dump()
    try:
        with np.errstate(all="ignore"), knowing(scene.values):
            change.apply(scene, data)
    except (LookupError, NotImplementedError):
        raise SceneError("this edit is for something that the scene does not have") from None
    try:
        return read_scene(data)
    except SceneError as error:
        raise change.explained(error, data) from None


def edited(scene: Scene, edit: Any) -> Scene:
    """Raises MissingError for a text that only lacks sliders."""
    change = read_choice(EDITS, edit)
    if not isinstance(change, Typed):
        return _applied(scene, change)
    if new := [name for name in change.sliders if name not in scene.parameters]:
        scene = _with_parameters(scene, scene.parameters | change.wanted(scene).sliders(new))
    try:
        return _applied(scene, change)
    except SceneError as error:
        names = change.wanted(scene).missing()
        raise MissingError(error, names) if names else error from None


def remark_on(edit: Any, before: Scene, after: Scene) -> str:
    return " ".join(read_choice(EDITS, edit).remarks(before, after))
