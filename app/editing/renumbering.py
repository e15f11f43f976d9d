"""Keep a control's blocks, orders and weights valid as sets come and go."""

from typing import Any

from ..errors import SceneError
from ..scenes.controls import CONTROLS, ControlModel
from ..scenes.model import Json


def with_set_added(control: ControlModel, m: int) -> Json:
    """For a scene that now has m sets. The new one takes part, as users expect."""
    fields = control.dump()
    if m == 1:  # with no sets before, nothing in it was checked
        return {"type": control.type, **control.starter(m, 0)}
    for name, widget in control.widgets().items():
        if (value := fields.get(name)) is not None:
            if widget.kind == "weights":
                fields[name] = [*value, float(f"{sum(value) / max(len(value), 1):.2g}") or 1]
            elif widget.kind in ("order", "blocks"):
                fields[name] = [*value, m if widget.kind == "order" else [m]]
    return fields


def without_set(control: ControlModel, number: int, m: int) -> Json:
    """For a scene that has m sets left. What no longer makes sense falls back to its start."""

    def renumbered(numbers: list[int]) -> list[int]:
        return [i - (i > number) for i in numbers if i != number]

    fields: dict[str, Any] = control.dump()
    for name, widget in control.widgets().items():
        if (value := fields.get(name)) is None:
            continue
        if widget.kind == "weights":
            fields[name] = value[: number - 1] + value[number:]
        elif widget.kind in ("order", "subset"):
            fields[name] = renumbered(value)
        elif widget.kind in ("blocks", "picks"):
            fields[name] = [block for block in map(renumbered, value) if block]
        elif widget.kind == "count":
            fields[name] = max(min(value, m), 1)
    unweighted = {name: value for name, value in fields.items() if name != "weights"}
    for attempt in fields, unweighted, None:
        try:
            attempt = attempt or {"type": control.type, **control.starter(m, 0)}
            CONTROLS[control.type].read(attempt).check(m)
        except SceneError:
            continue
        return attempt
    return {"type": "cyclic"}
