"""The scene models of relaxations."""

from typing import Annotated, Any, Literal

from pydantic import Field

import gbip_core as gbip
from gbip_core import extending

from .. import limits
from ..formulas.adapters import FormulaRelaxation
from ..formulas.tree import numeric
from .fields import FormulaText, Listed, Number, Positive, Widget
from .model import Choice, Json, menu, within

SLIDER = (0.01, 2.5, 0.01)
LAMBDA_HELP = "The part of the way to the average that a step goes. The theorem needs 0 < λ < 2."


class RelaxationModel(Choice):
    def build(self) -> extending.Relaxation:
        raise NotImplementedError

    @property
    def summary(self) -> str:
        return f"λ {self.label.lower()}"

    @property
    def cost(self) -> int:
        return 0


class Constant(RelaxationModel):
    """A file holds it as a bare number."""

    type: Literal["constant"]
    value: Annotated[Positive, Widget("lambda", "λ", LAMBDA_HELP, SLIDER)] = 1.0
    label = "Constant"

    def build(self) -> extending.Relaxation:
        return extending.Constant(self.value)

    @property
    def summary(self) -> str:
        return f"λ = {self.expressions.get('value') or format(self.value, '.12g')}"

    def dump_in_full(self) -> Any:
        return self.written("value")


class Cycle(RelaxationModel):
    type: Literal["cycle"]
    values: Annotated[
        tuple[Positive, ...],
        Field(min_length=1, max_length=limits.SETS),
        Listed,
        Widget("list", "Values"),
    ]
    label, about = "Cycle", "The values in turn."

    def build(self) -> extending.Relaxation:
        return gbip.RelaxationCycle(self.values)

    @classmethod
    def starter(cls, m: int, dimension: int) -> Json:
        return {"values": [0.5, 1.5]}


class Random(RelaxationModel):
    type: Literal["random"]
    low: Annotated[Number, Widget("lambda", "Lowest λ", LAMBDA_HELP, SLIDER)]
    high: Annotated[Number, Widget("lambda", "Highest λ", LAMBDA_HELP, SLIDER)]
    label, about = "Random", "Drawn afresh at each step."

    def build(self) -> extending.Relaxation:
        return gbip.RandomRelaxation(self.low, self.high)

    @classmethod
    def starter(cls, m: int, dimension: int) -> Json:
        return {"low": 0.5, "high": 1.5}


class Formula(RelaxationModel):
    type: Literal["formula"]
    formula: Annotated[FormulaText, Widget("formula", "λₖ", "A formula in k = 0, 1, …")]
    label = "Formula in k"

    def build(self) -> extending.Relaxation:
        with within("formula"):
            return FormulaRelaxation(numeric(self.formula.expression(("k",))))

    @property
    def summary(self) -> str:
        return f"λ = {self.formula}"

    @property
    def cost(self) -> int:
        return len(self.formula) // 4

    @classmethod
    def starter(cls, m: int, dimension: int) -> Json:
        return {"formula": "1 + 1/(k + 2)"}


class Extrapolated(RelaxationModel):
    type: Literal["extrapolated"]
    factor: Annotated[Positive, Widget("slider", "Factor", "λₖ = factor · L(xᵏ, wₖ)", SLIDER)] = 1.0
    label = "Extrapolated"
    about = "Longer steps, by (4.1). It has its own theorem, with no perturbations."

    def build(self) -> extending.Relaxation:
        return gbip.Extrapolated(self.factor)


RELAXATIONS: dict[str, type[RelaxationModel]] = menu(Constant, Cycle, Random, Formula, Extrapolated)
