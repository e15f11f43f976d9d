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
