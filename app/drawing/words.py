"""Each step's sentence, and the names in it."""

from collections.abc import Iterable
from functools import lru_cache

import numpy as np

from gbip_core.extending import norm, set_name, told_apart

from .steps import Steps

RAISED = str.maketrans("0123456789", "⁰¹²³⁴⁵⁶⁷⁸⁹")


def names(sets: Iterable[int]) -> str:
    return _names(*sets)


@lru_cache(maxsize=256)
def _names(*sets: int) -> str:
    if len(sets) > 4:
        return f"{len(sets)} sets"
    *others, last = map(set_name, sets)
    return f"{', '.join(others)} and {last}" if others else last


@lru_cache(maxsize=64)
def _way(lam: float) -> str:
    if lam == 1:
        return "all the way"
    return f"{told_apart(lam, 1, 2)[0]} {'of' if 0 < lam < 1 else 'times'} the way"


def _sentence(
    k: int, cutting: list[int], holding: list[int], lam: float, pulled: bool, pushed: bool
) -> str:
    raised = str(k).translate(RAISED)
    x = f"x{raised}"
    if not cutting:
        return f"{x} is already in {names(holding)}, so there is no cut and nothing moves."
    cut = f"{names(cutting)} cut{'s' * (len(cutting) == 1)} {x} off"
    cut += f", while it is already in {names(holding)}" if holding else ""
    then = f", then add e{raised}" if pushed else ""
    if not pulled:
        return f"{cut}, but the pulls cancel: stay put{then}."
    single = len(cutting) + len(holding) == 1
    target = (
        f"T{set_name(cutting[0])[1:]}({x})" if single else f"the weighted average of the Tᵢ({x})"
    )
    return f"{cut}: move {_way(lam)} to {target}{then}."


def sentences(steps: Steps) -> list[str]:
    groups: list[tuple[list[int], list[int]]] = [([], []) for _ in steps.k]
    for row, i, cuts in zip(
        steps.rows.tolist(), steps.sets.tolist(), steps.cuts.tolist(), strict=True
    ):
        groups[row][not cuts].append(i)
    pulled = norm(steps.pull) > 1e-14 * np.bincount(
        steps.rows, steps.weights * steps.residuals, len(steps.k)
    )
    rows = zip(
        steps.k.tolist(), groups, steps.lam.tolist(), pulled, norm(steps.error) > 0, strict=True
    )
    return [_sentence(k, *group, lam, pull, push) for k, group, lam, pull, push in rows]


def no_stage(dimension: int) -> str:
    return (
        f"This scene has {dimension} dimension{'s' * (dimension > 1)}, and the stage draws only 2"
        " or 3. The run is real all the same: step through it, and read its chart, its table and"
        " the theorem."
    )
