"""Text with parameters in it. A model holds its value, and remembers how it was written."""

from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from typing import Self

from ..formulas.reading import read_expression, read_statement
from ..formulas.reading.names import mentioned
from ..formulas.tree import Node, Statement, Values

_known: ContextVar[Values] = ContextVar("parameters", default=())


@contextmanager
def using_parameters(values: Values) -> Iterator[None]:
    """Models that are read within this may use these parameters."""
    token = _known.set(values)
    try:
        yield
    finally:
        _known.reset(token)


def known_values() -> Values:
    return _known.get()


def values_for(text: str) -> Values:
    """The parameters that the text mentions, so that a slider leaves other texts cached."""
    return tuple(pair for pair in _known.get() if pair[0] in mentioned(text))


class Formula(str):
    """A formula with the values of its parameters. At other values it is another formula."""

    values: Values

    def __new__(cls, text: str) -> Self:
        formula = super().__new__(cls, text)
        formula.values = values_for(text)
        return formula

    def __eq__(self, other: object) -> bool:
        return str.__eq__(self, other) is True and self.values == getattr(other, "values", ())

    def __ne__(self, other: object) -> bool:
        return not self == other

    def __hash__(self) -> int:
        return hash((str(self), self.values)) if self.values else str.__hash__(self)

    def __repr__(self) -> str:
        return f"{str(self)!r} at {self.values}" if self.values else str.__repr__(self)

    def statement(self, names: tuple[str, ...]) -> Statement:
        return read_statement(str(self), names, self.values)

    def expression(self, names: tuple[str, ...]) -> Node:
        return read_expression(str(self), names, self.values)
