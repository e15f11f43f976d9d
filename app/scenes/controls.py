"""The scene models of controls, grouped as in Examples 3.2 to 3.5. Sets are numbered from 1."""

from functools import lru_cache
from typing import Annotated, Any, Literal

import numpy as np
from pydantic import Field

import gbip_core as gbip
from gbip_core import Control
from gbip_core.extending import Problem

from .. import limits
from ..errors import SceneError
from .fields import Number, Whole, Widget
from .model import Choice, Json, menu, within

SEQUENTIAL = "Sequential (Example 3.2)"
SIMULTANEOUS = "Simultaneous (Example 3.3)"
BLOCKS = "Fixed blocks (Example 3.4)"
GENERAL = "Changing blocks (Example 3.5)"
NAMING_SETS = ("set", "order", "subset", "blocks", "picks")  # kinds of widget
Numbers = Annotated[tuple[Whole, ...], Field(min_length=1, max_length=limits.STEPS)]
Shares = tuple[Number, ...] | None
Weights = Annotated[Shares, Widget("weights", "Weights", "Scaled to sum to 1 at each step")]


def _positions(numbers: Any, m: int) -> Any:
    """The numbers of sets, alone or in groups, counted from 0."""
    if isinstance(numbers, tuple):
        return [_positions(number, m) for number in numbers]
    if not 1 <= numbers <= m:
        raise SceneError(f"there is no set {numbers}: the sets are numbered from 1 to {m}")
    return numbers - 1


class ControlModel(Choice):
    @lru_cache(maxsize=256)  # noqa: B019
    def build(self, m: int) -> Control:
        """Raises SceneError if the control does not fit a scene with m sets."""
        arguments = self.arguments
        for name, widget in self.widgets().items():
            if widget.kind in NAMING_SETS and arguments[name] is not None:
                with within(name):
                    arguments[name] = _positions(arguments[name], m)
        with within():
            control = self.core(**arguments)
            if m:  # starting a rule checks its weights and sizes; only the number of sets matters
                control.start(Problem([np.positive] * m, [0]).family, np.random.default_rng(0))
        return control

    @property
    def summary(self) -> str:
        return self.label


class Cyclic(ControlModel):
    type: Literal["cyclic"]
    order: Annotated[
        Numbers | None, Widget("order", "Order", "A set may repeat, or be left out")
    ] = None
    label, group, about = "Cyclic", SEQUENTIAL, "One set a step, in turn."
    core = gbip.Cyclic


class Repetitive(ControlModel):
    type: Literal["repetitive"]
    label, group, about = "Repetitive", SEQUENTIAL, "Round j uses each set j times in a row."
    core = gbip.Repetitive


class Random(ControlModel):
    type: Literal["random"]
    probabilities: Annotated[Shares, Widget("weights", "Odds", "Scaled to sum to 1")] = None
    label, group, about = "Random", SEQUENTIAL, "One set a step, drawn at random."
    core = gbip.RandomSet


class Remotest(ControlModel):
    type: Literal["remotest"]
    label, group, about = "Remotest", SEQUENTIAL, "The set whose cutter moves x the farthest."
    core = gbip.Remotest


class Simultaneous(ControlModel):
    type: Literal["simultaneous"]
    weights: Weights = None
    label, group, about = "Simultaneous", SIMULTANEOUS, "All sets at each step, averaged."
    core = gbip.Simultaneous


class Dominant(ControlModel):
    type: Literal["dominant"]
    set: Annotated[
        Whole | None, Widget("set", "Large weight", "The set that has it at each step")
    ] = None
    label, group = "Dominant", SIMULTANEOUS
    about = "All sets, but one takes ever more of the weight (Remark 5.7)."
    core = gbip.Dominant


class Fading(ControlModel):
    type: Literal["fading"]
    sets: Annotated[Numbers, Widget("subset", "Sets that fade")]
    rate: Annotated[
        Number, Widget("slider", "Rate", "A fading weight is rateᵏ/m", (0, 1, 0.01))
    ] = 0.5
    label, group = "Fading", SIMULTANEOUS
    about = "All sets, but some weights shrink so fast that their sum is finite."
    core = gbip.Fading

    @classmethod
    def starter(cls, m: int, dimension: int) -> Json:
        if m < 2:
            raise SceneError("fading needs two sets or more")
        return {"sets": [m]}


class Blocks(ControlModel):
    type: Literal["blocks"]
    blocks: Annotated[
        tuple[Numbers, ...], Field(max_length=limits.SETS), Widget("blocks", "Blocks")
    ]
    weights: Weights = None
    label, group, about = "Blocks", BLOCKS, "Groups of sets in turn, each averaged."
    core = gbip.Blocks

    @property
    def summary(self) -> str:
        return "Blocks " + " ".join("{" + ", ".join(map(str, b)) + "}" for b in self.blocks)

    @classmethod
    def starter(cls, m: int, dimension: int) -> Json:
        if not m:
            raise SceneError("blocks need a set; draw one first")
        numbers, half = list(range(1, m + 1)), (m + 1) // 2
        return {"blocks": [block for block in (numbers[:half], numbers[half:]) if block]}


class RandomBlocks(ControlModel):
    type: Literal["random_blocks"]
    size: Annotated[Whole, Widget("count", "Size", "How many sets a block holds")]
    label, group, about = "Random blocks", GENERAL, "A fresh random group of sets at each step."
    core = gbip.RandomBlocks

    @classmethod
    def starter(cls, m: int, dimension: int) -> Json:
        return {"size": 2 if m > 1 else 1}


class Violated(ControlModel):
    type: Literal["violated"]
    label, group, about = "Violated", GENERAL, "The sets that x is outside, averaged."
    core = gbip.Violated


class Manual(ControlModel):
    type: Literal["manual"]
    picks: Annotated[tuple[Numbers, ...], Widget("picks", "Use next")] = ()
    label, group = "Manual", GENERAL
    about = "Click a set to use it next; Shift-click to gather several."
    core = gbip.Manual


CONTROLS = menu(*ControlModel.__subclasses__())
