"""Phrases that several panels share."""

from collections.abc import Sequence

from gbip_core.extending import set_name

MAX_NAMED = 4
RAISED = str.maketrans("0123456789", "⁰¹²³⁴⁵⁶⁷⁸⁹")


def names(sets: Sequence[int]) -> str:
    if len(sets) > MAX_NAMED:
        return f"{len(sets)} sets"
    *others, last = map(set_name, sets)
    return f"{', '.join(others)} and {last}" if others else last


def no_stage(dimension: int) -> str:
    noun = "dimensions" if dimension > 1 else "dimension"
    return (
        f"This scene has {dimension} {noun}, and the stage draws only 2 or 3."
        " The run is real all the same: step through it, and read its chart, its table and"
        " the theorem."
    )
