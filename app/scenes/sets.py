"""The scene models of sets. Forms and menus are derived from their fields."""

from functools import lru_cache
from typing import Annotated, Any, ClassVar, Literal

from pydantic import Field

import gbip_core as gbip
from gbip_core.cutters.base import Cutter

from .. import limits
from ..errors import SceneError
from ..formulas import statements
from ..formulas.level_sets import FormulaSet
from ..formulas.quadratics import as_linear
from ..formulas.reading import read_statement
from ..formulas.tree import Node, Statement, variable_names
from ..formulas.writing import Typeset, typeset
from .model import Caseless, Choice, Json, Number, Positive, Text, Vector, Widget, menu, within

Normal = Annotated[Vector, Widget("vector", "Normal", "The vector a, at right angles to the edge")]
Center = Annotated[Vector, Widget("vector", "Centre")]
Radius = Annotated[Number, Widget("number", "Radius")]
Offset = Annotated[Number, Widget("number", "Offset", "The number b that a·x is compared with")]
Gamma = Annotated[Positive, Widget("number", "γ", "The resolvent is (Id + γA)⁻¹")]
CUTTERS = {
    "projection": "projection",
    "subgradient": "subgradient projection",
    "resolvent": "resolvent",
}


class SetModel(Choice):
    name: Text = ""
    flat_label: ClassVar[str] = ""  # its name in the plane, where that differs
    cutters: ClassVar[tuple[str, ...]] = ()

    def build(self, dimension: int) -> Cutter:
        raise NotImplementedError

    def statement(self, dimension: int) -> Typeset:
        raise NotImplementedError

    @property
    def cutter_name(self) -> str:
        raise NotImplementedError

    @property
    def cost(self) -> int:
        """Roughly how many projections onto a ball one evaluation is worth."""
        return 1

    @classmethod
    def noun(cls, dimension: int) -> str:
        return (dimension == 2 and cls.flat_label) or cls.label


class Shape(SetModel):
    """A set with an exact projection, and a choice of cutters."""

    cutter: Annotated[Literal["projection", "subgradient", "resolvent"], Caseless] = "projection"
    gamma: Gamma = 1.0
    cutters: ClassVar[tuple[str, ...]] = ("projection", "resolvent")
    core: ClassVar[type[Cutter]]

    def build(self, dimension: int) -> Cutter:
        # The core's arguments have the fields' names.
        shape: Any = self.core(
            **{name: getattr(self, name) for name in self.widgets() if name != "gamma"}
        )
        if self.cutter not in self.cutters:
            raise SceneError("subgradient is for a ball or an ellipsoid only", ("cutter",))
        if self.cutter == "resolvent":
            return gbip.DistanceResolvent(shape, self.gamma)
        return gbip.Subgradient(shape) if self.cutter == "subgradient" else shape

    @property
    def cutter_name(self) -> str:
        return CUTTERS[self.cutter]


class HalfSpace(Shape):
    type: Literal["halfspace"]
    normal: Normal
    offset: Offset
    label, core = "Half-space", gbip.HalfSpace

    def statement(self, dimension: int) -> Typeset:
        return [*statements.linear(self.normal), f" ≤ {statements.value(self.offset)}"]


class Hyperplane(Shape):
    type: Literal["hyperplane"]
    normal: Normal
    offset: Offset
    label, flat_label, core = "Hyperplane", "Line", gbip.Hyperplane

    def statement(self, dimension: int) -> Typeset:
        return [*statements.linear(self.normal), f" = {statements.value(self.offset)}"]


class Slab(Shape):
    type: Literal["slab"]
    normal: Normal
    lower: Annotated[Number, Widget("number", "Lower")]
    upper: Annotated[Number, Widget("number", "Upper")]
    label, core = "Slab", gbip.Slab

    def statement(self, dimension: int) -> Typeset:
        lower, upper = statements.value(self.lower), statements.value(self.upper)
        return [f"{lower} ≤ ", *statements.linear(self.normal), f" ≤ {upper}"]


class Ball(Shape):
    type: Literal["ball"]
    center: Center
    radius: Radius
    label, flat_label, core, cutters = "Ball", "Disc", gbip.Ball, tuple(CUTTERS)

    def statement(self, dimension: int) -> Typeset:
        return [*statements.distance_from(self.center), f" ≤ {statements.value(self.radius)}"]


class L1Ball(Shape):
    type: Literal["l1ball"]
    center: Center
    radius: Radius
    label, core = "ℓ₁ ball", gbip.L1Ball

    def statement(self, dimension: int) -> Typeset:
        return [
            *statements.distance_from(self.center),
            ["sub", "1"],
            f" ≤ {statements.value(self.radius)}",
        ]


