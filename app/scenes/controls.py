"""The scene models of controls, grouped as in Examples 3.2 to 3.5. Sets are numbered from 1."""

from collections.abc import Iterable
from typing import Annotated, Literal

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
Numbers = Annotated[tuple[Whole, ...], Field(min_length=1, max_length=limits.STEPS)]
Shares = tuple[Number, ...] | None
Weights = Annotated[Shares, Widget("weights", "Weights", "Scaled to sum to 1 at each step")]


def positions(numbers: Iterable[int]) -> list[int]:
    return [number - 1 for number in numbers]


def braces(numbers: Iterable[int]) -> str:
    return "{" + ", ".join(map(str, numbers)) + "}"


class ControlModel(Choice):
    def build(self) -> Control:
        raise NotImplementedError

    @property
    def summary(self) -> str:
        return self.label

    def check(self, m: int) -> None:
        """Check that the control fits a scene with m sets."""
        for name, widget in self.widgets().items():
            if (value := getattr(self, name)) is None:
                continue
            groups = {"order": [value], "subset": [value], "blocks": value, "picks": value}
            groups["set"] = [[value]]
            for group in groups.get(widget.kind, ()):
                if bad := [number for number in group if not 1 <= number <= m]:
                    cause = f"there is no set {bad[0]}: the sets are numbered from 1 to {m}"
                    raise SceneError(cause, (name,))
        with within():
            control = self.build()
            if m:  # starting a rule checks its weights and sizes; only the number of sets matters
                control.start(Problem([np.positive] * m, [0]).family, np.random.default_rng(0))


class Cyclic(ControlModel):
    type: Literal["cyclic"]
    order: Annotated[
        Numbers | None, Widget("order", "Order", "A set may repeat, or be left out")
    ] = None
    label, group, about = "Cyclic", SEQUENTIAL, "One set a step, in turn."

    def build(self) -> Control:
        return gbip.Cyclic(positions(self.order) if self.order else None)


class Repetitive(ControlModel):
    type: Literal["repetitive"]
    label, group, about = "Repetitive", SEQUENTIAL, "Round j uses each set j times in a row."

    def build(self) -> Control:
        return gbip.Repetitive()


class Random(ControlModel):
    type: Literal["random"]
    probabilities: Annotated[Shares, Widget("weights", "Odds", "Scaled to sum to 1")] = None
    label, group, about = "Random", SEQUENTIAL, "One set a step, drawn at random."

    def build(self) -> Control:
        return gbip.RandomSet(self.probabilities)


class Remotest(ControlModel):
    type: Literal["remotest"]
    label, group, about = "Remotest", SEQUENTIAL, "The set whose cutter moves x the farthest."

    def build(self) -> Control:
        return gbip.Remotest()


class Simultaneous(ControlModel):
    type: Literal["simultaneous"]
    weights: Weights = None
    label, group, about = "Simultaneous", SIMULTANEOUS, "All sets at each step, averaged."

    def build(self) -> Control:
        return gbip.Simultaneous(self.weights)


class Dominant(ControlModel):
    type: Literal["dominant"]
    set: Annotated[
        Whole | None, Widget("set", "Large weight", "The set that has it at each step")
    ] = None
    label, group = "Dominant", SIMULTANEOUS
    about = "All sets, but one takes ever more of the weight (Remark 5.7)."

    def build(self) -> Control:
        return gbip.Dominant(None if self.set is None else self.set - 1)


class Fading(ControlModel):
    type: Literal["fading"]
    sets: Annotated[Numbers, Widget("subset", "Sets that fade")]
    rate: Annotated[
        Number, Widget("slider", "Rate", "A fading weight is rateᵏ/m", (0, 1, 0.01))
    ] = 0.5
    label, group = "Fading", SIMULTANEOUS
    about = "All sets, but some weights shrink so fast that their sum is finite."

    def build(self) -> Control:
        return gbip.Fading(positions(self.sets), self.rate)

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

    def build(self) -> Control:
        return gbip.Blocks([positions(block) for block in self.blocks], self.weights)

    @property
    def summary(self) -> str:
        return "Blocks " + " ".join(map(braces, self.blocks))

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

    def build(self) -> Control:
        return gbip.RandomBlocks(self.size)

    @classmethod
    def starter(cls, m: int, dimension: int) -> Json:
        return {"size": 2 if m > 1 else 1}


class Violated(ControlModel):
    type: Literal["violated"]
    label, group, about = "Violated", GENERAL, "The sets that x is outside, averaged."

    def build(self) -> Control:
        return gbip.Violated()


class Manual(ControlModel):
    type: Literal["manual"]
    picks: Annotated[tuple[Numbers, ...], Widget("picks", "Use next")] = ()
    label, group = "Manual", GENERAL
    about = "Click a set to use it next; Shift-click to gather several."

    def build(self) -> Control:
        return gbip.Manual([positions(pick) for pick in self.picks])


CONTROLS: dict[str, type[ControlModel]] = menu(
    Cyclic,
    Repetitive,
    Random,
    Remotest,
    Simultaneous,
    Dominant,
    Fading,
    Blocks,
    RandomBlocks,
    Violated,
    Manual,
)
