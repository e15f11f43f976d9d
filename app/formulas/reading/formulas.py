"""Read a whole text, which may hold several statements."""

import re
from contextlib import suppress
from functools import lru_cache, reduce

from ... import limits
from ...errors import SceneError
from ..quadratics import as_linear
from ..tree import Node, Statement, Values, number, numeric, size
from . import shapes
from .cleanup.rules import with_square_brackets
from .cleanup.splitting import find_statements
from .interpretations import interpret
from .meaning import Part, Reading
from .source import BOLD_X, Source, Span

MEMBERSHIP = re.compile(r"(.*?)(?:∈|\\in(?![a-zA-Z])|\bin\b)(.*)", re.DOTALL)
STYLE = re.compile(r"\\(?:math[a-z]+|boldsymbol|textbf|bm|vec)(?![a-zA-Z])|[\s(){}\[\]_]")
ONLY_GROUPS = r"“\lbrack” is read as a bracket that only groups. For a list or an index, write [."
INDEXED = re.compile(r"x(?:_\{?[\dij]|[₁-₉ᵢ]|1|[(\[]\d[)\]])")


def _named_set(text: str, names: tuple[str, ...], values: Values) -> Part | None:
    """Read a shape or an orthant, alone or after “x ∈”, or an expression in an interval."""
    member = MEMBERSHIP.fullmatch(text)
    subject, predicate = member.groups() if member else ("x", text)
    predicate = shapes.without_orthant(predicate)
    if member and len(names) > 1 and (bounds := shapes.bounded(subject, predicate)):
        chain = read(bounds, names, values)
        statements = tuple(s for part in chain.parts for s in part.statements)
        return Part(text, statements, chain.parts[0].norms, chain.ambiguities)
    numbered = ",".join(f"x{axis + 1}" for axis in range(len(names)))
    is_point = STYLE.sub("", subject).replace(BOLD_X, "x") in ("x", ",".join(names), numbered)
    if is_point and (shape := shapes.named(predicate, len(names), values)):
        return Part(text, ambiguities=tuple(shapes.ambiguities(shape, values)), shape=shape)
    return None


def _named_sets(source: Source, spans: list[Span]) -> dict[Span, Part]:
    named, values = {}, tuple(source.values.items())
    for span in spans:
        try:
            if part := _named_set(source.one_line(span), source.names, values):
                named[span] = part
        except SceneError as error:  # its place is within a piece of the text, and would mislead
            raise SceneError(re.sub(r" \(at character \d+\)", "", error.cause), span=span) from None
    return named


def _parts(source: Source) -> list[Part]:
    if not (spans := find_statements(source)):
        raise SceneError("it is empty")
    named = _named_sets(source, spans) if source.names[:1] in (("x",), ("x1",)) else {}
    found = {span: interpret(source, span) for span in spans if span not in named}
    # After ‖x‖ ≤ 1, x₁ + x₂ ≤ 1 or x ∈ [0, 2]², the x of x ≥ 0 may well be the whole point.
    expects_point = len(spans) > 1 and (
        any(part.x_is_point for part in found.values())
        or any(part.shape or len(part.statements) > 1 for part in named.values())
        or INDEXED.search(source.text)
    )
    if expects_point and not re.search(r"(?<![a-z])[yz](?![a-z])", source.text):
        found = {span: interpret(source, span, expects_point=True) for span in found}
    return [named.get(span) or found[span] for span in spans]


@lru_cache(maxsize=1024)
def _needs_no_parameters(text: str, names: tuple[str, ...]) -> bool:
    with suppress(SceneError):
        return bool(read(text, names))
    return False


@lru_cache(maxsize=1024)
def read(text: str, names: tuple[str, ...], values: Values = ()) -> Reading:
    """Return what `text` says about the variables `names`. Its trees keep their parameters.

    Parameters are used only if the text needs them, so that a new one changes no formula.
    """
    if values and _needs_no_parameters(text, names):
        return read(text, names)
    squared = with_square_brackets(text)
    if squared == text:
        return _read(text, names, values)
    # Stored formulas rely on \lbrack only grouping. It makes a list or an interval if that fails.
    try:
        grouped = _read(text, names, values)
    except SceneError:
        return _read(squared, names, values)
    with suppress(SceneError):
        if _statements(_read(squared, names, values)) != _statements(grouped):
            return grouped._replace(ambiguities=(*grouped.ambiguities, ONLY_GROUPS))
    return grouped


def _statements(reading: Reading) -> list[Statement]:
    return [statement for part in reading.parts for statement in part.statements]


def _read(text: str, names: tuple[str, ...], values: Values) -> Reading:
    source = Source(text, values, names)
    try:
        parts = _parts(source)
    except SceneError as error:
        raise source.located(error) from None
    ambiguities = source.ambiguities + [warning for part in parts for warning in part.ambiguities]
    return Reading(tuple(parts), tuple(dict.fromkeys(ambiguities)))


def _violation(statement: Statement, dimension: int) -> Node:
    if statement.relations != ("=",):
        return statement.f
    if as_linear(numeric(statement.f), dimension) is None:
        raise SceneError(shapes.CURVED_EQUATION)
    return Node("abs", (statement.f,))


@lru_cache(maxsize=1024)
def read_statement(text: str, names: tuple[str, ...], values: Values = ()) -> Statement:
    """Read an inequality, a chain, an equation or an expression. Several are joined by max."""
    statements: list[Statement] = []
    for part in read(text, names, values).parts:
        pieces = read(shapes.written_out(part.shape), names, values).parts if part.shape else [part]
        statements += [statement for piece in pieces for statement in piece.statements]
    if len(statements) == 1:
        return statements[0]
    violations = [_violation(statement, len(names)) for statement in statements]
    if len(violations) > limits.FORMULA_DEPTH or sum(map(size, violations)) > limits.FORMULA_SIZE:
        raise SceneError("together its statements pass the limit for one set; use several sets")
    return Statement((reduce(lambda a, b: Node("max", (a, b)), violations), number(0)), ("<=",))


def read_expression(text: str, names: tuple[str, ...], values: Values = ()) -> Node:
    statement = read_statement(text, names, values)
    if statement.relations:
        raise SceneError("it must be an expression, with no ≤, ≥ or =")
    return statement.sides[0]
