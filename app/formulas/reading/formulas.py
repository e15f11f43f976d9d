"""A whole text, which may hold several statements, with what is in doubt about it."""

import re
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from functools import lru_cache, reduce
from typing import Any, NamedTuple

from ... import limits
from ...errors import SceneError
from ..quadratics import as_linear
from ..tree import Node, Statement, Values, number, numeric, size
from . import shapes
from .habits import Attempt, best_reading
from .meaning import Norm
from .pasting import Paste
from .source import Source, Span, fault

MEMBERSHIP = re.compile(r"(.*?)(?:∈|\\in(?![a-zA-Z])|\bin\b)(.*)", re.DOTALL)
STYLE = re.compile(r"\\(?:math[a-z]+|boldsymbol|textbf|bm|vec)(?![a-zA-Z])|[\s(){}\[\]_]")
INDEXED = re.compile(r"x(?:_\{?[\dij]|[₁-₉ᵢ]|1|[(\[]\d[)\]])")


class Part(NamedTuple):
    """One line of a paste: a statement, one for each entry of its vectors, or a `shape` by name."""

    text: str
    statements: tuple[Statement, ...] = ()
    norms: tuple[Norm, ...] = ()
    ambiguities: tuple[str, ...] = ()
    shape: dict[str, Any] | None = None


class Reading(NamedTuple):
    parts: tuple[Part, ...]
    ambiguities: tuple[str, ...]  # each names the reading taken, and how to write the other


@contextmanager
def _as_a_whole(span: Span) -> Iterator[None]:
    """For a text that is read piece by piece, where places within a piece would mislead."""
    try:
        yield
    except SceneError as error:
        raise fault(re.sub(r" \(at character \d+\)", "", error.cause), *span) from None


def _named_set(text: str, names: tuple[str, ...], values: Values) -> Part | None:
    """A shape or an orthant, alone or after “x ∈”; or an expression in an interval."""
    member = MEMBERSHIP.fullmatch(text)
    subject, predicate = member.groups() if member else ("x", text)
    is_point = STYLE.sub("", subject).replace("𝐱", "x") in (
        "x",
        ",".join(names),
        ",".join(f"x{axis + 1}" for axis in range(len(names))),
    )
    predicate = shapes.without_orthant(predicate)
    if member and len(names) > 1 and (bounds := shapes.bounded(subject, predicate)):
        chain = read(bounds, names, values)
        statements = tuple(s for part in chain.parts for s in part.statements)
        return Part(text, statements, chain.parts[0].norms, chain.ambiguities)
    shape = shapes.named(predicate, len(names), values) if is_point else None
    return (
        Part(text, ambiguities=tuple(shapes.ambiguities(shape, values)), shape=shape)
        if shape
        else None
    )


def _parts(source: Source, names: tuple[str, ...]) -> list[Part]:
    paste = Paste(source, len(names))
    if not paste.statements:
        raise SceneError("it is empty")
    texts = {span: " ".join(source[span].split()) for span in paste.statements}
    named: dict[Span, Part] = {}
    for span, text in texts.items() if names[:1] in (("x",), ("x1",)) else ():
        with _as_a_whole(span):
            named |= (
                {span: part}
                if (part := _named_set(text, names, tuple(source.values.items())))
                else {}
            )

    def attempts(expects_point: bool) -> dict[Span, Attempt]:
        return {s: best_reading(source, s, names, expects_point) for s in texts if s not in named}

    # After ‖x‖ ≤ 1, x₁ + x₂ ≤ 1 or x ∈ [0, 2]², the x of x ≥ 0 may well be the whole point.
    found = attempts(source.declares_point)
    is_whole = len(texts) > 1 and (
        any(attempt.x_is_point for attempt in found.values())
        or any(part.shape or len(part.statements) > 1 for part in named.values())
        or INDEXED.search(source.text)
    )
    if is_whole and not re.search(r"(?<![a-z])[yz](?![a-z])", source.text):
        found = attempts(True)
    return [
        named.get(span)
        or Part(text, found[span].statements, found[span].norms, found[span].ambiguities)
        for span, text in texts.items()
    ]


@lru_cache(maxsize=1024)
def _needs_none(text: str, names: tuple[str, ...]) -> bool:
    with suppress(SceneError):
        return bool(read(text, names))
    return False


@lru_cache(maxsize=1024)
def read(text: str, names: tuple[str, ...], values: Values = ()) -> Reading:
    """What `text` says about the variables `names`. Its trees keep their parameters.

    A text that can be read without parameters is, so that a new one changes no formula.
    """
    if values and _needs_none(text, names):
        return read(text, names)
    source = Source(text, values)
    try:
        parts = _parts(source, names)
    except SceneError as error:
        raise source.located(error) from None
    ambiguities = (*source.ambiguities, *(doubt for part in parts for doubt in part.ambiguities))
    return Reading(tuple(parts), tuple(dict.fromkeys(ambiguities)))


def _violation(statement: Statement, dimension: int) -> Node:
    if statement.relations != ("=",):
        return statement.f
    if as_linear(numeric(statement.f), dimension) is None:
        raise SceneError(shapes.CURVED_EQUATION)
    return Node("abs", (statement.f,))


@lru_cache(maxsize=1024)
def read_statement(text: str, names: tuple[str, ...], values: Values = ()) -> Statement:
    """An inequality, a chain of two, an equation or a bare expression. Several must all hold."""
    parts = [
        piece
        for part in read(text, names, values).parts
        for piece in (
            read(shapes.written_out(part.shape), names, values).parts if part.shape else (part,)
        )
    ]
    statements = [statement for part in parts for statement in part.statements]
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
