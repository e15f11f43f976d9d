"""The three-valued answer to "does this hypothesis hold?"."""

from dataclasses import dataclass

from .arrays import Array


@dataclass(frozen=True, eq=False)
class Verdict:
    """`holds` is True, False, or None for "not established". The last three locate a witness."""

    holds: bool | None
    reason: str
    points: Array | None = None
    set: int | None = None
    step: int | None = None


def set_name(index: int) -> str:
    """The label Qᵢ of the set at a list position."""
    return "Q" + str(index + 1).translate(str.maketrans("0123456789", "₀₁₂₃₄₅₆₇₈₉"))


def point_text(point: Array) -> str:
    return "(" + ", ".join(f"{value + 0.0:.4g}" for value in point).replace("-", "−") + ")"
