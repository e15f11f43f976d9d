"""A table's rows as the sets of a linear system."""

from collections import Counter
from typing import NamedTuple

from ...errors import SceneError
from ..model import Json
from ..scene import Scene, read_scene
from ..typed import Ambiguity
from .cells import RELATIONS, Numbers, Row, check_size


class System(NamedTuple):
    sets: list[Json]
    ambiguities: list[str]

    @property
    def dimension(self) -> int:
        return len(self.sets[0]["normal"])

    @property
    def summary(self) -> str:
        """Such as “2 equations and 1 inequality in 2 unknowns”."""
        flat = sum(fields["type"] == "hyperplane" for fields in self.sets)
        kinds = (
            (flat, "equation", "equations"),
            (len(self.sets) - flat, "inequality", "inequalities"),
        )
        rows = " and ".join(_counted(*kind) for kind in kinds if kind[0])
        return f"{rows} in {_counted(self.dimension, 'unknown', 'unknowns')}"

    def scene(self) -> Scene:
        """It names no count of steps, so that it gets as many as its size allows."""
        fields = {"sets": self.sets, "x0": [0] * self.dimension, "stop": {"distance": 1e-9}}
        return read_scene(fields).with_ambiguities(Ambiguity((), text) for text in self.ambiguities)


def _counted(count: int, one: str, many: str) -> str:
    return f"{count} {one if count == 1 else many}"


def _split(row: Row, relation_columns: set[int]) -> tuple[str, list[str]]:
    """A row's relation, and its other cells."""
    cells = [c for i, c in enumerate(row.cells) if c or i not in relation_columns]
    relation = cells.pop(-2) if len(cells) > 2 and cells[-2] in RELATIONS else "="
    if any(cell in RELATIONS for cell in cells):
        raise row.error("a relation must stand between the coefficients and the right-hand side")
    return relation, cells


def _holds_at_zero(relation: str, b: float) -> bool:
    return b == 0 or relation == ("<=" if b > 0 else ">=")


def _set(normal: list[float], relation: str, offset: float) -> Json:
    if relation == ">=":
        normal, offset = [0.0 - a for a in normal], 0.0 - offset
    kind = "hyperplane" if relation == "=" else "halfspace"
    return {"type": kind, "normal": normal, "offset": offset}


def system_of(rows: list[Row], separator: str, ambiguities: list[str]) -> System:
    check_size(len(rows), 0)
    columns = {i for row in rows for i, cell in enumerate(row.cells) if cell in RELATIONS}
    split = [_split(row, columns) for row in rows]
    widths = Counter(len(cells) for _, cells in split)
    width = max(widths, key=lambda width: (widths[width], width), default=0)
    check_size(0, width - 1)
    if width < 2:
        raise SceneError("a row needs at least one coefficient and a right-hand side")
    typical = next(row for row, (_, cells) in zip(rows, split, strict=True) if len(cells) == width)
    numbers = Numbers(rows, separator, ambiguities)
    sets, zeros = [], []
    for row, (sign, cells) in zip(rows, split, strict=True):
        values = [numbers.read(row, cell) for cell in cells]
        if len(values) != width:
            count = _counted(len(values), "number", "numbers")
            raise row.error(f"it has {count}, but {typical.place} has {width}")
        if any(values[:-1]):
            sets.append(_set(values[:-1], RELATIONS[sign], values[-1]))
        elif _holds_at_zero(RELATIONS[sign], values[-1]):
            zeros.append(row.place)
        else:
            raise row.error(f"every coefficient is zero, and 0 {sign} {values[-1]:g} never holds")
    if not sets:
        raise SceneError("every coefficient of the table is zero")
    if zeros:
        places = ", ".join(zeros[:5]) + (", …" if len(zeros) > 5 else "")
        ambiguities.append(
            f"A row of zero coefficients holds everywhere, and is left out: {places}."
        )
    if any(sign in "<>" for sign, _ in split):
        ambiguities.append("The sets must be closed, so < is read as ≤, and > as ≥.")
    return System(sets, list(dict.fromkeys(ambiguities)))
