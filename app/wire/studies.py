"""Races, sweeps and maps."""

from typing import Literal, NotRequired

from typing_extensions import TypedDict

from .pictures import Figure, Plotly
from .stage import Marks
from .values import Numbers, Rows

Work = Literal["steps", "evaluations"]
Coloring = Literal["steps", "end"]


class RaceRow(TypedDict):
    """`cells` are its steps, its evaluations and its last residual."""

    name: str
    method: str
    isCurrent: bool
    isRandom: bool
    cells: list[str]
    about: str
    steps: int
    evaluations: int
    atLimit: bool
    end: Numbers
    residual: float | None
    rate: str


class Race(TypedDict):
    rows: list[RaceRow]
    notes: list[str]
    caveat: str
    marks: list[Marks]
    charts: dict[Work, Figure]


class Bands(TypedDict):
    """Curves that take the place of each random entrant's, under its index."""

    curves: dict[Work, dict[str, list[Plotly]]]
    note: str
    seeds: int


Best = TypedDict(
    "Best",
    {
        "name": str,
        "lambda": float | None,
        "text": str,
        "tip": NotRequired[str],
        "steps": NotRequired[int],
    },
)


class Sweep(TypedDict):
    charts: dict[Work, Figure]
    best: list[Best]
    notes: dict[Work, list[str]]
    caveat: str
    steps: int
    tolerance: float | None


class StartMap(TypedDict):
    """RGB pixels from the top left, `count` a side. `scale` colours the steps from 0 to `most`."""

    low: Numbers
    high: Numbers
    count: int
    pixels: dict[Coloring, Numbers]
    scale: Rows
    most: int
    notes: dict[Coloring, list[str]]
    caveat: str
    limit: int
    short: float


class Busy(TypedDict):
    """Other studies are running, so the page should ask again."""

    busy: Literal[True]