class Box(Shape):
    type: Literal["box"]
    lower: Annotated[Vector, Widget("vector", "Lower")]
    upper: Annotated[Vector, Widget("vector", "Upper")]
    label, core = "Box", gbip.Box

    def statement(self, dimension: int) -> Typeset:
        sides = zip(self.lower, self.upper, strict=True)
        return [" × ".join(f"[{statements.listed(side)}]" for side in sides)]


class Ellipsoid(Shape):
    type: Literal["ellipsoid"]
    center: Center
    semi_axes: Annotated[Vector, Widget("vector", "Semi-axes")]
    angle: Annotated[
        Number, Widget("number", "Angle", "Degrees, anticlockwise in the xy-plane")
    ] = 0
    label, flat_label, core, cutters = "Ellipsoid", "Ellipse", gbip.Ellipsoid, tuple(CUTTERS)

    def statement(self, dimension: int) -> Typeset:
        turned = f", turned {statements.value(self.angle)}°" if self.angle else ""
        axes, center = statements.listed(self.semi_axes), statements.listed(self.center)
        return [f"semi-axes {axes} at ({center}){turned}"]

    @property
    def cost(self) -> int:
        return 10


class Polytope(Shape):
    type: Literal["polytope"]
    vertices: Annotated[
        tuple[Vector, ...],
        Field(min_length=1, max_length=limits.VERTICES),
        Widget("points", "Vertices"),
    ]
    label, flat_label, core = "Polytope", "Polygon", gbip.Polytope

    def statement(self, dimension: int) -> Typeset:
        return [f"convex hull of {len(self.vertices)} point{'s' * (len(self.vertices) > 1)}"]

    @property
    def cost(self) -> int:
        count, n = len(self.vertices), len(self.vertices[0])
        return 10 + min(count, n) * (count // 2 + 2 * n)


class LevelSet(SetModel):
    type: Literal["levelset"]
    formula: Annotated[str, Widget("formula", "Formula", "a <= b, or an expression f for f <= 0")]
    label = "Level set"

    def parsed(self, dimension: int) -> Statement:
        with within("formula"):
            return read_statement(self.formula, variable_names(dimension))

    def build(self, dimension: int) -> Cutter:
        return FormulaSet(self.parsed(dimension).f, dimension)

    def statement(self, dimension: int) -> Typeset:
        return typeset(self.parsed(dimension), variable_names(dimension))

    @property
    def cutter_name(self) -> str:
        return CUTTERS["subgradient"]

    @property
    def cost(self) -> int:
        return 2 + len(self.formula) // 4

    def as_linear_shape(self, dimension: int) -> Json | None:
        """The hyperplane that a linear equation describes, or the slab of a ≤ linear ≤ b."""
        sides, relations = self.parsed(dimension)
        if relations == ("=",):
            linear = as_linear(Node("-", sides), dimension)
            if linear is None or not any(linear[0]):
                cause = "only a linear equation, such as x + y = 1, is a convex set; try ≤ or ≥"
                raise SceneError(cause, ("formula",))
            return {"type": "hyperplane", "normal": linear[0], "offset": 0.0 - linear[1]}
        if len(sides) == 3:
            low, middle, high = (
                as_linear(s, dimension) for s in sides[:: 1 if relations[0] == "<=" else -1]
            )
            if low and middle and high and any(middle[0]) and not any(low[0] + high[0]):
                if low[1] > high[1]:
                    raise SceneError("its lower bound exceeds its upper bound", ("formula",))
                return {
                    "type": "slab",
                    "normal": middle[0],
                    "lower": low[1] - middle[1],
                    "upper": high[1] - middle[1],
                }
        return None


class Monotone(SetModel):
    type: Literal["monotone"]
    matrix: Annotated[
        tuple[Vector, ...],
        Field(min_length=1, max_length=limits.DIMENSION),
        Widget("matrix", "M", "M + Mᵀ must be positive semidefinite"),
    ]
    offset: Annotated[Vector, Widget("vector", "b")]
    gamma: Gamma = 1.0
    label = "Monotone map"

    def build(self, dimension: int) -> Cutter:
        return gbip.Resolvent(self.matrix, self.offset, self.gamma)

    def statement(self, dimension: int) -> Typeset:
        return [["i", "Mx"], f" = ({statements.listed(self.offset)})"]

    @property
    def cutter_name(self) -> str:
        return CUTTERS["resolvent"]


SETS: dict[str, type[SetModel]] = menu(
    HalfSpace, Ball, LevelSet, Hyperplane, Slab, Box, Ellipsoid, Polytope, L1Ball, Monotone
)


@lru_cache(maxsize=2048)
def cutter_of(model: SetModel, dimension: int) -> Cutter:
    """Cached, so that the sets which an edit leaves alone keep their proofs and outlines."""
    model.check_dimension(dimension)
    return model.build(dimension)
