"""Arithmetic on a scene's numbers as they are written, so that expressions stay expressions."""

from ..formulas.reading import terms
from ..formulas.reading.numbers import read_constant
from ..formulas.tree import Statement, parameters
from ..formulas.writing import write
from ..scenes.expressions import values_for
from .strokes import tidy

Written = float | str


def _term(entry: Written) -> terms.Term:
    if isinstance(entry, str):
        return terms.leaf(read_constant(entry, values_for(entry))[0])
    return terms.figure(entry)


def _written(term: terms.Term) -> Written:
    if parameters(term.node):
        return write(Statement((term.node,), ()), ())
    return float(tidy(term.value or 0))


def negated(entry: Written) -> Written:
    if not isinstance(entry, str):
        return 0.0 - entry
    return _written(terms.plus(terms.figure(0), _term(entry), "-"))


def less(entry: Written, slope: Written, height: float) -> Written:
    """entry − slope · height."""
    if not (slope and height):
        return entry
    if isinstance(slope, str):
        product = terms.times(terms.figure(height), _term(slope))
    else:
        product = terms.figure(tidy(slope * height))
    return _written(terms.plus(_term(entry), product, "-"))
