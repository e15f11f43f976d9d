"""New parameters: the letters of a text that need a slider, and where each should start."""

import re
from collections.abc import Callable, Iterator, Sequence
from contextlib import suppress
from typing import NamedTuple

from .. import limits
from ..errors import SceneError, quoted
from ..formulas.reading import read
from ..formulas.reading.names import likely_names, mentioned, plain_name
from ..formulas.reading.numbers import evaluate, is_fixed
from ..formulas.tree import variable_names
from ..scenes.fields import read_number
from ..scenes.parameters import REACH, Parameter, values_of

MOST = 8  # letters of one text
TRIED = (1, 2, 0.5, 5, -1, 10, 0)  # in turn, until the text is valid
IN_DEGREES = re.compile(
    r"""(?:sind|cosd|tand|radians)\s*\(([^()]*)
      | ([^\s()*/+−-]+)\s*(?:[°º˚] | \^\{?\\circ | \*?\s*(?:pi|π)\s*/\s*180)""",
    re.VERBOSE,
)
DEFINITION = re.compile(r"(?:^|(?<=;))[ \t]*([^=;\s]+)[ \t]*=([^=<>;\n]+)(?:;|$)", re.MULTILINE)
Parameters = dict[str, Parameter]
Trial = Callable[[Parameters], object]  # raises SceneError if the text is not valid with these


class MissingError(SceneError):
    """An error that sliders for these `names` would fix."""

    def __init__(self, error: SceneError, names: Sequence[str]) -> None:
        super().__init__(f"{quoted(names[0])} is not a known name yet", error.path, error.span)
        self.names = list(names)


class Wanted(NamedTuple):
    """A text, the scene's parameters, and the number that the text is typed over, if any."""

    text: str
    known: Parameters
    trial: Trial
    replaced: float | None = None

    def _passes(self, new: Parameters) -> bool:
        with suppress(SceneError):
            self.trial(self.known | new)
            return True
        return False

    def _start(self, name: str, value: float) -> Parameter:
        is_angle = any(name in mentioned(a + b) for a, b in IN_DEGREES.findall(self.text))
        is_acute = is_angle and 0 < value < 3
        fields = {"value": 30 * value, "min": 0, "max": 90} if is_acute else {"value": value}
        return Parameter.read(fields)

    def _starts(self, names: Sequence[str]) -> Iterator[Parameters]:
        if self.replaced is not None and [plain_name(self.text)] == list(names):
            reach = max(REACH, float(f"{2 * abs(self.replaced):.1g}"))
            yield {names[0]: Parameter.read({"value": self.replaced, "min": -reach, "max": reach})}
        for value in TRIED:
            yield {name: self._start(name, value) for name in names}
        for order in names, names[::-1]:  # as a ≤ x ≤ b and 1/(a − b) need
            yield {name: self._start(name, i + 1) for i, name in enumerate(order)}

    def _valid(self, names: Sequence[str]) -> Parameters:
        """Starting values that make the text valid. With none, the first try's error is raised."""
        starts = list(self._starts(names))
        if (found := next(filter(self._passes, starts), None)) is None:
            self.trial(self.known | starts[0])
        return found or {}

    def sliders(self, names: Sequence[str]) -> Parameters:
        """The new parameters. One that cannot be negative starts its range at 0."""
        new = self._valid(names)
        for name, parameter in new.items():
            below = (new | {name: parameter.at(value)} for value in (-0.5, -REACH))
            if parameter.value >= 0 and not any(map(self._passes, below)):
                new[name] = parameter.model_copy(update={"min": 0.0})
        return new

    def missing(self) -> list[str]:
        """The letters that a refused text needs sliders for. Any other error is raised."""
        taken = dict(values_of(self.known))
        names = [name for name in likely_names(self.text) if name not in taken]
        if not 0 < len(names) <= MOST:
            return []
        new = self._valid(names)
        # The letter of a label, as in f(x) = …, needs none.
        return [n for n in names if not self._passes({m: p for m, p in new.items() if m != n})]


def _is_read(text: str, dimension: int) -> bool:
    with suppress(SceneError):
        return bool(read(text, variable_names(dimension)))
    return False


def defined(text: str, known: Parameters, dimension: int) -> tuple[Parameters, str]:
    """The parameters that lines such as a = 3 set, and the text with those lines blank."""
    spellings = {plain_name(name): name for name in known}
    new: Parameters = {}

    def taken(line: re.Match[str]) -> str:
        name = plain_name(line[1])
        if not name or not is_fixed(line[2]) or _is_read(line[0], dimension):
            return line[0]
        name, value = spellings.get(name, name), read_number(line[2])
        new[name] = (known.get(name) or Parameter.read({"value": value})).at(value)
        return " " * len(line[0])

    if len(text) > limits.FORMULA_LENGTH or _is_read(text, dimension):
        return {}, text
    return new, DEFINITION.sub(taken, text)


def definition_ambiguities(text: str, rest: str) -> list[str]:
    """The ambiguities of the lines that `defined` has left blank in `rest`."""
    lines = (line for line in DEFINITION.finditer(text) if not rest[slice(*line.span())].strip())
    return [note for line in lines for note in evaluate(line[2])[1]]
