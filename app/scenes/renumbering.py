"""Keep a control's blocks, orders and weights valid as sets come and go."""

from collections.abc import Sequence
from statistics import fmean

from gbip_core import Control
from gbip_core.extending import among

from ..errors import SceneError
from .controls import CONTROLS, ControlModel, Fading, TypedControl
from .model import Json, read_choice


def with_set_added(control: ControlModel, m: int) -> Json:
    """The control for a scene that now has m sets. The new set takes part in it."""
    fields = control.dump()
    if m == 1 and not isinstance(control, TypedControl):  # with no sets before, nothing was checked
        return {"type": control.type, **control.starter(m, 0)}
    for name, widget in control.widgets().items():
        if (value := fields.get(name)) is not None:
            if widget.kind == "weights":
                fields[name] = [*value, float(f"{fmean(getattr(control, name) or [0]):.2g}") or 1]
            elif widget.kind == "shares" and isinstance(value, list):
                fields[name] = [*value, "1"]
            elif widget.kind in ("order", "blocks"):
                fields[name] = [*value, m if widget.kind == "order" else [m]]
    return fields


def for_sets(control: ControlModel, kept: Sequence[int]) -> Json:
    """The control for only the sets at these positions. One that no longer fits is reset."""
    m = len(kept)
    places = {old + 1: new + 1 for new, old in enumerate(kept)}

    def renumbered(numbers: list[int]) -> list[int]:
        return [places[i] for i in numbers if i in places]

    fields = control.dump()
    for name, widget in control.widgets().items():
        if (value := fields.get(name)) is None:
            continue
        if widget.kind == "weights":
            fields[name] = [value[i] for i in kept]
        elif widget.kind == "shares" and isinstance(value, list):
            fields[name] = [value[i] for i in kept] or value[0]
        elif widget.kind in ("order", "subset"):
            fields[name] = renumbered(value)
        elif widget.kind in ("blocks", "picks"):
            fields[name] = [block for block in map(renumbered, value) if block]
        elif widget.kind == "set":
            fields[name] = places.get(value)
        elif widget.kind == "count":
            fields[name] = max(min(value, m), 1)
    unweighted = {name: value for name, value in fields.items() if name != "weights"}
    for attempt in fields, unweighted, None:
        try:
            attempt = attempt or {"type": control.type, **control.starter(m, 0)}
            CONTROLS[control.type].read(attempt).build(m)
        except SceneError:
            continue
        return attempt
    return {"type": "cyclic"}


def control_among(control: ControlModel, enabled: tuple[int, ...], m: int) -> Control:
    """The control for m sets, of which only those at these positions are on."""
    if isinstance(control, TypedControl):  # its i stays the set's own number
        return control.control(enabled, m).simplified(m)
    return among(among_enabled(control, enabled).build(len(enabled)), enabled, m)


def among_enabled(control: ControlModel, kept: Sequence[int]) -> ControlModel:
    """The control for the sets that are on. Fading needs some that fade and some that do not."""
    if isinstance(control, Fading):
        fades = {i + 1 in control.sets for i in kept}
        if fades != {True, False}:
            return read_choice(CONTROLS, "simultaneous")
    without_expressions = control.read(control.model_dump())
    return read_choice(CONTROLS, for_sets(without_expressions, kept))
